// A long list of 32-bit numbers for the page. It is compressed as it grows, a chunk at a time, and
// page/data.js unpacks it.
#pragma once

#include "inspect/text.h"

#include <stdint.h>

// How numbers are prepared so that they compress well.
typedef enum {
    CODING_PLAIN,  // as they are: best when whole runs of them repeat
    CODING_BYTES,  // the first bytes of them all, then the second bytes, and so on
    CODING_STEPS,  // the same, of the difference from the number before
    CODING_COLORS, // the same, of each byte's difference from that of the number before
} Coding;

typedef struct {
    Coding coding;
    uint32_t *values; // those that are not compressed yet
    uint32_t pending, count, previous;
    Text chunks; // JSON strings, each followed by a comma
    bool failed;
} Column;

// False if zlib is not installed.
bool columns_are_possible(void);

// What zlib compressed, for the caller to free. NULL when out of memory.
void *zlib_unpack(const void *packed, size_t packed_size, size_t size);

void column_add(Column *column, uint32_t value);

// Compresses what is left. False if memory ever ran out.
bool column_finish(Column *column);
void column_destroy(Column *column);

// Each byte of `a` less that of `b`, modulo 256.
static inline uint32_t subtract_bytes(uint32_t a, uint32_t b) {
    return ((a | 0x80808080) - (b & 0x7f7f7f7f)) ^ ((a ^ ~b) & 0x80808080);
}
