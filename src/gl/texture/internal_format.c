// The table of internal formats.
#include "gl/texture/internal_format.h"

#include "base/macros.h"
#include "base/settings.h"

enum { FOR_IMAGES = FOR_TEXTURES | FOR_RENDERBUFFERS, FOR_ALL = FOR_IMAGES | FOR_PALETTES };

// clang-format off
#define ROW(name, uses, channels, bits, ...) \
    {name, uses, CONTENT_COLOR, CHANNELS_##channels, PRECISION_##bits, __VA_ARGS__}
#define COLOR(name, channels, bits) ROW(name, FOR_ALL, channels, bits, S3TC_NONE, false)
#define IMAGE(name, channels, bits) ROW(name, FOR_IMAGES, channels, bits, S3TC_NONE, false)
#define SRGB(name, channels) ROW(name, FOR_IMAGES, channels, 8, S3TC_NONE, true)
#define GENERIC_SRGB(name, channels) ROW(name, FOR_TEXTURES, channels, 8, S3TC_NONE, true)
#define COUNT(name, channels) ROW(name, FOR_TEXTURES | FOR_PALETTES, channels, 8, S3TC_NONE, false)
#define S3TC(name, srgb_name, channels, format) \
    ROW(name, FOR_TEXTURES, channels, 8, format, false), \
    ROW(srgb_name, FOR_TEXTURES, channels, 8, format, true)
#define OTHER(name, uses, content) \
    {name, uses, CONTENT_##content, CHANNELS_RGBA, PRECISION_8, S3TC_NONE, false}
#define FLOATS(base) \
    IMAGE(GL_##base##16F_ARB, base, FLOAT16), IMAGE(GL_##base##32F_ARB, base, FLOAT32)
#define EVERY_SIZE(base) \
    COLOR(GL_##base, base, 8), COLOR(GL_##base##4, base, 8), COLOR(GL_##base##8, base, 8), \
    COLOR(GL_##base##12, base, 16), COLOR(GL_##base##16, base, 16), FLOATS(base)

static const InternalFormat FORMATS[] = {
    EVERY_SIZE(RGBA),
    COLOR(GL_RGBA2, RGBA, 8), COLOR(GL_RGB5_A1, RGBA, 8), COLOR(GL_RGB10_A2, RGBA, 16),
    EVERY_SIZE(RGB),
    COLOR(GL_R3_G3_B2, RGB, 8), COLOR(GL_RGB2_EXT, RGB, 8), COLOR(GL_RGB5, RGB, 8),
    COLOR(GL_RGB10, RGB, 16),
    EVERY_SIZE(ALPHA),
    EVERY_SIZE(LUMINANCE),
    EVERY_SIZE(INTENSITY),
    COLOR(GL_LUMINANCE_ALPHA, LUMINANCE_ALPHA, 8),
    COLOR(GL_LUMINANCE4_ALPHA4, LUMINANCE_ALPHA, 8),
    COLOR(GL_LUMINANCE6_ALPHA2, LUMINANCE_ALPHA, 8),
    COLOR(GL_LUMINANCE8_ALPHA8, LUMINANCE_ALPHA, 8),
    COLOR(GL_LUMINANCE12_ALPHA4, LUMINANCE_ALPHA, 16),
    COLOR(GL_LUMINANCE12_ALPHA12, LUMINANCE_ALPHA, 16),
    COLOR(GL_LUMINANCE16_ALPHA16, LUMINANCE_ALPHA, 16),
    FLOATS(LUMINANCE_ALPHA),
    COUNT(1, LUMINANCE), COUNT(2, LUMINANCE_ALPHA), COUNT(3, RGB), COUNT(4, RGBA),

    IMAGE(GL_RED, RED, 8), IMAGE(GL_R8, RED, 8), IMAGE(GL_R16, RED, 16),
    IMAGE(GL_R16F, RED, FLOAT16), IMAGE(GL_R32F, RED, FLOAT32),
    IMAGE(GL_RG, RG, 8), IMAGE(GL_RG8, RG, 8), IMAGE(GL_RG16, RG, 16),
    IMAGE(GL_RG16F, RG, FLOAT16), IMAGE(GL_RG32F, RG, FLOAT32),

    SRGB(GL_SRGB, RGB), SRGB(GL_SRGB8, RGB), SRGB(GL_SRGB_ALPHA, RGBA), SRGB(GL_SRGB8_ALPHA8, RGBA),
    SRGB(GL_SLUMINANCE, LUMINANCE), SRGB(GL_SLUMINANCE8, LUMINANCE),
    SRGB(GL_SLUMINANCE_ALPHA, LUMINANCE_ALPHA), SRGB(GL_SLUMINANCE8_ALPHA8, LUMINANCE_ALPHA),
    GENERIC_SRGB(GL_COMPRESSED_SRGB, RGB), GENERIC_SRGB(GL_COMPRESSED_SRGB_ALPHA, RGBA),
    GENERIC_SRGB(GL_COMPRESSED_SLUMINANCE, LUMINANCE),
    GENERIC_SRGB(GL_COMPRESSED_SLUMINANCE_ALPHA, LUMINANCE_ALPHA),

    S3TC(GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_SRGB_S3TC_DXT1_EXT, RGB, S3TC_DXT1_RGB),
    S3TC(GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, RGBA,
         S3TC_DXT1_RGBA),
    S3TC(GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, RGBA, S3TC_DXT3),
    S3TC(GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, RGBA, S3TC_DXT5),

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
    case GL_COMPRESSED_RED: return GL_RED;
    case GL_COMPRESSED_RG: return GL_RG;
    default: return name;
    }
}

// The generic sRGB formats stay sRGB, but they too take the name of their base format (3.8.1).
GLenum internal_format_reported_name(const InternalFormat *format) {
    switch (format->name) {
    case GL_COMPRESSED_SRGB: return GL_RGB;
    case GL_COMPRESSED_SRGB_ALPHA: return GL_RGBA;
    case GL_COMPRESSED_SLUMINANCE: return GL_LUMINANCE;
    case GL_COMPRESSED_SLUMINANCE_ALPHA: return GL_LUMINANCE_ALPHA;
    default: return format->name;
    }
}

static bool is_offered(const InternalFormat *format) {
    bool is_in_1_5 =
        format->precision <= PRECISION_16 && format->channels < CHANNELS_RED && !format->is_srgb;
    return is_in_1_5 || settings_offer_gl_2_1();
}

const InternalFormat *internal_format_find(GLenum name, unsigned use) {
    if (use == FOR_TEXTURES)
        name = without_generic_compression(name);
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (FORMATS[i].name == name && FORMATS[i].uses & use)
            return is_offered(&FORMATS[i]) ? &FORMATS[i] : NULL;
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
        [CHANNELS_RED] = 1 << SIZE_RED,
        [CHANNELS_RG] = 1 << SIZE_RED | 1 << SIZE_GREEN,
    };
    static const uint8_t BITS[] = {
        [PRECISION_8] = 8, [PRECISION_16] = 16, [PRECISION_FLOAT16] = 16, [PRECISION_FLOAT32] = 32};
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
                   ? BITS[internal_format_storage(format).precision]
                   : 0;
    }
}

GLenum internal_format_type(const InternalFormat *format, SizeQuery component) {
    if (internal_format_bits(format, component) == 0)
        return GL_NONE;
    return format_is_float(internal_format_storage(format)) ? GL_FLOAT : GL_UNSIGNED_NORMALIZED;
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
    return min_int(internal_format_bits(format, QUERIES[which]), CHANNEL_BITS);
}

// OpenGL 1.5 keeps 8 bits for every size, so that frames which were captured with it stay the same.
ImageFormat internal_format_storage(const InternalFormat *format) {
    return (ImageFormat){format->channels,
                         settings_offer_gl_2_1() ? format->precision : PRECISION_8};
}
