// Arrays that grow. A zeroed one is empty.
#pragma once

#include <stdbool.h>
#include <stdlib.h>

// Growing past this fails like a lack of memory, which bounds the work that any input can cause.
enum { MAX_ARRAY_LENGTH = 1 << 23 };

#define ARRAY(Item)                                                                                \
    struct {                                                                                       \
        Item *items; /* NOLINT(bugprone-macro-parentheses): a type */                              \
        int count, capacity;                                                                       \
    }

// Both return false, and leave the array as it was, when out of memory.
#define ARRAY_RESERVE(array, wanted)                                                               \
    ((wanted) <= (array).capacity ||                                                               \
     ((array).items = array_grow((array).items, &(array).capacity, wanted, sizeof *(array).items), \
      (wanted) <= (array).capacity))
#define ARRAY_PUSH(array, ...)                                                                     \
    (ARRAY_RESERVE(array, (array).count + 1) &&                                                    \
     ((array).items[(array).count] = (__VA_ARGS__), ++(array).count))

#define ARRAY_SORT(array, compare)                                                                 \
    ((array).count ? qsort((array).items, (array).count, sizeof *(array).items, compare) : (void)0)

static inline void *array_grow(void *items, int *capacity, int wanted, size_t item_size) {
    if (wanted > MAX_ARRAY_LENGTH)
        return items;
    int grown_capacity = 64;
    while (grown_capacity < wanted)
        grown_capacity *= 2;
    void *grown = realloc(items, grown_capacity * item_size);
    if (!grown)
        return items;
    *capacity = grown_capacity;
    return grown;
}

// For qsort: -1, 0 or 1.
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))
