// Arrays that grow. A zeroed one is empty.
#pragma once

#include <stdbool.h>
#include <stdlib.h>

// Growing past this fails like a lack of memory, which bounds the work that any input can cause.
enum { MAX_ARRAY_LENGTH = 1 << 23 };
enum { LONGEST_INSERTION_SORT = 64 };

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

// Keeps equal items in order. Most arrays here are short, and for those an insertion sort with its
// comparison inlined is several times as fast as qsort.
#define ARRAY_SORT(array, compare)                                                                 \
    do {                                                                                           \
        __typeof__((array).items) sorted = (array).items;                                          \
        int sorted_count = (array).count;                                                          \
        if (sorted_count > LONGEST_INSERTION_SORT) {                                               \
            qsort(sorted, sorted_count, sizeof *sorted, compare);                                  \
            break;                                                                                 \
        }                                                                                          \
        for (int next = 1, place; next < sorted_count; next++) {                                   \
            __typeof__(*sorted) item = sorted[next];                                               \
            for (place = next; place > 0 && compare(&sorted[place - 1], &item) > 0; place--)       \
                sorted[place] = sorted[place - 1];                                                 \
            sorted[place] = item;                                                                  \
        }                                                                                          \
    } while (0)

static inline void *array_grow(void *items, int *capacity, int wanted, size_t item_size) {
    if (wanted > MAX_ARRAY_LENGTH)
        return items;
    int grown_capacity = 32;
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
