// Converts array elements to vectors (OpenGL 1.5, 2.8).
#include "gl/array/source.h"

#include "gl/buffer/buffer.h"
#include "gl/context.h"

// Programs need not align their arrays.
#define LOAD(type, bytes, i)                                                                       \
    (((const struct __attribute__((packed, may_alias)) { type value; } *)(bytes))[i].value)

enum {
    NORMALIZED_ATTRIBS = 1 << ATTRIB_NORMAL | 1 << ATTRIB_COLOR | 1 << ATTRIB_SECONDARY_COLOR,
};

static uint64_t elements_in_buffer(const VertexArray *array, size_t element_size, size_t stride) {
    size_t size = buffer_size(array->buffer), offset = (uintptr_t)array->pointer;
    if (offset > size || size - offset < element_size)
        return 0;
    return (size - offset - element_size) / stride + 1;
}

bool array_sources_open(Context *ctx, unsigned wanted, ArraySources *sources) {
    sources->enabled = 0;
    sources->available = (uint64_t)UINT32_MAX + 1;
    for (wanted &= (1u << ARRAY_COUNT) - 1; wanted;) {
        Attrib attrib = take_lowest_bit(&wanted);
        const VertexArray *array = &ctx->arrays.array[attrib];
        // An array that was enabled but never given is a common slip, and is ignored.
        if (!array->enabled || (!array->pointer && !array->buffer))
            continue;
        size_t element_size = array->size * array_type_size(array->type);
        ArraySource *source = &sources->source[attrib];
        *source = (ArraySource){
            .data = array->pointer,
            .buffer = array->buffer,
            .stride = array->stride ? (size_t)array->stride : element_size,
            .type = array->type,
            .size = array->size,
            .normalized = NORMALIZED_ATTRIBS >> attrib & 1,
        };
        sources->enabled |= 1u << attrib;
        if (!array->buffer)
            continue;
        buffers_lock(ctx);
        if (!buffer_is_unmapped(ctx, array->buffer))
            return false;
        uint64_t count = elements_in_buffer(array, element_size, source->stride);
        if (count < sources->available)
            sources->available = count;
        if (count)
            source->data = (uint8_t *)array->buffer->storage->bytes + (uintptr_t)array->pointer;
    }
    return true;
}

ALWAYS_INLINE float load_component(GLenum type, const uint8_t *bytes, int i) {
    switch (type) {
    case GL_BYTE: return (int8_t)bytes[i];
    case GL_UNSIGNED_BYTE: return bytes[i];
    case GL_SHORT: return LOAD(int16_t, bytes, i);
    case GL_UNSIGNED_SHORT: return LOAD(uint16_t, bytes, i);
    case GL_INT: return LOAD(int32_t, bytes, i);
    case GL_UNSIGNED_INT: return LOAD(uint32_t, bytes, i);
    case GL_FLOAT: return LOAD(float, bytes, i);
    default: return LOAD(double, bytes, i);
    }
}

ALWAYS_INLINE Vec4 load_element(GLenum type, const ArraySource *source, uint32_t element) {
    const uint8_t *bytes = source->data + element * source->stride;
    int size = source->size;
    Vec4 value = {load_component(type, bytes, 0), size > 1 ? load_component(type, bytes, 1) : 0,
                  size > 2 ? load_component(type, bytes, 2) : 0,
                  size > 3 ? load_component(type, bytes, 3) : 1};
    if (type >= GL_FLOAT || !source->normalized)
        return value;

    // Table 2.9. Whatever is normalized has at least three components.
    bool is_signed = type == GL_BYTE || type == GL_SHORT || type == GL_INT;
    float largest = (1ull << 8 * array_type_size(type)) - 1;
    if (is_signed)
        value = 2 * value + 1;
    value /= largest;
    if (size < 4)
        value[3] = 1;
    return value;
}

ALWAYS_INLINE uint32_t load_index(const uint8_t *indices, int size, size_t place) {
    return size == 2   ? LOAD(uint16_t, indices, place)
           : size == 4 ? LOAD(uint32_t, indices, place)
                       : indices[place];
}

uint32_t elements_at(const Elements *elements, uint32_t place) {
    return elements->indices ? load_index(elements->indices, elements->index_size, place)
                             : elements->first + place;
}

ALWAYS_INLINE void convert_as(GLenum type, ArraySource source, Elements elements, uint32_t highest,
                              Vec4 *values) {
    for (uint32_t i = 0; i < elements.count; i++) {
        uint32_t element = elements_at(&elements, i);
        values[i] = load_element(type, &source, element < highest ? element : highest);
    }
}

void array_source_convert(const ArraySource *source, const Elements *elements, uint32_t highest,
                          Vec4 *values) {
    // A constant type gives each of the common ones a loop of its own.
    switch (source->type) {
    case GL_BYTE: convert_as(GL_BYTE, *source, *elements, highest, values); break;
    case GL_UNSIGNED_BYTE: convert_as(GL_UNSIGNED_BYTE, *source, *elements, highest, values); break;
    case GL_SHORT: convert_as(GL_SHORT, *source, *elements, highest, values); break;
    case GL_INT: convert_as(GL_INT, *source, *elements, highest, values); break;
    case GL_FLOAT: convert_as(GL_FLOAT, *source, *elements, highest, values); break;
    case GL_DOUBLE: convert_as(GL_DOUBLE, *source, *elements, highest, values); break;
    default: convert_as(source->type, *source, *elements, highest, values);
    }
}

void array_sources_emit(Context *ctx, const ArraySources *sources, uint32_t element,
                        AttributeSink *sink) {
    if (element >= sources->available)
        return;
    for (unsigned rest = sources->enabled; rest;) {
        Attrib attrib = 31 - __builtin_clz(rest); // downwards, so that the position is last
        rest ^= 1u << attrib;
        const ArraySource *source = &sources->source[attrib];
        sink(ctx, attrib,
             source->type == GL_FLOAT ? load_element(GL_FLOAT, source, element)
                                      : load_element(source->type, source, element));
    }
}

// The compiler turns the loop of fixed length into vector instructions.
enum { SCAN_BLOCK = 64 };
#define WIDEN_RANGE_BY_BLOCK(range, type, indices)                                                 \
    do {                                                                                           \
        type lowest = -1, highest = 0;                                                             \
        for (int i = 0; i < SCAN_BLOCK; i++) {                                                     \
            type index = LOAD(type, indices, i);                                                   \
            lowest = index < lowest ? index : lowest;                                              \
            highest = index > highest ? index : highest;                                           \
        }                                                                                          \
        widen_range(range, lowest, highest);                                                       \
    } while (0)

static void widen_range(IndexRange *range, uint32_t lowest, uint32_t highest) {
    range->lowest = lowest < range->lowest ? lowest : range->lowest;
    range->highest = highest > range->highest ? highest : range->highest;
}

ALWAYS_INLINE IndexRange scan_indices(const Elements *elements) {
    IndexRange range = {UINT32_MAX, 0};
    size_t place = 0, size = elements->index_size;
    for (; size > 1 && place + SCAN_BLOCK <= elements->count; place += SCAN_BLOCK) {
        if (size == 2)
            WIDEN_RANGE_BY_BLOCK(&range, uint16_t, elements->indices + place * size);
        else
            WIDEN_RANGE_BY_BLOCK(&range, uint32_t, elements->indices + place * size);
    }
    for (; place < elements->count; place++) {
        uint32_t index = load_index(elements->indices, size, place);
        widen_range(&range, index, index);
    }
    return range;
}

#ifdef __SSE2__
// SSE2 has no minimum or maximum of unsigned integers.
__attribute__((target("avx2"))) static IndexRange scan_indices_avx2(const Elements *elements) {
    return scan_indices(elements);
}
#endif

IndexRange elements_range(const Elements *elements) {
#ifdef __SSE2__
    if (__builtin_cpu_supports("avx2"))
        return scan_indices_avx2(elements);
#endif
    return scan_indices(elements);
}
