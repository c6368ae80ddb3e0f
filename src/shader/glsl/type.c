#include "shader/glsl/type.h"

#include <string.h>

static const struct {
    char name[20];
    GlslShape shape;
} KEYWORDS[] = {
    // clang-format off
    {"void", {BASE_VOID, 0, 0}},
    {"float", {GLSL_FLOAT, 1, 1}}, {"int", {GLSL_INT, 1, 1}},   {"bool", {GLSL_BOOL, 1, 1}},
    {"vec2", {GLSL_FLOAT, 1, 2}},  {"ivec2", {GLSL_INT, 1, 2}}, {"bvec2", {GLSL_BOOL, 1, 2}},
    {"vec3", {GLSL_FLOAT, 1, 3}},  {"ivec3", {GLSL_INT, 1, 3}}, {"bvec3", {GLSL_BOOL, 1, 3}},
    {"vec4", {GLSL_FLOAT, 1, 4}},  {"ivec4", {GLSL_INT, 1, 4}}, {"bvec4", {GLSL_BOOL, 1, 4}},
    {"mat2", {GLSL_FLOAT, 2, 2}},   {"mat3", {GLSL_FLOAT, 3, 3}},   {"mat4", {GLSL_FLOAT, 4, 4}},
    {"mat2x2", {GLSL_FLOAT, 2, 2}}, {"mat2x3", {GLSL_FLOAT, 2, 3}}, {"mat2x4", {GLSL_FLOAT, 2, 4}},
    {"mat3x2", {GLSL_FLOAT, 3, 2}}, {"mat3x3", {GLSL_FLOAT, 3, 3}}, {"mat3x4", {GLSL_FLOAT, 3, 4}},
    {"mat4x2", {GLSL_FLOAT, 4, 2}}, {"mat4x3", {GLSL_FLOAT, 4, 3}}, {"mat4x4", {GLSL_FLOAT, 4, 4}},
    // clang-format on
    {"sampler1D", {GLSL_SAMPLER_1D, 1, 1}},
    {"sampler2D", {GLSL_SAMPLER_2D, 1, 1}},
    {"sampler3D", {GLSL_SAMPLER_3D, 1, 1}},
    {"samplerCube", {GLSL_SAMPLER_CUBE, 1, 1}},
    {"sampler2DRect", {GLSL_SAMPLER_RECT, 1, 1}},
    {"sampler1DShadow", {GLSL_SAMPLER_1D_SHADOW, 1, 1}},
    {"sampler2DShadow", {GLSL_SAMPLER_2D_SHADOW, 1, 1}},
    {"sampler2DRectShadow", {GLSL_SAMPLER_RECT_SHADOW, 1, 1}},
};

uint32_t type_size(Type type) {
    uint32_t size = type.structure ? type.structure->size : type.shape.columns * type.shape.rows;
    return size * max_int(type.length, 1);
}

Type element_type(Type type) {
    if (type.length)
        type.length = 0;
    else if (type.shape.columns > 1)
        type.shape.columns = 1;
    else
        type.shape.rows = 1;
    return type;
}

int element_count(Type type) {
    return type.length ? type.length : is_matrix(type) ? type.shape.columns : type.shape.rows;
}

static bool shapes_equal(GlslShape a, GlslShape b) {
    return a.base == b.base && a.columns == b.columns && a.rows == b.rows;
}

bool types_equal(Type a, Type b) {
    return shapes_equal(a.shape, b.shape) && a.length == b.length && a.structure == b.structure;
}

bool types_match(Job *job, Type a, Type b) {
    const Structure *first = a.structure, *second = b.structure;
    if (!first || !second)
        return types_equal(a, b);
    if (a.length != b.length || first->member_count != second->member_count ||
        strcmp(first->name, second->name) != 0)
        return false;
    job_spend(job, first->member_count);
    for (uint32_t i = 0; i < first->member_count; i++)
        if (strcmp(first->members[i].name, second->members[i].name) != 0 ||
            !types_match(job, first->members[i].type, second->members[i].type))
            return false;
    return true;
}

bool shape_of_keyword(const char *word, GlslShape *shape) {
    for (size_t i = 0; i < COUNT_OF(KEYWORDS); i++) {
        if (KEYWORDS[i].name[0] == word[0] && strcmp(KEYWORDS[i].name, word) == 0) {
            *shape = KEYWORDS[i].shape;
            return true;
        }
    }
    return false;
}

const char *type_name(Job *job, Type type) {
    const char *name = type.structure ? type.structure->name : NULL;
    for (size_t i = 0; !name; i++)
        name = shapes_equal(KEYWORDS[i].shape, type.shape) ? KEYWORDS[i].name : NULL;
    if (type.length > 0)
        return job_format(job, "%s[%d]", name, type.length);
    return type.length ? job_format(job, "%s[]", name) : name;
}
