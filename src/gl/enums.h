// The enums that commands are given: naming them, checking them and translating them.
#pragma once

#include "gl/error.h"
#include "render/state.h"

#include <GL/gl.h>

// NULL for a value that has no name, or one so small that it has several.
const char *enum_name_find(GLenum value);

// The position of `name` in `names`, or -1. Tables of GL's names are in the renderer's order.
static inline int position_of_enum(const uint16_t *names, size_t count, GLenum name) {
    for (size_t i = 0; i < count; i++) {
        if (names[i] == name)
            return i;
    }
    return -1;
}

#define POSITION_IN(names, name) position_of_enum(names, COUNT_OF(names), name)

// Each raises GL_INVALID_ENUM if it returns false.
#define CHECK_ENUM(ctx, names, argument)                                                           \
    check_enum(ctx, POSITION_IN(names, argument) >= 0, #argument, argument)

static inline bool check_enum(Context *ctx, bool is_valid, const char *argument, GLenum value) {
    if (!is_valid)
        gl_error_enum(ctx, argument, value);
    return is_valid;
}

static inline bool check_comparison(Context *ctx, GLenum function) {
    return check_enum(ctx, function >= GL_NEVER && function <= GL_ALWAYS, "func", function);
}

static inline Compare comparison_of(GLenum function) {
    return COMPARE_NEVER + (function - GL_NEVER);
}

// A bit for each Face that GL_FRONT, GL_BACK or GL_FRONT_AND_BACK names; 0 for another value.
static inline unsigned faces_named(GLenum face) {
    return (face == GL_FRONT || face == GL_FRONT_AND_BACK) << FACE_FRONT |
           (face == GL_BACK || face == GL_FRONT_AND_BACK) << FACE_BACK;
}
