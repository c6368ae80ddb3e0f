// A rendering context: all of OpenGL's state, one member a topic.
#pragma once

#include "gl/array/state.h"
#include "gl/debug/output.h"
#include "gl/error.h"
#include "gl/evaluator/state.h"
#include "gl/feedback/state.h"
#include "gl/fragment/state.h"
#include "gl/framebuffer/drawable.h"
#include "gl/framebuffer/state.h"
#include "gl/lighting/state.h"
#include "gl/list/list.h"
#include "gl/names.h"
#include "gl/pixels/state.h"
#include "gl/raster/state.h"
#include "gl/shader/arb_state.h"
#include "gl/shader/state.h"
#include "gl/texture/state.h"
#include "gl/transform/state.h"
#include "gl/vertex/state.h"
#include "render/render.h"

// The objects that a group of contexts has in common.
typedef struct Shared {
    atomic_int references;
    pthread_mutex_t lock; // recursive; guards the tables and their objects
    NameTable lists, textures, buffers, renderbuffers, framebuffers, syncs;
    NameTable arb_programs;
    NameTable programs;     // and shader objects, which take their names from the same supply
    atomic_uint generation; // goes up when an object changes, so that other contexts derive again
} Shared;

enum { HINT_COUNT = 9 };

typedef struct AttribFrame AttribFrame;

typedef struct {
    AttribFrame *top;
    AttribFrame *spare; // those that have been popped, to use again
    int depth;
} AttribStack;

struct Context {
    VertexState vertex;
    ArrayState arrays;
    EvaluatorState evaluator;
    FeedbackState feedback;
    QueryState query;
    ListState lists;

    Matrices matrices;
    Transform transform;
    Lighting lighting;
    Points points;
    Lines lines;
    Polygons polygons;
    Multisample multisample;
    TextureState texture;
    ShaderUse shader;
    ArbState arb;
    Fog fog;
    Stencil stencil;
    Blend blend;
    FragmentOperations fragment;
    FramebufferState framebuffer;
    PixelState pixel;
    AccumState accum;
    Vec4 clear_color;
    float clear_index, clear_depth;
    GLint clear_stencil;
    GLenum hints[HINT_COUNT];
    AttribStack attribs, client_attribs;

    GLenum error;
    const struct Call *call; // the one in progress, for messages
    struct Debug *debug;     // NULL without KILNGL_DEBUG
    DebugOutput debug_output;

    DrawableConfig config;
    Drawable *draw_drawable, *read_drawable; // NULL while it has none
    bool has_had_drawable;

    Shared *shared;
    unsigned seen_generation; // of `shared`, when the state was last derived

    unsigned dirty; // the StateParts of `derived` that are out of date
    RenderState derived;
    Renderer *renderer;
};

// `share` may be NULL. NULL when out of memory.
Context *context_create(const DrawableConfig *config, Context *share);

// It must not be current in another thread. Accepts NULL.
void context_destroy(Context *ctx);

// Any argument may be NULL. The caller flushes the old context and keeps the drawables alive.
void context_make_current(Context *ctx, Drawable *draw, Drawable *read);

// Copies the attribute groups in `mask`, for glXCopyContext. False when out of memory.
bool context_copy_state(Context *from, Context *to, GLbitfield mask);

#define FAST_THREAD_LOCAL _Thread_local __attribute__((tls_model("initial-exec")))

extern FAST_THREAD_LOCAL Context *current_context;

// The same, or NULL while calls must go through dispatch(): to be compiled, or for KILNGL_DEBUG.
extern FAST_THREAD_LOCAL Context *direct_context;

// Call when the current context's list mode has changed.
void context_update_direct(Context *ctx);

static inline void shared_lock(Context *ctx) {
    pthread_mutex_lock(&ctx->shared->lock);
}

static inline void shared_unlock(Context *ctx) {
    pthread_mutex_unlock(&ctx->shared->lock);
}

// Stores a value and marks the parts that depend on it, unless it was there already.
#define SET_STATE(ctx, field, value, parts)                                                        \
    do {                                                                                           \
        __typeof__(field) new_value = (value);                                                     \
        if ((field) != new_value) {                                                                \
            (field) = new_value;                                                                   \
            (ctx)->dirty |= (parts);                                                               \
        }                                                                                          \
    } while (0)

static inline void set_vector(Context *ctx, Vec4 *field, Vec4 value, unsigned parts) {
    for (int i = 0; i < 4; i++)
        SET_STATE(ctx, (*field)[i], value[i], parts);
}
