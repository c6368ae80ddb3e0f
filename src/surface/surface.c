// What all surfaces share: turning the front buffer into a picture, and pacing swaps.
#include "surface/surface.h"

#include "base/rows.h"
#include "base/settings.h"
#include "surface/capture.h"

#include <stdlib.h>

unsigned long surface_new_id(void) {
    // The top three bits of an X resource id are zero.
    static atomic_ulong next_id = 1ul << 30;
    return atomic_fetch_add(&next_id, 1);
}

// Until the program sets them, the first colours are those that such programs expect of a
// workstation: bits 0, 1 and 2 of the index are red, green and blue. Greys follow.
static uint32_t default_color(uint32_t index) {
    if (index >= 8)
        return index * 0x010101;
    return (index & 1 ? 0xff0000 : 0) | (index & 2 ? 0x00ff00 : 0) | (index & 4 ? 0x0000ff : 0);
}

void surface_init(Surface *surface, const DrawableOps *ops, DrawableConfig config, int width,
                  int height) {
    drawable_init(&surface->drawable, ops, config, width, height);
    surface->id = surface_new_id();
    for (int index = 0; index < PALETTE_SIZE; index++)
        surface->palette[index] = default_color(index);
}

void surface_destroy(Drawable *drawable) {
    image_release(&surface_of(drawable)->composed);
    free(drawable);
}

static void show_in_memory(Drawable *drawable, Context *ctx, int *width, int *height) {
    (void)width, (void)height;
    hud_end_frame(&surface_of(drawable)->hud, ctx);
}

Surface *surface_create_in_memory(DrawableConfig config, int width, int height) {
    static const DrawableOps OPS = {.destroy = surface_destroy, .show = show_in_memory};
    Surface *surface = calloc(1, sizeof *surface);
    if (surface)
        surface_init(surface, &OPS, config, width, height);
    return surface;
}

size_t surface_lay_out_top_down(Image *image, int width, int height) {
    enum { ROW_ALIGNMENT = 16 }; // pixels in a cache line
    ptrdiff_t stride = (width + ROW_ALIGNMENT - 1) & -ROW_ALIGNMENT;
    *image = (Image){NULL, NULL, width, height, 1, -stride, .layer_stride = stride * height};
    return stride * height * sizeof(uint32_t);
}

void surface_give_storage(Image *image, Storage *storage) {
    image->storage = storage;
    image->pixels = (uint32_t *)storage->bytes - (image->height - 1) * image->stride;
}

DrawableConfig surface_visible_config(DrawableConfig config) {
    if (!config.color_index && settings()->samples > config.samples)
        config.samples = settings()->samples;
    return config;
}

bool surface_is_plain(const Surface *surface) {
    const DrawableConfig *config = &surface->drawable.config;
    return config->samples == 1 && !config->color_index && !settings()->hud;
}

static void compose_row(void *argument, int y) {
    const Surface *surface = argument;
    const Image *front = &surface->drawable.buffers[DRAWABLE_FRONT];
    uint32_t *row = image_row(&surface->composed, y, 0);
    if (!surface->drawable.config.color_index) {
        image_resolve_span(front, 0, y, front->width, row);
        return;
    }
    const uint32_t *indices = image_row(front, y, 0);
    for (int x = 0; x < front->width; x++)
        row[x] = ALPHA_BITS | surface->palette[(indices[x] >> RED_SHIFT) % PALETTE_SIZE];
}

const Image *surface_picture(Surface *surface) {
    const Image *front = drawable_buffer(&surface->drawable, DRAWABLE_FRONT, DRAWABLE_READ);
    if (!front || surface_is_plain(surface))
        return front;
    Image *composed = &surface->composed;
    if (composed->width != front->width || composed->height != front->height) {
        image_release(composed);
        if (!image_create_uninitialized(composed, front->width, front->height, 1))
            return NULL;
    }
    for_each_row(front->height, front->width * front->layers, compose_row, surface);
    if (settings()->hud)
        hud_draw(&surface->hud, composed);
    return composed;
}

HostFrame surface_frame(Surface *surface) {
    Drawable *drawable = &surface->drawable;
    drawable_lock(drawable);
    if (!surface_is_plain(surface) && drawable->ops->wait_for_front)
        drawable->ops->wait_for_front(drawable);
    const Image *picture = surface_picture(surface);
    HostFrame frame = {0};
    if (picture)
        frame = (HostFrame){image_row(picture, picture->height - 1, 0), picture->width,
                            picture->height, -picture->stride, false};
    drawable_unlock(drawable);
    return frame;
}

typedef void FrameTaker(const HostFrame *frame);

// The picture is held, since another thread may resize the window while it is being saved.
static void capture_picture(Surface *surface, FrameTaker *take) {
    Drawable *drawable = &surface->drawable;
    drawable_lock(drawable);
    HostFrame frame = surface_frame(surface);
    const Image *picture =
        surface_is_plain(surface) ? &drawable->buffers[DRAWABLE_FRONT] : &surface->composed;
    Storage *held = storage_retain(picture->storage);
    drawable_unlock(drawable);
    take(&frame);
    storage_release(held);
}

static void report_frame(Surface *surface, FrameTaker *take) {
    if (capture_is_on())
        capture_picture(surface, take);
    else
        take(NULL);
}

void surface_report_frame(Surface *surface) {
    report_frame(surface, capture_end_frame);
}

void surface_report_osmesa_frame(Surface *surface) {
    report_frame(surface, capture_end_osmesa_frame);
}

void surface_pace_swap(Surface *surface, Nanoseconds period) {
    Nanoseconds now = clock_now(), interval = surface->swap_interval * period;
    drawable_lock(&surface->drawable);
    // A late frame is not made up for by hurrying the next ones.
    Nanoseconds due = now > surface->next_swap_time + interval ? now : surface->next_swap_time;
    surface->next_swap_time = due + interval;
    drawable_unlock(&surface->drawable);
    if (now < due)
        clock_sleep_until(due);
}
