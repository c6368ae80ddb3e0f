// Copies of images and targets.
#pragma once

#include "render/state.h"

enum { MAX_TARGET_IMAGES = MAX_COLOR_TARGETS + 2 };

// Lists the images that a target has. Depth and stencil come once if they are the same image.
int target_images(TargetState *target, Image *images[MAX_TARGET_IMAGES]);

// Both are false when out of memory.
bool copy_of_image(Image *copy, const Image *image);
bool target_duplicate(TargetState *copy, const TargetState *target);

void target_copy_area(TargetState *to, TargetState *from, Rect area);
void target_release(TargetState *target);
