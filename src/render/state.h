// All that decides how a draw looks, in the renderer's terms. The caller keeps one RenderState,
// rewrites the parts that change and marks them in `changed`; the renderer copies those parts
// when it queues the next draw. Window coordinates have their origin at the bottom left.
#pragma once

#include "base/vector.h"
#include "render/sampler.h"
#include "render/shader.h"

enum {
    MAX_LIGHTS = 8,
    MAX_CLIP_PLANES = 6,
    MAX_TEXTURE_UNITS = 8,
    MAX_COLOR_TARGETS = MAX_DRAW_BUFFERS
};
enum { MAX_POINT_SIZE = 255, MAX_LINE_WIDTH = 255, SUBPIXEL_BITS = 8 };
typedef enum { FACE_FRONT, FACE_BACK } Face;

typedef enum {
    MATERIAL_EMISSION,
    MATERIAL_AMBIENT,
    MATERIAL_DIFFUSE,
    MATERIAL_SPECULAR,
    MATERIAL_SHININESS, // x
    MATERIAL_INDEXES,   // x, y, z: ambient, diffuse and specular colour index
    MATERIAL_TERMS,
} MaterialTerm;

// What a vertex can carry. Materials are among it because glMaterial may be called per vertex.
typedef enum {
    ATTRIB_POSITION,
    ATTRIB_NORMAL,
    ATTRIB_COLOR,
    ATTRIB_SECONDARY_COLOR,
    ATTRIB_FOG_COORD,                                      // x
    ATTRIB_EDGE_FLAG,                                      // x: zero or not
    ATTRIB_COLOR_INDEX,                                    // x: 0 to 255
    ATTRIB_TEXCOORD,                                       // + unit
    ATTRIB_MATERIAL = ATTRIB_TEXCOORD + MAX_TEXTURE_UNITS, // + face * MATERIAL_TERMS + term
    // The rest are for vertex shaders alone. Generic attribute 0 is ATTRIB_POSITION instead.
    ATTRIB_GENERIC = ATTRIB_MATERIAL + 2 * MATERIAL_TERMS,  // + number
    ATTRIB_INSTANCE = ATTRIB_GENERIC + MAX_GENERIC_ATTRIBS, // x
    ATTRIB_COUNT,
} Attrib;

// A bit for each Attrib.
typedef uint64_t AttribSet;

// The attribute that a vertex shader's input comes from.
static inline Attrib attrib_of_port(Port port) {
    if (port == PORT_INSTANCE)
        return ATTRIB_INSTANCE;
    if (port >= PORT_GENERIC)
        return port == PORT_GENERIC ? ATTRIB_POSITION : ATTRIB_GENERIC + (port - PORT_GENERIC);
    return port >= PORT_TEXCOORD ? ATTRIB_TEXCOORD + (port - PORT_TEXCOORD) : (Attrib)port;
}
_Static_assert((int)PORT_FOG == ATTRIB_FOG_COORD, "the first ports are in the attributes' order");

typedef struct {
    int width, height; // no larger than any of the images
    int samples;       // 1, 2 or 4: the images' layers
    int color_count;
    Image color[MAX_COLOR_TARGETS];    // all present, and each with its own format
    uint8_t output[MAX_COLOR_TARGETS]; // for each, its place among the draw buffers
    Image depth, stencil;              // either may be absent, and they may be the same image
} TargetState;

static inline bool target_is_wide(const TargetState *target) {
    for (int i = 0; i < target->color_count; i++)
        if (format_is_wide(target->color[i].format))
            return true;
    return false;
}

typedef struct {
    Mat4 modelview;
    Mat4 modelview_projection;
    Vec4 normal_matrix[3]; // columns, with any rescaling folded in
    bool normalize;
} TransformState;

typedef struct {
    Vec4 ambient, diffuse, specular;
    Vec4 position;         // in eye space: w is 1, or 0 for a unit direction
    Vec4 spot_direction;   // a unit vector
    float spot_cos_cutoff; // -1: not a spot light
    float spot_exponent;
    float attenuation[3]; // constant, linear, quadratic
} Light;

typedef struct {
    bool enabled, two_sided, local_viewer, separate_specular;
    bool per_pixel;
    unsigned color_material; // bit (face * MATERIAL_TERMS + term): that term follows the colour
    Vec4 scene_ambient;
    int light_count;
    Light lights[MAX_LIGHTS]; // the enabled ones
} LightingState;

typedef enum {
    TEXGEN_OFF,
    TEXGEN_OBJECT_LINEAR,
    TEXGEN_EYE_LINEAR,
    TEXGEN_SPHERE_MAP,
    TEXGEN_REFLECTION_MAP,
    TEXGEN_NORMAL_MAP,
} TexGenMode;

typedef struct {
    TexGenMode mode[4];
    Vec4 plane[4]; // for the linear modes
    bool has_matrix;
    Mat4 matrix;
} TexCoordUnit;

typedef struct {
    unsigned active; // a bit for each unit that generates coordinates or has a matrix
    TexCoordUnit units[MAX_TEXTURE_UNITS];
} TexCoordState;

typedef enum { POLYGON_POINTS, POLYGON_LINES, POLYGON_FILL } PolygonMode;

typedef struct {
    Rect viewport;
    float depth_near, depth_far;
    Rect scissor; // the whole target when the test is off
    int clip_plane_count;
    // The enabled ones, in eye space; in clip space for a vertex shader with no PORT_CLIP_VERTEX.
    Vec4 clip_planes[MAX_CLIP_PLANES];
    bool depth_clamp; // the near and far planes do not clip, and depths stay within their range
    bool color_index; // colours are indices
    bool flat_shading;
    bool first_vertex_provokes; // in flat shading; quads too (EXT_provoking_vertex)
    bool shader_two_sided;      // back faces take a vertex shader's back colours
    bool shader_point_size;     // a vertex shader's PORT_POINT_SIZE stands in for point_size
    bool multisample;           // false: all samples of a pixel are treated as its centre

    bool front_is_clockwise;
    bool cull[2];                // by Face
    PolygonMode polygon_mode[2]; // by Face
    bool offset_enabled[3];      // by PolygonMode
    float offset_factor, offset_units;
    float offset_bias; // in window depth, for EXT_polygon_offset
    bool polygon_smooth, polygon_stipple;
    uint32_t polygon_pattern[32]; // bit x of row y

    float line_width;
    bool line_smooth, line_stipple;
    uint16_t line_pattern;
    int line_repeat;

    float point_size, point_min_size, point_max_size, point_fade_threshold;
    float point_attenuation[3];
    bool point_smooth, point_sprite;
    bool sprite_origin_at_bottom;
    unsigned sprite_units; // a bit for each unit whose coordinates the sprite replaces
} RasterState;

// Every texture environment is expressed as a combiner (OpenGL 1.5, tables 3.22 to 3.25).
typedef enum {
    COMBINE_REPLACE,
    COMBINE_MODULATE,
    COMBINE_ADD,
    COMBINE_ADD_SIGNED,
    COMBINE_INTERPOLATE,
    COMBINE_SUBTRACT,
    COMBINE_DOT3,      // colour only
    COMBINE_DOT3_RGBA, // colour only; the result replaces alpha too
    // With arguments a, b, c and d:
    COMBINE_MODULATE_ADD,        // a * c + b (ATI_texture_env_combine3)
    COMBINE_MODULATE_ADD_SIGNED, // a * c + b - 1/2
    COMBINE_MODULATE_SUBTRACT,   // a * c - b
    COMBINE_ADD_PRODUCTS,        // a * b + c * d (NV_texture_env_combine4)
    COMBINE_ADD_PRODUCTS_SIGNED, // a * b + c * d - 1/2
} CombineFunction;

enum { MAX_COMBINE_ARGUMENTS = 4 };

static inline int combine_argument_count(CombineFunction function) {
    if (function >= COMBINE_MODULATE_ADD)
        return function >= COMBINE_ADD_PRODUCTS ? 4 : 3;
    return function == COMBINE_REPLACE ? 1 : function == COMBINE_INTERPOLATE ? 3 : 2;
}

typedef enum {
    SOURCE_PREVIOUS,
    SOURCE_PRIMARY,
    SOURCE_CONSTANT,
    SOURCE_ZERO,
    SOURCE_TEXTURE, // + unit, which must have a sampler
} CombineSource;

typedef struct {
    uint8_t source; // CombineSource
    bool use_alpha; // ignored in the alpha combiner
    bool invert;
} CombineArgument;

typedef struct {
    uint8_t function;    // CombineFunction
    uint8_t scale_shift; // 0, 1 or 2
    CombineArgument arguments[MAX_COMBINE_ARGUMENTS];
} Combiner;

typedef struct {
    Storage *sampler;      // from sampler_create
    float lod_bias;        // the unit's plus the texture's
    Combiner color, alpha; // fastest when they agree in function and sources
    Vec4 constant;
} TextureUnitState;

typedef struct {
    unsigned enabled; // a bit for each unit with a sampler
    TextureUnitState units[MAX_TEXTURE_UNITS];
} TexturingState;

typedef enum { FOG_OFF, FOG_LINEAR, FOG_EXP, FOG_EXP2 } FogMode;

// How the distance from the eye is measured (NV_fog_distance).
typedef enum { FOG_ABSOLUTE_Z, FOG_SIGNED_Z, FOG_RADIAL } FogDistance;

typedef struct {
    FogMode mode;
    FogDistance distance;
    bool use_fog_coord; // instead of the distance from the eye
    float start, end, density;
    Vec4 color; // or the fog index in x
} FogState;

typedef enum {
    STENCIL_KEEP,
    STENCIL_ZERO,
    STENCIL_REPLACE,
    STENCIL_INCREMENT,
    STENCIL_DECREMENT,
    STENCIL_INVERT,
    STENCIL_INCREMENT_WRAP,
    STENCIL_DECREMENT_WRAP,
} StencilOp;

typedef struct {
    Compare compare;
    uint8_t reference, compare_mask, write_mask;
    StencilOp on_fail, on_depth_fail, on_pass;
} StencilFace;

// Each odd factor is one minus the one before it.
typedef enum {
    BLEND_ZERO,
    BLEND_ONE,
    BLEND_SOURCE_COLOR,
    BLEND_ONE_MINUS_SOURCE_COLOR,
    BLEND_SOURCE_ALPHA,
    BLEND_ONE_MINUS_SOURCE_ALPHA,
    BLEND_TARGET_COLOR,
    BLEND_ONE_MINUS_TARGET_COLOR,
    BLEND_TARGET_ALPHA,
    BLEND_ONE_MINUS_TARGET_ALPHA,
    BLEND_CONSTANT_COLOR,
    BLEND_ONE_MINUS_CONSTANT_COLOR,
    BLEND_CONSTANT_ALPHA,
    BLEND_ONE_MINUS_CONSTANT_ALPHA,
    BLEND_SOURCE_ALPHA_SATURATE,
} BlendFactor;

typedef enum {
    EQUATION_ADD,
    EQUATION_SUBTRACT,
    EQUATION_REVERSE_SUBTRACT,
    EQUATION_MIN,
    EQUATION_MAX,
} BlendEquation;

typedef struct {
    BlendEquation equation;
    BlendFactor source, target;
} BlendFunction;

// A logic op is its truth table, as in the low four bits of OpenGL's names: from bit 0, the result
// for (source, target) = (1, 1), (1, 0), (0, 1), (0, 0).
enum { LOGIC_COPY = 3 };

// The renderer itself ignores the tests of buffers that the target lacks.
typedef struct {
    bool color_sum; // with lighting on, the renderer decides from separate_specular instead
    FogState fog;

    bool alpha_to_coverage, alpha_to_one;
    float sample_coverage; // 1 when off
    bool sample_coverage_invert;

    Compare alpha_compare; // COMPARE_ALWAYS when off
    float alpha_reference;
    bool stencil_test;
    StencilFace stencil[2];  // by Face
    Compare depth_compare;   // COMPARE_ALWAYS when off
    bool depth_write;        // false when the test is off
    Storage *sample_counter; // if not NULL, holds a uint64_t that counts the samples that pass

    bool blend;
    BlendFunction blend_color, blend_alpha;
    Vec4 blend_constant;       // not yet clamped, since float targets take it as it is
    unsigned logic_op;         // LOGIC_COPY when off; any other overrides blending
    uint32_t color_write_mask; // bits of a 32-bit pixel; for a wide one, a byte a channel
} FragmentState;

typedef struct {
    Storage *sampler; // from sampler_create
    float lod_bias;   // the unit's plus the texture's
} ShaderTexture;

// A vertex shader replaces TransformState, LightingState and TexCoordState. A fragment shader
// replaces TexturingState, colour sum and fog.
typedef struct {
    Storage *shader;                             // from shader_create; NULL: fixed function
    const float *uniforms;                       // only those that the shader uses are read
    ShaderTexture textures[MAX_SHADER_SAMPLERS]; // likewise, and those must not be NULL
} ShaderState;

typedef enum {
    PART_TARGET = 1 << 0,
    PART_TRANSFORM = 1 << 1,
    PART_LIGHTING = 1 << 2,
    PART_TEXCOORD = 1 << 3,
    PART_RASTER = 1 << 4,
    PART_TEXTURING = 1 << 5,
    PART_FRAGMENT = 1 << 6,
    PART_VERTEX_SHADER = 1 << 7, // either also when only the values of its uniforms have changed
    PART_FRAGMENT_SHADER = 1 << 8,
    PART_ALL = (1 << 9) - 1,
} StatePart;

// The Storages that it names must be alive during each call that is given the state. The renderer
// takes references of its own for what it queues.
typedef struct {
    unsigned changed; // StatePart bits; the renderer clears them
    TargetState target;
    TransformState transform;
    LightingState lighting;
    TexCoordState texcoord;
    RasterState raster;
    TexturingState texturing;
    FragmentState fragment;
    ShaderState shaders[SHADER_KINDS];
} RenderState;
