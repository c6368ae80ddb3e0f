// A complete texture as the renderer reads it: its images and how to filter them.
#pragma once

#include "render/image.h"

enum { MAX_TEXTURE_LEVELS = 15, CUBE_FACES = 6, MAX_ANISOTROPY = 16 };

// Bits for "less", "equal" and "greater", which is also the order of OpenGL's functions.
typedef enum {
    COMPARE_NEVER,
    COMPARE_LESS,
    COMPARE_EQUAL,
    COMPARE_LESS_EQUAL,
    COMPARE_GREATER,
    COMPARE_NOT_EQUAL,
    COMPARE_GREATER_EQUAL,
    COMPARE_ALWAYS,
} Compare;

typedef enum { SHAPE_1D, SHAPE_2D, SHAPE_3D, SHAPE_CUBE, SHAPE_RECTANGLE } TextureShape;
typedef enum { FILTER_NEAREST, FILTER_LINEAR } Filter;
typedef enum { MIPMAP_NONE, MIPMAP_NEAREST, MIPMAP_LINEAR } MipmapFilter;

typedef enum {
    WRAP_REPEAT,
    WRAP_MIRRORED_REPEAT,
    WRAP_CLAMP, // to [0, 1], so linear filtering blends in half of the border
    WRAP_CLAMP_TO_EDGE,
    WRAP_CLAMP_TO_BORDER,
    WRAP_MIRROR_CLAMP,         // WRAP_CLAMP, of the coordinate's absolute value
    WRAP_MIRROR_CLAMP_TO_EDGE, // WRAP_CLAMP_TO_EDGE, of the same
} Wrap;

typedef struct {
    TextureShape shape;
    Filter magnify, minify;
    MipmapFilter mipmap;
    Wrap wrap[3];
    float min_lod, max_lod;
    float max_anisotropy;
    int border;            // 1 when the images include border texels on each axis of the shape
    uint32_t border_pixel; // for 32-bit images: in their own format, reduced to their channels
    Vec4 border_color;     // for wide and sRGB images: reduced to their channels, and linear

    bool is_srgb;       // red, green and blue are decoded before they are filtered
    bool has_swizzle;   // `swizzle` changes something
    uint8_t swizzle[4]; // the result, as picks from the filtered red, green, blue and alpha

    bool is_depth;
    Channels depth_channels; // luminance, intensity, alpha or red
    bool shadow;             // compare r with the depth texel
    Compare shadow_compare;
    float shadow_fail_value;

    int level_count; // from the base level
    Image images[];  // [face * level_count + level], bottom-up, with storage from image_create
} Sampler;

// Makes a zeroed Sampler, held in the bytes of the result. The caller fills it in, giving it a
// reference to each image's storage, and never changes it after its first use in a draw.
// NULL when out of memory.
Storage *sampler_create(TextureShape shape, int level_count);
