// FAST_ODD_MIPMAPS: pixel/halve.c's box filter for a row of a plain colour image, a vector of
// texels at a time. It does the same arithmetic in the same order.
#include "render/halve.h"
#include "base/simd_vector.h"

void halve_row(const HalvedRow *row) PER_ISA(halve_row);

// Each channel is left where it lies in the pixel, and alpha is offset to make it signed.
typedef struct {
    Floats channel[4];
} Sums;

ALWAYS_INLINE Sums sum_columns(const HalvedRow *row, const Words pixels[3]) {
    Sums sums;
    UNROLLED for (int i = 0; i < 4; i++) {
#define TERM(y)                                                                                    \
    (to_floats((Ints)((pixels[y] ^ (i == 3) * 0x80000000u) & 0xffu << 8 * i)) * row->weights[y])
        sums.channel[i] = TERM(0) + TERM(1) + TERM(2);
    }
    return sums;
}

// Sums every other column from `first`, and likewise from the one after it.
ALWAYS_INLINE void sum_column_pairs(const HalvedRow *row, int first, Sums sums[2]) {
    Words pixels[2][3];
    UNROLLED for (int y = 0; y < 3; y++) {
        Floats low = load_unaligned(row->from[y] + first),
               high = load_unaligned(row->from[y] + first + LANES);
        pixels[0][y] = (Words)UNZIP(low, high, 0);
        pixels[1][y] = (Words)UNZIP(low, high, 1);
    }
    sums[0] = sum_columns(row, pixels[0]);
    sums[1] = sum_columns(row, pixels[1]);
}

ALWAYS_INLINE Sums sum_one_column(const HalvedRow *row, int column) {
#define PIXEL(y) (Words) splat_int((int)row->from[y][column])
    return sum_columns(row, (Words[]){PIXEL(0), PIXEL(1), PIXEL(2)});
}

ALWAYS_INLINE Words to_channel(Floats sum, int i) {
    Floats bytes = sum * (1.0f / (float)(1 << 8 * i));
    return (Words)truncate_to_ints((i == 3 ? bytes + 128 : bytes) + 0.5f) << 8 * i;
}

#define MOVED_UP(first, ...) QUAD_LANES((first) + LANES - 1)

// A texel of an odd row takes three columns, of which the first is the last of the texel before.
// Those sums come in `before`, and are left there for the next vector.
ALWAYS_INLINE Words halve_vector(const HalvedRow *row, int x, bool is_odd, Sums *before) {
    Sums sums[2];
    sum_column_pairs(row, 2 * x + is_odd, sums);
    Floats place = to_floats(LANE_NUMBERS + x), width = splat((float)row->width);
    Words pixels = {0};
    UNROLLED for (int i = 0; i < 4; i++) {
        Floats left = sums[0].channel[i], right = sums[1].channel[i];
        Floats shared = __builtin_shufflevector(before->channel[i], right, EACH_QUAD(MOVED_UP, 0));
        pixels |=
            to_channel(is_odd ? shared * ((width - place) * row->share) +
                                    left * (width * row->share) + right * ((place + 1) * row->share)
                              : left * 0.5f + right * 0.5f,
                       i);
    }
    *before = sums[1];
    return pixels;
}

// The last vector overlaps the one before it, so as to read nothing past the end of the row.
ALWAYS_INLINE void halve_vectors(HalvedRow row, bool is_odd) {
    Sums before = sum_one_column(&row, 2 * row.start);
    int last = row.end - LANES;
    for (int x = row.start; x < last; x += LANES)
        store_unaligned(row.to + x, (Floats)halve_vector(&row, x, is_odd, &before));
    before = sum_one_column(&row, 2 * last);
    store_unaligned(row.to + last, (Floats)halve_vector(&row, last, is_odd, &before));
}

void halve_row(const HalvedRow *row) {
    _Static_assert(LANES <= MIN_HALVED_TEXELS, "there must be one whole vector");
    if (row->is_odd)
        halve_vectors(*row, true);
    else
        halve_vectors(*row, false);
}
