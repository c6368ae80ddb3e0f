// Reads back a texture level's texels and properties (OpenGL 1.5, 6.1.3 and 6.1.4).
#include "gl/commands.h"
#include "gl/pixels/io.h"
#include "gl/texture/level.h"

// A paletted level can be read as indices or as colours.
static bool can_read_as(PixelContent stored, PixelContent wanted) {
    return wanted == stored || (stored == CONTENT_DEPTH_STENCIL && wanted == CONTENT_DEPTH) ||
           (stored == CONTENT_INDEX && wanted == CONTENT_COLOR);
}

static PixelView view_as(const TextureSite *site, PixelContent wanted) {
    PixelContent stored = site->level->format->content;
    if (stored != CONTENT_INDEX || wanted != CONTENT_COLOR) {
        Image contents = level_contents(site->level);
        return pixel_view_of_image(&contents, stored);
    }
    const InternalFormat *palette = site->texture->palette.format;
    Image colors = site->level->image;
    colors.format.channels = palette ? palette->channels : CHANNELS_RGBA;
    return pixel_view_of_image(&colors, wanted);
}

void gl_get_tex_image(Context *ctx, GLenum target, GLint level, GLenum format, GLenum type,
                      void *pixels) {
    SHARED_LOCK(ctx);
    TextureSite site;
    if (!texture_find_site(ctx, 0, target, level, 0, &site) ||
        !pixel_check_format(ctx, format, type))
        return;
    PixelContent wanted = pixel_format_find(format)->content;
    if (wanted == CONTENT_STENCIL) {
        gl_error_enum(ctx, "format", format);
        return;
    }
    const Image *image = &site.level->image;
    if (!image->storage)
        return;
    if (!can_read_as(site.level->format->content, wanted)) {
        gl_error(ctx, GL_INVALID_OPERATION, "a texture of format %s cannot be read as %s",
                 gl_enum_name(site.level->format->name), gl_enum_name(format));
        return;
    }

    ClientImage client = {shape_dimensions(site.texture->shape),
                          image->width,
                          image->height,
                          image->layers,
                          format,
                          type,
                          pixels};
    PixelView to;
    if (!pixel_open_pack(ctx, &client, &to) || !to.data)
        return;
    image_finish_writes(ctx, image);
    PixelView from = view_as(&site, wanted);
    pixel_copy(&from, &to);
}

// False if there is no such property.
static bool level_property(const TextureLevel *level, GLenum pname, GLint *value) {
    static const GLenum SIZES[] = {
        [SIZE_RED] = GL_TEXTURE_RED_SIZE,
        [SIZE_GREEN] = GL_TEXTURE_GREEN_SIZE,
        [SIZE_BLUE] = GL_TEXTURE_BLUE_SIZE,
        [SIZE_ALPHA] = GL_TEXTURE_ALPHA_SIZE,
        [SIZE_LUMINANCE] = GL_TEXTURE_LUMINANCE_SIZE,
        [SIZE_INTENSITY] = GL_TEXTURE_INTENSITY_SIZE,
        [SIZE_DEPTH] = GL_TEXTURE_DEPTH_SIZE,
        [SIZE_STENCIL] = GL_TEXTURE_STENCIL_SIZE,
        [SIZE_INDEX] = GL_TEXTURE_INDEX_SIZE_EXT,
    };
    const InternalFormat *format = level->format;
    for (size_t component = 0; component < COUNT_OF(SIZES); component++) {
        if (pname == SIZES[component]) {
            *value = internal_format_bits(format, component);
            return true;
        }
    }
    // ARB_texture_float numbers these in a row.
    static const uint8_t TYPES[] = {SIZE_RED,       SIZE_GREEN,     SIZE_BLUE, SIZE_ALPHA,
                                    SIZE_LUMINANCE, SIZE_INTENSITY, SIZE_DEPTH};
    if (pname - GL_TEXTURE_RED_TYPE < COUNT_OF(TYPES)) {
        *value = internal_format_type(format, TYPES[pname - GL_TEXTURE_RED_TYPE]);
        return true;
    }
    switch (pname) {
    case GL_TEXTURE_WIDTH: *value = level->size.axis[0]; return true;
    case GL_TEXTURE_HEIGHT: *value = level->size.axis[1]; return true;
    case GL_TEXTURE_DEPTH: *value = level->size.axis[2]; return true;
    case GL_TEXTURE_BORDER: *value = level->border; return true;
    case GL_TEXTURE_INTERNAL_FORMAT:
        *value = format ? internal_format_reported_name(format) : 1;
        return true;
    case GL_TEXTURE_COMPRESSED: *value = format && format->compression; return true;
    case GL_TEXTURE_COMPRESSED_IMAGE_SIZE:
        *value = level->source ? level->source->size : 0;
        return true;
    default: return false;
    }
}

void gl_get_tex_level_parameter(Context *ctx, GLenum target, GLint level, GLenum pname,
                                Result result) {
    SHARED_LOCK(ctx);
    TextureSite site;
    GLint value;
    if (!texture_find_site(ctx, 0, target, level, ACCEPT_PROXIES, &site))
        return;
    if (!level_property(site.level, pname, &value)) {
        gl_error_enum(ctx, "pname", pname);
        return;
    }
    if (pname == GL_TEXTURE_COMPRESSED_IMAGE_SIZE &&
        (site.is_proxy || !site.level->format || !site.level->format->compression)) {
        gl_error(ctx, GL_INVALID_OPERATION, "the image is a proxy, or not compressed");
        return;
    }
    result_int(result, value);
}
