// Unpacking and packing in general (OpenGL 1.5, 3.6.4 and 4.3.2; tables 2.9 and 4.7).
#include "pixel/span.h"

#include "base/macros.h"
#include "base/simd_float16.h"
#include "pixel/lanes.h"

#include <string.h>

// The last vector of a span may reach past its elements.
enum { PADDED_ELEMENTS = SPAN_ELEMENTS + 4 };

static uint8_t *find_bit(const PixelView *view, Span span, int i, uint8_t *mask) {
    size_t bit = (size_t)view->first_bit + span.x + i;
    *mask = view->lsb_first ? 1 << bit % 8 : 0x80 >> bit % 8;
    return pixel_view_row(view, span.y, span.z) + bit / 8;
}

static void swap_bytes(uint32_t *words, int count, int size) {
    for (int i = 0; i < count; i++)
        words[i] = __builtin_bswap32(words[i]) >> (32 - 8 * size);
}

static void load_words(const PixelView *view, Span span, int count, uint32_t *restrict words) {
    const uint8_t *bytes = span_address(view, span);
    if (view->type->size == 1)
        for (int i = 0; i < count; i++)
            words[i] = bytes[i];
    else if (view->type->size == 2)
        for (int i = 0; i < count; i++)
            words[i] = ((const LooseShort *)bytes)[i];
    else
        memcpy(words, bytes, count * sizeof *words);
    if (view->swap_bytes)
        swap_bytes(words, count, view->type->size);
}

static void store_words(const PixelView *view, Span span, int count, uint32_t *restrict words) {
    uint8_t *bytes = span_address(view, span);
    if (view->swap_bytes)
        swap_bytes(words, count, view->type->size);
    if (view->type->size == 1)
        for (int i = 0; i < count; i++)
            bytes[i] = (uint8_t)words[i];
    else if (view->type->size == 2)
        for (int i = 0; i < count; i++)
            ((LooseShort *)bytes)[i] = (uint16_t)words[i];
    else
        memcpy(bytes, words, count * sizeof *words);
}

static void load_fields(const PixelView *view, Span span, uint32_t *elements) {
    uint32_t words[SPAN_SIZE] = {0};
    load_words(view, span, span.count, words);
    int step = view->format->count;
    for (int element = 0; element < step; element++) {
        uint32_t shift = view->type->shift[element], max = pixel_type_max(view->type, element);
        for (int i = 0; i < span.count; i++)
            elements[i * step + element] = words[i] >> shift & max;
    }
}

static void store_fields(const PixelView *view, Span span, const uint32_t *elements) {
    uint32_t words[SPAN_SIZE] = {0};
    int step = view->format->count;
    for (int element = 0; element < step; element++) {
        uint32_t shift = view->type->shift[element], max = pixel_type_max(view->type, element);
        for (int i = 0; i < span.count; i++)
            words[i] |= (elements[i * step + element] & max) << shift;
    }
    store_words(view, span, span.count, words);
}

// Converts elements in place, from half precision to single or back.
static void convert_float16(uint32_t *elements, int count, bool widens) {
    for (int i = 0; i < count; i += LANES) {
        size_t size = (count - i) * sizeof *elements;
        Words words = {0};
        if (size >= sizeof words)
            words = (Words)load_unaligned(&elements[i]);
        else
            memcpy(&words, &elements[i], size);
        words = widens ? (Words)from_float16(words) : to_float16((Floats)words);
        if (size >= sizeof words)
            store_unaligned(&elements[i], (Floats)words);
        else
            memcpy(&elements[i], &words, size);
    }
}

void span_load(const PixelView *view, Span span, uint32_t *elements) {
    int count = span.count * view->format->count;
    if (view->type->encoding == ENCODING_BITMAP) {
        for (int i = 0; i < count; i++) {
            uint8_t mask, *byte = find_bit(view, span, i, &mask);
            elements[i] = (*byte & mask) != 0;
        }
    } else if (view->type->encoding == ENCODING_PACKED) {
        load_fields(view, span, elements);
    } else {
        load_words(view, span, count, elements);
    }
    if (view->type->name == GL_HALF_FLOAT)
        convert_float16(elements, count, true);
    if (view->type->encoding == ENCODING_SIGNED) {
        uint32_t sign = pixel_type_max(view->type, 0) / 2 + 1;
        for (int i = 0; i < count; i++)
            elements[i] = (elements[i] ^ sign) - sign;
    }
}

void span_store(const PixelView *view, Span span, uint32_t *elements) {
    if (view->type->name == GL_HALF_FLOAT)
        convert_float16(elements, span.count * view->format->count, false);
    if (view->type->encoding == ENCODING_BITMAP) {
        for (int i = 0; i < span.count; i++) {
            uint8_t mask, *byte = find_bit(view, span, i, &mask);
            *byte = elements[i] & 1 ? *byte | mask : *byte & ~mask;
        }
    } else if (view->type->encoding == ENCODING_PACKED) {
        store_fields(view, span, elements);
    } else {
        store_words(view, span, span.count * view->format->count, elements);
    }
}

// Colour elements are converted four at a time, or a pixel at a time if they differ in width.
typedef struct {
    int step, count;
    Vec4 max;
} ElementVectors;

static ElementVectors element_vectors(const PixelView *view, Span span) {
    bool is_packed = view->type->encoding == ENCODING_PACKED;
    ElementVectors vectors = {
        is_packed ? view->format->count : 4, span.count * view->format->count, {0}};
    for (int lane = 0; lane < 4; lane++)
        vectors.max[lane] = (float)pixel_type_max(view->type, lane % vectors.step);
    return vectors;
}

// Whether the integers are so small that floats hold them, and signed arithmetic serves.
static bool is_small_unsigned(const PixelType *type) {
    return type->encoding == ENCODING_PACKED ||
           (type->encoding == ENCODING_UNSIGNED && type->size < 4);
}

static void elements_to_floats(const PixelView *view, Span span, const uint32_t *elements,
                               float *values) {
    ElementVectors vectors = element_vectors(view, span);
    Encoding encoding = view->type->encoding;
    bool is_small = is_small_unsigned(view->type);
    for (int i = 0; i < vectors.count; i += vectors.step) {
        Int4 words = *(const Int4 *)&elements[i];
        Vec4 *vector = (Vec4 *)&values[i];
        if (is_small)
            *vector = __builtin_convertvector(words, Vec4) / vectors.max;
        else if (encoding == ENCODING_FLOAT)
            *vector = (Vec4)words;
        else if (encoding == ENCODING_SIGNED)
            *vector = (2 * __builtin_convertvector(words, Vec4) + 1) / vectors.max;
        else
            *vector = __builtin_convertvector((Word4)words, Vec4) / vectors.max;
    }
}

// Rounding ((2^b - 1) c - 1) / 2 to the nearest is rounding (2^b - 1) c / 2 down.
static uint32_t unit_to_integer(double value, Encoding encoding, double max) {
    return (uint32_t)(int64_t)(encoding == ENCODING_SIGNED ? value * max / 2 : value * max + 0.5);
}

static void floats_to_elements(const PixelView *view, Span span, const float *values,
                               uint32_t *elements, bool clamp_floats) {
    ElementVectors vectors = element_vectors(view, span);
    Encoding encoding = view->type->encoding;
    if (is_small_unsigned(view->type))
        for (int i = 0; i < vectors.count; i += vectors.step)
            *(Int4 *)&elements[i] = lanes_quantize(*(const Vec4 *)&values[i], vectors.max);
    else if (encoding != ENCODING_FLOAT)
        for (int i = 0; i < vectors.count; i++)
            elements[i] = unit_to_integer(clamp_float(values[i], 0, 1), encoding,
                                          pixel_type_max(view->type, 0));
    else if (clamp_floats)
        for (int i = 0; i < vectors.count; i += 4)
            *(Vec4 *)&elements[i] = lanes_saturate(*(const Vec4 *)&values[i]);
    else
        memcpy(elements, values, vectors.count * sizeof *values);
}

static void copy_strided(float *to, ptrdiff_t to_step, const float *from, ptrdiff_t from_step,
                         int count) {
#pragma GCC unroll 4
    for (int i = 0; i < count; i++, to += to_step, from += from_step)
        *to = *from;
}

static const float ZERO_AND_ONE[] = {0, 1};

void span_read_colors(const PixelView *view, Span span, Vec4 *colors) {
    uint32_t elements[PADDED_ELEMENTS] = {0};
    float values[PADDED_ELEMENTS] = {0};
    int step = view->format->count;
    span_load(view, span, elements);
    elements_to_floats(view, span, elements, values);
    for (Component component = COMPONENT_RED; component <= COMPONENT_ALPHA; component++) {
        int element = pixel_format_element(view->format, component);
        const float *from =
            element >= 0 ? &values[element] : &ZERO_AND_ONE[component == COMPONENT_ALPHA];
        copy_strided((float *)colors + component, 4, from, element >= 0 ? step : 0, span.count);
    }
}

void span_write_colors(const PixelView *view, Span span, const Vec4 *colors, bool clamp_floats) {
    uint32_t elements[PADDED_ELEMENTS] = {0};
    float values[PADDED_ELEMENTS] = {0};
    int step = view->format->count;
    for (int element = 0; element < step; element++) {
        Component component = view->format->components[element];
        if (component <= COMPONENT_ALPHA)
            copy_strided(&values[element], step, (const float *)colors + component, 4, span.count);
        else if (component != COMPONENT_LUMINANCE)
            copy_strided(&values[element], step, &ZERO_AND_ONE[component == COMPONENT_ONE], 0,
                         span.count);
        else
            for (int i = 0; i < span.count; i++)
                values[i * step + element] = colors[i][0] + colors[i][1] + colors[i][2];
    }
    floats_to_elements(view, span, values, elements, clamp_floats);
    span_store(view, span, elements);
}

// Indices keep no bits after the binary point, as 3.6.4 allows.
static int64_t float_to_index(float value) {
    return value > -0x1p62f && value < 0x1p62f ? (int64_t)value : 0;
}

void span_get_indices(const PixelView *view, const uint32_t *elements, int count,
                      int64_t *indices) {
    int element = pixel_format_element(view->format, COMPONENT_INDEX), step = view->format->count;
    Encoding encoding = view->type->encoding;
    for (int i = 0; element >= 0 && i < count; i++) {
        uint32_t word = elements[i * step + element];
        if (encoding == ENCODING_FLOAT)
            indices[i] = float_to_index((FloatBits){word}.value);
        else
            indices[i] = encoding == ENCODING_SIGNED ? (int64_t)(int32_t)word : word;
    }
}

void span_put_indices(const PixelView *view, uint32_t *elements, int count,
                      const int64_t *indices) {
    int element = pixel_format_element(view->format, COMPONENT_INDEX), step = view->format->count;
    if (element < 0)
        return;
    Encoding encoding = view->type->encoding;
    uint32_t mask = pixel_type_max(view->type, element) >> (encoding == ENCODING_SIGNED);
    for (int i = 0; i < count; i++)
        elements[i * step + element] = encoding == ENCODING_FLOAT
                                           ? (FloatBits){.value = (float)indices[i]}.word
                                           : (uint32_t)indices[i] & mask;
}

void span_get_depths(const PixelView *view, const uint32_t *elements, int count, double *depths) {
    int element = pixel_format_element(view->format, COMPONENT_DEPTH), step = view->format->count;
    if (element < 0)
        return;
    Encoding encoding = view->type->encoding;
    double unit = 1.0 / pixel_type_max(view->type, element);
    for (int i = 0; i < count; i++) {
        uint32_t word = elements[i * step + element];
        if (encoding == ENCODING_FLOAT)
            depths[i] = (FloatBits){word}.value;
        else
            depths[i] = (encoding == ENCODING_SIGNED ? 2.0 * (int32_t)word + 1 : word) * unit;
    }
}

void span_put_depths(const PixelView *view, uint32_t *elements, int count, const double *depths) {
    int element = pixel_format_element(view->format, COMPONENT_DEPTH), step = view->format->count;
    if (element < 0)
        return;
    Encoding encoding = view->type->encoding;
    double max = pixel_type_max(view->type, element);
    for (int i = 0; i < count; i++) {
        double depth = depths[i] > 0 ? (depths[i] < 1 ? depths[i] : 1) : 0;
        elements[i * step + element] = encoding == ENCODING_FLOAT
                                           ? (FloatBits){.value = (float)depth}.word
                                           : unit_to_integer(depth, encoding, max);
    }
}
