#include "inspect/column.h"

#include "base/loader.h"

#include <stdlib.h>
#include <zlib.h>

enum { CHUNK = 1 << 18, CHUNK_BYTES = 4 * CHUNK, COMPRESSION_LEVEL = 3 };

#define ZLIB_FUNCTIONS(X) X(compress2) X(uncompress)
static struct { ZLIB_FUNCTIONS(LOADER_POINTER) } zlib;

bool columns_are_possible(void) {
    return load_library("libz.so.1", ZLIB_FUNCTIONS(LOADER_NAME), &zlib);
}

void *zlib_unpack(const void *packed, size_t packed_size, size_t size) {
    void *bytes = malloc(size);
    if (bytes && zlib.uncompress(bytes, &(uLongf){size}, packed, packed_size) == Z_OK)
        return bytes;
    free(bytes);
    return NULL;
}

// Adds the bytes in base 64 (RFC 4648, without padding), in quotes and with a comma after them.
static bool add_chunk(Text *chunks, const uint8_t *bytes, size_t size) {
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    char *out = text_extend(chunks, (8 * size + 5) / 6 + 3);
    if (!out)
        return false;
    *out++ = '"';
    uint32_t bits = 0;
    int count = 0;
    for (size_t i = 0; i < size; i++) {
        bits = bits << 8 | bytes[i];
        for (count += 8; count >= 6; count -= 6)
            *out++ = DIGITS[bits >> (count - 6) & 63];
    }
    if (count)
        *out++ = DIGITS[bits << (6 - count) & 63];
    *out++ = '"';
    *out = ',';
    return true;
}

// The memory after `values` has room for their bytes rearranged, and then for those compressed.
static void compress_chunk(Column *column) {
    uint8_t *bytes = (uint8_t *)(column->values + CHUNK), *packed = bytes + CHUNK_BYTES;
    size_t count = column->pending;
    for (size_t i = 0; i < count; i++)
        for (size_t byte = 0; byte < 4; byte++)
            bytes[column->coding == CODING_PLAIN ? 4 * i + byte : byte * count + i] =
                column->values[i] >> 8 * byte;
    uLongf size = (uLongf)2 * CHUNK_BYTES;
    column->failed = zlib.compress2(packed, &size, bytes, 4 * count, COMPRESSION_LEVEL) != Z_OK ||
                     !add_chunk(&column->chunks, packed, size);
    column->pending = 0;
}

void column_add(Column *column, uint32_t value) {
    if (!column->values && !column->failed) {
        column->values = malloc((size_t)4 * CHUNK_BYTES);
        column->failed = !column->values;
    }
    if (column->failed)
        return;
    column->values[column->pending++] = column->coding == CODING_STEPS ? value - column->previous
                                        : column->coding == CODING_COLORS
                                            ? subtract_bytes(value, column->previous)
                                            : value;
    column->previous = value;
    column->count++;
    if (column->pending == CHUNK)
        compress_chunk(column);
}

bool column_finish(Column *column) {
    if (column->pending && !column->failed)
        compress_chunk(column);
    return !column->failed;
}

void column_destroy(Column *column) {
    free(column->chunks.bytes);
    free(column->values);
}
