// What the tests of the state machine have in common.
#pragma once

#include "support/fixture.h"

// Collects what is written to stderr between the two calls.
void messages_begin(void);
const char *messages_end(void);

int count_occurrences(const char *text, const char *part);

// Runs a GL call and checks the error that it leaves.
#define assert_raises(error, call) ((call), assert_gl_error(error))
