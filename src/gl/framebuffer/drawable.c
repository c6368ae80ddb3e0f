// The buffers of a drawable: made on first use, swapped, and resized.
//
// A swap exchanges the colour buffers, so that the window system reads one while the next frame is
// drawn in the other. Many programs count on the back buffer keeping its contents, so it is copied
// from the front one when next used, unless that use is a clear.
#include "gl/framebuffer/drawable.h"

#include "base/macros.h"
#include "gl/context.h"
#include "gl/debug/debug.h"
#include "pixel/copy.h"
#include "render/blank.h"

#include <string.h>

static int clamp_size(int size) {
    return clamp_int(size, 1, MAX_IMAGE_SIZE);
}

void drawable_init(Drawable *drawable, const DrawableOps *ops, DrawableConfig config, int width,
                   int height) {
    // Recursive, because Xlib may call the program's error handler while we hold it.
    *drawable = (Drawable){.ops = ops,
                           .config = config,
                           .width = clamp_size(width),
                           .height = clamp_size(height),
                           .references = 1,
                           .lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP};
}

Drawable *drawable_retain(Drawable *drawable) {
    if (drawable)
        atomic_fetch_add(&drawable->references, 1);
    return drawable;
}

void drawable_release(Drawable *drawable) {
    if (!drawable || atomic_fetch_sub(&drawable->references, 1) > 1)
        return;
    for (int buffer = 0; buffer < DRAWABLE_BUFFER_COUNT; buffer++)
        image_release(&drawable->buffers[buffer]);
    storage_release(drawable->accum);
    pthread_mutex_destroy(&drawable->lock);
    drawable->ops->destroy(drawable);
}

void drawable_lock(Drawable *drawable) {
    pthread_mutex_lock(&drawable->lock);
}

void drawable_unlock(Drawable *drawable) {
    pthread_mutex_unlock(&drawable->lock);
}

static Image *materialize(Drawable *drawable, DrawableBuffer buffer) {
    Image *image = &drawable->buffers[buffer];
    if (image->storage)
        return image;
    bool made =
        buffer != DRAWABLE_DEPTH_STENCIL && drawable->ops->create_color
            ? drawable->ops->create_color(drawable, image)
            : image_create(image, drawable->width, drawable->height, drawable->config.samples);
    if (made && image_track_blanks(image))
        return image;
    image_release(image);
    return NULL;
}

static bool restore_back(Drawable *drawable) {
    if (drawable->back_is_stale && materialize(drawable, DRAWABLE_BACK)) {
        image_copy(&drawable->buffers[DRAWABLE_FRONT], &drawable->buffers[DRAWABLE_BACK]);
        drawable->back_is_stale = false;
    }
    return !drawable->back_is_stale;
}

static bool prepare_to_write_front(Drawable *drawable) {
    if (!restore_back(drawable))
        return false;
    if (drawable->ops->wait_for_front)
        drawable->ops->wait_for_front(drawable);
    drawable->front_changed = true;
    return true;
}

const Image *drawable_buffer(Drawable *drawable, DrawableBuffer buffer, DrawableAccess access) {
    const DrawableConfig *config = &drawable->config;
    if (buffer == DRAWABLE_DEPTH_STENCIL && !config->depth_bits && !config->stencil_bits)
        return NULL;
    if (buffer == DRAWABLE_BACK && !config->double_buffered)
        buffer = DRAWABLE_FRONT;
    drawable_lock(drawable);
    bool is_ready = true;
    if (buffer == DRAWABLE_BACK)
        is_ready = restore_back(drawable);
    if (buffer == DRAWABLE_FRONT && access == DRAWABLE_WRITE)
        is_ready = prepare_to_write_front(drawable);
    const Image *image = is_ready ? materialize(drawable, buffer) : NULL;
    drawable_unlock(drawable);
    return image;
}

Storage *drawable_hold_accum(Drawable *drawable, size_t pixel_size, Rect *area) {
    drawable_lock(drawable);
    if (!drawable->accum && drawable->config.accum_bits)
        drawable->accum = storage_create(pixel_size * drawable->width * drawable->height);
    Storage *accum = storage_retain(drawable->accum);
    *area = (Rect){0, 0, drawable->width, drawable->height};
    drawable_unlock(drawable);
    return accum;
}

void drawable_discard_back(Drawable *drawable, Rect area) {
    drawable_lock(drawable);
    if (area.x0 <= 0 && area.y0 <= 0 && area.x1 >= drawable->width && area.y1 >= drawable->height)
        drawable->back_is_stale = false;
    drawable_unlock(drawable);
}

static Context *if_bound(Context *ctx, const Drawable *drawable) {
    return ctx && (ctx->draw_drawable == drawable || ctx->read_drawable == drawable) ? ctx : NULL;
}

// The images of another thread's context cannot be replaced under it.
static bool is_drawn_by_others(const Context *ctx, const Drawable *drawable) {
    return atomic_load(&drawable->bindings) > (ctx && ctx->draw_drawable == drawable);
}

void drawable_finish(Context *ctx) {
    if (ctx && !render_finish(ctx->renderer))
        gl_error(ctx, GL_OUT_OF_MEMORY, "no memory to render the queued draws");
}

// If memory has run out, the contents are lost, and the buffer is made when it is next used.
static void resize_buffer(Context *ctx, Drawable *drawable, DrawableBuffer buffer) {
    Image old = drawable->buffers[buffer];
    if (!old.storage)
        return;
    drawable->buffers[buffer] = (Image){0};
    if (materialize(drawable, buffer))
        image_copy(&old, &drawable->buffers[buffer]);
    else if (ctx)
        gl_error(ctx, GL_OUT_OF_MEMORY, "no memory for the resized window");
    image_release(&old);
}

void drawable_resize(Context *ctx, Drawable *drawable, int width, int height) {
    drawable_lock(drawable);
    if (clamp_size(width) != drawable->width || clamp_size(height) != drawable->height) {
        ctx = if_bound(ctx, drawable);
        drawable_finish(ctx);
        drawable->width = clamp_size(width);
        drawable->height = clamp_size(height);
        for (DrawableBuffer buffer = 0; buffer < DRAWABLE_BUFFER_COUNT; buffer++)
            resize_buffer(ctx, drawable, buffer);
        drawable->back_is_stale &= drawable->buffers[DRAWABLE_FRONT].storage != NULL;
        storage_release(drawable->accum);
        drawable->accum = NULL;
        drawable->viewport_count = 0;
        if (ctx)
            framebuffer_drawables_changed(ctx);
    }
    drawable_unlock(drawable);
}

void drawable_measure(Context *ctx, Drawable *drawable) {
    if (!drawable->ops->measure)
        return;
    drawable_lock(drawable);
    int width = drawable->width, height = drawable->height;
    drawable->ops->measure(drawable, &width, &height);
    drawable_resize(ctx, drawable, width, height);
    drawable_unlock(drawable);
}

// Measuring is a round trip to the server, and games set the same few viewports in every frame.
static bool suggests_resize(Drawable *drawable, const int viewport[4]) {
    if (viewport[2] == drawable->width && viewport[3] == drawable->height)
        return false;
    for (unsigned i = 0; i < drawable->viewport_count && i < KNOWN_VIEWPORTS; i++)
        if (memcmp(drawable->known_viewports[i], viewport, sizeof(int[4])) == 0)
            return false;
    memcpy(drawable->known_viewports[drawable->viewport_count++ % KNOWN_VIEWPORTS], viewport,
           sizeof(int[4]));
    return true;
}

void drawable_poll_size(Context *ctx) {
    Drawable *drawable = ctx->draw_drawable;
    if (!drawable || !drawable->ops->measure)
        return;
    drawable_lock(drawable);
    if (suggests_resize(drawable, ctx->transform.viewport))
        drawable_measure(ctx, drawable);
    drawable_unlock(drawable);
}

// The context must then ask for its buffers again, which is how we learn that it draws to them.
static void show_front(Context *ctx, Drawable *drawable) {
    int width = drawable->width, height = drawable->height;
    if (drawable->ops->show && drawable->buffers[DRAWABLE_FRONT].storage)
        drawable->ops->show(drawable, ctx, &width, &height);
    if (!is_drawn_by_others(ctx, drawable))
        drawable->front_changed = false;
    if (ctx)
        framebuffer_drawables_changed(ctx);
    drawable_resize(ctx, drawable, width, height);
}

void drawable_repaint(Context *ctx, Drawable *drawable) {
    ctx = if_bound(ctx, drawable);
    drawable_finish(ctx);
    drawable_lock(drawable);
    show_front(ctx, drawable);
    drawable_unlock(drawable);
}

void drawable_flush(Context *ctx) {
    drawable_finish(ctx);
    Drawable *drawable = ctx->draw_drawable;
    if (!drawable)
        return;
    drawable_lock(drawable);
    bool ends_frame = drawable->front_changed && !drawable->was_swapped;
    drawable->times_shown += drawable->front_changed;
    if (drawable->front_changed)
        show_front(ctx, drawable);
    drawable_unlock(drawable);
    if (ends_frame && drawable->ops->end_frame)
        drawable->ops->end_frame(drawable);
}

// False when out of memory.
static bool move_back_to_front(Context *ctx, Drawable *drawable) {
    Image *front = &drawable->buffers[DRAWABLE_FRONT], *back = &drawable->buffers[DRAWABLE_BACK];
    if (drawable->back_is_stale)
        return true;
    if (!materialize(drawable, DRAWABLE_BACK))
        return false;
    if (is_drawn_by_others(ctx, drawable)) {
        if (!drawable_buffer(drawable, DRAWABLE_FRONT, DRAWABLE_WRITE))
            return false;
        image_copy(back, front);
    } else {
        Image shown = *front;
        *front = *back;
        *back = shown;
        drawable->back_is_stale = true;
    }
    return true;
}

void drawable_swap(Context *ctx, Drawable *drawable) {
    ctx = if_bound(ctx, drawable);
    debug_frame_swapped(ctx);
    if (!drawable->config.double_buffered) {
        if (ctx)
            drawable_flush(ctx);
        return;
    }
    drawable_finish(ctx);
    drawable_lock(drawable);
    if (!move_back_to_front(ctx, drawable) && ctx)
        gl_error(ctx, GL_OUT_OF_MEMORY, "no memory to swap the buffers");
    show_front(ctx, drawable);
    drawable->was_swapped = true;
    drawable->times_shown++;
    drawable_unlock(drawable);
    if (drawable->ops->end_frame)
        drawable->ops->end_frame(drawable);
}
