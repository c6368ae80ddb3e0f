// Display lists (OpenGL 1.5, 5.4): sequences of nodes, each a function and its arguments.
#pragma once

#include "gl/scratch.h"

#include <GL/gl.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct Context Context;
typedef struct DisplayList DisplayList;

enum { MAX_LIST_NESTING = 64 };

// The vertex commands given to the open display list since its last node.
typedef struct {
    Scratch events;
    size_t count;
} VertexRecording;

typedef struct {
    GLenum mode; // GL_COMPILE, GL_COMPILE_AND_EXECUTE, or 0: none is open, or one is being called
    GLuint index;
    DisplayList *open;
    VertexRecording recording;
    GLuint base;
    int depth;         // of the calls in progress
    int refused_calls; // for being too deep, since the outermost call began
} ListState;

static inline bool list_is_compiling(const ListState *lists) {
    return lists->mode != 0;
}

static inline bool list_is_executing(const ListState *lists) {
    return lists->mode != GL_COMPILE;
}

typedef void ListRun(Context *ctx, const void *payload);
typedef void ListDestroy(void *payload);

// Adds a node to the open list and returns its zeroed payload, which is 8-byte aligned and moves
// when the next one is added. `run` makes its own begin/end check. `destroy` may be NULL.
// When out of memory, raises the error and returns NULL.
void *list_append(Context *ctx, ListRun *run, ListDestroy *destroy, size_t size);

// Raises GL_OUT_OF_MEMORY. If a list is open, glEndList will discard it, since it has a gap.
void list_fail(Context *ctx);

// Adds a node that raises `error`. `cause` is a string literal.
void list_append_error(Context *ctx, GLenum error, const char *cause);

// The bytes in an element of glCallLists' array, or in any other number. 0 for a bad type.
size_t list_element_size(GLenum type);

void lists_init(Context *ctx);
void lists_destroy(Context *ctx);
