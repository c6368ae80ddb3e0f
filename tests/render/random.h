// A seeded generator that gives the same numbers on every machine.
#pragma once

#include <stdbool.h>
#include <stdint.h>

void random_seed(uint64_t seed);
uint32_t random_bits(void);
int random_below(int limit);
float random_between(float low, float high);
bool one_in(int chances);
