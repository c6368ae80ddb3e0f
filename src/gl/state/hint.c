// Hints (OpenGL 1.5, 5.6). They are kept for queries; KilnGL has only one quality.
#include "gl/commands.h"
#include "gl/state/table.h"

#define HINT_ROW(pname, index) STATE_VALUE(pname, hints[index], GL_HINT_BIT, 0, GL_DONT_CARE)

static const StateRow ROWS[HINT_COUNT] = {
    HINT_ROW(GL_PERSPECTIVE_CORRECTION_HINT, 0),
    HINT_ROW(GL_POINT_SMOOTH_HINT, 1),
    HINT_ROW(GL_LINE_SMOOTH_HINT, 2),
    HINT_ROW(GL_POLYGON_SMOOTH_HINT, 3),
    HINT_ROW(GL_FOG_HINT, 4),
    HINT_ROW(GL_GENERATE_MIPMAP_HINT, 5),
    HINT_ROW(GL_TEXTURE_COMPRESSION_HINT, 6),
    HINT_ROW(GL_PHONG_HINT_WIN, 7),
    HINT_ROW(GL_FRAGMENT_SHADER_DERIVATIVE_HINT, 8),
};

const StateTable HINT_STATE = {STATE_ROWS(ROWS)};

void gl_hint(Context *ctx, GLenum target, GLenum mode) {
    const StateRow *row = state_table_row(&HINT_STATE, target);
    if (!row)
        gl_error_enum(ctx, "target", target);
    else if (mode < GL_DONT_CARE || mode > GL_NICEST)
        gl_error_enum(ctx, "mode", mode);
    else
        state_row_set(ctx, &HINT_STATE, row, 0, &mode);
}
