// The stages that refine a primitive's shape: stipple, round points and antialiasing.
#include "render/fragment/fragments.h"

#include <math.h>
#include <stdlib.h>

// OpenGL 1.5, 3.5.2.
void stipple_polygons(Fragments *fragments) {
    const uint32_t *pattern = fragments->recipe->raster->state.polygon_pattern;
    for (Block *block = fragments->blocks; block < fragments->blocks + fragments->block_count;
         block++) {
        unsigned kept = 0;
        UNROLLED for (int y = 0; y < BLOCK_SIZE; y++) {
            // The pattern repeats every 32 pixels and a tile starts at a multiple of that, so the
            // block's place in its tile is enough.
            unsigned row = pattern[(block->index / BLOCKS_ACROSS * BLOCK_SIZE + y) % 32] >>
                           block->index % BLOCKS_ACROSS * BLOCK_SIZE % 32;
            kept |= ((row & 3) | (row & 12) << 2) << (y % 2 * 2 + y / 2 * 8);
        }
        block->coverage &= kept * EVERY_SAMPLE;
    }
}

// Whether the pattern is set at these values of the counter, which are whole numbers (3.4.2).
ALWAYS_INLINE Mask is_dash(const RasterState *state, Floats counter) {
    Ints bit = truncate_to_ints((counter + 0.5f) / (float)state->line_repeat) & 15;
    // 1 << bit. SSE2 cannot shift each lane by its own count, so this makes the float 2 to that
    // power.
    Ints bit_value = truncate_to_ints((Floats)((bit + 127) << 23));
    return less_ints(splat_int(0), bit_value & state->line_pattern);
}

// A place in pixels along a line from its start, and across it from its middle.
typedef struct {
    Floats along, across;
    float length;
} OnLine;

ALWAYS_INLINE OnLine place_on_line(const LineShape *line, Floats x, Floats y) {
    float dx = (float)line->dx, dy = (float)line->dy, length = sqrtf(dx * dx + dy * dy);
    dx /= length;
    dy /= length;
    return (OnLine){x * dx + y * dy, y * dx - x * dy, length / SUBPIXELS};
}

// A multisampled line is cut across into pieces a pixel long, each with a bit of the pattern
// (3.4.4).
static void stipple_samples(Fragments *fragments) {
    const RasterState *state = &fragments->recipe->raster->state;
    const Tile *tile = fragments->tile;
    EACH_VECTOR (fragments) {
        const LineShape *line = &block->primitive->line;
        for (int sample = 0; sample < tile->samples; sample++) {
            SampleOffset offset = sample_offset(tile->samples, sample);
            OnLine at =
                place_on_line(line, x_from_origin(tile, block, part) + (float)offset.x / SUBPIXELS,
                              y_from_origin(tile, block, part) + (float)offset.y / SUBPIXELS);
            Floats piece = maximum(round_down(at.along), splat(0));
            Coverage gaps =
                mask_bits(is_dash(state, piece + (float)line->stipple_base)) ^ ALL_LANES;
            block->coverage &= ~(gaps << (sample * BLOCK_PIXELS + part * LANES));
        }
    }
}

void stipple_lines(Fragments *fragments) {
    const Raster *raster = fragments->recipe->raster;
    const Tile *tile = fragments->tile;
    if (raster->multisample) {
        stipple_samples(fragments);
        return;
    }
    EACH_VECTOR (fragments) {
        const LineShape *line = &block->primitive->line;
        bool y_major = abs(line->dx) < abs(line->dy);
        Floats along = y_major ? tile->pixel_y[block->index / BLOCKS_ACROSS][part]
                               : tile->pixel_x[block->index % BLOCKS_ACROSS][part];
        Floats counter =
            (float)line->stipple_base + ((y_major ? line->dy : line->dx) < 0 ? -along : along);
        discard_unless(block, part, is_dash(&raster->state, counter));
    }
}

// A multisampled point covers the samples that are within its circle, or a sprite's square
// (2.1, 3.3.3). The square includes its left and bottom sides.
void cover_point_samples(Fragments *fragments) {
    bool is_square = fragments->recipe->raster->state.point_sprite;
    const Tile *tile = fragments->tile;
    EACH_VECTOR (fragments) {
        float radius = block->primitive->point_radius;
        for (int sample = 0; sample < tile->samples; sample++) {
            SampleOffset offset = sample_offset(tile->samples, sample);
            Floats x = x_from_origin(tile, block, part) + (float)offset.x / SUBPIXELS;
            Floats y = y_from_origin(tile, block, part) + (float)offset.y / SUBPIXELS;
            Coverage outside = mask_bits(is_square ? less(minimum(x, y), splat(-radius)) |
                                                         less_or_equal(splat(radius), maximum(x, y))
                                                   : less(splat(radius * radius), x * x + y * y));
            block->coverage &= ~(outside << (sample * BLOCK_PIXELS + part * LANES));
        }
    }
}

// How much of a pixel-wide interval around `position` lies between `from` and `to`.
ALWAYS_INLINE Floats overlap(Floats position, float from, float to) {
    return maximum(minimum(position + 0.5f, splat(to)) - maximum(position - 0.5f, splat(from)),
                   splat(0));
}

// Coverage falls from 1 to 0 over a pixel's width at the rim. A point less than a pixel wide is
// drawn a pixel wide, but so much fainter that it adds up to its own area.
static Floats point_coverage(float radius, Floats x, Floats y) {
    float spread = radius > 0.5f ? radius : 0.5f;
    // The soft rim adds pi / 12 to the area of a disc.
    float density = radius * radius / (spread * spread + (spread > 1 ? 0 : 1.0f / 12));
    return clamp(spread + 0.5f - square_root(x * x + y * y), 0, 1) * density;
}

// An antialiased line is cut into pieces a pixel long too, and each dash has soft ends (3.4.2). A
// pixel lies over the place where two pieces meet, and gets a part of each.
static Floats dash_coverage(const RasterState *state, const LineShape *line, OnLine at) {
    Floats joint = round_down(at.along + 0.5f), counter = joint + (float)line->stipple_base;
    Floats from = clamp(at.along - 0.5f, 0, at.length), to = clamp(at.along + 0.5f, 0, at.length);
    joint = clamp(joint, 0, at.length);
    return choose(is_dash(state, counter - 1), joint - from, splat(0)) +
           choose(is_dash(state, counter), to - joint, splat(0));
}

static Floats line_coverage(const RasterState *state, const LineShape *line, Floats x, Floats y) {
    OnLine at = place_on_line(line, x, y);
    return (state->line_stipple ? dash_coverage(state, line, at)
                                : overlap(at.along, 0, at.length)) *
           overlap(at.across, -line->width / 2, line->width / 2);
}

// Only the edges of the polygon's outline are softened. Where two of its triangles meet the edge
// stays sharp, or else a seam would show.
static Floats triangle_coverage(const TriangleShape *shape, Floats x, Floats y) {
    Floats coverage = splat(1);
    for (unsigned edges = shape->boundaries; edges;) {
        int from = take_lowest_bit(&edges), to = (from + 1) % 3;
        float a = (float)(shape->y[from] - shape->y[to]),
              b = (float)(shape->x[to] - shape->x[from]);
        Floats inside = (x - (float)(shape->x[from] - shape->x[0]) / SUBPIXELS) * a +
                        (y - (float)(shape->y[from] - shape->y[0]) / SUBPIXELS) * b;
        coverage *= clamp(inside / (fabsf(a) + fabsf(b)) + 0.5f, 0, 1);
    }
    return coverage;
}

// 3.11: coverage scales alpha, or replaces the low four bits of a colour index.
void antialias(Fragments *fragments) {
    bool indexed = fragments->recipe->raster->state.color_index;
    EACH_VECTOR (fragments) {
        const Primitive *primitive = block->primitive;
        Floats x = x_from_origin(fragments->tile, block, part),
               y = y_from_origin(fragments->tile, block, part);
        Floats coverage =
            is_box_kind(primitive->kind) ? point_coverage(primitive->point_radius, x, y)
            : primitive->kind == KIND_TRIANGLE
                ? triangle_coverage(&primitive->triangle, x, y)
                : line_coverage(&fragments->recipe->raster->state, &primitive->line, x, y);
        discard_unless(block, part, less(splat(0), coverage));
        Colors *color = &fragments->color[i];
        if (indexed) {
            Words low_bits = (Words)round_to_ints(coverage * 15) << RED_SHIFT;
            *color = unpack_pixels((pack_pixels(*color) & ~(15u << RED_SHIFT)) | low_bits);
        } else {
            *color = with_alpha_of(
                *color, multiply_colors(*color, in_all_channels(unit_to_16_bits(coverage))));
        }
        for (unsigned outputs = fragments->float_outputs; outputs;)
            fragments->outputs[take_lowest_bit(&outputs)][i].w *= clamp(coverage, 0, 1);
    }
}
