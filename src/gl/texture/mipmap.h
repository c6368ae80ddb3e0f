// Chains of mipmap levels (OpenGL 1.5, 3.8.8).
#pragma once

#include "gl/texture/level.h"

// The size of the level after this one.
Extent mipmap_next_size(TextureShape shape, const TextureLevel *level);

// The last level that mipmapping uses. The base level must have an image.
int mipmap_last_level(const Texture *texture, int face);

// Call after a box of a level's texels changes: follows GL_GENERATE_MIPMAP.
void mipmap_update(Context *ctx, const TextureSite *site, Box changed);
