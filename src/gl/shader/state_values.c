// Works out the built-in state that shaders read (GLSL 1.20, 7.5).
#include "gl/shader/state_values.h"

#include "gl/context.h"
#include "gl/dispatch/convert.h"

#include <math.h>

_Static_assert(MATERIAL_EMISSION == 0 && MATERIAL_SHININESS == 4 && FACE_BACK == 1,
               "the assembler numbers terms and faces in this order");

unsigned state_value_parts(StateValue value) {
    switch (value) {
    case VALUE_TEXTURE_MATRIX:
    case VALUE_EYE_PLANE:
    case VALUE_OBJECT_PLANE: return PART_TEXCOORD;
    case VALUE_ENVIRONMENT_COLOR: return PART_TEXTURING;
    case VALUE_PROGRAM_MATRIX:
    case VALUE_ENV_PARAMETER:
    case VALUE_LOCAL_PARAMETER: return DIRTY_PROGRAM_PARAMETERS;
    case VALUE_FOG_COLOR:
    case VALUE_FOG_PARAMETERS: return PART_FRAGMENT;
    case VALUE_MATERIAL:
    case VALUE_SCENE_COLOR:
    case VALUE_LIGHT_PRODUCT: return PART_LIGHTING | DIRTY_MATERIAL;
    default:
        return value <= VALUE_NORMAL_SCALE        ? PART_TRANSFORM
               : value <= VALUE_POINT_ATTENUATION ? PART_RASTER
                                                  : PART_LIGHTING;
    }
}

static Mat4 matrix_variant(const Mat4 *matrix, unsigned variant) {
    Mat4 chosen = variant & MATRIX_INVERSE ? mat4_inverse(matrix) : *matrix;
    return variant & MATRIX_TRANSPOSE ? convert_matrix(GL_FLOAT, &chosen, true) : chosen;
}

// As in Mesa, a modelview matrix with perspective is inverted whole, and not just its upper left.
static void find_normal_matrix(const Context *ctx, Vec4 columns[3]) {
    const Mat4 *modelview = &ctx->matrices.modelview.top;
    const Vec4 *m = modelview->column;
    if (m[0][3] == 0 && m[1][3] == 0 && m[2][3] == 0) {
        derive_normal_matrix(modelview, false, columns);
        return;
    }
    Mat4 whole = matrix_variant(modelview, MATRIX_INVERSE | MATRIX_TRANSPOSE);
    for (int i = 0; i < 3; i++)
        columns[i] = whole.column[i] * (Vec4){1, 1, 1, 0};
}

static Mat4 packed_normal_matrix(const Context *ctx) {
    Vec4 c[3];
    find_normal_matrix(ctx, c);
    return (Mat4){
        {{c[0][0], c[0][1], c[0][2], c[1][0]}, {c[1][1], c[1][2], c[2][0], c[2][1]}, {c[2][2]}}};
}

// The factor of GL_RESCALE_NORMAL (OpenGL 2.1, 2.11.3).
static float normal_scale(const Context *ctx) {
    Vec4 columns[3];
    find_normal_matrix(ctx, columns);
    float square = vec4_dot(columns[2], columns[2]);
    return square > 0 ? 1 / sqrtf(square) : 1;
}

static Vec4 material(const Context *ctx, Face face, MaterialTerm term) {
    int place = face * MATERIAL_TERMS + term;
    if (ctx->derived.lighting.color_material >> place & 1)
        return ctx->vertex.current[ATTRIB_COLOR];
    Vec4 value = ctx->vertex.current[ATTRIB_MATERIAL + place];
    return term == MATERIAL_SHININESS ? (Vec4){value[0], 0, 0, 1} : value;
}

static Vec4 with_w(Vec4 value, float w) {
    value[3] = w;
    return value;
}

static Vec4 scene_color(const Context *ctx, Face face) {
    Vec4 ambient = material(ctx, face, MATERIAL_AMBIENT) * ctx->lighting.model_ambient;
    return with_w(ambient + material(ctx, face, MATERIAL_EMISSION),
                  material(ctx, face, MATERIAL_DIFFUSE)[3]);
}

static Vec4 light_value(const Context *ctx, StateName name) {
    const LightSource *light = &ctx->lighting.lights[name.index];
    const float *spot = light->spot_direction, *attenuation = light->attenuation;
    Vec4 color = name.variant == MATERIAL_AMBIENT   ? light->ambient
                 : name.variant == MATERIAL_DIFFUSE ? light->diffuse
                                                    : light->specular;
    switch (name.value) {
    case VALUE_LIGHT_PRODUCT: return with_w(color, 1) * material(ctx, name.face, name.variant);
    case VALUE_LIGHT_COLOR: return color;
    case VALUE_LIGHT_POSITION: return light->position;
    case VALUE_LIGHT_HALF_VECTOR:
        return with_w(unit_or_zero(unit_or_zero(light->position) + (Vec4){0, 0, 1}), 1);
    case VALUE_LIGHT_SPOT:
        return (Vec4){spot[0], spot[1], spot[2], cos(light->spot_cutoff * (M_PI / 180))};
    case VALUE_LIGHT_CUTOFF: return (Vec4){light->spot_cutoff};
    default: return (Vec4){attenuation[0], attenuation[1], attenuation[2], light->spot_exponent};
    }
}

static Vec4 vector_value(const Context *ctx, StateName name) {
    const float *range = ctx->transform.depth_range;
    const Points *points = &ctx->points;
    const TextureUnit *units = ctx->texture.units;
    const Fog *fog = &ctx->fog;
    switch (name.value) {
    case VALUE_NORMAL_SCALE: return (Vec4){normal_scale(ctx)};
    case VALUE_DEPTH_RANGE: return (Vec4){range[0], range[1], range[1] - range[0], 1};
    case VALUE_CLIP_PLANE: return ctx->transform.clip_planes[name.index];
    case VALUE_POINT_SIZE:
        return (Vec4){points->size, points->min_size, points->max_size, points->fade_threshold};
    case VALUE_POINT_ATTENUATION:
        return (Vec4){points->attenuation[0], points->attenuation[1], points->attenuation[2], 1};
    case VALUE_MATERIAL: return material(ctx, name.face, name.variant);
    case VALUE_SCENE_COLOR: return scene_color(ctx, name.face);
    case VALUE_SCENE_AMBIENT: return ctx->lighting.model_ambient;
    case VALUE_EYE_PLANE: return units[name.index].generation[name.variant].eye_plane;
    case VALUE_OBJECT_PLANE: return units[name.index].generation[name.variant].object_plane;
    case VALUE_ENVIRONMENT_COLOR: return units[name.index].environment.color;
    case VALUE_ENV_PARAMETER:
    case VALUE_LOCAL_PARAMETER:
        return arb_parameter(&ctx->arb.stages[name.variant], name.value == VALUE_LOCAL_PARAMETER,
                             name.index);
    case VALUE_FOG_COLOR: return fog->color;
    case VALUE_FOG_PARAMETERS:
        return (Vec4){fog->density, fog->start, fog->end, 1 / (fog->end - fog->start)};
    default: return light_value(ctx, name);
    }
}

Mat4 state_value_fetch(const Context *ctx, StateName name) {
    const Matrices *matrices = &ctx->matrices;
    switch (name.value) {
    case VALUE_MODELVIEW: return matrix_variant(&matrices->modelview.top, name.variant);
    case VALUE_PROJECTION: return matrix_variant(&matrices->projection.top, name.variant);
    case VALUE_MODELVIEW_PROJECTION:
        return matrix_variant(&ctx->derived.transform.modelview_projection, name.variant);
    case VALUE_TEXTURE_MATRIX:
        return matrix_variant(&matrices->texture[name.index].top, name.variant);
    case VALUE_PROGRAM_MATRIX:
        return matrix_variant(&matrices->program[name.index].top, name.variant);
    case VALUE_NORMAL_MATRIX: return packed_normal_matrix(ctx);
    default: return (Mat4){{vector_value(ctx, name)}};
    }
}
