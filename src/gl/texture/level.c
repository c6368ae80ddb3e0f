// Allocation and copy-on-write of texture images, and upkeep of compressed and paletted ones.
#include "gl/texture/level.h"

#include "gl/framebuffer/object.h"
#include "pixel/copy.h"

// Rendering the queued draws costs less than fresh memory of this size, which is not in the cache
// and often not even mapped.
enum { LARGE_IMAGE_BYTES = 1 << 20 };

void level_release(TextureLevel *level) {
    image_release(&level->image);
    storage_release(level->source);
    *level = (TextureLevel){0};
}

void image_prepare_to_drop(Context *ctx, const Image *image) {
    if (!image->storage || !storage_is_shared(image->storage))
        return;
    if (image->storage->size < LARGE_IMAGE_BYTES)
        render_account(ctx->renderer, image->storage->size);
    else
        drawable_finish(ctx);
}

void image_finish_writes(Context *ctx, const Image *image) {
    if (image->storage && render_is_writing(ctx->renderer, image->storage))
        drawable_finish(ctx);
}

static void prepare_to_change(Context *ctx, const TextureSite *site) {
    texture_will_change(ctx, site->texture);
    if (site->texture->was_attached) {
        image_finish_writes(ctx, &site->level->image);
        framebuffer_target_changed(ctx);
    }
    image_prepare_to_drop(ctx, &site->level->image);
}

static bool allocate_level(TextureLevel *level, bool will_fill) {
    const InternalFormat *format = level->format;
    int width = level->size.axis[0], height = level->size.axis[1], depth = level->size.axis[2];
    ImageFormat stored = internal_format_storage(format);
    if (!(will_fill ? image_allocate(&level->image, stored, width, height, depth, false)
                    : image_create_blank(&level->image, stored, width, height, depth)))
        return false;
    if (format->compression)
        level->source = storage_create(s3tc_size(format->compression, width, height));
    else if (format->content == CONTENT_INDEX)
        level->source = storage_create(level->image.storage->size);
    else
        return true;
    return level->source != NULL;
}

bool level_define(Context *ctx, const TextureSite *site, const InternalFormat *format, Extent size,
                  int border, bool will_fill) {
    prepare_to_change(ctx, site);
    TextureLevel *level = site->level;
    if (will_fill && level->image.storage && !storage_is_shared(level->image.storage) &&
        level->format == format && extent_equals(level->size, size) && level->border == border)
        return true;

    TextureLevel fresh = {.format = format, .size = size, .border = border};
    if (!extent_is_empty(size) && !allocate_level(&fresh, will_fill)) {
        level_release(&fresh);
        gl_error_memory(ctx);
        return false;
    }
    level_release(level);
    *level = fresh;
    if (!will_fill && level->source && format->compression)
        level_decompress(level, level_box(level));
    else if (!will_fill && level->source)
        level_end_write(site, level_box(level));
    return true;
}

bool level_begin_write(Context *ctx, const TextureSite *site, bool will_fill) {
    prepare_to_change(ctx, site);
    Image *image = &site->level->image, copy;
    if (!storage_is_shared(image->storage))
        return true;
    if (!(will_fill ? image_allocate(&copy, image->format, image->width, image->height,
                                     image->layers, false)
                    : image_duplicate(image, &copy))) {
        gl_error_memory(ctx);
        return false;
    }
    image_release(image);
    *image = copy;
    return true;
}

Image level_contents(const TextureLevel *level) {
    Image contents = level->image;
    if (level->source && level->format->content == CONTENT_INDEX) {
        contents.storage = level->source;
        contents.pixels = level->source->bytes;
    }
    return contents;
}

static Image crop(Image image, Box box) {
    image.pixels = image_row(&image, box.origin[1], box.origin[2]) + box.origin[0];
    image.width = box.size.axis[0];
    image.height = box.size.axis[1];
    image.layers = box.size.axis[2];
    return image;
}

uint8_t *level_blocks(const TextureLevel *level, Box box, size_t *stride) {
    S3tcFormat format = level->format->compression;
    *stride = s3tc_size(format, level->image.width, 1);
    return (uint8_t *)level->source->bytes + s3tc_blocks(box.origin[1]) * *stride +
           s3tc_size(format, box.origin[0], 1);
}

void level_decompress(const TextureLevel *level, Box box) {
    size_t stride;
    const uint8_t *blocks = level_blocks(level, box, &stride);
    Image texels = crop(level->image, box);
    s3tc_decode(level->format->compression, blocks, stride, &texels);
}

// Sampling has to show what the blocks hold, so the texels make the round trip.
static void compress(const TextureLevel *level, Box box) {
    size_t stride;
    uint8_t *blocks = level_blocks(level, box, &stride);
    Image texels = crop(level->image, box);
    s3tc_encode(level->format->compression, &texels, blocks, stride);
    level_decompress(level, box);
}

// Indices wrap at the palette's size. With no palette, every texel is white.
static void look_up_indices(const TextureLevel *level, const Palette *palette, Box box) {
    static const uint32_t WHITE = ~0u;
    const uint32_t *colors = palette->size ? palette->colors->bytes : &WHITE;
    unsigned mask = max_int(palette->size, 1) - 1;
    Image indices = crop(level_contents(level), box), texels = crop(level->image, box);
    for (int z = 0; z < texels.layers; z++) {
        for (int y = 0; y < texels.height; y++) {
            const uint32_t *in = image_row(&indices, y, z);
            uint32_t *out = image_row(&texels, y, z);
            for (int x = 0; x < texels.width; x++)
                out[x] = colors[in[x] >> RED_SHIFT & mask];
        }
    }
}

void level_end_write(const TextureSite *site, Box box) {
    if (site->level->format->compression)
        compress(site->level, box);
    else if (site->level->format->content == CONTENT_INDEX)
        look_up_indices(site->level, &site->texture->palette, box);
}
