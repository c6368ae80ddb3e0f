// While it is on, each draw and clear of the fast renderer is repeated by the reference renderer,
// from the same pixels, and the two results are compared. So errors do not add up over a scene.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// Of the samples that either renderer changed.
typedef struct {
    uint64_t changed;
    uint64_t inexact; // the two differ
    uint64_t doubted; // ... by more than the last rounding
    uint64_t wrong;   // draws with a sample that no rounding explains, which is printed
} Tally;

extern bool lockstep_is_on;
extern bool lockstep_goes_on; // after a draw was wrong
extern Tally lockstep_tally;
