// Reading the enabled vertex arrays, of any type, without leaving their buffer objects.
#pragma once

#include "gl/array/state.h"
#include "gl/vertex/draw.h"

// A draw that needs more of its elements converted or copied is sent a piece at a time.
enum { MAX_CONVERTED_ELEMENTS = 1 << 20 };

typedef struct {
    const uint8_t *data; // element 0
    const Buffer *buffer;
    size_t stride; // 0: all vertices have the same value
    GLenum type;
    int size;
    bool normalized, is_bgra;
} ArraySource;

typedef struct {
    AttribSet enabled;  // a bit for each Attrib that has a source
    uint64_t available; // elements from this one on would lie outside a buffer object
    AttribSet divided;  // those that advance with the instance, and so have a stride of 0
    ArraySource source[ATTRIB_COUNT]; // by Attrib
} ArraySources;

// The elements of one glDrawArrays or glDrawElements.
typedef struct {
    uint32_t first, count;
    const uint8_t *indices; // NULL: `count` consecutive elements from `first`
    Storage *index_owner;
    int index_size;
    int32_t base; // added to each index; a negative sum stands for element 0
} Elements;

typedef struct {
    uint32_t lowest, highest;
} IndexRange;

// The size of GL_BYTE to GL_FLOAT, or of GL_DOUBLE.
static inline int array_type_size(GLenum type) {
    return type == GL_DOUBLE ? 8 : type >= GL_INT ? 4 : type >= GL_SHORT ? 2 : 1;
}

// ATTRIB_TEXCOORD stands for the array of the client's active unit.
VertexArray *arrays_find(Context *ctx, Attrib attrib);

// NULL after raising the error.
VertexArray *arrays_find_generic(Context *ctx, GLuint index);

// Finds the enabled arrays among the attributes in `wanted`. If a buffer is mapped, raises the
// error and returns false.
bool array_sources_open(Context *ctx, AttribSet wanted, uint32_t instance, ArraySources *sources);

// The value of a source whose stride is 0.
Vec4 array_source_constant(const ArraySource *source);

// glArrayElement. An element that is not available gives nothing.
void array_sources_emit(Context *ctx, const ArraySources *sources, uint32_t element,
                        AttributeSink *sink);

// Writes a Vec4 for each of the elements. Indices are clamped to `highest`.
void array_source_convert(const ArraySource *source, const Elements *elements, uint32_t highest,
                          Vec4 *values);

// The element that is in the given place.
uint32_t elements_at(const Elements *elements, uint32_t place);

// Takes the first `count` elements off `rest`.
Elements elements_take(Elements *rest, uint32_t count);

// Takes off the elements before the next `restart_index`, and drops that index.
Elements elements_take_until(Elements *rest, uint32_t restart_index);

// Of the indices as they are stored, without `base`. It is empty if there are none.
IndexRange elements_range(const Elements *elements);
