// Surfaces that are shown in a Wayland window.
//
// The renderer draws straight into memory that the compositor reads. The compositor keeps a frame
// for as long as it likes, so each frame is drawn in whichever buffer of a pool is free.
#include "surface/wayland_surface.h"

#include "base/settings.h"
#include "gl/error.h"
#include "pixel/copy.h"
#include "surface/binding.h"
#include "surface/wayland_buffers.h"

#include <stdlib.h>

// What libwayland-egl gives to drivers, in its version 3. Later ones only add to the end.
enum { WINDOW_VERSION = 3 };
struct wl_egl_window {
    intptr_t version;
    int width, height; // in pixels: the program has applied the buffer scale
    int dx, dy;        // how far the last resize moved the top left corner
    int attached_width, attached_height;
    void *driver_private;
    void (*on_resize)(struct wl_egl_window *window, void *driver_private);
    void (*on_destroy)(void *driver_private);
    struct wl_surface *surface;
};

// A compositor never asks a hidden window for its next frame, so the wait for that has a limit.
enum { LONGEST_FRAME = SECOND / 20 };

// The drawable's lock guards all of it.
typedef struct {
    Surface surface;
    struct wl_egl_window *window; // NULL once it is disconnected
    WaylandChannel channel;
    WaylandPool pool;
    struct wl_proxy *frame_wanted; // a callback: the compositor would like the next frame
    struct wl_proxy *frame_taken;  // a callback: it has dealt with the last one
    int width, height, dx, dy;     // as the program last asked
    bool is_swapping, is_broken;
} WaylandSurface;

static bool take_buffer(WaylandSurface *self, Image *image) {
    const Drawable *drawable = &self->surface.drawable;
    wayland_wait(&self->channel, &self->frame_taken, 0); // to hear of buffers that are free again
    return wayland_pool_take(&self->pool, image, drawable->width, drawable->height);
}

static bool create_color(Drawable *drawable, Image *image) {
    WaylandSurface *self = (WaylandSurface *)drawable;
    if (self->window && surface_is_plain(&self->surface))
        return take_buffer(self, image);
    return image_create(image, drawable->width, drawable->height, drawable->config.samples);
}

static void measure(Drawable *drawable, int *width, int *height) {
    *width = ((WaylandSurface *)drawable)->width;
    *height = ((WaylandSurface *)drawable)->height;
}

// The compositor may keep the front buffer until the next swap, so it is copied, not waited for.
static void reclaim_front(Drawable *drawable) {
    WaylandSurface *self = (WaylandSurface *)drawable;
    Image *front = &drawable->buffers[DRAWABLE_FRONT], copy;
    const WaylandBuffer *shown = wayland_pool_find(&self->pool, front);
    if (!shown || !shown->is_busy || !take_buffer(self, &copy))
        return;
    image_copy(front, &copy);
    image_release(front);
    *front = copy;
}

// The buffer with the picture in it. NULL when out of memory.
static WaylandBuffer *prepare_picture(WaylandSurface *self) {
    Surface *surface = &self->surface;
    reclaim_front(&surface->drawable); // after a swap with no drawing, it is the one on show
    image_release(&surface->composed);
    bool can_compose = surface_is_plain(surface) || take_buffer(self, &surface->composed);
    const Image *picture = can_compose ? surface_picture(surface) : NULL;
    WaylandBuffer *buffer = picture ? wayland_pool_find(&self->pool, picture) : NULL;
    image_release(&surface->composed);
    return buffer;
}

// Even unpaced, we stay only one frame ahead, so that neither buffers nor requests pile up.
static bool wait_for_turn(WaylandSurface *self, bool is_paced) {
    return (!is_paced || wayland_wait(&self->channel, &self->frame_wanted, LONGEST_FRAME)) &&
           wayland_wait(&self->channel, &self->frame_taken, WAYLAND_FOREVER);
}

static void attach(WaylandSurface *self, WaylandBuffer *buffer) {
    struct wl_proxy *target = self->channel.surface_wrapper;
    bool has_offset = wayland.wl_proxy_get_version(target) >= WL_SURFACE_OFFSET_SINCE_VERSION;
    if (has_offset && (self->dx || self->dy))
        wayland.wl_proxy_marshal(target, WL_SURFACE_OFFSET, self->dx, self->dy);
    wayland.wl_proxy_marshal(target, WL_SURFACE_ATTACH, buffer->proxy, has_offset ? 0 : self->dx,
                             has_offset ? 0 : self->dy);
    wayland.wl_proxy_marshal(target, WL_SURFACE_DAMAGE, 0, 0, INT32_MAX, INT32_MAX);
    buffer->is_busy = true;
    self->dx = self->dy = 0;
    self->window->attached_width = buffer->image.width;
    self->window->attached_height = buffer->image.height;
}

static void commit(WaylandSurface *self, WaylandBuffer *buffer) {
    bool is_paced = self->surface.swap_interval > 0 && settings()->vsync;
    self->is_broken = !wait_for_turn(self, is_paced);
    if (self->is_broken)
        return;
    const WaylandChannel *channel = &self->channel;
    attach(self, buffer);
    if (is_paced && !self->frame_wanted)
        wayland_expect(&self->frame_wanted, channel->surface_wrapper, WL_SURFACE_FRAME);
    wayland.wl_proxy_marshal(channel->surface_wrapper, WL_SURFACE_COMMIT);
    wayland_expect(&self->frame_taken, channel->display_wrapper, WL_DISPLAY_SYNC);
    wayland.wl_display_flush(channel->display);
}

// A flush of the front buffer shows nothing: a commit also applies the program's own pending
// changes to the window, and it expects that only from a swap.
static void show(Drawable *drawable, Context *ctx, int *width, int *height) {
    WaylandSurface *self = (WaylandSurface *)drawable;
    measure(drawable, width, height);
    if (!self->is_swapping || !self->window)
        return;
    hud_end_frame(&self->surface.hud, ctx);
    WaylandBuffer *buffer = prepare_picture(self);
    if (buffer)
        commit(self, buffer);
    else if (ctx)
        gl_error_memory(ctx);
    if (drawable->back_is_stale && surface_is_plain(&self->surface))
        image_release(&drawable->buffers[DRAWABLE_BACK]); // the compositor may not have let go
}

static void on_resize(struct wl_egl_window *window, void *surface) {
    WaylandSurface *self = surface;
    drawable_lock(&self->surface.drawable);
    self->width = window->width;
    self->height = window->height;
    self->dx += window->dx;
    self->dy += window->dy;
    int width, height;
    binding_measure(surface, &width, &height);
    drawable_unlock(&self->surface.drawable);
}

static void on_destroy(void *surface) {
    wayland_surface_disconnect(surface);
}

bool wayland_window_is_valid(const struct wl_egl_window *window) {
    // Before there were versions, a pointer came first.
    return window && window->version >= WINDOW_VERSION && window->version < 4096 && window->surface;
}

Surface *wayland_surface_create(struct wl_display *display, struct wl_egl_window *window,
                                DrawableConfig config, bool is_translucent) {
    static const DrawableOps OPS = {surface_destroy, create_color, measure, show,
                                    reclaim_front,   NULL};
    WaylandSurface *self = window->driver_private ? NULL : calloc(1, sizeof *self);
    if (!self || !wayland_open(&self->channel, display, window->surface)) {
        free(self);
        return NULL;
    }
    self->window = window;
    self->width = window->width;
    self->height = window->height;
    self->pool.channel = &self->channel;
    self->pool.format = is_translucent ? WL_SHM_FORMAT_ARGB8888 : WL_SHM_FORMAT_XRGB8888;
    surface_init(&self->surface, &OPS, surface_visible_config(config), self->width, self->height);
    window->driver_private = self;
    window->on_resize = on_resize;
    window->on_destroy = on_destroy;
    return &self->surface;
}

bool wayland_surface_swap(Context *ctx, Surface *surface) {
    WaylandSurface *self = (WaylandSurface *)surface;
    drawable_finish(ctx);
    drawable_lock(&surface->drawable);
    self->is_swapping = true;
    drawable_swap(ctx, &surface->drawable);
    self->is_swapping = false;
    bool is_shown = self->window && !self->is_broken;
    drawable_unlock(&surface->drawable);
    surface_report_frame(surface);
    return is_shown;
}

void wayland_surface_disconnect(Surface *surface) {
    WaylandSurface *self = (WaylandSurface *)surface;
    drawable_lock(&surface->drawable);
    if (self->window) {
        self->window->driver_private = NULL;
        self->window->on_resize = NULL;
        self->window->on_destroy = NULL;
        self->window = NULL;
        wayland_pool_empty(&self->pool);
        wayland_stop_expecting(&self->frame_wanted);
        wayland_stop_expecting(&self->frame_taken);
        wayland_close(&self->channel);
    }
    drawable_unlock(&surface->drawable);
}
