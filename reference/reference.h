// The reference renderer: OpenGL's pipeline in plain C, one vertex and one pixel at a time.
// docs/one-triangle.md is a tour of it. Section numbers are those of the OpenGL 2.1 specification.
//
// It draws what src/render draws, from the same RenderState, and shares no arithmetic with it.
// Where the specification leaves a choice, a comment that starts "Choice:" states KilnGL's.
#pragma once

#include "reference/vector.h"
#include "render/render.h"

// Fixed function and shaders alike pass their values on in ports, such as PORT_COLOR. Fixed
// function leaves the eye position in PORT_CLIP_VERTEX, and a colour index / 255 in red.
typedef struct {
    Vector object;            // the position as it was given
    Vector ports[PORT_COUNT]; // PORT_POSITION is in clip coordinates
    Vector window;            // x, y, depth and the clip coordinates' w, once it is projected
    bool edge_flag;           // whether the edge to the next vertex may be outlined
    bool starts_boundary;     // that edge is a side of the polygon, and not a cut across it
} Vertex;

// A point, a line or a triangle.
typedef struct {
    int count; // of vertices
    Vertex vertices[3];
    Face face;
    double depth_offset;
    double point_size;
} Shape;

// One reading of a texture.
typedef struct {
    const Sampler *sampler;
    Vector at, dx, dy; // s, t and r, and their changes to the next pixel right, and up
    double bias;
    double lambda;     // the level of detail
    bool has_lambda;   // a shader gave it, so the derivatives are not needed
    bool is_isotropic; // it takes one probe, whatever the sampler allows
    int level;         // the finer of the mipmaps that it reads
    Vector texel;      // the place in the mipmap being read, in texels
    Vector color;
} Lookup;

typedef enum {
    FATE_WRITTEN,
    FATE_DISCARDED, // by a fragment shader
    FATE_FAILED_ALPHA,
    FATE_FAILED_STENCIL,
    FATE_FAILED_DEPTH,
} Fate;

// What a shape contributes to one pixel.
typedef struct {
    const Shape *shape;
    int x, y;
    unsigned samples; // a bit for each sample that the shape covers
    double coverage;  // the part of the pixel that an antialiased shape covers; otherwise 1
    double depths[MAX_SAMPLES];
    Vector color, secondary_color;
    bool has_color;        // a pixel rectangle gave it one
    const Vector *outputs; // by draw buffer, if a shader gives each its own colour

    int sample;         // the one being tested or blended
    Fate fate;          // of that sample
    double compared[2]; // in the last test: the fragment's or reference value, and the other
    Vector blended;
} Fragment;

// An observer is called after each step with the values so far, which it may change. The tests
// use that to allow for rounding, and the frame inspector to tell each pixel's story.
typedef enum {
    AFTER_ASSEMBLY,   // shapes: transformed and lit
    AFTER_PROJECTION, // each part that clipping left, in window coordinates, not yet snapped
    AFTER_SNAPPING,
    AFTER_CULLING, // only for a part that was culled

    BEFORE_LOOKUP, // lookups
    AFTER_LEVEL_OF_DETAIL,
    BEFORE_FILTERING,
    AFTER_FILTERING,

    AFTER_RASTERIZATION, // fragments
    AFTER_COLORING,
    AFTER_TEXTURING, // or run through a fragment shader
    AFTER_FOG,
    AFTER_BLENDING,
    AFTER_FRAGMENT, // once for each sample, or once for a fragment that is dropped whole
} Moment;

typedef struct Observer Observer;
struct Observer {
    void (*shape)(Observer *self, Moment moment, Shape *shape);
    void (*lookup)(Observer *self, Moment moment, Lookup *lookup);
    void (*fragment)(Observer *self, Moment moment, Fragment *fragment);
    void (*inputs)(Observer *self, PortSet used, Vector *ports); // of a shader
};

// The caller fills in the first three fields and zeroes the rest, and may keep it between draws.
typedef struct {
    const RenderState *state;
    Observer *observer;     // or NULL
    const Capture *capture; // if not NULL, shapes are reported to it and not drawn

    bool is_abandoned; // an observer sets it to skip the rest of the draw, and later clears it

    RenderStatistics statistics;
    uint64_t instructions_run;              // by shaders
    PortSet ports;                          // those that vertices carry to fragments
    int stipple_counter;                    // fragments since the line's pattern began
    bool stipple_restarted;                 // no line has been captured since then
    struct Machine *machines[SHADER_KINDS]; // to run shaders on; NULL for fixed function
} Job;

// False when out of memory.
bool reference_draw(Job *job, const Draw *draw);
bool reference_pixels(Job *job, const PixelRectangle *rectangle);
void reference_clear(Job *job, const Clear *clear);

// The Draw for the arguments of render_draw_packed. It points at `run` and `streams`.
Draw reference_unpack(const Run *run, const Vec4 *vertices, AttribSet streamed,
                      const Vec4 *constants, Stream streams[ATTRIB_COUNT]);
