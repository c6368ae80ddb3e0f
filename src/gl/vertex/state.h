// The context's state for vertices on their way to the renderer: current values, glBegin to glEnd,
// arrays, evaluators, selection, feedback and occlusion queries.
#pragma once

#include "gl/names.h"
#include "render/draw.h"

#include <GL/gl.h>

typedef struct Context Context;
typedef struct Buffer Buffer;

// Memory that grows as needed and is used again and again.
typedef struct {
    void *bytes;
    size_t capacity;
} Scratch;

// The vertex commands given to the open display list since its last node.
typedef struct {
    Scratch events;
    size_t count;
} VertexRecording;

enum { STAGING_SIZE = 1536 }; // in Vec4s; small enough to stay in the first-level cache

typedef struct {
    Vec4 current[ATTRIB_COUNT];
    bool inside_begin_end;

    // The primitive so far. Each vertex is a Vec4 for every attribute in `layout`, in Attrib order.
    Vec4 *next;
    Vec4 *limit; // no vertex may start here or later; outside glBegin, the start of `staging`
    unsigned layout, size; // a bit for each attribute, and how many they are
    unsigned settable;     // may change unannounced: those in `layout` and those that nothing reads
    Run run;
    bool same_constants; // nothing outside `settable` has changed since the last primitive
    bool expect_merging; // the last primitive was short, so the next should join it in one draw

    unsigned used; // the attributes that the derived state reads

    ShadedVertex raster; // the current raster position and its associated data
    bool raster_valid;

    VertexRecording recording;

    Vec4 staging[STAGING_SIZE];
} VertexState;

// Every attribute but the materials has an array.
enum { ARRAY_COUNT = ATTRIB_MATERIAL };

typedef struct {
    bool enabled;
    GLint size;
    GLenum type;
    GLsizei stride;      // as it was given
    const void *pointer; // an offset, when there is a buffer
    Buffer *buffer;
} VertexArray;

typedef enum {
    BUFFER_ARRAY,
    BUFFER_ELEMENT_ARRAY,
    BUFFER_PIXEL_PACK,
    BUFFER_PIXEL_UNPACK,
    BUFFER_TARGET_COUNT,
} BufferTarget;

typedef struct {
    VertexArray array[ARRAY_COUNT];     // by Attrib
    Buffer *bound[BUFFER_TARGET_COUNT]; // NULL for buffer 0
    GLenum client_active_texture;
    GLint lock_first, lock_count; // EXT_compiled_vertex_array
    Scratch converted;
} ArrayState;

enum { MAX_EVAL_ORDER = 30, MAP_TARGET_COUNT = GL_MAP1_VERTEX_4 - GL_MAP1_COLOR_4 + 1 };

typedef enum { CURVE, SURFACE } MapShape; // glMap1 and glMap2

typedef struct {
    int order;
    float from, to;
} MapAxis;

typedef struct {
    MapAxis axes[2]; // u and v; a curve's order in v is 1
    Storage *points; // Vec4s; NULL while the map has its initial point
} EvaluatorMap;

typedef struct {
    EvaluatorMap map[2][MAP_TARGET_COUNT]; // by MapShape and MapTarget, as is `enabled`
    bool enabled[2][MAP_TARGET_COUNT];
    bool auto_normal;
    GLint curve_segments, surface_segments[2];
    float curve_domain[2], surface_domain[4]; // of the grids: u1, u2, v1, v2
} EvaluatorState;

enum { MAX_NAME_STACK_DEPTH = 128 };

// The program's array of GLfloat or GLuint that feedback or selection fills.
typedef struct {
    void *values;
    GLsizei size, count;
    bool given, overflowed;
} ResultBuffer;

typedef struct {
    GLenum render_mode;

    ResultBuffer feedback;
    GLenum feedback_type;

    ResultBuffer selection;
    GLuint names[MAX_NAME_STACK_DEPTH];
    GLint name_count, hit_count;
    bool hit;
    float hit_near, hit_far;
} FeedbackState;

typedef struct {
    NameTable names;
    GLuint active;
    Storage *sample_counter; // the active query's, or NULL; derive_fragment passes it on
} QueryState;

// These set the initial values that no state table holds.
void vertex_init(Context *ctx);
void arrays_init(Context *ctx);
void evaluator_init(Context *ctx);

void vertex_destroy(Context *ctx);
void arrays_destroy(Context *ctx);
void evaluator_destroy(Context *ctx);
void query_destroy(Context *ctx);
