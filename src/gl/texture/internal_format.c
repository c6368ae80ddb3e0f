// The table of internal formats.
#include "gl/texture/internal_format.h"

#include "base/macros.h"

enum { FOR_IMAGES = FOR_TEXTURES | FOR_RENDERBUFFERS, FOR_ALL = FOR_IMAGES | FOR_PALETTES };

// clang-format off
#define COLOR(name, channels) {name, FOR_ALL, CONTENT_COLOR, CHANNELS_##channels, S3TC_NONE}
#define COUNT(name, channels) \
    {name, FOR_TEXTURES | FOR_PALETTES, CONTENT_COLOR, CHANNELS_##channels, S3TC_NONE}
#define S3TC(name, channels, format) {name, FOR_TEXTURES, CONTENT_COLOR, CHANNELS_##channels, format}
#define OTHER(name, uses, content) {name, uses, CONTENT_##content, CHANNELS_RGBA, S3TC_NONE}
#define EVERY_SIZE(base) \
    COLOR(GL_##base, base), COLOR(GL_##base##4, base), COLOR(GL_##base##8, base), \
    COLOR(GL_##base##12, base), COLOR(GL_##base##16, base)

static const InternalFormat FORMATS[] = {
    EVERY_SIZE(RGBA), COLOR(GL_RGBA2, RGBA), COLOR(GL_RGB5_A1, RGBA), COLOR(GL_RGB10_A2, RGBA),
    EVERY_SIZE(RGB), COLOR(GL_R3_G3_B2, RGB), COLOR(GL_RGB5, RGB), COLOR(GL_RGB10, RGB),
    COLOR(GL_RGB2_EXT, RGB),
    EVERY_SIZE(ALPHA),
    EVERY_SIZE(LUMINANCE),
    EVERY_SIZE(INTENSITY),
    COLOR(GL_LUMINANCE_ALPHA, LUMINANCE_ALPHA),
    COLOR(GL_LUMINANCE4_ALPHA4, LUMINANCE_ALPHA),
    COLOR(GL_LUMINANCE6_ALPHA2, LUMINANCE_ALPHA),
    COLOR(GL_LUMINANCE8_ALPHA8, LUMINANCE_ALPHA),
    COLOR(GL_LUMINANCE12_ALPHA4, LUMINANCE_ALPHA),
    COLOR(GL_LUMINANCE12_ALPHA12, LUMINANCE_ALPHA),
    COLOR(GL_LUMINANCE16_ALPHA16, LUMINANCE_ALPHA),
    COUNT(1, LUMINANCE), COUNT(2, LUMINANCE_ALPHA), COUNT(3, RGB), COUNT(4, RGBA),

    S3TC(GL_COMPRESSED_RGB_S3TC_DXT1_EXT, RGB, S3TC_DXT1_RGB),
    S3TC(GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, RGBA, S3TC_DXT1_RGBA),
    S3TC(GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, RGBA, S3TC_DXT3),
    S3TC(GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, RGBA, S3TC_DXT5),

    OTHER(GL_DEPTH_COMPONENT, FOR_IMAGES, DEPTH),
    OTHER(GL_DEPTH_COMPONENT16, FOR_IMAGES, DEPTH),
    OTHER(GL_DEPTH_COMPONENT24, FOR_IMAGES, DEPTH),
    OTHER(GL_DEPTH_COMPONENT32, FOR_IMAGES, DEPTH),
    OTHER(GL_DEPTH_STENCIL, FOR_IMAGES, DEPTH_STENCIL),
    OTHER(GL_DEPTH24_STENCIL8, FOR_IMAGES, DEPTH_STENCIL),
    OTHER(GL_STENCIL_INDEX, FOR_RENDERBUFFERS, STENCIL),
    OTHER(GL_STENCIL_INDEX1, FOR_RENDERBUFFERS, STENCIL),
    OTHER(GL_STENCIL_INDEX4, FOR_RENDERBUFFERS, STENCIL),
    OTHER(GL_STENCIL_INDEX8, FOR_RENDERBUFFERS, STENCIL),
    OTHER(GL_STENCIL_INDEX16, FOR_RENDERBUFFERS, STENCIL),
    OTHER(GL_COLOR_INDEX1_EXT, FOR_TEXTURES, INDEX),
    OTHER(GL_COLOR_INDEX2_EXT, FOR_TEXTURES, INDEX),
    OTHER(GL_COLOR_INDEX4_EXT, FOR_TEXTURES, INDEX),
    OTHER(GL_COLOR_INDEX8_EXT, FOR_TEXTURES, INDEX),
    OTHER(GL_COLOR_INDEX12_EXT, FOR_TEXTURES, INDEX),
    OTHER(GL_COLOR_INDEX16_EXT, FOR_TEXTURES, INDEX),
};
// clang-format on

// Texels are sampled uncompressed, so compressing by choice would only lose quality and time.
static GLenum without_generic_compression(GLenum name) {
    switch (name) {
    case GL_COMPRESSED_ALPHA: return GL_ALPHA;
    case GL_COMPRESSED_LUMINANCE: return GL_LUMINANCE;
    case GL_COMPRESSED_LUMINANCE_ALPHA: return GL_LUMINANCE_ALPHA;
    case GL_COMPRESSED_INTENSITY: return GL_INTENSITY;
    case GL_COMPRESSED_RGB: return GL_RGB;
    case GL_COMPRESSED_RGBA: return GL_RGBA;
    default: return name;
    }
}

const InternalFormat *internal_format_find(GLenum name, unsigned use) {
    if (use == FOR_TEXTURES)
        name = without_generic_compression(name);
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (FORMATS[i].name == name && FORMATS[i].uses & use)
            return &FORMATS[i];
    return NULL;
}

int internal_format_bits(const InternalFormat *format, SizeQuery component) {
    enum { RGB = 1 << SIZE_RED | 1 << SIZE_GREEN | 1 << SIZE_BLUE };
    static const uint8_t COMPONENTS[] = {
        [CHANNELS_RGBA] = RGB | 1 << SIZE_ALPHA,
        [CHANNELS_RGB] = RGB,
        [CHANNELS_ALPHA] = 1 << SIZE_ALPHA,
        [CHANNELS_LUMINANCE] = 1 << SIZE_LUMINANCE,
        [CHANNELS_LUMINANCE_ALPHA] = 1 << SIZE_LUMINANCE | 1 << SIZE_ALPHA,
        [CHANNELS_INTENSITY] = 1 << SIZE_INTENSITY,
    };
    static const uint8_t COMPRESSED_BITS[][4] = {
        [S3TC_DXT1_RGB] = {5, 6, 5, 0},
        [S3TC_DXT1_RGBA] = {5, 6, 5, 1},
        [S3TC_DXT3] = {5, 6, 5, 4},
        [S3TC_DXT5] = {5, 6, 5, 8},
    };
    if (!format)
        return 0;
    if (format->compression && component <= SIZE_ALPHA)
        return COMPRESSED_BITS[format->compression][component];
    switch (component) {
    case SIZE_DEPTH: return content_has_depth(format->content) ? DEPTH_SIZE : 0;
    case SIZE_STENCIL: return content_has_stencil(format->content) ? STENCIL_SIZE : 0;
    case SIZE_INDEX: return format->content == CONTENT_INDEX ? CHANNEL_BITS : 0;
    default:
        return format->content == CONTENT_COLOR && COMPONENTS[format->channels] >> component & 1
                   ? CHANNEL_BITS
                   : 0;
    }
}

int internal_format_framebuffer_bits(const InternalFormat *format, SizeQuery component) {
    int bits = internal_format_bits(format, component);
    if (component == SIZE_RED)
        bits += internal_format_bits(format, SIZE_LUMINANCE) +
                internal_format_bits(format, SIZE_INTENSITY);
    return bits;
}

int internal_format_table_bits(const InternalFormat *format, int which) {
    static const SizeQuery QUERIES[] = {SIZE_RED,   SIZE_GREEN,     SIZE_BLUE,
                                        SIZE_ALPHA, SIZE_LUMINANCE, SIZE_INTENSITY};
    return internal_format_bits(format, QUERIES[which]);
}

ImageFormat internal_format_storage(const InternalFormat *format) {
    return (ImageFormat){format->channels, PRECISION_8};
}
