// The context's state for vertex arrays and buffer bindings (OpenGL 2.1, 2.8 and 2.9).
#pragma once

#include "gl/names.h"
#include "gl/scratch.h"
#include "render/draw.h"

#include <GL/gl.h>

typedef struct Context Context;
typedef struct Buffer Buffer;

// Each attribute before the materials has an array. Those of the generic attributes follow.
enum { GENERIC_ARRAYS = ATTRIB_MATERIAL, ARRAY_COUNT = GENERIC_ARRAYS + MAX_GENERIC_ATTRIBS };

typedef struct {
    bool enabled; // but see ArraySet.generics_enabled
    bool normalized;
    GLint size; // or GL_BGRA
    GLenum type;
    GLsizei stride;      // as it was given
    GLuint divisor;      // if not 0, this many instances share each element
    const void *pointer; // an offset, when there is a buffer
    Buffer *buffer;
} VertexArray;

typedef struct {
    VertexArray array[ARRAY_COUNT];
    unsigned generics_enabled; // a bit for each, so that fixed function need not look at them all
} ArraySet;

// It holds nothing while it is bound: its contents are then in the ArrayState.
typedef struct {
    ArraySet set;
    Buffer *indices;
} ArrayObject;

typedef enum {
    BUFFER_ARRAY,
    BUFFER_ELEMENT_ARRAY,
    BUFFER_PIXEL_PACK,
    BUFFER_PIXEL_UNPACK,
    BUFFER_COPY_READ,
    BUFFER_COPY_WRITE,
    BUFFER_TARGET_COUNT,
} BufferTarget;

typedef struct {
    ArraySet set;
    Buffer *bound[BUFFER_TARGET_COUNT]; // NULL for buffer 0
    bool buffers_are_locked;            // by the command in progress
    GLenum client_active_texture;
    GLint lock_first, lock_count; // EXT_compiled_vertex_array
    bool restart;                 // NV_primitive_restart
    GLuint restart_index;
    Scratch converted, runs;

    NameTable objects; // ARB_vertex_array_object; they are not shared
    GLuint object_name;
    ArrayObject unnamed_object;
} ArrayState;

void array_set_init(ArraySet *set);
void array_set_release(ArraySet *set);

// False if there is no such vertex array object, or no memory for it.
bool array_object_bind(Context *ctx, GLuint name);

void array_objects_destroy(Context *ctx);

void arrays_init(Context *ctx);
void arrays_destroy(Context *ctx);
