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
#include "gl/error.h"
#include "surface/x11_request.h"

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
    x11_measure(self->target.connection, self->target.drawable, width, height, &depth);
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

static PutResult put_picture(X11Surface *self, int window_height) {
    bool can_compose = surface_is_plain(&self->surface) || prepare_composed(self);
    const Image *picture = can_compose ? surface_picture(&self->surface) : NULL;
    // If the window has been resized, GL's origin is still its bottom left corner.
    return picture ? x11_put_image(&self->target, picture, window_height - picture->height)
                   : PUT_OUT_OF_MEMORY;
}

static void show(Drawable *drawable, Context *ctx, int *width, int *height) {
    X11Surface *self = (X11Surface *)drawable;
    hud_end_frame(&self->surface.hud, ctx);
    measure(drawable, width, height);
    PutResult result = put_picture(self, *height);
    if (result == PUT_OUT_OF_MEMORY && ctx)
        gl_error_memory(ctx);
    self->is_being_read = result == PUT_BEING_READ;
    self->shown_width = drawable->width;
    self->shown_height = drawable->height;
    Image *back = &drawable->buffers[DRAWABLE_BACK];
    if (drawable->back_is_stale && surface_is_plain(&self->surface) &&
        x11_could_share(&self->target, back))
        image_release(back);
}

static void end_frame(Drawable *drawable) {
    X11Surface *self = (X11Surface *)drawable;
    if (self->reports_frames)
        surface_report_frame(&self->surface);
    if (drawable->was_swapped && self->surface.swap_interval > 0 && settings()->vsync)
        surface_pace_swap(&self->surface, connection_refresh_period(self->target.connection));
}

static const DrawableOps OPS = {destroy, create_color, measure, show, wait_for_front, end_frame};

bool x11_describe_window(X11Drawable *found, Connection *connection, Window window) {
    HELD_REPLY xcb_get_window_attributes_reply_t *attributes =
        x11_ask(connection,
                (X11Request){.opcode = XCB_GET_WINDOW_ATTRIBUTES,
                             X11_FIELDS(xcb_get_window_attributes_request_t, .window = window)});
    Display *display = attributes ? connection_begin(connection) : NULL;
    if (!display)
        return false;
    const Visual *visual = xlib._XVIDtoVisual(display, attributes->visual);
    connection_end(connection);
    *found = (X11Drawable){connection, window, .is_window = true, .visual = visual};
    return attributes->_class == InputOutput && visual && visual->red_mask != 0 &&
           x11_measure(connection, window, &found->width, &found->height, &found->depth);
}

bool x11_describe_pixmap(X11Drawable *found, Connection *connection, Pixmap pixmap,
                         const Visual *visual) {
    *found = (X11Drawable){connection, pixmap, .visual = visual};
    return x11_measure(connection, pixmap, &found->width, &found->height, &found->depth);
}

Surface *x11_surface_create(const X11Drawable *place, DrawableConfig config, bool reports_frames) {
    X11Surface *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    surface_init(&self->surface, &OPS, place->is_window ? surface_visible_config(config) : config,
                 place->width, place->height);
    x11_target_init(&self->target, place);
    if (place->is_window)
        self->surface.id = place->id;
    self->is_window = place->is_window;
    self->reports_frames = reports_frames;
    return &self->surface;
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
    drawable_lock(drawable);
    const Image *front = drawable_buffer(drawable, DRAWABLE_FRONT, DRAWABLE_READ);
    if (front)
        x11_get_image(&self->target, front);
    drawable_unlock(drawable);
}

bool x11_copy_back_buffer(Surface *surface, const X11Drawable *place) {
    X11Target target;
    x11_target_init(&target, place);
    drawable_lock(&surface->drawable);
    const Image *back = drawable_buffer(&surface->drawable, DRAWABLE_BACK, DRAWABLE_READ);
    Image copy = {0};
    bool has_memory = back && x11_create_image(&target, &copy, back->width, back->height, false);
    for (int y = 0; has_memory && y < back->height; y++)
        image_resolve_span(back, 0, y, back->width, image_row(&copy, y, 0));
    drawable_unlock(&surface->drawable);
    has_memory = has_memory && x11_put_image(&target, &copy, 0) != PUT_OUT_OF_MEMORY;
    image_release(&copy);
    x11_target_destroy(&target);
    return has_memory;
}
