// The polygon stipple on its way from and to the client (OpenGL 1.5, 3.5.2 and 6.1.5).
#pragma once

#include "gl/pixels/state.h"

// `pattern` has bit x of row y. False after an error, and with none for a null `mask`.
bool pixel_unpack_stipple(Context *ctx, const GLubyte *mask, uint32_t pattern[32]);
void pixel_pack_stipple(Context *ctx, const uint32_t pattern[32], GLubyte *mask);
