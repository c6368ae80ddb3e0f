// What the state means for a draw, worked out once when it changes: which values vertices must
// carry, and which stages their fragments pass through. Immutable while draws refer to it.
#pragma once

#include "render/draw.h"

enum { SUBPIXELS = 1 << SUBPIXEL_BITS, HALF_PIXEL = SUBPIXELS / 2 };

// Window coordinates stay within this many pixels of the origin, so that edge functions fit 32 bits
// within a tile. Triangles are clipped in x and y only if they reach past it.
enum { GUARD_BAND = 16000 };

// Colours travel scaled to the 16 bits that fragments hold them in; indices to their high byte.
#define COLOR_SCALE 65536.0f
#define INDEX_SCALE 257.0f

// The Vec4s of a shaded vertex. Those below VARYING_SLOTS can be interpolated for fragments.
typedef enum {
    SLOT_COLOR,
    SLOT_SECONDARY, // with the fog distance in w
    SLOT_NORMAL,    // this and the materials are for per-pixel lighting
    SLOT_MATERIAL,  // + emission (with shininess in w), ambient, diffuse, specular
    TWO_SIDED_SLOTS = SLOT_MATERIAL + MATERIAL_SHININESS,
    SLOT_EYE = TWO_SIDED_SLOTS,
    SLOT_TEXCOORD, // + unit
    VARYING_SLOTS = SLOT_TEXCOORD + MAX_TEXTURE_UNITS,
    SLOT_BACK = VARYING_SLOTS, // + a two-sided slot
    SLOT_CLIP = SLOT_BACK + TWO_SIDED_SLOTS,
    SLOT_WINDOW, // x and y as integers in subpixels, z scaled to DEPTH_BITS, and 1/w
    SLOT_COUNT,
} Slot;

// Planes in clip space, then the user's in eye space. A vertex's outcode has a bit for each.
enum {
    VIEW_PLANES = 6,   // near, far, left, right, bottom, top
    FIXED_PLANES = 10, // and the four sides of the guard band
    OUTSIDE_DEPTH_RANGE = 0x003,
    OUTSIDE_VIEW = 0x03f,
    OUTSIDE_GUARD_BAND = 0x3c0,
    OUTSIDE_USER_PLANES = ((1 << MAX_CLIP_PLANES) - 1) << FIXED_PLANES,
    OUTSIDE_NUMBERS = 1 << (FIXED_PLANES + MAX_CLIP_PLANES), // NaN or infinite
};

// RasterState with what follows from it and the target.
typedef struct {
    RasterState state;
    Vec4 scale, offset;  // the viewport transformation, with z from 0 to 1
    Vec4 guard_band;     // left, right, bottom and top in normalized device coordinates
    Rect bounds;         // where points, lines and pixels may be drawn
    Rect polygon_bounds; // the same within the viewport, which stands in for clipping
    bool multisample;
} Raster;

// The fragment stages in order (OpenGL 1.5, figures 3.1 and 4.1). fragment/stages.c has their code.
typedef enum {
    STAGE_BITMAP,
    STAGE_POLYGON_STIPPLE,
    STAGE_LINE_STIPPLE,
    STAGE_ROUND_SAMPLES,
    STAGE_WEIGHTS,
    STAGE_COLOR,
    STAGE_WEIGHTS_AND_COLOR, // stands for both
    STAGE_PIXEL_COLOR,
    STAGE_LIGHTING,
    STAGE_TEXTURE,
    STAGE_COLOR_SUM,
    STAGE_FOG,
    STAGE_ANTIALIAS,
    STAGE_SAMPLE_COVERAGE,
    STAGE_ALPHA_TEST,
    STAGE_DEPTH_STENCIL,
    STAGE_PIXEL_DEPTH_TEST,
    STAGE_PIXEL_DEPTH_STENCIL,
    STAGE_OUTPUT,
    STAGE_COUNT,
} Stage;

typedef struct Program Program;

// How the fragments of one kind of primitive are drawn.
typedef struct {
    const Program *program;
    unsigned stages;  // a bit for each Stage
    bool tests_early; // depth and stencil are tested before shading
    bool tests_late;  // a stage changes the depth or stencil buffer, or counts samples
    bool opaque;      // hides whatever was drawn before
    bool plain_shape; // coverage is that of pixel centres, and no stage needs the primitive's shape
} Pipeline;

struct Program {
    const Raster *raster;
    const LightingState *lighting;
    const TexturingState *texturing;
    const FragmentState *fragment;

    bool depth_test, stencil_test; // enabled, and the target has the buffer
    bool color_sum, per_pixel_lighting, two_sided;
    bool unfilled; // some polygons become lines or points
    bool fast_paths;
    uint32_t color_mask; // the bits of a pixel that may be written

    unsigned slots; // a bit for each Slot that the vertex stage fills, but for SLOT_WINDOW
    int varying_count;
    uint8_t varying_slots[2][VARYING_SLOTS]; // by Face: where each varying comes from
    uint8_t varying_of[VARYING_SLOTS];       // the reverse, for front slots

    Pipeline pipelines[3]; // by PolygonMode: for points, lines and triangles
};

void raster_prepare(Raster *raster, const RasterState *state, const TargetState *target);

// Completes a program that is zero but for its four state pointers.
void program_prepare(Program *program, const TargetState *target);

// The same for render_capture, which wants all that a vertex can carry, or only its position.
void program_prepare_capture(Program *program, bool positions_only);

Pipeline pixel_pipeline(const Program *program, const TargetState *target, PixelKind kind);

// A write mask for an image with these channels: all ones when it leaves none of them out.
uint32_t channel_write_mask(Channels channels, uint32_t mask);

static inline const Sampler *unit_sampler(const TextureUnitState *unit) {
    return unit->sampler->bytes;
}
