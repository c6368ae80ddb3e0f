// The private entry through which libglut gets its contexts and surfaces.
#include "surface/host.h"

#include "base/log.h"
#include "gl/debug/debug.h"
#include "surface/binding.h"
#include "surface/capture.h"
#include "surface/host_surfaces.h"
#include "surface/x11_surface.h"

static DrawableConfig drawable_config(const HostConfig *config) {
    bool is_rgba = !config->color_index;
    return (DrawableConfig){
        .double_buffered = config->double_buffered,
        .color_index = config->color_index,
        .alpha_bits = config->alpha && is_rgba ? COLOR_BITS : 0,
        .depth_bits = config->depth ? DEPTH_BUFFER_BITS : 0,
        .stencil_bits = config->stencil ? STENCIL_BUFFER_BITS : 0,
        .accum_bits = config->accum && is_rgba ? ACCUM_BUFFER_BITS : 0,
        .samples = config->samples > 2 ? MAX_SAMPLES : max_int(config->samples, 1),
    };
}

static Context *create_context(const HostConfig *config, Context *share) {
    Binding *binding = binding_create(CREATOR_HOST, drawable_config(config), share);
    return binding ? binding->ctx : NULL;
}

static void destroy_context(Context *ctx) {
    HELD_BINDING binding = binding_find(ctx);
    if (!binding)
        return;
    if (binding == binding_current())
        binding_make_current(NULL, NULL, NULL);
    binding_destroy(binding);
}

static Surface *create_memory_surface(const HostConfig *config, int width, int height) {
    DrawableConfig buffers = surface_visible_config(drawable_config(config));
    Surface *surface = surface_create_in_memory(buffers, width, height);
    if (surface)
        surface->drawable.before_clear = config->before_clear;
    return host_surfaces_add(surface);
}

static Surface *create_window_surface(const HostConfig *config, Display *display, Window window) {
    Connection *connection = connection_of(display);
    X11Drawable place;
    if (!connection || !x11_describe_window(&place, connection, window))
        return NULL;
    return host_surfaces_add(x11_surface_create(&place, drawable_config(config), false));
}

static void make_current(Context *ctx, Surface *surface) {
    HELD_BINDING binding = surface ? binding_find(ctx) : NULL;
    if (!binding) {
        binding_make_current(NULL, NULL, NULL);
    } else if (binding_make_current(binding, surface, surface)) {
        const Connection *connection = x11_surface_connection(surface);
        binding->display = connection ? connection->display : NULL;
    } else {
        LOG_ONCE("a window's context is in use by another thread");
    }
}

static void resize(Surface *surface, int width, int height) {
    drawable_resize(binding_current_context(), &surface->drawable, width, height);
}

static void swap(Surface *surface) {
    drawable_swap(binding_current_context(), &surface->drawable);
}

static void set_swap_interval(Surface *surface, int interval) {
    surface->swap_interval = interval;
}

static void repaint(Surface *surface) {
    drawable_repaint(binding_current_context(), &surface->drawable);
}

static uint32_t *palette(Surface *surface) {
    return surface->palette;
}

static HostFrame front_frame(Surface *surface) {
    const Binding *binding = binding_current();
    if (binding && binding->draw == surface)
        drawable_flush(binding->ctx);
    return surface_frame(surface);
}

static void display_returned(bool takes_clicks) {
    debug_frame_ended(binding_current_context(), takes_clicks);
}

static unsigned times_shown(Surface *surface) {
    return surface->drawable.times_shown;
}

EXPORT const KilnHost *kilngl_private_host_v1(void) {
    static const KilnHost HOST = {
        .create_context = create_context,
        .destroy_context = destroy_context,
        .create_memory_surface = create_memory_surface,
        .create_window_surface = create_window_surface,
        .destroy_surface = host_surfaces_remove,
        .make_current = make_current,
        .resize = resize,
        .swap = swap,
        .set_swap_interval = set_swap_interval,
        .repaint = repaint,
        .palette = palette,
        .front_frame = front_frame,
        .is_capturing = capture_is_on,
        .end_frame = capture_count_frame,
        .display_returned = display_returned,
        .program_waits = debug_program_waits,
        .times_shown = times_shown,
        .begin_exit = capture_begin_exit,
        .expect_frames = capture_expect_frames,
    };
    return &HOST;
}
