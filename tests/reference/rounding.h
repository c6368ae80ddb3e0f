// The tolerances of the comparison with the reference renderer.
//
// No fixed tolerance will do, since the smallest rounding can pick another texel or flip a test. So
// this observer moves each of the reference's intermediate values, at random, by up to as much as
// the fast renderer may have rounded it. A pixel agrees if it lies within the results of such runs.
#pragma once

#include "reference/reference.h"

typedef struct {
    Observer observer;
    const RenderState *state;
    unsigned run; // in run 0, nothing is moved
    uint64_t random;
    uint16_t *passes; // if not NULL, counts the fragments that pass, by sample, row and column
} Rounding;

Rounding rounding_observer(const RenderState *state, unsigned run, uint16_t *passes);
