// The context's state for vertex arrays and buffer bindings (OpenGL 1.5, 2.8 and 2.9).
#pragma once

#include "gl/scratch.h"
#include "render/draw.h"

#include <GL/gl.h>

typedef struct Context Context;
typedef struct Buffer Buffer;

// Every attribute but the materials has an array.
enum { ARRAY_COUNT = ATTRIB_MATERIAL };

typedef struct {
    bool enabled;
    GLint size;
    GLenum type;
    GLsizei stride;      // as it was given
    const void *pointer; // an offset, when there is a buffer
    Buffer *buffer;
} VertexArray;

typedef enum {
    BUFFER_ARRAY,
    BUFFER_ELEMENT_ARRAY,
    BUFFER_PIXEL_PACK,
    BUFFER_PIXEL_UNPACK,
    BUFFER_TARGET_COUNT,
} BufferTarget;

typedef struct {
    VertexArray array[ARRAY_COUNT];     // by Attrib
    Buffer *bound[BUFFER_TARGET_COUNT]; // NULL for buffer 0
    bool buffers_are_locked;            // by the command in progress
    GLenum client_active_texture;
    GLint lock_first, lock_count; // EXT_compiled_vertex_array
    Scratch converted;
} ArrayState;

void arrays_init(Context *ctx);
void arrays_destroy(Context *ctx);
