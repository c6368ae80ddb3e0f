// The code of each Stage. program.c decides which of them a draw needs.
#include "render/fragment/fragments.h"

static void test_late(Fragments *fragments) {
    test_depth_stencil(fragments->tile, fragments->program, fragments->blocks,
                       fragments->block_count, NULL);
}

static void (*const STAGES[STAGE_COUNT])(Fragments *) = {
    [STAGE_BITMAP] = mask_with_bitmap,
    [STAGE_POLYGON_STIPPLE] = stipple_polygons,
    [STAGE_LINE_STIPPLE] = stipple_lines,
    [STAGE_ROUND_SAMPLES] = round_multisampled_points,
    [STAGE_WEIGHTS] = compute_weights,
    [STAGE_COLOR] = interpolate_color,
    [STAGE_WEIGHTS_AND_COLOR] = compute_weights_and_color,
    [STAGE_PIXEL_COLOR] = load_pixel_color,
    [STAGE_LIGHTING] = light_fragments,
    [STAGE_TEXTURE] = apply_textures,
    [STAGE_COLOR_SUM] = add_secondary_color,
    [STAGE_FOG] = apply_fog,
    [STAGE_ANTIALIAS] = antialias,
    [STAGE_SAMPLE_COVERAGE] = apply_sample_coverage,
    [STAGE_ALPHA_TEST] = test_alpha,
    [STAGE_DEPTH_STENCIL] = test_late,
    [STAGE_PIXEL_DEPTH_TEST] = test_pixel_depth,
    [STAGE_PIXEL_DEPTH_STENCIL] = write_pixel_depth_stencil,
    [STAGE_OUTPUT] = write_color,
};

void shade_blocks(Tile *tile, const Pipeline *pipeline, Block *blocks, int count) {
    Fragments *fragments = tile->fragments;
    fragments->tile = tile;
    fragments->program = pipeline->program;
    fragments->has_secondary = pipeline->stages >> STAGE_LIGHTING & 1;
    for (int done = 0; done < count; done += BATCH_BLOCKS) {
        fragments->blocks = blocks + done;
        fragments->block_count = min_int(count - done, BATCH_BLOCKS);
        fragments->vector_count = fragments->block_count * BLOCK_VECTORS;
        for (unsigned stages = pipeline->stages; stages;)
            STAGES[take_lowest_bit(&stages)](fragments);
    }
}
