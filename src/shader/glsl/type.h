// GLSL's types. A value of any type is a row of floats: a matrix goes by columns, an array by
// elements, and a structure by members, with no padding.
#pragma once

#include "shader/glsl/glsl.h"
#include "shader/text/job.h"

enum { BASE_VOID = GLSL_BASE_COUNT, BASE_STRUCTURE }; // beside those of GlslBase
enum { UNSIZED = -1, MAX_TYPE_SIZE = 1 << 20, MAX_STRUCTURE_DEPTH = 32 };

typedef struct {
    GlslShape shape;
    int32_t length; // 0 unless it is an array; may be UNSIZED
    const struct Structure *structure;
} Type;

typedef struct {
    const char *name;
    Type type;
    uint32_t offset;
} Member;

typedef struct Structure {
    const char *name;
    const Member *members;
    uint32_t member_count, size;
    int depth;
    bool has_sampler;
} Structure;

static inline Type basic_type(int base, int columns, int rows) {
    return (Type){.shape = {base, columns, rows}};
}

static inline Type scalar_type(int base) {
    return basic_type(base, 1, 1);
}

// A scalar, a vector or a matrix, of floats, integers or truth values.
static inline bool is_basic(Type type) {
    return type.shape.base <= GLSL_BOOL && !type.length;
}

static inline bool is_numeric(Type type) {
    return type.shape.base <= GLSL_INT && !type.length;
}

static inline bool is_scalar(Type type) {
    return is_basic(type) && type.shape.rows == 1;
}

static inline bool is_matrix(Type type) {
    return is_basic(type) && type.shape.columns > 1;
}

static inline bool is_vector(Type type) {
    return is_basic(type) && type.shape.rows > 1 && type.shape.columns == 1;
}

static inline bool is_void(Type type) {
    return type.shape.base == BASE_VOID;
}

static inline bool has_sampler(Type type) {
    return type.structure ? type.structure->has_sampler : glsl_is_sampler(type.shape);
}

// In floats.
uint32_t type_size(Type type);

// What indexing an array, a matrix or a vector gives, and how many of them it has.
Type element_type(Type type);
int element_count(Type type);

// Within one unit, each definition of a structure is a type of its own.
bool types_equal(Type a, Type b);

// Between units, structures are the same if they are spelled the same.
bool types_match(Job *job, Type a, Type b);

// Whether the word is the keyword of a type; if so, gives its shape.
bool shape_of_keyword(const char *word, GlslShape *shape);

// For messages.
const char *type_name(Job *job, Type type);
