#include "inspect/images.h"

#include "base/macros.h"

#include <string.h>

static bool shares_stencil(const TargetState *target) {
    return target->stencil.storage && target->stencil.pixels == target->depth.pixels;
}

int target_images(TargetState *target, Image *images[MAX_TARGET_IMAGES]) {
    int count = 0;
    for (; count < target->color_count; count++)
        images[count] = &target->color[count];
    if (target->depth.storage)
        images[count++] = &target->depth;
    if (target->stencil.storage && !shares_stencil(target))
        images[count++] = &target->stencil;
    return count;
}

static void copy_area(const Image *to, const Image *from, Rect area) {
    size_t row_size = (size_t)(area.x1 - area.x0) * format_pixel_size(from->format);
    for (int layer = 0; layer < from->layers && !rect_is_empty(area); layer++)
        for (int y = area.y0; y < area.y1; y++)
            memcpy(image_address(to, area.x0, y, layer), image_address(from, area.x0, y, layer),
                   row_size);
}

bool copy_of_image(Image *copy, const Image *image) {
    Image original = *image;
    if (!image_allocate(copy, original.format, original.width, original.height, original.layers,
                        false))
        return false;
    copy_area(copy, &original, (Rect){0, 0, original.width, original.height});
    return true;
}

bool target_duplicate(TargetState *copy, const TargetState *target) {
    *copy = *target;
    Image *images[MAX_TARGET_IMAGES];
    bool succeeded = true;
    for (int i = 0, count = target_images(copy, images); i < count; i++)
        succeeded &= copy_of_image(images[i], images[i]);
    if (shares_stencil(target))
        copy->stencil = copy->depth;
    if (!succeeded)
        target_release(copy);
    return succeeded;
}

void target_copy_area(TargetState *to, TargetState *from, Rect area) {
    Image *targets[MAX_TARGET_IMAGES], *sources[MAX_TARGET_IMAGES];
    int count = min_int(target_images(to, targets), target_images(from, sources));
    for (int i = 0; i < count; i++)
        copy_area(targets[i], sources[i], area);
}

void target_release(TargetState *target) {
    Image *images[MAX_TARGET_IMAGES];
    for (int i = 0, count = target_images(target, images); i < count; i++)
        image_release(images[i]);
    *target = (TargetState){0};
}
