// Records clears and pixel rectangles. They need no geometry, so they are set up at once.
#include "base/fast_paths.h"
#include "render/renderer.h"

#include <math.h>
#include <string.h>

static Primitive *create_box(Renderer *renderer, PrimitiveKind kind, Rect box, size_t size) {
    Primitive *primitive = arena_allocate(&renderer->arena, size);
    if (!primitive)
        return NULL;
    memset(primitive, 0, size);
    primitive->kind = kind;
    primitive->box.x0 = box.x0;
    primitive->box.y0 = box.y0;
    primitive->box.x1 = box.x1;
    primitive->box.y1 = box.y1;
    return primitive;
}

bool render_clear(Renderer *renderer, const Clear *clear) {
    if (!update_snapshot(renderer))
        return false;
    const TargetState *target = &renderer->scene.target;
    Rect box = renderer->snapshot.parts.raster->bounds;
    if (rect_is_empty(box))
        return true;
    Primitive *primitive = create_box(renderer, KIND_CLEAR, box, sizeof(Primitive));
    if (!primitive)
        return false;
    uint32_t present =
        (target->depth.storage ? DEPTH_BITS : 0) | (target->stencil.storage ? STENCIL_BITS : 0);
    primitive->clear = *clear;
    primitive->clear.depth_stencil_mask &= present;
    renderer->scene.uses_stencil |= (primitive->clear.depth_stencil_mask & STENCIL_BITS) != 0;
    return queue_primitive(renderer, primitive) && limit_queue(renderer);
}

// The first pixel whose centre is at or after `edge`.
static int first_pixel_from(float edge) {
    return (int)ceilf(clamp_float(edge, -1, MAX_IMAGE_SIZE + 1) - 0.5f);
}

static Rect covered_pixels(const PixelRectangle *rectangle) {
    Vec4 from = rectangle->origin->window;
    int x0 = first_pixel_from(from[0]),
        x1 = first_pixel_from(from[0] + rectangle->width * rectangle->zoom_x);
    int y0 = first_pixel_from(from[1]),
        y1 = first_pixel_from(from[1] + rectangle->height * rectangle->zoom_y);
    return (Rect){min_int(x0, x1), min_int(y0, y1), max_int(x0, x1), max_int(y0, y1)};
}

static Vec4 slot_value(const Recipe *recipe, const ShadedVertex *vertex, int slot) {
    Vec4 secondary = vertex->secondary_color * COLOR_SCALE;
    if (!recipe->fragment_shader)
        secondary[3] = vertex->fog_distance;
    switch (slot) {
    case SLOT_COLOR:
        return vertex->color * (recipe->raster->state.color_index ? INDEX_SCALE : COLOR_SCALE);
    case SLOT_SECONDARY: return secondary;
    case SLOT_CLIP: return vertex->window; // of which only w is read
    case SLOT_FOG: return (Vec4){vertex->fog_distance};
    default:
        return slot >= SLOT_TEXCOORD && slot < SLOT_GENERIC ? vertex->texcoord[slot - SLOT_TEXCOORD]
                                                            : (Vec4){0};
    }
}

static const Pipeline *find_pixel_pipeline(Renderer *renderer, PixelKind kind) {
    Snapshot *snapshot = &renderer->snapshot;
    if (!snapshot->pixel_pipelines[kind]) {
        Pipeline *pipeline = arena_allocate(&renderer->arena, sizeof *pipeline);
        if (pipeline)
            *pipeline = pixel_pipeline(snapshot->recipe, &renderer->scene.target, kind);
        snapshot->pixel_pipelines[kind] = pipeline;
    }
    return snapshot->pixel_pipelines[kind];
}

// Returns the pixels in memory that lasts as long as the scene, or NULL when out of memory. Small
// ones, such as a glyph's, are copied: then the caller can free its memory and use it again at
// once.
static const void *keep_pixels(Renderer *renderer, Storage *pixels) {
    enum { LARGEST_COPIED = 1024 };
    if (pixels->size <= LARGEST_COPIED) {
        // A worker reads up to 16 bytes from a pixel, even a bitmap's. The padding keeps that from
        // reaching into memory where this thread is recording the next draw.
        void *copy = arena_allocate(&renderer->arena, pixels->size + sizeof(Vec4));
        return copy ? memcpy(copy, pixels->bytes, pixels->size) : NULL;
    }
    if (!storage_is_shared(pixels))
        render_account(renderer, pixels->size);
    return hold(renderer, &renderer->read, pixels) ? pixels->bytes : NULL;
}

bool render_pixels(Renderer *renderer, const PixelRectangle *rectangle) {
    if (!update_snapshot(renderer))
        return false;
    const Recipe *recipe = renderer->snapshot.recipe;
    Rect box = rect_intersect(covered_pixels(rectangle), recipe->raster->bounds);
    if (rect_is_empty(box) || rectangle->width <= 0 || rectangle->height <= 0)
        return true;
    const Pipeline *pipeline = find_pixel_pipeline(renderer, rectangle->kind);
    bool is_small = max_int(box.x1 - box.x0, box.y1 - box.y0) <= SMALL_BOX_SIZE &&
                    fast_path(FAST_SMALL_PRIMITIVES);
    Primitive *primitive =
        create_box(renderer, is_small ? KIND_SMALL_BOX : KIND_BOX, box, primitive_size(recipe));
    const void *pixels = keep_pixels(renderer, rectangle->pixels);
    if (!pipeline || !primitive || !pixels)
        return false;
    if (renderer->show_pipelines)
        pipeline_print_once(pipeline, FROM_BITMAP + rectangle->kind);

    renderer->scene.uses_stencil |=
        rectangle->kind == PIXELS_STENCIL || rectangle->kind == PIXELS_DEPTH_STENCIL;
    const ShadedVertex *origin = rectangle->origin;
    primitive->pipeline = pipeline;
    primitive->origin_x = origin->window[0] - 0.5f;
    primitive->origin_y = origin->window[1] - 0.5f;
    primitive->z = origin->window[2] * DEPTH_BITS;
    primitive->projective = 0xff;
    primitive->pixels = (PixelShape){pixels,
                                     rectangle->width,
                                     rectangle->height,
                                     rectangle->stride,
                                     rectangle->zoom_x,
                                     rectangle->zoom_y,
                                     rectangle->kind};
    for (int i = 0; i < recipe->varying_count; i++)
        primitive->varyings[i].base =
            slot_value(recipe, origin, recipe->varying_slots[FACE_FRONT][i]);
    return queue_primitive(renderer, primitive) && limit_queue(renderer);
}
