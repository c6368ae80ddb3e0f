// The context's state for vertices on their way to the renderer: current values, glBegin to glEnd,
// arrays, evaluators, selection, feedback and occlusion queries.
#pragma once

#include "render/draw.h"

#include <GL/gl.h>

typedef struct Context Context;
typedef struct Buffer Buffer;
typedef struct Query Query;

enum { STAGING_SIZE = 1536 }; // in Vec4s; small enough to stay in the first-level cache

typedef struct {
    Vec4 current[ATTRIB_COUNT];
    bool inside_begin_end;

    // The primitive so far. Each vertex is a Vec4 for every attribute in `layout`, in Attrib order.
    Vec4 *next;
    Vec4 *limit; // no vertex may start here or later; outside glBegin, the start of `staging`
    unsigned layout;
    unsigned settable; // may change unannounced: those in `layout` and those that nothing reads
    Run run;
    bool same_constants; // nothing outside `settable` has changed since the last primitive
    bool expect_merging; // the last primitive was short, so the next should join it in one draw

    unsigned used; // the attributes that the derived state reads

    ShadedVertex raster; // the current raster position and its associated data
    bool raster_valid;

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

// Memory that grows as needed and is reused from draw to draw.
typedef struct {
    void *bytes;
    size_t capacity;
} Scratch;

typedef struct {
    VertexArray array[ARRAY_COUNT];     // by Attrib
    Buffer *bound[BUFFER_TARGET_COUNT]; // NULL for buffer 0
    GLenum client_active_texture;
    GLint lock_first, lock_count; // EXT_compiled_vertex_array
    Scratch converted;
} ArrayState;

enum { MAX_EVAL_ORDER = 30, MAP_TARGET_COUNT = GL_MAP1_VERTEX_4 - GL_MAP1_COLOR_4 + 1 };

// A Bézier curve or patch. Index 0 of each pair is u and 1 is v; a curve's order in v is 1.
typedef struct {
    int order[2];
    float from[2], to[2];
    Vec4 *points;       // v varies fastest; NULL while the map has just `initial_point`
    Vec4 initial_point; // OpenGL 1.5, table 5.1 and section 5.1
} EvaluatorMap;

typedef struct {
    GLint segments[2];
    float domain[2][2]; // u1, u2, v1, v2
} EvaluatorGrid;

// Index 0 is for the MAP1 targets and 1 for MAP2; targets are in the order of their enums.
typedef struct {
    EvaluatorMap map[2][MAP_TARGET_COUNT];
    bool enabled[2][MAP_TARGET_COUNT];
    EvaluatorGrid grid[2];
    bool auto_normal;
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
    struct NameTable *names;
    Query *active;
    Storage *sample_counter; // the active query's, or NULL; derive_fragment passes it on
} QueryState;

// These set all the initial values of their struct, which starts zeroed.
bool vertex_init(Context *ctx);
bool arrays_init(Context *ctx);
bool evaluator_init(Context *ctx);
bool feedback_init(Context *ctx);
bool query_init(Context *ctx);

void arrays_destroy(Context *ctx);
void evaluator_destroy(Context *ctx);
void query_destroy(Context *ctx);
