// What the renderer can be asked to draw.
#pragma once

#include "render/state.h"

// In OpenGL's order.
typedef enum {
    TOPOLOGY_POINTS,
    TOPOLOGY_LINES,
    TOPOLOGY_LINE_LOOP,
    TOPOLOGY_LINE_STRIP,
    TOPOLOGY_TRIANGLES,
    TOPOLOGY_TRIANGLE_STRIP,
    TOPOLOGY_TRIANGLE_FAN,
    TOPOLOGY_QUADS,
    TOPOLOGY_QUAD_STRIP,
    TOPOLOGY_POLYGON,
} Topology;

// For a primitive that is too long to be given at once.
enum {
    RUN_CONTINUES = 1 << 0,  // line stipple goes on; a polygon's first edge is not a boundary
    RUN_UNFINISHED = 1 << 1, // a polygon's closing edge is not a boundary
};

// One glBegin to glEnd: `count` vertices, or indices, from `first`. Left-over ones are ignored.
typedef struct {
    uint16_t topology; // Topology
    uint16_t flags;
    uint32_t first, count;
} Run;

// Components that a format lacks are those of (0, 0, 0, 1).
typedef enum {
    STREAM_FLOAT1 = 1,
    STREAM_FLOAT2,
    STREAM_FLOAT3,
    STREAM_FLOAT4,
    STREAM_UNORM8X4, // bytes R, G, B, A
} StreamFormat;

// With an `owner`, the renderer keeps a reference and reads in place, so the owner must not be
// written while it is shared. Without one, the renderer copies the data before it returns.
typedef struct {
    const void *data; // vertex 0
    Storage *owner;
    uint32_t stride; // in bytes
    StreamFormat format;
} Stream;

typedef struct {
    AttribSet streamed;    // those that come from `streams`
    const Stream *streams; // by Attrib; only the streamed ones are read
    const Vec4 *constants; // by Attrib, ATTRIB_COUNT of them: the values of the others

    // The vertices that the runs use. Indices outside the range are clamped to it.
    uint32_t first_vertex, vertex_count;

    const void *indices;  // NULL: runs count vertices
    Storage *index_owner; // as for a Stream
    int index_size;       // 1, 2 or 4 bytes

    const Run *runs;
    int run_count;
} Draw;

// Bits of the target's pixels to overwrite within the scissor rectangle.
typedef struct {
    Vec4 wide_color;            // for wide images; not yet clamped
    uint32_t color, color_mask; // as a 32-bit pixel. The mask is as in FragmentState.
    uint32_t depth_stencil, depth_stencil_mask;
} Clear;

// A vertex after transformation, lighting and clipping.
typedef struct {
    Vec4 window; // x, y, z in window coordinates and w in clip coordinates
    Vec4 color;  // or the colour index in x, from 0 to 255
    Vec4 secondary_color;
    float fog_distance; // the fog coordinate or |z| in eye space, as FogState says
    Vec4 texcoord[MAX_TEXTURE_UNITS];
} ShadedVertex;

typedef enum {
    PIXELS_BITMAP,        // a byte a pixel; where it is not zero, a fragment in the raster colour
    PIXELS_COLOR,         // fragments in the pixels' colours, which are Vec4s if target_is_wide
    PIXELS_DEPTH,         // fragments at the pixels' depths
    PIXELS_STENCIL,       // written to the stencil buffer, under scissor and front write mask alone
    PIXELS_DEPTH_STENCIL, // both written directly, under scissor and write masks alone
} PixelKind;

// A rectangle of pixels, as glBitmap, glDrawPixels and glCopyPixels make (OpenGL 1.5, 3.6.4).
typedef struct {
    PixelKind kind;
    Storage *pixels; // rows from the bottom, in Image's formats; never written again
    int width, height;
    int stride;                 // in pixels
    float zoom_x, zoom_y;       // 1 for a bitmap, whose corner is between pixels
    const ShadedVertex *origin; // the bottom left corner, and all else that the fragments carry
} PixelRectangle;

typedef enum {
    CAPTURED_POINT,
    CAPTURED_LINE,
    CAPTURED_LINE_RESET, // a line that restarts the stipple
    CAPTURED_POLYGON,
} CapturedKind;

typedef void CaptureFunction(void *user, CapturedKind kind, const ShadedVertex *vertices,
                             int count);

typedef struct {
    CaptureFunction *report;
    void *user;
    bool positions_only; // the vertices that it is given have nothing but `window`
} Capture;
