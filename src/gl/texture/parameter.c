// The parameters of a texture object (OpenGL 2.1, table 3.18, and extensions).
#include "gl/commands.h"
#include "gl/enums.h"
#include "gl/framebuffer/framebuffer.h"
#include "gl/texture/texture.h"

#include <float.h>
#include <string.h>

typedef enum {
    KIND_CHOICE,   // an enum from a list
    KIND_CHOICES,  // four of them
    KIND_LEVEL,    // an integer that is not negative
    KIND_SWITCH,   // a boolean
    KIND_NUMBER,   // a float, clamped to a range
    KIND_FRACTION, // the same, but scaled when read as an integer
    KIND_COLOR,
} Kind;

typedef struct {
    uint16_t pname;
    uint8_t kind, offset;
    float low, high;
    uint16_t choices[8];
    uint8_t choice_count;
    uint8_t rectangle_choice_count; // a rectangle texture takes only the first few
} Rule;

#define RULE(name, rule_kind, field, ...)                                                          \
    {                                                                                              \
        .pname = (name), .kind = (rule_kind), .offset = offsetof(TextureParameters, field),        \
        __VA_ARGS__                                                                                \
    }
#define CHOICE(...) LISTED(KIND_CHOICE, __VA_ARGS__)
#define LISTED(rule_kind, name, field, not_for_rectangles, ...)                                    \
    RULE(name, rule_kind, field, .choices = {__VA_ARGS__},                                         \
         .choice_count = COUNT_OF(((int[]){__VA_ARGS__})),                                         \
         .rectangle_choice_count = COUNT_OF(((int[]){__VA_ARGS__})) - (not_for_rectangles))
#define WRAP(name, axis)                                                                           \
    CHOICE(name, wrap[axis], 4, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_REPEAT,         \
           GL_MIRRORED_REPEAT, GL_MIRROR_CLAMP_ATI, GL_MIRROR_CLAMP_TO_EDGE_ATI)
#define SWIZZLE(rule_kind, name, field)                                                            \
    LISTED(rule_kind, name, field, 0, GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_ZERO, GL_ONE)

static const Rule RULES[] = {
    CHOICE(GL_TEXTURE_MIN_FILTER, min_filter, 4, GL_NEAREST, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST,
           GL_LINEAR_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR),
    CHOICE(GL_TEXTURE_MAG_FILTER, mag_filter, 0, GL_NEAREST, GL_LINEAR),
    WRAP(GL_TEXTURE_WRAP_S, 0),
    WRAP(GL_TEXTURE_WRAP_T, 1),
    WRAP(GL_TEXTURE_WRAP_R, 2),
    CHOICE(GL_DEPTH_TEXTURE_MODE, depth_mode, 0, GL_LUMINANCE, GL_INTENSITY, GL_ALPHA, GL_RED),
    CHOICE(GL_TEXTURE_COMPARE_MODE, compare_mode, 0, GL_NONE, GL_COMPARE_R_TO_TEXTURE),
    CHOICE(GL_TEXTURE_COMPARE_FUNC, compare_function, 0, GL_NEVER, GL_LESS, GL_EQUAL, GL_LEQUAL,
           GL_GREATER, GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS),
    SWIZZLE(KIND_CHOICE, GL_TEXTURE_SWIZZLE_R, swizzle[0]),
    SWIZZLE(KIND_CHOICE, GL_TEXTURE_SWIZZLE_G, swizzle[1]),
    SWIZZLE(KIND_CHOICE, GL_TEXTURE_SWIZZLE_B, swizzle[2]),
    SWIZZLE(KIND_CHOICE, GL_TEXTURE_SWIZZLE_A, swizzle[3]),
    SWIZZLE(KIND_CHOICES, GL_TEXTURE_SWIZZLE_RGBA, swizzle),
    RULE(GL_TEXTURE_BASE_LEVEL, KIND_LEVEL, base_level),
    RULE(GL_TEXTURE_MAX_LEVEL, KIND_LEVEL, max_level),
    RULE(GL_GENERATE_MIPMAP, KIND_SWITCH, generate_mipmap),
    RULE(GL_TEXTURE_MIN_LOD, KIND_NUMBER, min_lod, -FLT_MAX, FLT_MAX),
    RULE(GL_TEXTURE_MAX_LOD, KIND_NUMBER, max_lod, -FLT_MAX, FLT_MAX),
    RULE(GL_TEXTURE_LOD_BIAS, KIND_NUMBER, lod_bias, -FLT_MAX, FLT_MAX),
    RULE(GL_TEXTURE_MAX_ANISOTROPY_EXT, KIND_NUMBER, max_anisotropy, 1, MAX_ANISOTROPY),
    RULE(GL_TEXTURE_COMPARE_FAIL_VALUE_ARB, KIND_NUMBER, compare_fail_value, 0, 1),
    RULE(GL_TEXTURE_PRIORITY, KIND_FRACTION, priority, 0, 1),
    RULE(GL_TEXTURE_BORDER_COLOR, KIND_COLOR, border_color, -FLT_MAX, FLT_MAX),
};

TextureParameters texture_initial_parameters(TextureShape shape) {
    GLenum wrap = shape == SHAPE_RECTANGLE ? GL_CLAMP_TO_EDGE : GL_REPEAT;
    return (TextureParameters){
        .min_filter = shape == SHAPE_RECTANGLE ? GL_LINEAR : GL_NEAREST_MIPMAP_LINEAR,
        .mag_filter = GL_LINEAR,
        .wrap = {wrap, wrap, wrap},
        .depth_mode = GL_LUMINANCE,
        .compare_mode = GL_NONE,
        .compare_function = GL_LEQUAL,
        .swizzle = {GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA},
        .max_level = 1000,
        .min_lod = -1000,
        .max_lod = 1000,
        .max_anisotropy = 1,
        .priority = 1,
    };
}

static const Rule *find_rule(Context *ctx, GLenum pname) {
    for (size_t i = 0; i < COUNT_OF(RULES); i++)
        if (RULES[i].pname == pname)
            return &RULES[i];
    gl_error_enum(ctx, "pname", pname);
    return NULL;
}

static int value_count(const Rule *rule) {
    return rule->kind == KIND_CHOICES || rule->kind == KIND_COLOR ? 4 : 1;
}

// Floats hold every enum exactly.
static GLint integer_at(const Parameter *value, int index) {
    return index ? round_to_int(value->floats[index]) : value->integer;
}

static bool is_listed(Context *ctx, const Rule *rule, bool rectangle, GLint choice) {
    int count = rectangle ? rule->rectangle_choice_count : rule->choice_count;
    return check_enum(ctx, position_of_enum(rule->choices, count, choice) >= 0, "param", choice);
}

static bool allows(Context *ctx, const Rule *rule, TextureShape shape, const Parameter *value) {
    bool rectangle = shape == SHAPE_RECTANGLE;
    for (int i = 0; rule->kind <= KIND_CHOICES && i < value_count(rule); i++)
        if (!is_listed(ctx, rule, rectangle, integer_at(value, i)))
            return false;
    if (rule->kind == KIND_LEVEL && value->integer < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "a level cannot be negative");
    } else if (rule->pname == GL_TEXTURE_BASE_LEVEL && rectangle && value->integer != 0) {
        gl_error(ctx, GL_INVALID_OPERATION, "a rectangle texture has only level 0");
    } else if (rule->pname == GL_TEXTURE_MAX_ANISOTROPY_EXT && !(value->floats[0] >= 1)) {
        gl_error(ctx, GL_INVALID_VALUE, "the anisotropy must be at least 1");
    } else {
        return true;
    }
    return false;
}

void texture_set_parameters(Context *ctx, Texture *texture, const TextureParameters *parameters) {
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): no padding, and bits are what matter
    if (memcmp(&texture->parameters, parameters, sizeof *parameters) == 0)
        return;
    texture_will_change(ctx, texture);
    if (parameters->base_level != texture->parameters.base_level ||
        parameters->max_level != texture->parameters.max_level)
        memset(texture->is_generated, 0, sizeof texture->is_generated);
    texture->parameters = *parameters;
}

void gl_tex_parameter(Context *ctx, GLenum target, GLenum pname, const Parameter *value) {
    Texture *texture = texture_find_target(ctx, target, ACCEPT_CUBE).texture;
    const Rule *rule = texture ? find_rule(ctx, pname) : NULL;
    if (!rule || !allows(ctx, rule, texture->shape, value))
        return;
    SHARED_LOCK(ctx);
    TextureParameters parameters = texture->parameters;
    void *field = (char *)&parameters + rule->offset;
    for (int i = 0; i < value_count(rule); i++) {
        if (rule->kind == KIND_SWITCH)
            *(GLint *)field = value->floats[0] != 0;
        else if (rule->kind < KIND_NUMBER)
            ((GLint *)field)[i] = integer_at(value, i);
        else
            ((float *)field)[i] = clamp_float(value->floats[i], rule->low, rule->high);
    }
    texture_set_parameters(ctx, texture, &parameters);
}

void gl_get_tex_parameter(Context *ctx, GLenum target, GLenum pname, Result result) {
    const Texture *texture = texture_find_target(ctx, target, ACCEPT_CUBE).texture;
    if (texture && pname == GL_TEXTURE_RESIDENT) {
        result_int(result, GL_TRUE);
        return;
    }
    const Rule *rule = texture ? find_rule(ctx, pname) : NULL;
    if (!rule)
        return;
    SHARED_LOCK(ctx);
    const void *field = (const char *)&texture->parameters + rule->offset;
    if (rule->kind < KIND_NUMBER)
        for (int i = 0; i < value_count(rule); i++)
            result = result_int(result, ((const GLint *)field)[i]);
    else if (rule->kind == KIND_NUMBER)
        result_floats(result, field, 1);
    else if (rule->kind == KIND_FRACTION)
        result_normalized(result, field, 1);
    else
        framebuffer_report_color(ctx, *(const Vec4 *)field, result);
}
