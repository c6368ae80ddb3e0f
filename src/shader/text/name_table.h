// A record for each distinct name, so that names are compared by their addresses.
#pragma once

#include "shader/text/job.h"

// Every record starts with this.
typedef struct NameKey {
    struct NameKey *next;
    const char *text; // in scratch memory, and ended by a zero
    uint32_t length;
} NameKey;

// Zeroed, it is empty.
typedef struct {
    NameKey *buckets[512];
} NameTable;

// The record of `size` bytes for this name. A new one is zeroed, but for its key.
void *name_table_find(Job *job, NameTable *table, const char *text, size_t length, size_t size);

// The place of a word among `words`, each of which is followed by a space; or -1.
int index_of_word(const char *words, const char *text, size_t length);
