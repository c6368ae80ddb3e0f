// Fetching texels with AVX-512. The 16 pixels of a block nearly always read from one 8x8 patch of a
// texture, which fits in four registers: eight row loads and a few permutes replace 64 lookups.
#pragma once

#include "base/simd.h"
#include "render/image.h"

#define HAS_TEXEL_WINDOWS (LANES == 16)
#if HAS_TEXEL_WINDOWS

enum { WINDOW_SIZE = 8 };

// A texel's column in the low half of each lane, and its row in the high one.
typedef int16_t Places __attribute__((vector_size(64)));

typedef struct {
    Native rows[WINDOW_SIZE / 2]; // two in each
} Window;

ALWAYS_INLINE Places same_place(int column, int row) {
    return (Places)splat_int((int)((uint16_t)column | (uint32_t)row << 16));
}

ALWAYS_INLINE Places lesser_places(Places a, Places b) {
    return (Places)_mm512_min_epi16((Native)a, (Native)b);
}

// In every lane, the least column and the least row of the live ones.
ALWAYS_INLINE Places least_place(Places places, Mask live) {
    Native least = (Native)choose_ints(live, (Ints)places, splat_int(0x7fff7fff));
    least = _mm512_min_epi16(least, _mm512_shuffle_epi32(least, _MM_PERM_CDAB));
    least = _mm512_min_epi16(least, _mm512_shuffle_epi32(least, _MM_PERM_BADC));
    least = _mm512_min_epi16(least, _mm512_shuffle_i32x4(least, least, _MM_PERM_CDAB));
    return (Places)_mm512_min_epi16(least, _mm512_shuffle_i32x4(least, least, _MM_PERM_BADC));
}

// Whether the live lanes' places in the window leave `margin` more to the right and above.
ALWAYS_INLINE bool place_in_window(Places inside, int margin, Mask live, Ints *indices) {
    Native limit = (Native)same_place(WINDOW_SIZE - 1 - margin, WINDOW_SIZE - 1 - margin);
    *indices = multiply_add_halves((Ints)inside, (Ints)same_place(1, WINDOW_SIZE));
    return !_mm512_mask_cmpneq_epi32_mask(live, _mm512_max_epu16((Native)inside, limit), limit);
}

ALWAYS_INLINE Native join_rows(__m256i first, __m256i second) {
    return _mm512_inserti64x4(_mm512_castsi256_si512(first), second, 1);
}

// For texels that need no wrapping. Gives the place of the window's first texel, and each lane's
// index in it. `last` is the place of the image's last texel.
ALWAYS_INLINE bool find_window(Places last, Places places, int margin, Mask live, Places *corner,
                               Ints *indices) {
    *corner = lesser_places(least_place(places, live), last - (WINDOW_SIZE - 1));
    Ints negative = (Ints)*corner & (int)0x80008000;
    return place_in_window((Places)((Ints)(places - *corner) | negative), margin, live, indices);
}

ALWAYS_INLINE Window load_window(const uint32_t *row, ptrdiff_t stride) {
    Window window;
    UNROLLED for (int i = 0; i < WINDOW_SIZE / 2; i++, row += 2 * stride) {
        window.rows[i] = join_rows(_mm256_loadu_epi32(row), _mm256_loadu_epi32(row + stride));
    }
    return window;
}

// In an image that repeats, for places from -1 to `last`.
ALWAYS_INLINE bool find_wrapped_window(Places last, Places places, Mask live, Places *corner,
                                       Ints *indices) {
    // Take each place the short way round from that of one live lane.
    Places size = last + 1;
    Places start =
        (Places)_mm512_permutexvar_epi32((Native)splat_int(__builtin_ctz(live)), (Native)places);
    Places step = places - start;
    step += ((step <= -size >> 1) & size) - ((step > size >> 1) & size);
    Places least = least_place(step, live);
    *corner = start + least;
    *corner += *corner >> 15 & size;
    *corner += *corner >> 15 & size;
    return place_in_window(step - least, 1, live, indices);
}

ALWAYS_INLINE Window load_wrapped_window(const Image *image, int x, int y) {
    __mmask8 wrapped = (__mmask8)(0xff << min_int(image->width - x, WINDOW_SIZE));
    const uint32_t *first = image->pixels + x, *end = first + image->height * image->stride;
    const uint32_t *row = first + y * image->stride;
    __m256i rows[WINDOW_SIZE];
    UNROLLED for (int i = 0; i < WINDOW_SIZE; i++) {
        rows[i] = _mm256_mask_loadu_epi32(_mm256_loadu_epi32(row), wrapped, row - image->width);
        row += image->stride;
        row = __builtin_expect_with_probability(row == end, 1, 0.5) ? first : row;
    }
    return (Window){{join_rows(rows[0], rows[1]), join_rows(rows[2], rows[3]),
                     join_rows(rows[4], rows[5]), join_rows(rows[6], rows[7])}};
}

// Picks each lane's texel from the window. One permute reaches only two registers, so the first
// serves the lanes that want the lower four rows. It leaves the other lanes' indices in place, for
// the second.
ALWAYS_INLINE Words window_texels(const Window *window, Ints indices, int right, int up) {
    Native row = (Native)(indices + up * WINDOW_SIZE), texels = (Native)((Ints)row + right);
    Mask upper = _mm512_test_epi32_mask(row, (Native)splat_int(2 * LANES));
    Mask lower = _mm512_testn_epi32_mask(row, (Native)splat_int(2 * LANES));
    texels = _mm512_mask2_permutex2var_epi32(window->rows[0], texels, lower, window->rows[1]);
    return (Words)_mm512_mask2_permutex2var_epi32(window->rows[2], texels, upper, window->rows[3]);
}

#endif
