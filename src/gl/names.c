// The name table: open addressing with linear probing, at most half full.
#include "gl/names.h"

#include <stdint.h>
#include <stdlib.h>

enum { MIN_CAPACITY = 16, MAX_NAMES = 1 << 24 };

static size_t home_of(const NameTable *table, GLuint name) {
    uint32_t scattered = name * 0x9e3779b9u;
    return (uint64_t)scattered * table->capacity >> 32;
}

static size_t following(const NameTable *table, size_t index) {
    return (index + 1) & (table->capacity - 1);
}

// The name's slot, or the empty one where it belongs.
static NameSlot *probe(const NameTable *table, GLuint name) {
    size_t index = home_of(table, name);
    while (table->slots[index].name && table->slots[index].name != name)
        index = following(table, index);
    return &table->slots[index];
}

static bool make_room(NameTable *table, size_t more) {
    if (more > MAX_NAMES - table->count)
        return false;
    size_t needed = 2 * (table->count + more);
    if (needed <= table->capacity)
        return true;
    NameTable grown = *table;
    for (grown.capacity = MIN_CAPACITY; grown.capacity < needed;)
        grown.capacity *= 2;
    grown.slots = calloc(grown.capacity, sizeof(NameSlot));
    if (!grown.slots)
        return false;
    size_t cursor = 0;
    for (const NameSlot *slot; (slot = names_next(table, &cursor));)
        *probe(&grown, slot->name) = *slot;
    free(table->slots);
    *table = grown;
    return true;
}

void *names_find(const NameTable *table, GLuint name) {
    return table->count ? probe(table, name)->object : NULL;
}

bool names_in_use(const NameTable *table, GLuint name) {
    return table->count && probe(table, name)->name;
}

char **names_label(NameTable *table, GLuint name) {
    return &probe(table, name)->label;
}

bool names_set(NameTable *table, GLuint name, void *object) {
    if (!names_in_use(table, name)) {
        if (!make_room(table, 1))
            return false;
        table->count++;
    }
    NameSlot *slot = probe(table, name);
    *slot = (NameSlot){name, object, slot->label};
    return true;
}

void *names_remove(NameTable *table, GLuint name) {
    if (!names_in_use(table, name))
        return NULL;
    NameSlot *slot = probe(table, name);
    void *object = slot->object;
    free(slot->label);
    *slot = (NameSlot){0};
    table->count--;
    // Names that had stepped over this one must not be cut off by the gap.
    for (size_t i = following(table, slot - table->slots); table->slots[i].name;
         i = following(table, i)) {
        NameSlot moved = table->slots[i];
        table->slots[i] = (NameSlot){0};
        *probe(table, moved.name) = moved;
    }
    return object;
}

static void release(const NameTable *table, void *object) {
    if (object && table->release)
        table->release(object);
}

void names_release_range(NameTable *table, GLuint first, GLuint last) {
    if (last - first < table->capacity) {
        for (uint64_t name = first; name <= last; name++)
            release(table, names_remove(table, name));
        return;
    }
    for (size_t i = 0; i < table->capacity; i++) {
        const NameSlot *slot = &table->slots[i];
        while (slot->name && slot->name >= first && slot->name <= last)
            release(table, names_remove(table, slot->name));
    }
}

// The first of `count` unused names shortly after the last that was generated, or 0. The search is
// long enough to pass all the names in use, if they are consecutive.
static GLuint find_unused_nearby(const NameTable *table, GLuint count) {
    GLuint found = 0, name = table->last_generated + 1;
    for (size_t tries = table->count + count; name != 0 && tries > 0; name++, tries--) {
        found = names_in_use(table, name) ? 0 : found + 1;
        if (found == count)
            return name - (count - 1);
    }
    return 0;
}

static int compare_names(const void *a, const void *b) {
    GLuint left = *(const GLuint *)a, right = *(const GLuint *)b;
    return (left > right) - (left < right);
}

// The same for the lowest gap of all. Sorting spares a walk through 2^32 names.
static GLuint find_unused_anywhere(const NameTable *table, GLuint count) {
    GLuint *sorted = calloc(table->count + 1, sizeof *sorted); // the last stands for 2^32
    if (!sorted)
        return 0;
    size_t cursor = 0;
    for (size_t i = 0; i < table->count; i++)
        sorted[i] = names_next(table, &cursor)->name;
    qsort(sorted, table->count, sizeof *sorted, compare_names);
    GLuint first = 1;
    for (size_t i = 0; first && sorted[i] - first < count; i++)
        first = i < table->count ? sorted[i] + 1 : 0;
    free(sorted);
    return first;
}

GLuint names_reserve(NameTable *table, GLuint count) {
    if (count == 0 || count > MAX_NAMES - table->count)
        return 0;
    GLuint first = find_unused_nearby(table, count);
    if (!first)
        first = find_unused_anywhere(table, count);
    if (!first || !make_room(table, count))
        return 0;
    for (GLuint i = 0; i < count; i++)
        names_set(table, first + i, NULL);
    table->last_generated = first + (count - 1);
    return first;
}

bool names_generate(NameTable *table, GLsizei count, GLuint *names) {
    if (count <= 0 || !names)
        return true;
    GLuint first = names_reserve(table, count);
    for (GLsizei i = 0; first && i < count; i++)
        names[i] = first + i;
    return first != 0;
}

const NameSlot *names_next(const NameTable *table, size_t *cursor) {
    while (*cursor < table->capacity) {
        const NameSlot *slot = &table->slots[(*cursor)++];
        if (slot->name)
            return slot;
    }
    return NULL;
}

void names_destroy(NameTable *table) {
    size_t cursor = 0;
    for (const NameSlot *slot; (slot = names_next(table, &cursor));) {
        release(table, slot->object);
        free(slot->label);
    }
    free(table->slots);
    *table = (NameTable){0};
}
