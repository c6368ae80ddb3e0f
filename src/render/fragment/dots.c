// FAST_DOTS: tests the depth of the dots that raster/dots.c made, and stores those that pass.
#include "render/compare.h"
#include "render/fragment/fragments.h"

static void open_buffers(Tile *tile, const Primitive *list) {
    const Recipe *recipe = list->dots.recipe;
    TileBuffer *color = tile->color[0];
    color->is_written = true;
    tile->depth.is_written |= recipe->depth_test && recipe->fragment->depth_write;
    if ((color->open & (recipe->depth_test ? tile->depth.open : ALL_STRIPS)) == ALL_STRIPS)
        return;
    Strips wanted = 0;
    for (int i = 0; i < list->dots.count; i++)
        wanted |= bit_at((int)(primitive_dots(list)[i].place / (STRIP_BLOCKS * BLOCK_PIXELS)));
    buffer_open_strips(tile, color, wanted);
    if (recipe->depth_test)
        buffer_open_strips(tile, &tile->depth, wanted);
}

void draw_dots(Tile *tile, const Primitive *list) {
    const Recipe *recipe = list->dots.recipe;
    const Dot *dot = primitive_dots(list), *end = dot + list->dots.count;
    open_buffers(tile, list);
    LooseWord *colors = (LooseWord *)tile->color[0]->samples,
              *depths = (LooseWord *)tile->depth.samples;
    for (; !recipe->depth_test && dot < end; dot++)
        colors[dot->place] = dot->pixel;
    Comparison test = comparison(recipe->fragment->depth_compare);
    uint32_t writes = recipe->fragment->depth_write ? ~0u : 0;
    // Which dots pass cannot be guessed, so there is no branch on it.
    for (; dot < end; dot++) {
        size_t place = dot->place;
        uint32_t stored = depths[place], old = colors[place];
        uint32_t change = (uint32_t)dot->depth - (stored & DEPTH_BITS);
        uint32_t passes = -(uint32_t)((int32_t)(change + test.bias) < test.limit);
        colors[place] = old ^ ((old ^ dot->pixel) & passes);
        depths[place] = stored + (change & passes & writes);
    }
}
