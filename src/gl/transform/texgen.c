// Texture coordinate generation (OpenGL 1.5, 2.11.4).
#include "gl/commands.h"
#include "gl/state/table.h"
#include "gl/texture/texture.h"

#define ROW(pname, coordinate, field, ...)                                                         \
    STATE_VALUE(pname, texture.units[0].generation[coordinate].field, GL_TEXTURE_BIT,              \
                PART_TEXCOORD, __VA_ARGS__)
#define COORDINATE(coordinate, ...)                                                                \
    ROW(GL_TEXTURE_GEN_MODE, coordinate, mode, GL_EYE_LINEAR),                                     \
        ROW(GL_OBJECT_PLANE, coordinate, object_plane, __VA_ARGS__),                               \
        ROW(GL_EYE_PLANE, coordinate, eye_plane, __VA_ARGS__)

static const StateRow ROWS[] = {COORDINATE(0, 1, 0), COORDINATE(1, 0, 1), COORDINATE(2, 0),
                                COORDINATE(3, 0)};

const StateTable TEXGEN_STATE = {STATE_ROWS(ROWS), FIXED_UNIT_COPIES, .has_own_query = true};

// TEXGEN_OFF if there is no such mode for the coordinate.
static TexGenMode translate_mode(GLenum mode, int coordinate) {
    switch (mode) {
    case GL_OBJECT_LINEAR: return TEXGEN_OBJECT_LINEAR;
    case GL_EYE_LINEAR: return TEXGEN_EYE_LINEAR;
    case GL_SPHERE_MAP: return coordinate < 2 ? TEXGEN_SPHERE_MAP : TEXGEN_OFF;
    case GL_REFLECTION_MAP: return coordinate < 3 ? TEXGEN_REFLECTION_MAP : TEXGEN_OFF;
    case GL_NORMAL_MAP: return coordinate < 3 ? TEXGEN_NORMAL_MAP : TEXGEN_OFF;
    default: return TEXGEN_OFF;
    }
}

static TexGen *find_generation(Context *ctx, GLenum coord) {
    if (!texture_check_coordinate_unit(ctx))
        return NULL;
    if (coord >= GL_S && coord <= GL_Q)
        return &texture_active_unit(ctx)->generation[coord - GL_S];
    gl_error_enum(ctx, "coord", coord);
    return NULL;
}

void gl_tex_gen(Context *ctx, GLenum coord, GLenum pname, const Parameter *value) {
    TexGen *generation = find_generation(ctx, coord);
    if (!generation)
        return;
    if (pname == GL_OBJECT_PLANE)
        set_vector(ctx, &generation->object_plane, value->floats, PART_TEXCOORD);
    else if (pname == GL_EYE_PLANE)
        set_vector(ctx, &generation->eye_plane, plane_to_eye_space(ctx, value->floats),
                   PART_TEXCOORD);
    else if (pname != GL_TEXTURE_GEN_MODE)
        gl_error_enum(ctx, "pname", pname);
    else if (translate_mode(value->integer, coord - GL_S) == TEXGEN_OFF)
        gl_error_enum(ctx, "param", value->integer);
    else
        SET_STATE(ctx, generation->mode, value->integer, PART_TEXCOORD);
}

void gl_get_tex_gen(Context *ctx, GLenum coord, GLenum pname, Result result) {
    const TexGen *generation = find_generation(ctx, coord);
    if (!generation)
        return;
    if (pname == GL_OBJECT_PLANE)
        result_floats(result, &generation->object_plane, 4);
    else if (pname == GL_EYE_PLANE)
        result_floats(result, &generation->eye_plane, 4);
    else if (pname == GL_TEXTURE_GEN_MODE)
        result_int(result, generation->mode);
    else
        gl_error_enum(ctx, "pname", pname);
}

void derive_texcoord(Context *ctx) {
    TexCoordState *texcoord = &ctx->derived.texcoord;
    texcoord->active = 0;
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        TexCoordUnit *derived = &texcoord->units[unit];
        const Mat4 *matrix = &ctx->matrices.texture[unit].top;
        derived->has_matrix = !mat4_is_identity(matrix);
        derived->matrix = *matrix;
        bool active = derived->has_matrix;
        for (int i = 0; i < 4; i++) {
            const TexGen *generation = &ctx->texture.units[unit].generation[i];
            derived->mode[i] = TEXGEN_OFF;
            if (!generation->enabled)
                continue;
            active = true;
            derived->mode[i] = translate_mode(generation->mode, i);
            derived->plane[i] = generation->mode == GL_OBJECT_LINEAR ? generation->object_plane
                                                                     : generation->eye_plane;
        }
        texcoord->active |= (unsigned)active << unit;
    }
}
