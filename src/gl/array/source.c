// Converts array elements to vectors (OpenGL 1.5, 2.8).
#include "gl/array/source.h"

#include "gl/buffer/buffer.h"
#include "gl/vertex/immediate.h"

// Programs need not align their arrays.
#define LOAD(type, bytes, i)                                                                       \
    (((const struct __attribute__((packed, may_alias)) { type value; } *)(bytes))[i].value)

static uint64_t elements_in_buffer(const VertexArray *array, size_t element_size, size_t stride) {
    size_t size = buffer_size(array->buffer), offset = (uintptr_t)array->pointer;
    if (offset > size || size - offset < element_size)
        return 0;
    return (size - offset - element_size) / stride + 1;
}

// An instance past the end of a buffer has the last element.
static void divide(ArraySources *sources, Attrib attrib, uint64_t element, uint64_t count) {
    ArraySource *source = &sources->source[attrib];
    if (count)
        source->data += (element < count ? element : count - 1) * source->stride;
    else
        sources->available = 0;
    source->stride = 0;
    sources->divided |= bit_at(attrib);
}

ALWAYS_INLINE bool open_source(Context *ctx, const VertexArray *array, Attrib attrib,
                               uint32_t instance, ArraySources *sources) {
    // An array that was enabled but never given is a common slip, and is ignored.
    if (!array->pointer && !array->buffer)
        return true;
    bool is_bgra = array->size == GL_BGRA;
    int size = is_bgra ? 4 : array->size;
    size_t element_size = size * array_type_size(array->type);
    ArraySource *source = &sources->source[attrib];
    *source = (ArraySource){
        .data = array->pointer,
        .buffer = array->buffer,
        .stride = array->stride ? (size_t)array->stride : element_size,
        .type = array->type,
        .size = size,
        .normalized = array->normalized,
        .is_bgra = is_bgra,
    };
    sources->enabled |= bit_at(attrib);
    uint64_t count = UINT64_MAX;
    if (array->buffer) {
        buffers_lock(ctx);
        if (!buffer_is_unmapped(ctx, array->buffer))
            return false;
        count = elements_in_buffer(array, element_size, source->stride);
        if (count)
            source->data = (uint8_t *)array->buffer->storage->bytes + (uintptr_t)array->pointer;
    }
    if (UNLIKELY(array->divisor))
        divide(sources, attrib, instance / array->divisor, count);
    else if (count < sources->available)
        sources->available = count;
    return true;
}

// Generic array 0 takes the place of the vertex array (OpenGL 2.1, 2.8).
static NEVER_INLINE bool open_generic_sources(Context *ctx, AttribSet wanted, uint32_t instance,
                                              ArraySources *sources) {
    for (unsigned rest = ctx->arrays.set.generics_enabled; rest;) {
        int index = take_lowest_bit(&rest);
        Attrib attrib = index ? ATTRIB_GENERIC + index : ATTRIB_POSITION;
        const VertexArray *array = &ctx->arrays.set.array[GENERIC_ARRAYS + index];
        if (wanted & bit_at(attrib) && !open_source(ctx, array, attrib, instance, sources))
            return false;
    }
    return true;
}

// Without a branch, since glArrayElement comes here for every vertex.
ALWAYS_INLINE AttribSet enabled_fixed_arrays(const Context *ctx) {
    AttribSet enabled = 0;
    UNROLLED for (int attrib = 0; attrib < GENERIC_ARRAYS; attrib++) {
        enabled |= (AttribSet)ctx->arrays.set.array[attrib].enabled << attrib;
    }
    return enabled;
}

bool array_sources_open(Context *ctx, AttribSet wanted, uint32_t instance, ArraySources *sources) {
    sources->enabled = sources->divided = 0;
    sources->available = (uint64_t)UINT32_MAX + 1;
    if (ctx->arrays.set.generics_enabled && !open_generic_sources(ctx, wanted, instance, sources))
        return false;
    for (wanted &= enabled_fixed_arrays(ctx) & ~sources->enabled; wanted;) {
        Attrib attrib = take_lowest_bit(&wanted);
        if (!open_source(ctx, &ctx->arrays.set.array[attrib], attrib, 0, sources))
            return false;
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

    // Table 2.9.
    bool is_signed = type == GL_BYTE || type == GL_SHORT || type == GL_INT;
    float largest = (1ull << 8 * array_type_size(type)) - 1;
    if (is_signed)
        value = 2 * value + 1;
    value /= largest;
    if (size < 4)
        return (Vec4){value[0], size > 1 ? value[1] : 0, size > 2 ? value[2] : 0, 1};
    if (UNLIKELY(source->is_bgra))
        return (Vec4){value[2], value[1], value[0], value[3]};
    return value;
}

Vec4 array_source_constant(const ArraySource *source) {
    return load_element(source->type, source, 0);
}

ALWAYS_INLINE uint32_t load_index(const uint8_t *indices, int size, size_t place) {
    return size == 2   ? LOAD(uint16_t, indices, place)
           : size == 4 ? LOAD(uint32_t, indices, place)
                       : indices[place];
}

uint32_t elements_at(const Elements *elements, uint32_t place) {
    if (!elements->indices)
        return elements->first + place;
    int64_t element =
        (int64_t)load_index(elements->indices, elements->index_size, place) + elements->base;
    return element < 0 ? 0 : element;
}

Elements elements_take(Elements *rest, uint32_t count) {
    Elements piece = *rest;
    piece.count = count;
    rest->count -= count;
    if (rest->indices)
        rest->indices += (size_t)count * rest->index_size;
    else
        rest->first += count;
    return piece;
}

Elements elements_take_until(Elements *rest, uint32_t restart_index) {
    uint32_t count = 0;
    while (count < rest->count &&
           load_index(rest->indices, rest->index_size, count) != restart_index)
        count++;
    Elements piece = elements_take(rest, count);
    elements_take(rest, rest->count ? 1 : 0);
    return piece;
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
    for (AttribSet rest = sources->enabled; rest;) {
        Attrib attrib = 63 - __builtin_clzll(rest); // downwards, so that the position is last
        rest ^= bit_at(attrib);
        const ArraySource *source = &sources->source[attrib];
        Vec4 value = source->type == GL_FLOAT ? load_element(GL_FLOAT, source, element)
                     : source->type == GL_UNSIGNED_BYTE
                         ? load_element(GL_UNSIGNED_BYTE, source, element)
                         : load_element(source->type, source, element);
        // The usual sink is spelled out, so that it is inlined.
        if (UNLIKELY(sink != immediate_attribute))
            sink(ctx, attrib, value);
        else if (attrib == ATTRIB_POSITION)
            gl_vertex(ctx, value);
        else
            gl_set_attribute(ctx, attrib, value);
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
