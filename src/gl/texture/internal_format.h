// The formats that a texture or a renderbuffer can be asked to have (OpenGL 2.1, tables 3.15 to
// 3.17, and extensions). Sizes are only hints, so each comes down to one of Image's formats.
#pragma once

#include "pixel/format.h"
#include "pixel/s3tc.h"

enum { CHANNEL_BITS = 8, DEPTH_SIZE = 24, STENCIL_SIZE = 8 };

enum { FOR_TEXTURES = 1 << 0, FOR_RENDERBUFFERS = 1 << 1, FOR_PALETTES = 1 << 2 };

typedef struct {
    uint16_t name;
    uint8_t uses;
    uint8_t content;     // PixelContent
    uint8_t channels;    // Channels
    uint8_t precision;   // Precision
    uint8_t compression; // S3tcFormat
    bool is_srgb;
} InternalFormat;

// NULL if the version in use has no such format for `use`. A generic compressed format gives its
// base format.
const InternalFormat *internal_format_find(GLenum name, unsigned use);

// For GL_TEXTURE_INTERNAL_FORMAT.
GLenum internal_format_reported_name(const InternalFormat *format);

// The first six are in the order of the renderbuffer and attachment queries.
typedef enum {
    SIZE_RED,
    SIZE_GREEN,
    SIZE_BLUE,
    SIZE_ALPHA,
    SIZE_DEPTH,
    SIZE_STENCIL,
    SIZE_LUMINANCE,
    SIZE_INTENSITY,
    SIZE_INDEX,
} SizeQuery;

// GL_FLOAT or GL_UNSIGNED_NORMALIZED; GL_NONE if the format is null or lacks the component.
GLenum internal_format_type(const InternalFormat *format, SizeQuery component);

// The bits in one component. A null format has none.
int internal_format_bits(const InternalFormat *format, SizeQuery component);

// The same for a framebuffer, where luminance and intensity live in red.
int internal_format_framebuffer_bits(const InternalFormat *format, SizeQuery component);

// The same for a palette, whose colours have 8 bits, in the order of a table's queries: red, green,
// blue, alpha, luminance, intensity.
int internal_format_table_bits(const InternalFormat *format, int which);

// The format of the Image that holds a texture or a renderbuffer.
ImageFormat internal_format_storage(const InternalFormat *format);
