// The commands that all name tables have in common.
#include "gl/objects.h"

#include <stdlib.h>
#include <string.h>

bool objects_check_count(Context *ctx, GLsizei count) {
    if (count < 0)
        gl_error(ctx, GL_INVALID_VALUE, "n is negative");
    return count >= 0;
}

void objects_generate(Context *ctx, NameTable *table, GLsizei count, GLuint *names) {
    SHARED_LOCK(ctx);
    if (objects_check_count(ctx, count) && names && !names_generate(table, count, names))
        gl_error_memory(ctx);
}

bool objects_check_generated(Context *ctx, const NameTable *table, GLuint name) {
    SHARED_LOCK(ctx);
    if (name == 0 || names_in_use(table, name))
        return true;
    gl_error(ctx, GL_INVALID_OPERATION, "name %u was never generated, or has been deleted", name);
    return false;
}

void *objects_create(Context *ctx, NameTable *table, GLuint name, size_t size,
                     void (*release)(void *object)) {
    table->release = release;
    void *object = calloc(1, size);
    if (object && names_set(table, name, object))
        return object;
    free(object);
    gl_error_memory(ctx);
    return NULL;
}

void *objects_find_or_create(Context *ctx, NameTable *table, GLuint name, const void *initial,
                             size_t size, void (*release)(void *object)) {
    void *object = names_find(table, name);
    if (object || !name)
        return object;
    object = objects_create(ctx, table, name, size, release);
    return object ? memcpy(object, initial, size) : NULL;
}

void objects_delete(Context *ctx, NameTable *table, GLsizei count, const GLuint *names,
                    void (*unbind)(Context *ctx, void *object)) {
    if (!objects_check_count(ctx, count) || !names)
        return;
    SHARED_LOCK(ctx);
    for (int i = 0; i < count; i++) {
        void *object = names_remove(table, names[i]);
        if (object) {
            unbind(ctx, object);
            table->release(object);
        }
    }
}

bool objects_exists(Context *ctx, const NameTable *table, GLuint name) {
    SHARED_LOCK(ctx);
    return names_find(table, name) != NULL;
}
