// The numbers that the channels of an image stand for, a vector of them at a time.
#pragma once

#include "base/simd_float16.h"
#include "render/image.h"

// For a wide image. A 16-bit element is in the low half of its lane, and the high half is ignored.
ALWAYS_INLINE Floats decode_elements(Precision precision, Words elements) {
    switch (precision) {
    case PRECISION_FLOAT32: return (Floats)elements;
    case PRECISION_FLOAT16: return from_float16(elements);
    default: return to_floats((Ints)(elements & UINT16_MAX)) * (1.0f / UINT16_MAX);
    }
}

ALWAYS_INLINE Words encode_elements(Precision precision, Floats values) {
    switch (precision) {
    case PRECISION_FLOAT32: return (Words)values;
    case PRECISION_FLOAT16: return to_float16(values);
    default: return (Words)truncate_to_ints(clamp(values, 0, 1) * UINT16_MAX + 0.5f);
    }
}

// The linear value of a byte in sRGB (OpenGL 2.1, equation 3.26). A polynomial stands for the power
// function: it is within 0.000008 for every byte, and exact for 255.
ALWAYS_INLINE Floats decode_srgb(Ints bytes) {
    Floats x = to_floats(bytes) * (1.0f / 255);
    Floats high_terms = -0.7553525f + x * (0.67703354f + x * (-0.3732978f + x * 0.08937584f));
    Floats curve =
        0.000857174f + x * (0.035161335f + x * (0.488103f + x * (0.8381194f + x * high_terms)));
    return choose(less(x, splat(0.04045f)), x * (1 / 12.92f), curve);
}

// Where an element lies among the 32-bit words of a wide pixel.
typedef struct {
    int word, shift;
    uint32_t bits;
} ElementPlace;

static inline ElementPlace element_place(Precision precision, int element) {
    if (precision == PRECISION_FLOAT32)
        return (ElementPlace){element, 0, ~0u};
    return (ElementPlace){element / 2, element % 2 * 16, 0xffffu << element % 2 * 16};
}

// Whether a write mask, which has a byte for each channel, lets an element be written. The fourth
// element of RGB always is, though nothing reads it.
static inline bool element_is_written(Channels channels, int element, uint32_t mask) {
    int channel = CHANNEL_LAYOUTS[channels].from_color[element];
    return channel == PICK_ONE || mask >> CHANNEL_SHIFTS[channel] & 1;
}
