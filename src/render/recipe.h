// A Recipe is what follows from the state, worked out once each time that it changes: which values
// vertices must carry, and which stages their fragments pass through. Queued draws point to it, so
// it never changes.
#pragma once

#include "render/pipeline.h"

enum { SUBPIXELS = 1 << SUBPIXEL_BITS, HALF_PIXEL = SUBPIXELS / 2 };

// A triangle that sticks out of the viewport need not be clipped, since only the pixels inside are
// visited. But its corners must stay within this many pixels of the origin, so that its edge
// functions fit 32 bits within a tile. So it is clipped in x and y only to this "guard band".
enum { GUARD_BAND = 16000, WIDE_GUARD_BAND = MAX_IMAGE_SIZE + 2 * MAX_POINT_SIZE };

// Fragments hold a channel in 16 bits. A vertex's colour is multiplied up to that range once, so
// that fragments need only round it. A colour index is scaled so as to land in the high byte.
#define COLOR_SCALE 65536.0f
#define INDEX_SCALE 257.0f

// A vertex that has been transformed and lit has a Vec4 in each slot that the recipe asks for.
// Those below VARYING_SLOTS can be interpolated for fragments, and are then called varyings.
typedef enum {
    SLOT_COLOR,
    SLOT_SECONDARY, // with the fog distance in w
    SLOT_NORMAL,    // this and the materials are for per-pixel lighting
    SLOT_MATERIAL,  // + emission (with shininess in w), ambient, diffuse, specular
    TWO_SIDED_SLOTS = SLOT_MATERIAL + MATERIAL_SHININESS,
    SLOT_EYE = TWO_SIDED_SLOTS, // or a vertex shader's position for the user's clip planes
    SLOT_CLIP,
    SLOT_FOG,      // in x; only for a fragment shader, which can read the secondary colour's own w
    SLOT_TEXCOORD, // + unit
    SLOT_GENERIC = SLOT_TEXCOORD + MAX_TEXTURE_UNITS, // + the row of a shader's varying
    VARYING_SLOTS = SLOT_GENERIC + MAX_GENERIC_VARYINGS,
    SLOT_BACK = VARYING_SLOTS, // + a two-sided slot
    // x and y as integers in subpixels, z scaled to DEPTH_BITS, and 1/w
    SLOT_WINDOW = SLOT_BACK + TWO_SIDED_SLOTS,
    SLOT_COUNT,
} Slot;

// A bit for each Slot.
typedef uint64_t SlotSet;
_Static_assert(SLOT_COUNT <= 64, "a SlotSet has a bit for each");

// The slot that takes a value from the vertices to a fragment shader's port.
static inline Slot slot_of_port(Port port) {
    return port < PORT_FOG ? SLOT_COLOR + (port - PORT_COLOR) : SLOT_FOG + (port - PORT_FOG);
}

// A vertex's outcode has a bit for each clip plane that it is outside of: first the fixed ones,
// which are in clip space, then the user's, in eye space.
enum {
    VIEW_PLANES = 6,   // near, far, left, right, bottom, top
    FIXED_PLANES = 10, // and the four sides of the guard band
    OUTSIDE_DEPTH_RANGE = 0x003,
    OUTSIDE_VIEW = 0x03f,
    OUTSIDE_GUARD_BAND = 0x3c0,
    OUTSIDE_USER_PLANES = ((1 << MAX_CLIP_PLANES) - 1) << FIXED_PLANES,
    OUTSIDE_NUMBERS = 1 << (FIXED_PLANES + MAX_CLIP_PLANES), // NaN or infinite
};

// The depths that fragments may have, scaled to DEPTH_BITS.
typedef struct {
    float least, most;
} DepthLimits;

// RasterState with what follows from it and the target.
typedef struct {
    RasterState state;
    Vec4 scale, offset;  // the viewport transformation, with z from 0 to 1
    float reach;         // GUARD_BAND, or WIDE_GUARD_BAND for a target that needs it
    Vec4 guard_band;     // left, right, bottom and top in normalized device coordinates
    Rect bounds;         // where points, lines and pixels may be drawn
    Rect polygon_bounds; // the same within the viewport, which stands in for clipping
    DepthLimits depth_limits;
    unsigned outcode_mask; // the planes that clip
    bool multisample;
} Raster;

// A shader, with all that it reads besides its inputs.
typedef struct {
    const Shader *shader;
    const ShaderTexture *textures;
    const float *constants; // see Code
} BoundShader;

// The parts of the state that a recipe follows from.
#define RECIPE_PARTS_MEMBERS                                                                       \
    const Raster *raster;                                                                          \
    const LightingState *lighting;                                                                 \
    const TexturingState *texturing;                                                               \
    const FragmentState *fragment;                                                                 \
    const Shader *vertex_shader; /* its uniforms are with each draw instead, like the matrices */  \
    const BoundShader *fragment_shader;

typedef struct {
    RECIPE_PARTS_MEMBERS
} RecipeParts;

struct Recipe {
    union { // so that recipe->raster is short for recipe->parts.raster
        RecipeParts parts;
        struct {
            RECIPE_PARTS_MEMBERS
        };
    };

    bool depth_test, stencil_test; // enabled, and the target has the buffer
    bool color_sum, per_pixel_lighting, two_sided;
    bool shader_writes_depth;
    bool combines_in_floats; // fixed function's texture environments do
    bool keeps_float_colors; // colours are wanted in Fragments.outputs too
    bool unfilled;           // some polygons become lines or points

    // A bit for each draw buffer that a shader gives a colour of its own; the others are left
    // alone. Zero if they all get the same colour.
    unsigned separate_outputs;
    uint32_t color_masks[MAX_COLOR_TARGETS]; // from channel_write_mask
    bool writes_color, writes_all_color;     // some bit of some image; every bit of each

    SlotSet slots; // those that vertices have, besides SLOT_WINDOW
    int varying_count;
    uint8_t varying_slots[2][VARYING_SLOTS]; // by Face: where each varying comes from
    uint8_t varying_of[VARYING_SLOTS];       // the reverse, for front slots

    Pipeline pipelines[3]; // by PolygonMode: for points, lines and triangles
};

void raster_prepare(Raster *raster, const RasterState *state, const TargetState *target);

// Completes a recipe that is zero but for its parts.
void recipe_prepare(Recipe *recipe, const TargetState *target);

// The same for render_capture, which wants all that a vertex can carry, or only its position.
void recipe_prepare_capture(Recipe *recipe, bool positions_only);

// Fits a write mask to an image that may lack some channels. The result is all ones if every
// channel that the image has is written, and zero if none is.
uint32_t channel_write_mask(Channels channels, uint32_t mask);

// A bit for each texture unit whose coordinates vertices carry.
static inline unsigned units_with_slots(const Recipe *recipe) {
    return recipe->slots >> SLOT_TEXCOORD & ((1 << MAX_TEXTURE_UNITS) - 1);
}

// Whether vertices carry their signed z for fog, and fragments take its absolute value. That is
// right even on a triangle that reaches behind the eye.
static inline bool fog_needs_absolute(const Recipe *recipe) {
    const FogState *fog = &recipe->fragment->fog;
    return !recipe->vertex_shader && !fog->use_fog_coord && fog->distance == FOG_ABSOLUTE_Z;
}

static inline const Sampler *unit_sampler(const TextureUnitState *unit) {
    return unit->sampler->bytes;
}
