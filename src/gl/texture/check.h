// The checks that the texture image commands share. A failure raises the specified error.
#pragma once

#include "gl/texture/level.h"

// NULL unless the format exists, and suits the texture's shape and the border.
const InternalFormat *texture_check_format(Context *ctx, const TextureSite *site, GLenum name,
                                           int border);

// Whether to go on and store an image of this size. For a proxy the answer is recorded in its
// level instead, and the result is false.
bool texture_admit_size(Context *ctx, const TextureSite *site, const InternalFormat *format,
                        Extent size, int border);

bool texture_check_defined(Context *ctx, const TextureSite *site);

// Checks the box of a sub-image command, and moves its origin so that it counts the border.
bool texture_check_box(Context *ctx, const TextureSite *site, Box *box);
