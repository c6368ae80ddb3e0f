// Converts pixels by moving bytes.
#include "pixel/shuffle.h"

#include "base/macros.h"
#include "pixel/lanes.h"

#include <string.h>

// Both instruction sets give zero for this index.
enum { NO_BYTE = 0x80 };

// In pixels: what is turned into bytes at once, and how many bytes wait on the stack.
enum { GROUP = 16, BATCH = 32 * GROUP };

#ifdef __aarch64__
#include <arm_neon.h>
#define SHUFFLE_TARGET
#define CPU_CAN_SHUFFLE true
#define SHUFFLE_BYTES(bytes, source) ((Byte16)vqtbl1q_u8((uint8x16_t)(bytes), (uint8x16_t)(source)))
#else
#include <tmmintrin.h>
#define SHUFFLE_TARGET __attribute__((target("ssse3")))
#define CPU_CAN_SHUFFLE __builtin_cpu_supports("ssse3")
#define SHUFFLE_BYTES(bytes, source) ((Byte16)_mm_shuffle_epi8((__m128i)(bytes), (__m128i)(source)))
#endif

// A pixel as bytes, each one being byte `part` of a component.
typedef struct {
    int size;
    struct {
        uint8_t component, part;
    } bytes[4];
} ByteLayout;

static ByteLayout byte_per_element(const PixelFormat *format, int size) {
    ByteLayout layout = {.size = size};
    for (int i = 0; i < size; i++)
        layout.bytes[i].component = i < format->count ? format->components[i] : COMPONENT_ZERO;
    return layout;
}

// The size is 0 if components are not made of whole unsigned bytes.
static ByteLayout find_layout(const PixelView *view) {
    const PixelType *type = view->type;
    // A single byte of depth would have to be scaled.
    if (type->name == GL_UNSIGNED_BYTE && view->format->content != CONTENT_DEPTH)
        return byte_per_element(view->format, view->format->count);
    if (type->encoding != ENCODING_PACKED || type->bits[0] % 8)
        return (ByteLayout){0};
    ByteLayout layout = {.size = 4};
    for (int element = 0; element < view->format->count; element++) {
        for (int part = 0; part < type->bits[element] / 8; part++) {
            int at = (type->shift[element] / 8 + part) ^ (view->swap_bytes ? 3 : 0);
            layout.bytes[at].component = view->format->components[element];
            layout.bytes[at].part = (uint8_t)part;
        }
    }
    return layout;
}

static uint8_t find_byte(const ByteLayout *layout, Component component, int part) {
    for (int i = 0; i < layout->size; i++) {
        Component held = layout->bytes[i].component;
        bool same =
            held == component || (held == COMPONENT_LUMINANCE && component <= COMPONENT_BLUE);
        if (same && layout->bytes[i].part == part)
            return (uint8_t)i;
    }
    return NO_BYTE;
}

static Byte16 quantize_four(const uint8_t *floats) {
    return (Byte16)lanes_quantize((Vec4)(*(const Byte16 *)floats), lanes_splat(255));
}

// This and the next work on whole groups.
static void floats_to_bytes(const Shuffle *shuffle, const uint8_t *from, uint8_t *bytes,
                            int count) {
    for (int i = 0; i < count * shuffle->byte_size; i += 16, from += 64)
        *(Byte16 *)&bytes[i] =
            lanes_narrow(lanes_narrow(quantize_four(from), quantize_four(from + 16)),
                         lanes_narrow(quantize_four(from + 32), quantize_four(from + 48)));
}

static void fields_to_bytes(const Shuffle *shuffle, const uint8_t *from, uint8_t *bytes,
                            int count) {
    // By a field's width: (field * scale + bias) / 64 is field * 255 / max, rounded to the nearest.
    static const uint16_t SCALES[] = {[1] = 255 * 64, [4] = 17 * 64, [5] = 527, [6] = 259};
    static const uint16_t BIASES[] = {[5] = 23, [6] = 33};
    const PixelType type = *shuffle->from->type;
    for (int i = 0; i < count; i += 8) {
        Short8 words = *(const Short8 *)&from[2 * i], wide[4];
#pragma GCC unroll 4
        for (int element = 0; element < 4; element++) {
            int bits = type.bits[element];
            Short8 field = words >> type.shift[element] & (uint16_t)((1 << bits) - 1);
            wide[element] = (field * SCALES[bits] + BIASES[bits]) >> 6;
        }
        Short8 low = wide[0] | wide[1] << 8, high = wide[2] | wide[3] << 8;
        *(Short8 *)&bytes[4 * i] = __builtin_shufflevector(low, high, 0, 8, 1, 9, 2, 10, 3, 11);
        *(Short8 *)&bytes[4 * i + 16] =
            __builtin_shufflevector(low, high, 4, 12, 5, 13, 6, 14, 7, 15);
    }
}

static ByteLayout plan_source(Shuffle *shuffle, const PixelView *from) {
    if (from->format->content == CONTENT_COLOR && !from->swap_bytes) {
        if (from->type->name == GL_FLOAT) {
            shuffle->to_bytes = floats_to_bytes;
            return byte_per_element(from->format, from->format->count);
        }
        if (from->type->encoding == ENCODING_PACKED && from->type->size == 2) {
            shuffle->to_bytes = fields_to_bytes;
            return byte_per_element(from->format, 4);
        }
    }
    return find_layout(from);
}

static ByteLayout plan_result(Shuffle *shuffle, const PixelView *to) {
    shuffle->makes_floats = to->format->content == CONTENT_COLOR && to->type->name == GL_FLOAT &&
                            !to->swap_bytes && !shuffle->to_bytes;
    return shuffle->makes_floats ? byte_per_element(to->format, to->format->count)
                                 : find_layout(to);
}

bool shuffle_plan(Shuffle *shuffle, const PixelView *from, const PixelView *to) {
    *shuffle = (Shuffle){.from = from, .is_vectorized = CPU_CAN_SHUFFLE};
    ByteLayout before = plan_source(shuffle, from);
    ByteLayout after = plan_result(shuffle, to);
    bool maps_indices =
        from->format->content == CONTENT_INDEX && to->format->content == CONTENT_COLOR;
    bool sums_colors = to->format->components[0] == COMPONENT_LUMINANCE;
    if (!before.size || !after.size || maps_indices || sums_colors)
        return false;

    shuffle->byte_size = before.size;
    shuffle->to_size = after.size;
    shuffle->is_copy = before.size == after.size;
    for (int i = 0; i < after.size; i++) {
        Component component = after.bytes[i].component;
        bool is_constant = component == COMPONENT_ZERO || component == COMPONENT_ONE;
        uint8_t source = is_constant ? NO_BYTE : find_byte(&before, component, after.bytes[i].part);
        bool is_one =
            source == NO_BYTE && (component == COMPONENT_ONE || component == COMPONENT_ALPHA);
        shuffle->is_copy &= source == i;
        for (int pixel = 0; pixel < 4; pixel++) {
            shuffle->source[pixel * after.size + i] = source + pixel * before.size;
            shuffle->fill[pixel * after.size + i] = is_one ? 0xff : 0;
        }
    }
    return true;
}

// Loads and stores are of 16 bytes however small four pixels are, so this stops short of the end of
// the row. Returns the number of pixels done.
SHUFFLE_TARGET static int shuffle_vectors(const Shuffle *shuffle, const uint8_t *from, uint8_t *to,
                                          int count) {
    static const int PIXELS_IN_16_BYTES[] = {0, 16, 8, 6, 4};
    Byte16 source = *(const Byte16 *)shuffle->source, fill = *(const Byte16 *)shuffle->fill;
    int from_step = 4 * shuffle->byte_size, to_step = 4 * shuffle->to_size;
    int last = count - PIXELS_IN_16_BYTES[min_int(shuffle->byte_size, shuffle->to_size)], done = 0;
#pragma GCC unroll 4
    for (; done <= last; done += 4, from += from_step, to += to_step)
        *(Byte16 *)to = SHUFFLE_BYTES(*(const Byte16 *)from, source) | fill;
    return done;
}

static void shuffle_bytes(const Shuffle *shuffle, const uint8_t *from, uint8_t *to, int count) {
    size_t from_size = shuffle->byte_size, to_size = shuffle->to_size;
    if (shuffle->is_copy) {
        memcpy(to, from, count * to_size);
        return;
    }
    int done = shuffle->is_vectorized ? shuffle_vectors(shuffle, from, to, count) : 0;
    for (int pixel = done; pixel < count; pixel++) {
        for (size_t i = 0; i < to_size; i++) {
            uint8_t source = shuffle->source[i];
            to[pixel * to_size + i] =
                source == NO_BYTE ? shuffle->fill[i] : from[pixel * from_size + source];
        }
    }
}

static void narrow_and_shuffle(const Shuffle *shuffle, const uint8_t *from, uint8_t *to,
                               int count) {
    size_t from_size = pixel_bits(shuffle->from->format, shuffle->from->type) / 8;
    uint8_t bytes[4 * BATCH];
    for (int done = 0, batch; done < count; done += batch) {
        batch = min_int(count - done, BATCH);
        int whole = batch / GROUP * GROUP;
        shuffle->to_bytes(shuffle, from + done * from_size, bytes, whole);
        if (whole < batch) {
            uint8_t padded[GROUP * sizeof(Vec4)] = {0};
            memcpy(padded, from + (done + whole) * from_size, (batch - whole) * from_size);
            shuffle->to_bytes(shuffle, padded, bytes + whole * shuffle->byte_size, GROUP);
        }
        shuffle_bytes(shuffle, bytes, to + (size_t)done * shuffle->to_size, batch);
    }
}

static void shuffle_and_widen(const Shuffle *shuffle, const uint8_t *from, LooseFloat *to,
                              int count) {
    uint8_t bytes[4 * BATCH];
    for (int done = 0, batch; done < count; done += batch) {
        batch = min_int(count - done, BATCH);
        shuffle_bytes(shuffle, from + (size_t)done * shuffle->byte_size, bytes, batch);
        for (int i = 0, elements = batch * shuffle->to_size; i < elements; i++)
            *to++ = (float)bytes[i] / 255;
    }
}

void shuffle_row(const Shuffle *shuffle, const uint8_t *from, uint8_t *to, int count) {
    if (shuffle->to_bytes)
        narrow_and_shuffle(shuffle, from, to, count);
    else if (shuffle->makes_floats)
        shuffle_and_widen(shuffle, from, (LooseFloat *)to, count);
    else
        shuffle_bytes(shuffle, from, to, count);
}
