// Turns a fuzzer's bytes into values. Past the end they are zeros.
#pragma once

#include "support/fixture.h"

#include <stdbool.h>

typedef struct {
    const uint8_t *next, *end;
} Input;

// What each target defines.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

uint8_t take_byte(Input *input);

// From 0 to count - 1, where count is at most 65536.
unsigned take_below(Input *input, unsigned count);

#define TAKE_FROM(input, array) ((array)[take_below(input, COUNT_OF(array))])

// Mostly near the unit range; sometimes NaN, infinite, huge or denormal.
float take_float(Input *input);

// Fills memory with bytes of the input, over and over.
void take_pattern(Input *input, void *memory, size_t size);

// Ends the process, as fuzzers expect of a fault.
#define require(condition) ((condition) ? (void)0 : report_fault(#condition, __FILE__, __LINE__))
_Noreturn void report_fault(const char *condition, const char *file, int line);
