// Swapping, its pace, and keeping GL's drawing in order with X's.
#include "glx/glx.h"

void glXSwapBuffers(Display *display, GLXDrawable drawable) {
    Surface *surface = glx_surface(display, drawable, NULL);
    if (!surface)
        glx_report(display, GLX_ERROR(GLXBadDrawable), X_GLXSwapBuffers, drawable);
    else if (x11_surface_is_pixmap(surface)) // GLX 1.4, section 3.3.10: not swapped
        glXWaitGL();
    else
        drawable_swap(binding_current_context(), &surface->drawable);
}

// Our requests share the program's connection, so its later ones follow them without a wait.
void glXWaitGL(void) {
    if (binding_current())
        drawable_flush(binding_current_context());
}

void glXWaitX(void) {
    const Binding *current = binding_current();
    if (!current)
        return;
    drawable_flush(current->ctx);
    drawable_measure(current->ctx, &current->draw->drawable);
    x11_surface_fetch(current->draw);
    if (current->read != current->draw)
        x11_surface_fetch(current->read);
}

void glXSwapIntervalEXT(Display *display, GLXDrawable drawable, int interval) {
    Surface *surface = glx_surface(display, drawable, NULL);
    ErrorCode error = !surface ? GLX_ERROR(GLXBadWindow) : interval < 0 ? BadValue : Success;
    if (glx_report(display, error, X_GLXVendorPrivate, drawable) && surface)
        surface->swap_interval = min_int(interval, MAX_SWAP_INTERVAL);
}

int glXSwapIntervalMESA(unsigned interval) {
    if ((int)interval < 0)
        return GLX_BAD_VALUE;
    if (!binding_current())
        return GLX_BAD_CONTEXT;
    binding_current()->draw->swap_interval = min_int((int)interval, MAX_SWAP_INTERVAL);
    return Success;
}

int glXGetSwapIntervalMESA(void) {
    return binding_current() ? binding_current()->draw->swap_interval : 0;
}

int glXSwapIntervalSGI(int interval) {
    return interval > 0 ? glXSwapIntervalMESA(interval) : GLX_BAD_VALUE;
}
