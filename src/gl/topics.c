// The list of topics: their state tables, and what they need done as a context starts and ends.
#include "gl/topics.h"

// The context itself.
extern const StateTable CONFIG_STATE, ATTRIB_STACK_STATE, LIST_STATE, HINT_STATE, SHADER_STATE,
    ARB_PROGRAM_STATE, SYNC_STATE, DEBUG_OUTPUT_STATE;

// Transformation and lighting.
extern const StateTable MATRIX_STATE, TRANSFORM_STATE, CLIP_PLANE_STATE, VIEWPORT_STATE,
    LIGHTING_STATE, LIGHT_SOURCE_STATE, COLOR_MATERIAL_STATE, MATERIAL_STATE;

// Rasterization and fragments.
extern const StateTable RASTERIZATION_STATE, POINT_STATE, LINE_STATE, POLYGON_STATE, FOG_STATE,
    FRAGMENT_STATE, STENCIL_STATE, STENCIL_SIDE_STATE, BLEND_STATE;

// Vertices.
extern const StateTable CURRENT_STATE, CURRENT_UNIT_STATE, ARRAY_STATE, TEXCOORD_ARRAY_STATE,
    EVALUATOR_STATE, RENDER_MODE_STATE, CLEAR_STATE;

// Textures and framebuffers.
extern const StateTable TEXTURE_STATE, TEXTURE_UNIT_STATE, TEXTURE_ENVIRONMENT_STATE, TEXGEN_STATE,
    FRAMEBUFFER_STATE, BUFFER_CHOICE_STATE;

// Pixels.
extern const StateTable PIXEL_STORE_STATE, PIXEL_TRANSFER_STATE, PIXEL_ZOOM_STATE, PIXEL_MAP_STATE,
    IMAGING_STATE, COLOR_TABLE_STATE, CONVOLUTION_STATE, ACCUM_STATE;

const StateTable *const STATE_TABLES[] = {
    // The context itself.
    &CONFIG_STATE,
    &ATTRIB_STACK_STATE,
    &LIST_STATE,
    &HINT_STATE,
    &SHADER_STATE,
    &ARB_PROGRAM_STATE,
    &SYNC_STATE,
    &DEBUG_OUTPUT_STATE,

    // Transformation and lighting.
    &MATRIX_STATE,
    &TRANSFORM_STATE,
    &CLIP_PLANE_STATE,
    &VIEWPORT_STATE,
    &LIGHTING_STATE,
    &LIGHT_SOURCE_STATE,
    &COLOR_MATERIAL_STATE,
    &MATERIAL_STATE,

    // Rasterization and fragments.
    &RASTERIZATION_STATE,
    &POINT_STATE,
    &LINE_STATE,
    &POLYGON_STATE,
    &FOG_STATE,
    &FRAGMENT_STATE,
    &STENCIL_STATE,
    &STENCIL_SIDE_STATE,
    &BLEND_STATE,

    // Vertices.
    &CURRENT_STATE,
    &CURRENT_UNIT_STATE,
    &ARRAY_STATE,
    &TEXCOORD_ARRAY_STATE,
    &EVALUATOR_STATE,
    &RENDER_MODE_STATE,
    &CLEAR_STATE,

    // Textures and framebuffers.
    &TEXTURE_STATE,
    &TEXTURE_UNIT_STATE,
    &TEXTURE_ENVIRONMENT_STATE,
    &TEXGEN_STATE,
    &FRAMEBUFFER_STATE,
    &BUFFER_CHOICE_STATE,

    // Pixels.
    &PIXEL_STORE_STATE,
    &PIXEL_TRANSFER_STATE,
    &PIXEL_ZOOM_STATE,
    &PIXEL_MAP_STATE,
    &IMAGING_STATE,
    &COLOR_TABLE_STATE,
    &CONVOLUTION_STATE,
    &ACCUM_STATE,

    NULL,
};
_Static_assert(COUNT_OF(STATE_TABLES) <= MAX_STATE_TABLES, "raise MAX_STATE_TABLES");

bool topics_init(Context *ctx) {
    pixel_maps_init(ctx);
    imaging_init(ctx);
    vertex_init(ctx);
    arrays_init(ctx);
    evaluator_init(ctx);
    lists_init(ctx);
    matrices_init(ctx);
    lighting_init(ctx);
    polygons_init(ctx);
    return texture_init(ctx) && framebuffer_init(ctx);
}

void topics_destroy(Context *ctx) {
    lists_destroy(ctx);
    framebuffer_destroy(ctx);
    shaders_destroy(ctx);
    texture_destroy(ctx);
    query_destroy(ctx);
    evaluator_destroy(ctx);
    arrays_destroy(ctx);
    debug_output_destroy(ctx);
}
