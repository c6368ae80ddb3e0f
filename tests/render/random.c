#include "random.h"

static _Thread_local uint64_t state;

void random_seed(uint64_t seed) {
    state = seed * 0x9e3779b97f4a7c15u + 1;
}

// Knuth's MMIX multiplier; the high half is the good one.
uint32_t random_bits(void) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(state >> 32);
}

int random_below(int limit) {
    return (int)((uint64_t)random_bits() * limit >> 32);
}

float random_between(float low, float high) {
    return low + (high - low) * ((float)(random_bits() >> 8) * 0x1p-24f);
}

bool one_in(int chances) {
    return random_below(chances) == 0;
}
