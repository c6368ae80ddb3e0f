// The pieces of derive_fragment.
#pragma once

#include "gl/state/table.h"

void derive_fog(const Context *ctx, FragmentState *derived);
void derive_stencil(const Context *ctx, FragmentState *derived);
void derive_blend(const Context *ctx, FragmentState *derived);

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
