#include "ways.h"

#include <EGL/egl.h>
#include <GL/osmesa.h>
#include <stdatomic.h>
#include <stdlib.h>

// Each has its own spot on the screen, so that those of several threads can be read back.
static Window create_x_window(void) {
    enum { COLUMNS = 20, ROWS = 15 };
    static atomic_int count;
    int spot = count++ % (COLUMNS * ROWS);
    Window window =
        XCreateSimpleWindow(display, DefaultRootWindow(display), spot % COLUMNS * CANVAS_SIZE,
                            spot / COLUMNS * CANVAS_SIZE, CANVAS_SIZE, CANVAS_SIZE, 0, 0, 0);
    XMapWindow(display, window);
    return window;
}

// NULL on failure.
static GLXFBConfig create_glx_context(Canvas *canvas, bool double_buffered, int samples) {
    int count, wishes[] = {GLX_DOUBLEBUFFER, double_buffered, GLX_SAMPLES, samples, None};
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, wishes, &count);
    if (!configs) { // which is all that this command can say
        note_x_error(BadAlloc);
        return NULL;
    }
    GLXFBConfig config = configs[0];
    free(configs);
    canvas->context = glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);
    return canvas->context ? config : NULL;
}

static bool create_glx_window(Canvas *canvas) {
    canvas->drawable = canvas->x_drawable = create_x_window();
    return create_glx_context(canvas, true, 0);
}

static bool create_glx_multisampled_window(Canvas *canvas) {
    canvas->x_drawable = create_x_window();
    GLXFBConfig config = create_glx_context(canvas, true, 4);
    canvas->drawable = config ? glXCreateWindow(display, config, canvas->x_drawable, NULL) : None;
    return canvas->drawable;
}

static bool create_glx_pixmap(Canvas *canvas) {
    canvas->x_drawable = XCreatePixmap(display, DefaultRootWindow(display), CANVAS_SIZE,
                                       CANVAS_SIZE, DefaultDepth(display, 0));
    GLXFBConfig config = create_glx_context(canvas, false, 0);
    canvas->drawable = config ? glXCreatePixmap(display, config, canvas->x_drawable, NULL) : None;
    return canvas->drawable;
}

static bool create_glx_pbuffer(Canvas *canvas) {
    int size[] = {GLX_PBUFFER_WIDTH, CANVAS_SIZE, GLX_PBUFFER_HEIGHT, CANVAS_SIZE, None};
    GLXFBConfig config = create_glx_context(canvas, false, 0);
    canvas->drawable = config ? glXCreatePbuffer(display, config, size) : None;
    return canvas->drawable;
}

static void destroy_glx_window(const Canvas *canvas) {
    XDestroyWindow(display, canvas->x_drawable);
    glXDestroyContext(display, canvas->context);
}

static void destroy_glx_pixmap(const Canvas *canvas) {
    glXDestroyPixmap(display, canvas->drawable);
    XFreePixmap(display, canvas->x_drawable);
    glXDestroyContext(display, canvas->context);
}

static void destroy_glx_pbuffer(const Canvas *canvas) {
    glXDestroyPbuffer(display, canvas->drawable);
    glXDestroyContext(display, canvas->context);
}

static bool make_glx_current(Canvas *canvas) {
    return glXMakeCurrent(display, canvas->drawable, canvas->context);
}

static void show_glx(Canvas *canvas) {
    glXSwapBuffers(display, canvas->drawable);
}

static void release_glx(void) {
    glXMakeCurrent(display, None, NULL);
}

static bool glx_blamed_memory(void) {
    return take_x_error() == BadAlloc;
}

#define GLX_WAY(create, destroy)                                                                   \
    { create, make_glx_current, show_glx, release_glx, destroy, glx_blamed_memory }
Way glx_window = GLX_WAY(create_glx_window, destroy_glx_window);
Way glx_multisampled_window = GLX_WAY(create_glx_multisampled_window, destroy_glx_window);
Way glx_pixmap = GLX_WAY(create_glx_pixmap, destroy_glx_pixmap);
Way glx_pbuffer = GLX_WAY(create_glx_pbuffer, destroy_glx_pbuffer);

// NULL on failure.
static EGLConfig create_egl_context(Canvas *canvas) {
    EGLDisplay egl = eglGetDisplay(display);
    EGLConfig config = NULL;
    EGLint count;
    if (egl && eglInitialize(egl, NULL, NULL) && eglBindAPI(EGL_OPENGL_API) &&
        eglChooseConfig(egl, NULL, &config, 1, &count))
        canvas->context = eglCreateContext(egl, config, NULL, NULL);
    return canvas->context ? config : NULL;
}

static bool create_egl_window(Canvas *canvas) {
    canvas->x_drawable = create_x_window();
    EGLConfig config = create_egl_context(canvas);
    if (config)
        canvas->egl_surface =
            eglCreateWindowSurface(eglGetDisplay(display), config, canvas->x_drawable, NULL);
    return canvas->egl_surface;
}

static bool create_egl_pbuffer(Canvas *canvas) {
    EGLint size[] = {EGL_WIDTH, CANVAS_SIZE, EGL_HEIGHT, CANVAS_SIZE, EGL_NONE};
    EGLConfig config = create_egl_context(canvas);
    if (config)
        canvas->egl_surface = eglCreatePbufferSurface(eglGetDisplay(display), config, size);
    return canvas->egl_surface;
}

static void destroy_egl(const Canvas *canvas) {
    eglDestroySurface(eglGetDisplay(display), canvas->egl_surface);
    eglDestroyContext(eglGetDisplay(display), canvas->context);
    if (canvas->x_drawable)
        XDestroyWindow(display, canvas->x_drawable);
}

static bool make_egl_current(Canvas *canvas) {
    EGLDisplay egl = eglGetDisplay(display);
    return eglMakeCurrent(egl, canvas->egl_surface, canvas->egl_surface, canvas->context) &&
           eglSwapInterval(egl, 0);
}

static void show_egl(Canvas *canvas) {
    eglSwapBuffers(eglGetDisplay(display), canvas->egl_surface);
}

static void release_egl(void) {
    eglReleaseThread();
}

// eglInitialize has no other way to say so.
static bool egl_blamed_memory(void) {
    EGLint error = eglGetError();
    return error == EGL_BAD_ALLOC || error == EGL_NOT_INITIALIZED;
}

#define EGL_WAY(create)                                                                            \
    { create, make_egl_current, show_egl, release_egl, destroy_egl, egl_blamed_memory }
Way egl_window = EGL_WAY(create_egl_window);
Way egl_pbuffer = EGL_WAY(create_egl_pbuffer);

static bool create_osmesa(Canvas *canvas) {
    canvas->context = OSMesaCreateContext(OSMESA_BGRA, NULL);
    return canvas->context;
}

static bool make_osmesa_current(Canvas *canvas) {
    return OSMesaMakeCurrent(canvas->context, canvas->memory, GL_UNSIGNED_BYTE, CANVAS_SIZE,
                             CANVAS_SIZE);
}

static void show_osmesa(Canvas *canvas) {
    (void)canvas;
    glFinish();
}

static void release_osmesa(void) {
    OSMesaMakeCurrent(NULL, NULL, 0, 0, 0);
}

static void destroy_osmesa(const Canvas *canvas) {
    OSMesaDestroyContext(canvas->context);
}

// OSMesa has no error codes.
Way osmesa = {create_osmesa,  make_osmesa_current, show_osmesa,
              release_osmesa, destroy_osmesa,      NULL};

void canvas_paint(const Way *way, Canvas *canvas, uint32_t rgb) {
    glColor3ub(rgb >> 16, rgb >> 8, rgb);
    glRecti(-1, -1, 1, 1);
    way->show(canvas);
}

uint32_t canvas_color(const Way *way, const Canvas *canvas) {
    if (way == &osmesa)
        return canvas->memory[0] & 0xffffff;
    if (!canvas->x_drawable)
        return read_pixel(0, 0) >> 8;
    unsigned long pixel = server_pixel(canvas->x_drawable, 0, 0);
    const Visual *visual = DefaultVisual(display, 0);
    unsigned long masks[] = {visual->red_mask, visual->green_mask, visual->blue_mask};
    uint32_t rgb = 0;
    for (size_t i = 0; i < COUNT_OF(masks); i++)
        rgb = rgb << 8 | (pixel & masks[i]) * 255 / masks[i];
    return rgb;
}

bool way_works(const Way *way, uint32_t rgb) {
    Canvas canvas = {0};
    bool works = way->create(&canvas) && way->make_current(&canvas);
    // The second frame is the first to go through shared memory.
    for (int frame = 0; works && frame < 2; frame++) {
        uint32_t color = frame ? rgb : ~rgb & 0xffffff;
        canvas_paint(way, &canvas, color);
        works = canvas_color(way, &canvas) == color;
    }
    way->release();
    way->destroy(&canvas);
    return works;
}
