// What the tests of the state machine have in common.
#pragma once

#include "support/fixture.h"

// Collects what is written to stderr between the two calls.
void messages_begin(void);
const char *messages_end(void);

int count_occurrences(const char *text, const char *part);

GLint get_integer(GLenum pname);

#define assert_floats(actual, ...)                                                                 \
    check_floats(actual, (const float[]){__VA_ARGS__}, COUNT_OF(((const float[]){__VA_ARGS__})),   \
                 __FILE__, __LINE__)
void check_floats(const float *actual, const float *expected, size_t count, const char *file,
                  int line);

// Up to 16 values, valid until the next call.
const float *get_floats(GLenum pname);

// Runs a GL call and checks the error that it leaves.
#define assert_raises(error, call) ((call), assert_gl_error(error))
