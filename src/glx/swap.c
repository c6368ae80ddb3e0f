// Swapping, its pace, and keeping GL's drawing in order with X's.
#include "glx/records.h"

void glXSwapBuffers(Display *display, GLXDrawable drawable) {
    HELD_RECORD record = record_find_usable(display, drawable);
    if (!record.surface)
        glx_report(display, record_error(&record, GLX_ERROR(GLXBadDrawable)), X_GLXSwapBuffers,
                   drawable);
    else if (x11_surface_is_pixmap(record.surface)) // GLX 1.4, section 3.3.10: not swapped
        glXWaitGL();
    else
        drawable_swap(binding_current_context(), &record.surface->drawable);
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
    HELD_RECORD record = record_find_usable(display, drawable);
    if (!record.surface)
        glx_report(display, record_error(&record, GLX_ERROR(GLXBadWindow)), X_GLXVendorPrivate,
                   drawable);
    else if (interval < 0)
        glx_report(display, BadValue, X_GLXVendorPrivate, drawable);
    else
        record.surface->swap_interval = min_int(interval, MAX_SWAP_INTERVAL);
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
