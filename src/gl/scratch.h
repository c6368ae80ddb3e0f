// Memory that grows as needed and is used again and again.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    void *bytes;
    size_t capacity;
} Scratch;

bool scratch_grow(Scratch *scratch, uint64_t size); // for scratch_reserve

// Makes room for `size` bytes, keeping what is there. False when out of memory.
static inline bool scratch_reserve(Scratch *scratch, uint64_t size) {
    return size <= scratch->capacity || scratch_grow(scratch, size);
}

void scratch_free(Scratch *scratch);
