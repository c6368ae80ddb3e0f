// Runs a pipeline's stages over blocks, a wave at a time.
#include "render/fragment/fragments.h"

#define FUNCTION(name, function, traits, condition) function,
static void (*const STAGES[])(Fragments *) = {FRAGMENT_STAGES(FUNCTION)};

void shade_blocks(Tile *tile, const Pipeline *pipeline, Block *blocks, int count) {
    Fragments *fragments = tile->fragments;
    fragments->tile = tile;
    fragments->pipeline = pipeline;
    fragments->recipe = pipeline->recipe;
    for (int done = 0; done < count; done += WAVE_BLOCKS) {
        fragments->blocks = blocks + done;
        fragments->block_count = min_int(count - done, WAVE_BLOCKS);
        fragments->vector_count = fragments->block_count * BLOCK_VECTORS;
        fragments->float_outputs = 0;
        for (StageSet stages = pipeline->stages; stages;)
            STAGES[take_lowest_bit(&stages)](fragments);
    }
}
