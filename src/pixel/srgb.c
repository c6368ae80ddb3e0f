// Both directions go by a table of the values that sampling gives each byte.
#include "pixel/srgb.h"

#include "render/elements.h"

#include <pthread.h>

enum { BYTE_VALUES = 256 };

static float linear[BYTE_VALUES];
static float least_linear[BYTE_VALUES]; // the least value that is nearest to each byte

static void fill_tables(void) {
    for (int byte = 0; byte < BYTE_VALUES; byte++) {
        linear[byte] = decode_srgb(splat_int(byte))[0];
        least_linear[byte] = byte ? (linear[byte - 1] + linear[byte]) / 2 : 0;
    }
}

static void prepare_tables(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_tables);
}

void srgb_decode(const uint32_t *pixels, int count, Vec4 *colors) {
    prepare_tables();
    for (int i = 0; i < count; i++)
        colors[i] =
            (Vec4){linear[pixels[i] >> RED_SHIFT & 0xff], linear[pixels[i] >> GREEN_SHIFT & 0xff],
                   linear[pixels[i] >> BLUE_SHIFT & 0xff], (float)(pixels[i] >> ALPHA_SHIFT) / 255};
}

// A binary search, which finds one bit at a time.
static uint32_t nearest_byte(float value) {
    uint32_t byte = 0;
    UNROLLED for (uint32_t bit = BYTE_VALUES / 2; bit; bit /= 2) {
        byte += (value >= least_linear[byte + bit]) * bit;
    }
    return byte;
}

void srgb_encode(const Vec4 *colors, int count, uint32_t *pixels) {
    prepare_tables();
    for (int i = 0; i < count; i++) {
        pixels[i] = (uint32_t)(clamp_float(colors[i][3], 0, 1) * 255 + 0.5f) << ALPHA_SHIFT;
        for (int channel = 0; channel < 3; channel++)
            pixels[i] |= nearest_byte(colors[i][channel]) << CHANNEL_SHIFTS[channel];
    }
}
