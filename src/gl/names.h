// A table from object names to objects. Names may be sparse and huge; 0 is never one.
#pragma once

#include <GL/gl.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    GLuint name;
    void *object; // NULL: the name is only reserved
    char *label;  // from glObjectLabel, or NULL; it is freed with the name
} NameSlot;

// Empty when zeroed. It does no locking.
typedef struct NameTable {
    NameSlot *slots;
    size_t capacity, count;
    GLuint last_generated;
    void (*release)(void *object); // optional: names_destroy calls it on each object
} NameTable;

// NULL for a name that is unused or only reserved.
void *names_find(const NameTable *table, GLuint name);
bool names_in_use(const NameTable *table, GLuint name);

// The name must be in use. The result is good until the table next changes.
char **names_label(NameTable *table, GLuint name);

// Adds the name or replaces its object, which is not released. False when out of memory.
bool names_set(NameTable *table, GLuint name, void *object);

// Frees the name and hands back its object, if it has one.
void *names_remove(NameTable *table, GLuint name);

// Frees the names from `first` to `last` and releases their objects.
void names_release_range(NameTable *table, GLuint first, GLuint last);

// Reserves `count` consecutive names and returns the first, or 0 when out of memory.
GLuint names_reserve(NameTable *table, GLuint count);

// The same, as glGenTextures does it. False when out of memory.
bool names_generate(NameTable *table, GLsizei count, GLuint *names);

// Visits every name in use, from *cursor = 0 until it returns NULL. The table must not change.
const NameSlot *names_next(const NameTable *table, size_t *cursor);

void names_destroy(NameTable *table);
