// FAST_PLAIN_TEXTURES for the vectors in which some lane reaches past an edge of its image. Games
// have many: small mipmaps, images one texel wide, and coordinates that stay at 0. As in
// filter_quick.c, a first loop sorts the vectors, and then each way of fetching has a loop of its
// own.
#include "render/fetch.h"
#include "render/texture/lookups.h"
#include "render/texture/texels.h"

// In each of these Halves, the low half of a lane is for the column and the high one for the row.
typedef struct {
    Offsets corners[2][2]; // by row and column
    Halves outside[2];     // all ones where the first texel, or the second, is beyond the edge
} Square;

typedef struct {
    Halves repeats, shows_border; // all ones, or zero
    bool has_border;
    Ints border;
} EdgeRules;

typedef enum {
    SAME_TEXELS, // in every lane
    IN_PAIRS,    // no lane's right texel is at the other end of its row
    ONE_BY_ONE,
} Way;

// What follows from the image, which seldom changes from one vector to the next.
typedef struct {
    const Image *image;
    Halves last;      // texel
    Halves beyond[2]; // what stands for a texel before the first, and for one after the last
    Ints steps;       // as for find_offsets
} Edges;

ALWAYS_INLINE Edges describe_edges(const Image *image, Halves repeats) {
    Halves last = (Halves)splat_int((image->width - 1) | (image->height - 1) << 16);
    return (Edges){
        image, last, {last & repeats, last & ~repeats}, splat_int(1 | (int)image->stride << 16)};
}

// A position is at most one texel outside, so the first texel's place is from -1 to the last. Sets
// `*differs` unless all lanes have the same texels, and `*wraps` unless they are in pairs.
ALWAYS_INLINE void plan_square(const Fetch *fetch, const Edges *edges, Square *square,
                               bool *differs, bool *wraps) {
    Halves first = texel_places(fetch->x, fetch->y);
    Halves before = (Halves)(first == 0xffff), after = (Halves)(first == edges->last);
    Halves places[2] = {(first & ~before) | (edges->beyond[0] & before),
                        ((first + 1) & ~after) | (edges->beyond[1] & after)};
    Ints offsets[2][2];
    UNROLLED for (int i = 0; i < 4; i++) {
        square->corners[i / 2][i % 2].all = offsets[i / 2][i % 2] =
            multiply_add_halves((Ints)column_and_row(places[i % 2], places[i / 2]), edges->steps);
    }
    square->outside[0] = before;
    square->outside[1] = after;
    *differs = mask_bits(equal_ints((Ints)first, splat_int(((Ints)first)[0]))) != ALL_LANES;
    *wraps = sign_bits(offsets[0][1] - offsets[0][0]);
}

ALWAYS_INLINE void fetch_row(const uint32_t *pixels, const Offsets corners[2], Way way,
                             Words texels[2]) {
    if (way == IN_PAIRS) {
        gather_pairs(pixels, corners[0].lanes, texels);
        texels[1] = (Words)choose_ints(equal_ints(corners[0].all, corners[1].all), (Ints)texels[0],
                                       (Ints)texels[1]);
        return;
    }
    UNROLLED for (int column = 0; column < 2; column++) {
        const uint32_t *at = corners[column].lanes;
        texels[column] = way == SAME_TEXELS ? (Words)splat_int((int)pixels[*at])
                                            : gather_at(pixels, at, sizeof *pixels);
    }
}

ALWAYS_INLINE Colors filter_square(const Fetch *fetch, const EdgeRules *rules, const Square *square,
                                   Way way) {
    Words texels[2][2];
    UNROLLED for (int row = 0; row < 2; row++) {
        fetch_row(fetch->image->pixels, square->corners[row], way, texels[row]);
    }
    if (rules->has_border) {
        UNROLLED for (int i = 0; i < 4; i++) {
            Halves beyond = column_and_row(square->outside[i % 2], square->outside[i / 2]) &
                            rules->shows_border;
            texels[i / 2][i % 2] = (Words)choose_ints(equal_ints((Ints)beyond, splat_int(0)),
                                                      (Ints)texels[i / 2][i % 2], rules->border);
        }
    }
    return mix_four_texels(texels, fetch->x, fetch->y);
}

ALWAYS_INLINE Halves by_axis(bool s, bool t) {
    return (Halves)splat_int((s ? 0xffff : 0) | (t ? ~0xffff : 0));
}

VectorSet filter_at_edges(const Sampler *sampler, const Fetch *fetches, VectorSet vectors,
                          Colors *out) {
    const Wrap *wrap = sampler->wrap;
    if (wrap[0] == WRAP_CLAMP_TO_BORDER || wrap[1] == WRAP_CLAMP_TO_BORDER) // which go further out
        return 0;
    const EdgeRules rules = {by_axis(wrap[0] == WRAP_REPEAT, wrap[1] == WRAP_REPEAT),
                             by_axis(shows_border(wrap[0]), shows_border(wrap[1])),
                             shows_border(wrap[0]) || shows_border(wrap[1]),
                             splat_int((int)sampler->border_pixel)};
    Square squares[WAVE_VECTORS];
    VectorSet differing = 0, wrapping = 0;
    Edges edges = describe_edges(sampler->images, rules.repeats);
    EACH_IN_SET (vectors) {
        if (UNLIKELY(fetches[i].image != edges.image))
            edges = describe_edges(fetches[i].image, rules.repeats);
        bool differs, wraps;
        plan_square(&fetches[i], &edges, &squares[i], &differs, &wraps);
        differing |= (VectorSet)differs << i;
        wrapping |= (VectorSet)wraps << i;
    }
    EACH_IN_SET (vectors & ~differing)
        out[i] = filter_square(&fetches[i], &rules, &squares[i], SAME_TEXELS);
    EACH_IN_SET (differing & ~wrapping)
        out[i] = filter_square(&fetches[i], &rules, &squares[i], IN_PAIRS);
    EACH_IN_SET (differing &wrapping)
        out[i] = filter_square(&fetches[i], &rules, &squares[i], ONE_BY_ONE);
    return vectors;
}
