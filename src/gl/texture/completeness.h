// Whether a texture can be sampled (OpenGL 1.5, 3.8.10). Each function gives the reason why not, or
// NULL.
#pragma once

#include "gl/texture/texture.h"

const char *texture_incompleteness(const Texture *texture);

// Only whether a face's base level has texels inside its border.
const char *texture_base_incompleteness(const Texture *texture, int face);

// Only whether a cube map is cube complete. NULL for another shape.
const char *texture_cube_incompleteness(const Texture *texture);
