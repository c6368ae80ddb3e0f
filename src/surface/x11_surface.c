// Surfaces that are shown in an X window or pixmap.
//
// The renderer draws straight into memory that the server reads. A frame costs one round trip,
// made just before the frame is sent: it gives the window's size, and proves that the server has
// finished with the previous frame, whose buffer is drawn in next. Nothing waits for the copy.
//
// Shared memory is slow to touch for the first time, in both processes, so the first frame at each
// size is sent from ordinary memory. That keeps start-up and resizing quick.
#include "surface/x11_surface.h"

#include "base/settings.h"
#include "surface/capture.h"
#include "surface/x11_image.h"

#include <stdlib.h>

typedef struct {
    Surface surface;
    X11Target target;
    bool is_window;
    bool reports_frames;
    bool is_being_read; // the server may still be reading the picture
    int shown_width, shown_height;
} X11Surface;

static void destroy(Drawable *drawable) {
    x11_target_destroy(&((X11Surface *)drawable)->target);
    surface_destroy(drawable);
}

static bool create_color(Drawable *drawable, Image *image) {
    X11Surface *self = (X11Surface *)drawable;
    int width = drawable->width, height = drawable->height;
    if (!surface_is_plain(&self->surface))
        return image_create(image, width, height, drawable->config.samples);
    bool is_new_size = width != self->shown_width || height != self->shown_height;
    bool will_be_replaced = drawable->config.double_buffered && is_new_size;
    return x11_create_image(&self->target, image, width, height, !will_be_replaced);
}

// A drawable that has been destroyed keeps its last size.
static void measure(Drawable *drawable, int *width, int *height) {
    X11Surface *self = (X11Surface *)drawable;
    int depth;
    connection_measure(self->target.connection, self->target.drawable, width, height, &depth);
    self->is_being_read = false;
}

static void wait_for_front(Drawable *drawable) {
    int width, height;
    if (((X11Surface *)drawable)->is_being_read)
        measure(drawable, &width, &height);
}

// Only an image that the target made can be sent.
static bool prepare_composed(X11Surface *self) {
    const Drawable *drawable = &self->surface.drawable;
    Image *composed = &self->surface.composed;
    if (composed->stride < 0 && composed->width == drawable->width &&
        composed->height == drawable->height)
        return true;
    image_release(composed);
    return x11_create_image(&self->target, composed, drawable->width, drawable->height, true);
}

static void show(Drawable *drawable, Context *ctx, int *width, int *height) {
    X11Surface *self = (X11Surface *)drawable;
    hud_end_frame(&self->surface.hud, ctx);
    measure(drawable, width, height);
    if (!surface_is_plain(&self->surface) && !prepare_composed(self))
        return;
    // If the window has been resized, GL's origin is still its bottom left corner.
    const Image *picture = surface_picture(&self->surface);
    if (picture)
        self->is_being_read = x11_put_image(&self->target, picture, *height - picture->height);
    self->shown_width = drawable->width;
    self->shown_height = drawable->height;
    Image *back = &drawable->buffers[DRAWABLE_BACK];
    if (drawable->back_is_stale && surface_is_plain(&self->surface) &&
        x11_could_share(&self->target, back))
        image_release(back);
}

static void end_frame(Drawable *drawable) {
    X11Surface *self = (X11Surface *)drawable;
    if (self->reports_frames) {
        HostFrame frame = capture_is_on() ? surface_frame(&self->surface) : (HostFrame){0};
        capture_end_frame(&frame);
    }
    if (drawable->was_swapped && self->surface.swap_interval > 0 && settings()->vsync)
        surface_pace_swap(&self->surface, connection_refresh_period(self->target.connection));
}

static const DrawableOps OPS = {destroy, create_color, measure, show, wait_for_front, end_frame};

static X11Surface *create(Connection *connection, XID drawable, const XWindowAttributes *shape,
                          DrawableConfig config) {
    X11Surface *self = shape->visual->red_mask ? calloc(1, sizeof *self) : NULL;
    if (self) {
        surface_init(&self->surface, &OPS, config, shape->width, shape->height);
        x11_target_init(&self->target, connection, drawable, shape->depth, shape->visual);
    }
    return self;
}

Surface *x11_surface_for_window(Connection *connection, Window window, DrawableConfig config,
                                bool reports_frames) {
    Display *display = connection_begin(connection);
    if (!display)
        return NULL;
    XWindowAttributes shape;
    bool exists = xlib.XGetWindowAttributes(display, window, &shape);
    connection_end(connection);
    X11Surface *self = exists && shape.class == InputOutput
                           ? create(connection, window, &shape, surface_visible_config(config))
                           : NULL;
    if (!self)
        return NULL;
    self->surface.id = window;
    self->is_window = true;
    self->reports_frames = reports_frames;
    return &self->surface;
}

Surface *x11_surface_for_pixmap(Connection *connection, Pixmap pixmap, const Visual *visual,
                                DrawableConfig config) {
    XWindowAttributes shape = {.visual = (Visual *)visual};
    if (!connection_measure(connection, pixmap, &shape.width, &shape.height, &shape.depth))
        return NULL;
    return (Surface *)create(connection, pixmap, &shape, config);
}

Connection *x11_surface_connection(const Surface *surface) {
    return surface->drawable.ops == &OPS ? ((const X11Surface *)surface)->target.connection : NULL;
}

bool x11_surface_is_pixmap(const Surface *surface) {
    return surface->drawable.ops == &OPS && !((const X11Surface *)surface)->is_window;
}

void x11_surface_fetch(Surface *surface) {
    X11Surface *self = (X11Surface *)surface;
    Drawable *drawable = &surface->drawable;
    if (drawable->ops != &OPS || !surface_is_plain(surface) ||
        (self->is_window && drawable->config.double_buffered))
        return;
    pthread_mutex_lock(&drawable->lock);
    const Image *front = drawable_buffer(drawable, DRAWABLE_FRONT, DRAWABLE_READ);
    if (front)
        x11_get_image(&self->target, front);
    pthread_mutex_unlock(&drawable->lock);
}
