// glBitmap in two steps, so that a display list keeps its bitmap ready to draw.
#pragma once

#include "gl/pixels/state.h"

// False after an error. `*prepared` is NULL if there are no pixels, or if the size is negative,
// which bitmap_draw reports.
bool bitmap_prepare(Context *ctx, GLsizei width, GLsizei height, const GLubyte *bitmap,
                    Storage **prepared);
void bitmap_draw(Context *ctx, GLsizei width, GLsizei height, GLfloat x_origin, GLfloat y_origin,
                 GLfloat x_move, GLfloat y_move, Storage *prepared);
