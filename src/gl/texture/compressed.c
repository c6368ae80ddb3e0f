// The commands that move a texture's S3TC blocks as they are (OpenGL 1.5, 3.8.3 and 6.1.4).
#include "gl/buffer/buffer.h"
#include "gl/commands.h"
#include "gl/texture/check.h"
#include "gl/texture/mipmap.h"

#include <string.h>

typedef struct {
    GLenum format;
    GLsizei size;
    const void *data;
} Blocks;

static const InternalFormat *find_format(Context *ctx, GLenum name) {
    const InternalFormat *format = internal_format_find(name, FOR_TEXTURES);
    if (format && format->compression)
        return format;
    gl_error(ctx, GL_INVALID_ENUM, "%s is not a specific compressed format", gl_enum_name(name));
    return NULL;
}

// Checks the size of the data, and points `blocks->data` at it.
static bool open_blocks(Context *ctx, const InternalFormat *format, Extent size, Blocks *blocks) {
    size_t expected = s3tc_size(format->compression, size.axis[0], size.axis[1]);
    if ((size_t)blocks->size != expected) {
        gl_error(ctx, GL_INVALID_VALUE, "imageSize must be %zu for this size and format", expected);
        return false;
    }
    return buffer_resolve_unpack(ctx, blocks->data, expected, &blocks->data);
}

static void store_blocks(const TextureLevel *level, Box box, const uint8_t *data) {
    size_t stride, row_size = s3tc_size(level->format->compression, box.size.axis[0], 1);
    uint8_t *blocks = level_blocks(level, box, &stride);
    for (size_t row = 0; row < s3tc_blocks(box.size.axis[1]); row++)
        memcpy(blocks + row * stride, data + row * row_size, row_size);
    level_decompress(level, box);
}

static void compressed_image(Context *ctx, int dimensions, GLenum target, GLint level, Extent size,
                             GLint border, Blocks blocks) {
    SHARED_LOCK(ctx);
    TextureSite site;
    if (!texture_find_site(ctx, dimensions, target, level, ACCEPT_PROXIES, &site) ||
        !find_format(ctx, blocks.format))
        return;
    const InternalFormat *format = texture_check_format(ctx, &site, blocks.format, border);
    if (!format || !texture_admit_size(ctx, &site, format, size, border) ||
        !open_blocks(ctx, format, size, &blocks) ||
        !level_define(ctx, &site, format, size, border, blocks.data != NULL))
        return;
    if (blocks.data && !extent_is_empty(size))
        store_blocks(site.level, level_box(site.level), blocks.data);
    mipmap_update(ctx, &site, level_box(site.level));
}

static void compressed_sub_image(Context *ctx, int dimensions, GLenum target, GLint level, Box box,
                                 Blocks blocks) {
    SHARED_LOCK(ctx);
    TextureSite site;
    if (!texture_find_site(ctx, dimensions, target, level, 0, &site))
        return;
    const InternalFormat *format = find_format(ctx, blocks.format);
    if (!format || !texture_check_format(ctx, &site, blocks.format, 0) ||
        !texture_check_defined(ctx, &site))
        return;
    if (format != site.level->format) {
        gl_error(ctx, GL_INVALID_OPERATION, "the texture's format is %s",
                 gl_enum_name(site.level->format->name));
        return;
    }
    if (!texture_check_box(ctx, &site, &box) || !open_blocks(ctx, format, box.size, &blocks) ||
        !blocks.data || extent_is_empty(box.size) ||
        !level_begin_write(ctx, &site, box_fills_level(box, site.level)))
        return;
    store_blocks(site.level, box, blocks.data);
    mipmap_update(ctx, &site, box);
}

void gl_compressed_tex_image_1d(Context *ctx, GLenum target, GLint level, GLenum internalformat,
                                GLsizei width, GLint border, GLsizei size, const void *data) {
    compressed_image(ctx, 1, target, level, (Extent){{width, 1, 1}}, border,
                     (Blocks){internalformat, size, data});
}

void gl_compressed_tex_image_2d(Context *ctx, GLenum target, GLint level, GLenum internalformat,
                                GLsizei width, GLsizei height, GLint border, GLsizei size,
                                const void *data) {
    compressed_image(ctx, 2, target, level, (Extent){{width, height, 1}}, border,
                     (Blocks){internalformat, size, data});
}

void gl_compressed_tex_image_3d(Context *ctx, GLenum target, GLint level, GLenum internalformat,
                                GLsizei width, GLsizei height, GLsizei depth, GLint border,
                                GLsizei size, const void *data) {
    compressed_image(ctx, 3, target, level, (Extent){{width, height, depth}}, border,
                     (Blocks){internalformat, size, data});
}

void gl_compressed_tex_sub_image_1d(Context *ctx, GLenum target, GLint level, GLint xoffset,
                                    GLsizei width, GLenum format, GLsizei size, const void *data) {
    compressed_sub_image(ctx, 1, target, level, (Box){{xoffset}, {{width, 1, 1}}},
                         (Blocks){format, size, data});
}

void gl_compressed_tex_sub_image_2d(Context *ctx, GLenum target, GLint level, GLint xoffset,
                                    GLint yoffset, GLsizei width, GLsizei height, GLenum format,
                                    GLsizei size, const void *data) {
    compressed_sub_image(ctx, 2, target, level, (Box){{xoffset, yoffset}, {{width, height, 1}}},
                         (Blocks){format, size, data});
}

void gl_compressed_tex_sub_image_3d(Context *ctx, GLenum target, GLint level, GLint xoffset,
                                    GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                                    GLsizei depth, GLenum format, GLsizei size, const void *data) {
    compressed_sub_image(ctx, 3, target, level,
                         (Box){{xoffset, yoffset, zoffset}, {{width, height, depth}}},
                         (Blocks){format, size, data});
}

void gl_get_compressed_tex_image(Context *ctx, GLenum target, GLint level, void *img) {
    SHARED_LOCK(ctx);
    TextureSite site;
    if (!texture_find_site(ctx, 0, target, level, 0, &site))
        return;
    if (!site.level->format || !site.level->format->compression) {
        gl_error(ctx, GL_INVALID_OPERATION, "the image is not compressed");
        return;
    }
    const Storage *blocks = site.level->source;
    if (blocks && buffer_resolve_pack(ctx, img, blocks->size, &img) && img)
        memcpy(img, blocks->bytes, blocks->size);
}
