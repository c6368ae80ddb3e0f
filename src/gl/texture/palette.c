// The palettes of paletted textures. Levels are looked up again whenever theirs changes.
#include "gl/texture/palette.h"

#include "gl/pixels/io.h"
#include "gl/texture/level.h"

bool texture_is_palette_target(GLenum target) {
    return target == GL_TEXTURE_1D || target == GL_PROXY_TEXTURE_1D || target == GL_TEXTURE_2D ||
           target == GL_PROXY_TEXTURE_2D || target == GL_TEXTURE_3D ||
           target == GL_PROXY_TEXTURE_3D || target == GL_TEXTURE_CUBE_MAP ||
           target == GL_PROXY_TEXTURE_CUBE_MAP;
}

static PixelView view_entries(const Palette *palette, int start, int count) {
    uint32_t *colors = palette->colors->bytes;
    Image entries = {palette->colors,
                     colors + start,
                     count,
                     1,
                     1,
                     count,
                     count,
                     {palette->format->channels, PRECISION_8}};
    return pixel_view_of_image(&entries, CONTENT_COLOR);
}

static void store_entries(Context *ctx, Texture *texture, int start, const PixelView *from) {
    if (from->data) {
        PixelView to = view_entries(&texture->palette, start, from->width);
        pixel_copy(from, &to);
    }
    for (int i = 0; i < shape_faces(texture->shape) * MAX_TEXTURE_LEVELS; i++) {
        TextureLevel *level = &texture->levels[i];
        TextureSite site = {texture, i / MAX_TEXTURE_LEVELS, i % MAX_TEXTURE_LEVELS, level, false};
        if (level->source && level->format->content == CONTENT_INDEX &&
            level_begin_write(ctx, &site, true))
            level_end_write(&site, level_box(level));
    }
}

void texture_color_table(Context *ctx, GLenum target, GLenum internal_format, GLsizei width,
                         GLenum format, GLenum type, const void *table) {
    TextureTarget found = texture_find_target(ctx, target, ACCEPT_CUBE | ACCEPT_PROXIES);
    if (!found.texture || !pixel_check_color_format(ctx, format, type))
        return;
    Palette fresh = {internal_format_find(internal_format, FOR_PALETTES), width, NULL};
    if (!fresh.format) {
        gl_error_enum(ctx, "internalformat", internal_format);
        return;
    }
    if (width < 0 || (width & (width - 1))) {
        gl_error(ctx, GL_INVALID_VALUE, "width must be a power of two");
        return;
    }
    if (found.is_proxy) {
        found.texture->palette = width <= MAX_PALETTE_SIZE ? fresh : (Palette){0};
        return;
    }
    if (width > MAX_PALETTE_SIZE) {
        gl_error(ctx, GL_TABLE_TOO_LARGE, "width is above %d", MAX_PALETTE_SIZE);
        return;
    }
    PixelView from;
    if (!pixel_open_unpack(ctx, &(ClientImage){1, width, 1, 1, format, type, table}, &from))
        return;
    Image colors;
    if (!image_create_blank(&colors, (ImageFormat){fresh.format->channels, PRECISION_8},
                            MAX_PALETTE_SIZE, 1, 1)) {
        gl_error_memory(ctx);
        return;
    }
    fresh.colors = colors.storage;

    SHARED_LOCK(ctx);
    storage_release(found.texture->palette.colors);
    found.texture->palette = fresh;
    store_entries(ctx, found.texture, 0, &from);
}

void texture_color_sub_table(Context *ctx, GLenum target, GLsizei start, GLsizei count,
                             GLenum format, GLenum type, const void *data) {
    Texture *texture = texture_find_target(ctx, target, ACCEPT_CUBE).texture;
    if (!texture || !pixel_check_color_format(ctx, format, type))
        return;
    SHARED_LOCK(ctx);
    if (start < 0 || count < 0 || count > texture->palette.size - start) {
        gl_error(ctx, GL_INVALID_VALUE, "the entries do not lie inside the palette");
        return;
    }
    PixelView from;
    if (pixel_open_unpack(ctx, &(ClientImage){1, count, 1, 1, format, type, data}, &from))
        store_entries(ctx, texture, start, &from);
}

void texture_get_color_table(Context *ctx, GLenum target, GLenum format, GLenum type, void *table) {
    const Texture *texture = texture_find_target(ctx, target, ACCEPT_CUBE).texture;
    if (!texture || !pixel_check_color_format(ctx, format, type))
        return;
    SHARED_LOCK(ctx);
    int size = texture->palette.size;
    PixelView to;
    if (pixel_open_pack(ctx, &(ClientImage){1, size, 1, 1, format, type, table}, &to) && to.data) {
        PixelView from = view_entries(&texture->palette, 0, size);
        pixel_copy(&from, &to);
    }
}

void texture_get_color_table_parameter(Context *ctx, GLenum target, GLenum pname, Result result) {
    const Texture *texture = texture_find_target(ctx, target, ACCEPT_CUBE | ACCEPT_PROXIES).texture;
    if (!texture)
        return;
    SHARED_LOCK(ctx);
    const InternalFormat *format = texture->palette.format;
    if (pname == GL_COLOR_TABLE_FORMAT)
        result_int(result, format ? format->name : GL_RGBA);
    else if (pname == GL_COLOR_TABLE_WIDTH)
        result_int(result, texture->palette.size);
    else if (pname >= GL_COLOR_TABLE_RED_SIZE && pname <= GL_COLOR_TABLE_INTENSITY_SIZE)
        result_int(result, internal_format_table_bits(format, pname - GL_COLOR_TABLE_RED_SIZE));
    else
        gl_error_enum(ctx, "pname", pname);
}
