// Memory that grows by half as much again as is asked for.
#include "gl/scratch.h"

#include <stdlib.h>

bool scratch_grow(Scratch *scratch, uint64_t size) {
    uint64_t capacity = size + size / 2;
    void *bytes = capacity <= PTRDIFF_MAX ? realloc(scratch->bytes, capacity) : NULL;
    if (bytes)
        *scratch = (Scratch){bytes, capacity};
    return bytes != NULL;
}

void scratch_free(Scratch *scratch) {
    free(scratch->bytes);
    *scratch = (Scratch){0};
}
