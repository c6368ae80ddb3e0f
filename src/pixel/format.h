// How pixels lie in memory: every format and type (OpenGL 1.5, tables 3.5 to 3.11;
// ARB_texture_rg and ARB_half_float_pixel).
#pragma once

#include "render/image.h"

#include <GL/gl.h>

// What a pixel stands for.
typedef enum {
    CONTENT_COLOR,
    CONTENT_INDEX,
    CONTENT_STENCIL,
    CONTENT_DEPTH,
    CONTENT_DEPTH_STENCIL,
} PixelContent;

// What one element of a pixel stands for.
typedef enum {
    COMPONENT_RED,
    COMPONENT_GREEN,
    COMPONENT_BLUE,
    COMPONENT_ALPHA,
    COMPONENT_LUMINANCE, // read as red, green and blue; written as their sum
    COMPONENT_ZERO,      // this and the next are ignored when read
    COMPONENT_ONE,
    COMPONENT_INDEX, // of colour or stencil
    COMPONENT_DEPTH,
} Component;

typedef struct {
    GLenum name;
    PixelContent content;
    int count;
    uint8_t components[4]; // Component, by element
} PixelFormat;

typedef enum {
    ENCODING_UNSIGNED,
    ENCODING_SIGNED,
    ENCODING_FLOAT,  // of single or half precision
    ENCODING_PACKED, // one word holds all of a pixel's elements
    ENCODING_BITMAP,
} Encoding;

typedef struct {
    GLenum name;
    Encoding encoding;
    int size;                  // of an element or a packed word, in bytes
    uint8_t bits[4], shift[4]; // the fields of a packed word, by element
} PixelType;

// NULL for an unknown name.
const PixelFormat *pixel_format_find(GLenum name);
const PixelType *pixel_type_find(GLenum name);

// The error that a command gives for the pair, or GL_NO_ERROR. Either may be NULL.
GLenum pixel_pair_error(const PixelFormat *format, const PixelType *type);

// An Image's pixels are described in the same terms as the client's, so that one conversion serves
// every direction. `format` matters only for colour. Reading such a format gives what table 6.1
// says: luminance and intensity in red alone.
const PixelFormat *pixel_format_of_image(PixelContent content, ImageFormat format);
const PixelType *pixel_type_of_image(PixelContent content, ImageFormat format);

// Whether an image with these channels stores a component. Luminance and intensity count as red.
bool channels_hold(Channels channels, Component component);

// The format with red in the place of luminance, which is how queries return it (6.1.4).
const PixelFormat *pixel_format_for_query(const PixelFormat *format);

// The element that first holds `component`, or -1.
int pixel_format_element(const PixelFormat *format, Component component);

// The largest unsigned integer that an element has room for.
static inline uint32_t pixel_type_max(const PixelType *type, int element) {
    int bits = type->encoding == ENCODING_PACKED ? type->bits[element] : 8 * type->size;
    return type->encoding == ENCODING_BITMAP ? 1 : (uint32_t)((1ull << bits) - 1);
}

static inline int pixel_bits(const PixelFormat *format, const PixelType *type) {
    if (type->encoding == ENCODING_BITMAP)
        return 1;
    return 8 * type->size * (type->encoding == ENCODING_PACKED ? 1 : format->count);
}

static inline bool content_has_depth(PixelContent content) {
    return content == CONTENT_DEPTH || content == CONTENT_DEPTH_STENCIL;
}

static inline bool content_has_stencil(PixelContent content) {
    return content == CONTENT_STENCIL || content == CONTENT_DEPTH_STENCIL;
}
