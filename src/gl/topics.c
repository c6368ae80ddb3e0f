// The list of topics: their state tables, and what they need done as a context starts and ends.
#include "gl/topics.h"

// Transformation, lighting, rasterization and fragments.

// Vertices.
extern const StateTable CURRENT_STATE, CURRENT_UNIT_STATE, ARRAY_STATE, TEXCOORD_ARRAY_STATE,
    EVALUATOR_STATE, FEEDBACK_STATE, CLEAR_STATE;

// Textures and framebuffers.

// Pixels.

const StateTable *const STATE_TABLES[] = {
    // Transformation, lighting, rasterization and fragments.

    // Vertices.
    &CURRENT_STATE,
    &CURRENT_UNIT_STATE,
    &ARRAY_STATE,
    &TEXCOORD_ARRAY_STATE,
    &EVALUATOR_STATE,
    &FEEDBACK_STATE,
    &CLEAR_STATE,

    // Textures and framebuffers.

    // Pixels.

    NULL,
};

bool topics_init(Context *ctx) {
    vertex_init(ctx);
    arrays_init(ctx);
    evaluator_init(ctx);
    return matrices_init(ctx) && texture_init(ctx) && framebuffer_init(ctx) && pixel_init(ctx);
}

void topics_destroy(Context *ctx) {
    pixel_destroy(ctx);
    framebuffer_destroy(ctx);
    texture_destroy(ctx);
    query_destroy(ctx);
    evaluator_destroy(ctx);
    arrays_destroy(ctx);
    vertex_destroy(ctx);
}
