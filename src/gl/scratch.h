// Memory that grows as needed and is used again and again.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    void *bytes;
    size_t capacity;
} Scratch;

// Makes room for `size` bytes, keeping what is there. False when out of memory.
bool scratch_reserve(Scratch *scratch, uint64_t size);
void scratch_free(Scratch *scratch);
