// Turns a fuzzer's bytes into values.
#include "input.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

uint8_t take_byte(Input *input) {
    return input->next < input->end ? *input->next++ : 0;
}

unsigned take_below(Input *input, unsigned count) {
    unsigned value = take_byte(input);
    if (count > 256)
        value |= take_byte(input) << 8;
    return value % count;
}

float take_float(Input *input) {
    static const float SPECIAL[] = {0,       1,        1,        1,         -1,     0.5f,
                                    2,       10,       90,       128,       300,    -1000,
                                    65536,   3e9f,     -3e9f,    1e20f,     1e-20f, 1e-42f,
                                    FLT_MAX, -FLT_MAX, INFINITY, -INFINITY, NAN,    -0.0f};
    int choice = take_byte(input), ordinary = choice - (int)COUNT_OF(SPECIAL);
    return ordinary < 0 ? SPECIAL[choice] : (float)(ordinary - 100) / 80;
}

void take_pattern(Input *input, void *memory, size_t size) {
    uint8_t pattern[61];
    size_t length = 1 + take_below(input, sizeof pattern);
    for (size_t i = 0; i < length; i++)
        pattern[i] = take_byte(input);
    for (size_t i = 0; i < size; i++)
        ((uint8_t *)memory)[i] = pattern[i % length];
}

void report_fault(const char *condition, const char *file, int line) {
    fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
    abort();
}
