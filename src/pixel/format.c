// The tables of pixel formats and types.
#include "pixel/format.h"

#include "base/macros.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
               "Image formats list bytes from the lowest");

#define R COMPONENT_RED
#define G COMPONENT_GREEN
#define B COMPONENT_BLUE
#define A COMPONENT_ALPHA
#define L COMPONENT_LUMINANCE
#define ZERO COMPONENT_ZERO
#define ONE COMPONENT_ONE
#define INDEX COMPONENT_INDEX
#define DEPTH COMPONENT_DEPTH

static const PixelFormat FORMATS[] = {
    {GL_RGBA, CONTENT_COLOR, 4, {R, G, B, A}},
    {GL_RGB, CONTENT_COLOR, 3, {R, G, B}},
    {GL_COLOR_INDEX, CONTENT_INDEX, 1, {INDEX}},
    {GL_BGRA, CONTENT_COLOR, 4, {B, G, R, A}},
    {GL_BGR, CONTENT_COLOR, 3, {B, G, R}},
    {GL_ABGR_EXT, CONTENT_COLOR, 4, {A, B, G, R}},
    {GL_LUMINANCE, CONTENT_COLOR, 1, {L}},
    {GL_LUMINANCE_ALPHA, CONTENT_COLOR, 2, {L, A}},
    {GL_RG, CONTENT_COLOR, 2, {R, G}},
    {GL_RED, CONTENT_COLOR, 1, {R}},
    {GL_GREEN, CONTENT_COLOR, 1, {G}},
    {GL_BLUE, CONTENT_COLOR, 1, {B}},
    {GL_ALPHA, CONTENT_COLOR, 1, {A}},
    {GL_STENCIL_INDEX, CONTENT_STENCIL, 1, {INDEX}},
    {GL_DEPTH_COMPONENT, CONTENT_DEPTH, 1, {DEPTH}},
    {GL_DEPTH_STENCIL, CONTENT_DEPTH_STENCIL, 2, {DEPTH, INDEX}},
};

static const PixelFormat RED_ALPHA = {GL_NONE, CONTENT_COLOR, 2, {R, A}};

static const PixelFormat COLOR_IMAGE_FORMATS[] = {
    [CHANNELS_RGBA] = {GL_NONE, CONTENT_COLOR, 4, {B, G, R, A}},
    [CHANNELS_RGB] = {GL_NONE, CONTENT_COLOR, 4, {B, G, R, ONE}},
    [CHANNELS_ALPHA] = {GL_NONE, CONTENT_COLOR, 4, {ZERO, ZERO, ZERO, A}},
    [CHANNELS_LUMINANCE] = {GL_NONE, CONTENT_COLOR, 4, {R, R, R, ONE}},
    [CHANNELS_LUMINANCE_ALPHA] = {GL_NONE, CONTENT_COLOR, 4, {R, R, R, A}},
    [CHANNELS_INTENSITY] = {GL_NONE, CONTENT_COLOR, 4, {R, R, R, R}},
    [CHANNELS_RED] = {GL_NONE, CONTENT_COLOR, 4, {ZERO, ZERO, R, ONE}},
    [CHANNELS_RG] = {GL_NONE, CONTENT_COLOR, 4, {ZERO, G, R, ONE}},
};

static const PixelFormat WIDE_IMAGE_FORMATS[] = {
    [CHANNELS_RGBA] = {GL_NONE, CONTENT_COLOR, 4, {R, G, B, A}},
    [CHANNELS_RGB] = {GL_NONE, CONTENT_COLOR, 4, {R, G, B, ONE}},
    [CHANNELS_ALPHA] = {GL_NONE, CONTENT_COLOR, 1, {A}},
    [CHANNELS_LUMINANCE] = {GL_NONE, CONTENT_COLOR, 1, {R}},
    [CHANNELS_LUMINANCE_ALPHA] = {GL_NONE, CONTENT_COLOR, 2, {R, A}},
    [CHANNELS_INTENSITY] = {GL_NONE, CONTENT_COLOR, 1, {R}},
    [CHANNELS_RED] = {GL_NONE, CONTENT_COLOR, 1, {R}},
    [CHANNELS_RG] = {GL_NONE, CONTENT_COLOR, 2, {R, G}},
};

static const PixelFormat OTHER_IMAGE_FORMATS[] = {
    [CONTENT_INDEX] = {GL_NONE, CONTENT_INDEX, 4, {ZERO, ZERO, INDEX, ZERO}},
    [CONTENT_STENCIL] = {GL_NONE, CONTENT_STENCIL, 2, {ZERO, INDEX}},
    [CONTENT_DEPTH] = {GL_NONE, CONTENT_DEPTH, 2, {DEPTH, ZERO}},
    [CONTENT_DEPTH_STENCIL] = {GL_NONE, CONTENT_DEPTH_STENCIL, 2, {DEPTH, INDEX}},
};

static const PixelType TYPES[] = {
    {GL_UNSIGNED_BYTE, ENCODING_UNSIGNED, 1, {0}, {0}},
    {GL_BITMAP, ENCODING_BITMAP, 1, {0}, {0}},
    {GL_FLOAT, ENCODING_FLOAT, 4, {0}, {0}},
    {GL_UNSIGNED_SHORT, ENCODING_UNSIGNED, 2, {0}, {0}},
    {GL_UNSIGNED_INT, ENCODING_UNSIGNED, 4, {0}, {0}},
    {GL_BYTE, ENCODING_SIGNED, 1, {0}, {0}},
    {GL_SHORT, ENCODING_SIGNED, 2, {0}, {0}},
    {GL_INT, ENCODING_SIGNED, 4, {0}, {0}},
    {GL_HALF_FLOAT, ENCODING_FLOAT, 2, {0}, {0}},
    {GL_UNSIGNED_BYTE_3_3_2, ENCODING_PACKED, 1, {3, 3, 2}, {5, 2, 0}},
    {GL_UNSIGNED_BYTE_2_3_3_REV, ENCODING_PACKED, 1, {3, 3, 2}, {0, 3, 6}},
    {GL_UNSIGNED_SHORT_5_6_5, ENCODING_PACKED, 2, {5, 6, 5}, {11, 5, 0}},
    {GL_UNSIGNED_SHORT_5_6_5_REV, ENCODING_PACKED, 2, {5, 6, 5}, {0, 5, 11}},
    {GL_UNSIGNED_SHORT_4_4_4_4, ENCODING_PACKED, 2, {4, 4, 4, 4}, {12, 8, 4, 0}},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, ENCODING_PACKED, 2, {4, 4, 4, 4}, {0, 4, 8, 12}},
    {GL_UNSIGNED_SHORT_5_5_5_1, ENCODING_PACKED, 2, {5, 5, 5, 1}, {11, 6, 1, 0}},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, ENCODING_PACKED, 2, {5, 5, 5, 1}, {0, 5, 10, 15}},
    {GL_UNSIGNED_INT_8_8_8_8, ENCODING_PACKED, 4, {8, 8, 8, 8}, {24, 16, 8, 0}},
    {GL_UNSIGNED_INT_8_8_8_8_REV, ENCODING_PACKED, 4, {8, 8, 8, 8}, {0, 8, 16, 24}},
    {GL_UNSIGNED_INT_10_10_10_2, ENCODING_PACKED, 4, {10, 10, 10, 2}, {22, 12, 2, 0}},
    {GL_UNSIGNED_INT_2_10_10_10_REV, ENCODING_PACKED, 4, {10, 10, 10, 2}, {0, 10, 20, 30}},
    {GL_UNSIGNED_INT_24_8, ENCODING_PACKED, 4, {24, 8}, {8, 0}},
};

static const PixelType DEPTH_IMAGE_TYPE = {
    GL_NONE, ENCODING_PACKED, 4, {24, 8}, {0, STENCIL_SHIFT}};

const PixelFormat *pixel_format_find(GLenum name) {
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (FORMATS[i].name == name)
            return &FORMATS[i];
    return NULL;
}

const PixelType *pixel_type_find(GLenum name) {
    for (size_t i = 0; i < COUNT_OF(TYPES); i++)
        if (TYPES[i].name == name)
            return &TYPES[i];
    return NULL;
}

// Table 3.8.
static bool fields_match(const PixelFormat *format, const PixelType *type) {
    if (type->bits[3])
        return format->count == 4;
    return format->name == (type->bits[2] ? GL_RGB : GL_DEPTH_STENCIL);
}

GLenum pixel_pair_error(const PixelFormat *format, const PixelType *type) {
    if (!type || (format && format->name == GL_DEPTH_STENCIL && type->name != GL_UNSIGNED_INT_24_8))
        return GL_INVALID_ENUM;
    if (type->encoding == ENCODING_PACKED)
        return format && fields_match(format, type) ? GL_NO_ERROR : GL_INVALID_OPERATION;
    bool suits = format && (type->encoding != ENCODING_BITMAP || format->components[0] == INDEX);
    return suits ? GL_NO_ERROR : GL_INVALID_ENUM;
}

const PixelFormat *pixel_format_of_image(PixelContent content, ImageFormat format) {
    if (content != CONTENT_COLOR)
        return &OTHER_IMAGE_FORMATS[content];
    return &(format_is_wide(format) ? WIDE_IMAGE_FORMATS : COLOR_IMAGE_FORMATS)[format.channels];
}

const PixelType *pixel_type_of_image(PixelContent content, ImageFormat format) {
    static const GLenum NAMES[] = {
        [PRECISION_8] = GL_UNSIGNED_BYTE,
        [PRECISION_16] = GL_UNSIGNED_SHORT,
        [PRECISION_FLOAT16] = GL_HALF_FLOAT,
        [PRECISION_FLOAT32] = GL_FLOAT,
    };
    bool in_color_image = content == CONTENT_COLOR || content == CONTENT_INDEX;
    return in_color_image ? pixel_type_find(NAMES[format.precision]) : &DEPTH_IMAGE_TYPE;
}

bool channels_hold(Channels channels, Component component) {
    return pixel_format_element(&COLOR_IMAGE_FORMATS[channels], component) >= 0;
}

const PixelFormat *pixel_format_for_query(const PixelFormat *format) {
    if (format->name == GL_LUMINANCE)
        return pixel_format_find(GL_RED);
    return format->name == GL_LUMINANCE_ALPHA ? &RED_ALPHA : format;
}

int pixel_format_element(const PixelFormat *format, Component component) {
    for (int element = 0; element < format->count; element++) {
        Component held = format->components[element];
        if (held == component || (held == L && component <= B))
            return element;
    }
    return -1;
}
