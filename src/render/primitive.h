// A point, line, triangle or pixel rectangle that is set up for drawing.
#pragma once

#include "render/program.h"

typedef enum {
    KIND_SMALL_TRIANGLE,
    KIND_SMALL_LINE,
    KIND_TRIANGLE,
    KIND_LINE,           // covers a column, or a row, of pixels at each step
    KIND_LINE_RECTANGLE, // antialiased or multisampled
    KIND_BOX,            // a point or a pixel rectangle: covers its whole box
    KIND_CLEAR,
} PrimitiveKind;

// A small primitive's box is at most this wide and high, and no scissor cuts it.
enum { SMALL_SIZE = 24 };

// Up to four edge functions, relative to the 4x4 block that holds the box's first pixel. A pixel is
// inside where a * x + b * y + c >= 0 for all of them.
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
    int32_t stipple_base; // the stipple counter, less the pixels from 0 to the line's start
} LineShape;

typedef struct {
    const void *pixels;
    int32_t width, height, stride;
    float zoom_x, zoom_y;
    PixelKind kind;
} PixelShape;

// Its value at a fragment is base + u * along_u + v * along_v.
typedef struct {
    Vec4 base, along_u, along_v;
} Varying;

typedef struct {
    // Planes are relative to this point, in units that put pixel centres on whole numbers.
    float origin_x, origin_y;
    // The weights u and v of the second and third vertex, corrected for perspective, are each a
    // plane over the plane q. At the origin, u = v = 0 and q = 1.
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
    };
    struct {
        int16_t x0, y0, x1, y1;
    } box; // the pixels that it may touch, within the scissor rectangle
    const Pipeline *pipeline;
    Varying varyings[];
} Primitive;

static inline size_t primitive_size(const Program *program) {
    return sizeof(Primitive) + program->varying_count * sizeof(Varying);
}

static inline Rect primitive_box(const Primitive *primitive) {
    return (Rect){primitive->box.x0, primitive->box.y0, primitive->box.x1, primitive->box.y1};
}

static inline const Varying *primitive_varying(const Primitive *primitive, const Program *program,
                                               int slot) {
    return &primitive->varyings[program->varying_of[slot]];
}
