// Shares a tile's buffers out among the target's colour images, and clears them.
#include "render/elements.h"
#include "render/raster/tile.h"

bool attach_colors(Tile *tile) {
    const TargetState *target = tile->target;
    int count = 0;
    for (int i = 0; i < target->color_count; i++)
        count += format_pixel_words(target->color[i].format);
    TileBuffer *buffer = tile->usual_colors;
    if (count > (int)COUNT_OF(tile->usual_colors))
        buffer = worker_memory(tile->worker, &tile->worker->tile_colors,
                               sizeof(TileBuffer[MAX_COLOR_TARGETS][MAX_PIXEL_WORDS]));
    tile->color_buffer_count = count;
    for (int i = 0; buffer && i < target->color_count; i++) {
        tile->color[i] = buffer;
        for (int word = 0; word < format_pixel_words(target->color[i].format); word++, buffer++) {
            buffer->image = &target->color[i];
            buffer->word = word;
            buffer->bits = format_pixel_size(buffer->image->format) == 2 ? UINT16_MAX : ~0u;
        }
    }
    return buffer != NULL;
}

static void clear_wide(const Tile *tile, TileBuffer *buffers, Rect box, Vec4 color, uint32_t mask) {
    ImageFormat format = buffers->image->format;
    const ChannelLayout *layout = &CHANNEL_LAYOUTS[format.channels];
    Vec4 values = pick_four(color, layout->from_color);
    Words elements = encode_elements(format.precision, in_every_quad(&values));
    uint32_t words[MAX_PIXEL_WORDS] = {0}, masks[MAX_PIXEL_WORDS] = {0};
    for (int element = 0; element < layout->count; element++) {
        ElementPlace place = element_place(format.precision, element);
        words[place.word] |= elements[element] << place.shift;
        masks[place.word] |= element_is_written(format.channels, element, mask) ? place.bits : 0;
    }
    for (int word = 0; word < format_pixel_words(format); word++)
        buffer_clear(tile, &buffers[word], box, words[word], masks[word]);
}

void clear_colors(const Tile *tile, Rect box, const Clear *clear) {
    for (int i = 0; i < tile->target->color_count; i++) {
        ImageFormat format = tile->target->color[i].format;
        uint32_t mask = channel_write_mask(format.channels, clear->color_mask);
        if (!format_is_wide(format))
            buffer_clear(tile, tile->color[i], box,
                         reduce_to_channels(format.channels, clear->color), mask);
        else if (mask)
            clear_wide(tile, tile->color[i], box, clear->wide_color, mask);
    }
}
