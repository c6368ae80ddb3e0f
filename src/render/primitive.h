// A point, line, triangle or pixel rectangle that is set up for drawing.
#pragma once

#include "render/recipe.h"

typedef enum {
    KIND_SMALL_TRIANGLE,
    KIND_SMALL_LINE,
    KIND_SMALL_BOX,
    KIND_TRIANGLE,
    KIND_LINE,           // covers a column, or a row, of pixels at each step
    KIND_LINE_RECTANGLE, // antialiased or multisampled
    KIND_BOX,            // a point or a pixel rectangle: covers its whole box
    KIND_CLEAR,          // this and the next have no `pipeline`
    KIND_DOTS,
} PrimitiveKind;

static inline bool is_small_kind(PrimitiveKind kind) {
    return kind <= KIND_SMALL_BOX;
}

static inline bool is_box_kind(PrimitiveKind kind) {
    return kind == KIND_BOX || kind == KIND_SMALL_BOX;
}

// A small primitive's box is at most this wide and high, and no scissor cuts a small triangle or
// line. So the distances between its points fit 16 bits, in subpixels.
enum { SMALL_SIZE = 120, SMALL_BOX_SIZE = 13 };

// A small triangle or line, as up to four edge functions: a pixel is inside where
// a * x + b * y + c >= 0 for all of them. x and y count from the 4x4 block that holds the first
// pixel of the box, which keeps a, b, x and y within 16 bits.
typedef struct {
    int32_t ab[4]; // a in the low half, b in the high one
    int32_t c[4];
} SmallShape;

// In subpixels.
typedef struct {
    int32_t x[3], y[3];  // counter-clockwise
    uint32_t boundaries; // a bit for each edge, from the corner of that number, to antialias
} TriangleShape;

typedef struct {
    int32_t x, y, dx, dy; // in subpixels
    float width;          // in pixels
    // The stipple counter at the start of a rectangle. Otherwise, what it would be if the line were
    // continued to pixel 0 of its longer axis.
    int32_t stipple_base;
} LineShape;

typedef struct {
    const void *pixels;
    int32_t width, height, stride;
    float zoom_x, zoom_y;
    PixelKind kind;
} PixelShape;

// A fragment that is finished but for its depth test. See raster/dots.c.
typedef struct {
    uint32_t place; // in the tile's buffers
    int32_t depth;
    uint32_t pixel;
    uint32_t tile;
} Dot;

// Some dots of one tile. They follow the Primitive, where its varyings would be.
typedef struct {
    const Recipe *recipe;
    int count, capacity;
} DotList;

// Its value at a fragment is base + u * along_u + v * along_v.
typedef struct {
    Vec4 base, along_u, along_v;
} Varying;

typedef struct {
    // The first vertex, in units that put pixel centres on whole numbers. Four values are linear in
    // x and y, and are given by their slopes from there: the depth z; q, which is 1/w scaled to be
    // 1 at the origin; and u * q and v * q, which are 0 there. Dividing by q at a pixel gives u and
    // v, the weights of the second and the third vertex, corrected for perspective.
    float origin_x, origin_y;
    float q_dx, q_dy;
    float u_dx, u_dy, v_dx, v_dy;
    float z, z_dx, z_dy;
    uint8_t kind;       // PrimitiveKind
    uint8_t face;       // Face
    uint8_t projective; // a bit for each texture unit whose q may not be 1
    uint8_t unused;
    union {
        SmallShape small;
        TriangleShape triangle;
        LineShape line;
        float point_radius;
        PixelShape pixels;
        Clear clear;
        DotList dots;
    };
    struct {
        int16_t x0, y0, x1, y1;
    } box; // the pixels that it may touch, within the scissor rectangle
    const Pipeline *pipeline;
    Varying varyings[];
} Primitive;

static inline size_t primitive_size(const Recipe *recipe) {
    return sizeof(Primitive) + recipe->varying_count * sizeof(Varying);
}

static inline Dot *primitive_dots(const Primitive *primitive) {
    return (Dot *)primitive->varyings;
}

static inline Rect primitive_box(const Primitive *primitive) {
    return (Rect){primitive->box.x0, primitive->box.y0, primitive->box.x1, primitive->box.y1};
}

static inline const Varying *primitive_varying(const Primitive *primitive, const Recipe *recipe,
                                               int slot) {
    return &primitive->varyings[recipe->varying_of[slot]];
}
