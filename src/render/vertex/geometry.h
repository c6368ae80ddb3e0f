// The way from vertices to clipped primitives. It works on a *chunk* at a time: up to 256 vertices,
// which stay in the cache, and the primitives among them. assemble.c picks them, transform.c puts
// them in the window and lights them, and clip.c keeps what is in view. A Sink takes the result:
// either raster/, to set it up for drawing, or capture.c, to report it.
#pragma once

#include "base/simd_vector.h"
#include "render/scene.h"

enum {
    CHUNK_VERTICES = 256,
    CHUNK_PRIMITIVES = 512,
    CHUNK_VECTORS = CHUNK_VERTICES / LANES,
    // Clipping makes new vertices, which go after the chunk's own. A triangle's and a line's have
    // separate places, because a clipped triangle that is drawn as lines has those clipped in turn.
    CLIPPED_TRIANGLE = CHUNK_VERTICES,
    CLIPPED_LINE = CLIPPED_TRIANGLE + 48,
    // Without the 4, slots would lie a power of two apart and compete for the same cache sets.
    VERTEX_CAPACITY = CLIPPED_LINE + 16 + 4,
    INDEX_CACHE_SIZE = 2048,
};

// Corners.edges has a bit for each edge, from the corner of that number, that bounds the polygon.
// The same bit, HIDDEN_SHIFT higher, says that an edge flag keeps it out of the polygon's outline.
enum { ALL_EDGES = 7, OBEYS_EDGE_FLAGS = 8, HIDDEN_SHIFT = 4 };

// A triangle; a line, with v[2] the same as v[1]; or a point, with all three the same.
typedef struct {
    uint16_t v[3];
    uint16_t provoking; // the vertex that gives flat shading its colour
    uint8_t edges;
    uint8_t face;   // of the polygon that an edge or a point comes from
    uint16_t strip; // line stipple restarts when this changes
    float depth_offset;
} Corners;

typedef struct Geometry Geometry;

// Takes up to a vector of primitives: corners[i] for each bit i of `lanes`, in order. It may read
// all LANES elements of `corners`.
typedef void SinkFunction(Geometry *geometry, const Corners *corners, unsigned lanes);

typedef struct {
    SinkFunction *take[3];    // by PolygonMode: points, lines, triangles
    unsigned triangle_planes; // the outcode bits that triangles must be clipped for
} Sink;

typedef struct {
    int count;
    Corners corners[CHUNK_PRIMITIVES + LANES];
} CornerList;

struct Geometry {
    Worker *worker;
    const Sink *sink;
    void *sink_memory;         // whatever that needs besides
    bool reads_callers_memory; // which has no padding to let a vector load run over
    const RecordedDraw *draw;
    const Recipe *recipe;
    const Vec4 *varyings[VARYING_SLOTS][2]; // the slot of each of the recipe's, by Face

    int vertex_count;
    PolygonMode kind; // of the assembled primitives
    PolygonMode unfilled_kind;
    bool any_outside;           // some vertex has an outcode
    unsigned projective;        // a bit for each texture unit where some q is not 1
    uint16_t strip, last_strip; // of the primitives being assembled, and of the last line taken
    int stipple_counter;
    int submitted, clipped_away; // primitives so far, and those that were wholly outside

    _Alignas(
        Ints) uint32_t elements[CHUNK_VERTICES + 3]; // each vertex's number in the draw's arrays
    _Alignas(Ints) uint32_t outcodes[VERTEX_CAPACITY];
    _Alignas(Floats) Vec4 slots[SLOT_COUNT][VERTEX_CAPACITY];
    Vectors object[CHUNK_VECTORS], eye[CHUNK_VECTORS], normal[CHUNK_VECTORS];
    Vec4 fetched[MATERIAL_TERMS + 1][CHUNK_VERTICES];
    Vec4 fog_coords[CHUNK_VERTICES];
    float point_sizes[VERTEX_CAPACITY];
    uint16_t index_cache[INDEX_CACHE_SIZE];
    CornerList assembled, unfilled;
    Corners clipped[3][16 + LANES]; // by PolygonMode
};

static inline bool has_slot(const Geometry *geometry, int slot) {
    return geometry->recipe->slots >> slot & 1;
}

static inline bool may_make_points(const Geometry *geometry) {
    return geometry->kind == POLYGON_POINTS || geometry->recipe->unfilled;
}

static inline int vector_count(const Geometry *geometry) {
    return (geometry->vertex_count + LANES - 1) / LANES;
}

static inline unsigned first_lanes(int count) {
    return count < LANES ? (1u << count) - 1 : ALL_LANES;
}

// chunk.c

// Gets ready for portions that will go to this sink.
void start_chunks(Geometry *geometry, Worker *worker, const Sink *sink, void *sink_memory)
    PER_ISA(start_chunks);

// Adds primitives to the chunk, and finishes it whenever it is full.
void add_portion(Geometry *geometry, const Portion *portion) PER_ISA(add_portion);

// Takes what the chunk holds all the way to the sink, and empties it.
void finish_chunk(Geometry *geometry) PER_ISA(finish_chunk);

// assemble.c

// Adds `count` primitives of the portion's run, from the primitive `begin`. They must fit.
void assemble(Geometry *geometry, const Portion *portion, uint32_t begin, uint32_t count)
    PER_ISA(assemble);

// fetch.c

// An attribute of the chunk's vertices: an array, or one value for all.
typedef struct {
    const Vec4 *values;
    bool varies;
} Attribute;

// Uses `buffer` if the attribute varies.
Attribute fetch_attribute(const Geometry *geometry, int attrib, Vec4 *buffer)
    PER_ISA(fetch_attribute);

// Fills `buffer` in any case.
void fetch_array(const Geometry *geometry, int attrib, Vec4 *buffer) PER_ISA(fetch_array);

ALWAYS_INLINE Vectors attribute_vectors(Attribute attribute, int vector) {
    return attribute.varies ? load_vectors(attribute.values + vector * LANES)
                            : splat_vec4(*attribute.values);
}

ALWAYS_INLINE void store_slot(Geometry *geometry, int slot, int vector, Vectors values) {
    store_vectors(geometry->slots[slot] + vector * LANES, values);
}

// transform.c and shader.c: each fills the slots and the outcodes of the chunk's vertices.
void run_fixed_function(Geometry *geometry) PER_ISA(run_fixed_function);
bool run_vertex_shader(Geometry *geometry) PER_ISA(run_vertex_shader); // false when out of memory

// project.c

// Stores a vector of the chunk's positions in clip space, with their places in the window, their
// outcodes, and geometry->eye if that has a slot. Returns a bit for each that has an outcode.
unsigned place_vertices(Geometry *geometry, int vector, const Vectors *clip)
    PER_ISA(place_vertices);

// Fills SLOT_WINDOW and the outcodes of vertices that the clipper made.
void project_vertices(Geometry *geometry, int first, int count) PER_ISA(project_vertices);

// color.c
void color_vertices(Geometry *geometry) PER_ISA(color_vertices);
void store_fog_distances(Geometry *geometry) PER_ISA(store_fog_distances); // in SLOT_FOG

// texcoord.c
void compute_texcoords(Geometry *geometry, int unit) PER_ISA(compute_texcoords);

// Gives a bit for each unit whose coordinates have some q that is not 1.
unsigned find_projective_units(const Geometry *geometry) PER_ISA(find_projective_units);

// clip.c

// Hands the sink what is left of the primitives, and empties the list.
// Returns how many were wholly outside.
int clip_and_deliver(Geometry *geometry, CornerList *list, PolygonMode kind)
    PER_ISA(clip_and_deliver);

// unfilled.c

// Queues the boundary edges or vertices of a triangle, whose face and depth offset are set.
void draw_unfilled(Geometry *geometry, Corners triangle) PER_ISA(draw_unfilled);

// Hands the queued ones to the sink. To keep the drawing order, that must be done before any other
// primitive is handed over, and also before their vertices are overwritten.
void flush_unfilled(Geometry *geometry) PER_ISA(flush_unfilled);

// capture.c

// Its memory is the Capture.
extern const Sink CAPTURE_SINK PER_ISA(CAPTURE_SINK);
