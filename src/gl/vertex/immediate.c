// glBegin to glEnd (OpenGL 1.5, 2.6). Vertices collect in a small staging buffer, holding only the
// attributes that have been seen to vary; the others go to the renderer once, as constants.
#include "gl/vertex/immediate.h"

#include "gl/commands.h"
#include "gl/list/vertex_commands.h"
#include "gl/validate.h"
#include "gl/vertex/draw.h"

#include <string.h>

// Leaves room for the widest vertex, and for another that closes a line loop.
enum { STAGING_LIMIT = STAGING_SIZE - 2 * ATTRIB_COUNT };

// After a primitive this short, a wider vertex costs less than a draw that cannot merge.
enum { SHORT_PRIMITIVE = 64 };

// How a primitive that outgrows the staging buffer is cut into pieces.
typedef struct {
    uint8_t multiple; // a piece's length is one of these; a strip so keeps its winding
    uint8_t overlap;  // vertices at the end of a piece that start the next one too
    bool keeps_first; // the primitive's first vertex stays in the first place of the buffer
} Cut;

static const Cut CUTS[] = {
    [TOPOLOGY_POINTS] = {1, 0, false},      [TOPOLOGY_LINES] = {2, 0, false},
    [TOPOLOGY_LINE_LOOP] = {1, 1, true},    [TOPOLOGY_LINE_STRIP] = {1, 1, false},
    [TOPOLOGY_TRIANGLES] = {3, 0, false},   [TOPOLOGY_TRIANGLE_STRIP] = {2, 2, false},
    [TOPOLOGY_TRIANGLE_FAN] = {1, 1, true}, [TOPOLOGY_QUADS] = {4, 0, false},
    [TOPOLOGY_QUAD_STRIP] = {2, 2, false},  [TOPOLOGY_POLYGON] = {1, 1, true},
};

static unsigned staged_count(const VertexState *vertex) {
    return (unsigned)(vertex->next - vertex->staging) / vertex->size;
}

// The pieces of a line loop are strips. The first vertex that it keeps is not part of later ones.
static void submit_piece(Context *ctx, unsigned count, unsigned flags) {
    VertexState *vertex = &ctx->vertex;
    Run run = {vertex->run.topology, vertex->run.flags | flags, 0, count};
    const Vec4 *first = vertex->staging;
    if (run.topology == TOPOLOGY_LINE_LOOP && run.flags) {
        run.topology = TOPOLOGY_LINE_STRIP;
        if (run.flags & RUN_CONTINUES) {
            first += vertex->size;
            run.count--;
        }
    }
    draw_submit_packed(ctx, run, first);
}

// Holds back at least one vertex, so that a polygon's last piece has an edge to close.
static void make_room(Context *ctx) {
    VertexState *vertex = &ctx->vertex;
    const Cut *cut = &CUTS[vertex->run.topology];
    unsigned staged = staged_count(vertex);
    unsigned sent = (staged - 1) / cut->multiple * cut->multiple;
    submit_piece(ctx, sent, cut->overlap ? RUN_UNFINISHED : 0);

    const Vec4 *kept = vertex->staging + (sent - cut->overlap) * vertex->size;
    ptrdiff_t kept_size = vertex->next - kept;
    Vec4 *start = vertex->staging + (cut->keeps_first ? vertex->size : 0);
    memmove(start, kept, kept_size * sizeof(Vec4));
    vertex->next = start + kept_size;
    if (cut->overlap)
        vertex->run.flags = RUN_CONTINUES;
}

void immediate_overflow_vertex(Context *ctx, Vec4 position) {
    if (!ctx->vertex.inside_begin_end) {
        // As in Mesa, it is the value of generic attribute 0 for a draw that has no array for it.
        ctx->vertex.current[ATTRIB_POSITION] = position;
        return;
    }
    make_room(ctx);
    immediate_stage_vertex(&ctx->vertex, position);
}

// Gives each staged vertex the value that `attrib` has had so far, working from the back.
static void widen_staged_vertices(Context *ctx, Attrib attrib) {
    VertexState *vertex = &ctx->vertex;
    if (staged_count(vertex) * (vertex->size + 1) > STAGING_LIMIT)
        make_room(ctx);
    unsigned place = count_bits(vertex->layout & (bit_at(attrib) - 1));
    const Vec4 *from = vertex->next;
    Vec4 *to = vertex->next += staged_count(vertex);
    while (from > vertex->staging)
        for (unsigned i = vertex->size + 1; i-- > 0;)
            *--to = i == place ? vertex->current[attrib] : *--from;
}

void immediate_change_attribute(Context *ctx, Attrib attrib, Vec4 value) {
    VertexState *vertex = &ctx->vertex;
    if (same_bits(vertex->current[attrib], value))
        return;
    bool has_vertices = vertex->next > vertex->staging;
    if (has_vertices)
        widen_staged_vertices(ctx, attrib);

    // Materials that vary make lighting slow, so they join only when they must.
    bool likely_to_vary = vertex->inside_begin_end || vertex->expect_merging;
    if (has_vertices || (likely_to_vary && !attrib_is_material(attrib))) {
        vertex->layout |= bit_at(attrib);
        vertex->settable |= bit_at(attrib);
        vertex->size++;
    }
    vertex->same_constants = false;
    vertex->current[attrib] = value;
}

void immediate_attribute(Context *ctx, Attrib attrib, Vec4 value) {
    if (attrib == ATTRIB_POSITION)
        gl_vertex(ctx, value);
    else
        gl_set_attribute(ctx, attrib, value);
}

void immediate_exchange_attributes(Context *ctx, AttribSet mask, Vec4 *values) {
    while (mask) {
        Attrib attrib = take_lowest_bit(&mask);
        Vec4 before = ctx->vertex.current[attrib];
        gl_set_attribute(ctx, attrib, values[attrib]);
        values[attrib] = before;
    }
}

void immediate_reset_layout(VertexState *vertex) {
    vertex->layout = POSITION_BIT;
    vertex->size = 1;
    vertex->settable = ~vertex->used;
    vertex->same_constants = vertex->expect_merging = false;
}

bool immediate_is_outside(Context *ctx) {
    if (ctx->vertex.inside_begin_end)
        gl_error(ctx, GL_INVALID_OPERATION, "it is not allowed between glBegin and glEnd");
    return !ctx->vertex.inside_begin_end;
}

bool immediate_try_begin(Context *ctx, GLenum mode) {
    VertexState *vertex = &ctx->vertex;
    if (!immediate_is_outside(ctx))
        return false;
    if (mode > GL_POLYGON) {
        gl_error_enum(ctx, "mode", mode);
        return false;
    }
    if (!gl_validate_geometry(ctx))
        return false;
    vertex->inside_begin_end = true;
    vertex->run = (Run){.topology = mode};
    vertex->limit = vertex->staging + STAGING_LIMIT;
    return true;
}

void gl_begin(Context *ctx, GLenum mode) {
    immediate_try_begin(ctx, mode);
}

void gl_end(Context *ctx) {
    VertexState *vertex = &ctx->vertex;
    if (!vertex->inside_begin_end) {
        gl_error(ctx, GL_INVALID_OPERATION, "there is no glBegin to end");
        return;
    }
    unsigned count = staged_count(vertex);
    if (vertex->run.flags && vertex->run.topology == TOPOLOGY_LINE_LOOP) {
        memcpy(vertex->next, vertex->staging, vertex->size * sizeof(Vec4));
        count++;
    }
    if (count)
        submit_piece(ctx, count, 0);
    vertex->expect_merging = count <= SHORT_PRIMITIVE;
    vertex->inside_begin_end = false;
    vertex->next = vertex->limit = vertex->staging;
}

void gl_primitive_restart_nv(Context *ctx) {
    bool was_inside = ctx->vertex.inside_begin_end;
    gl_end(ctx);
    if (was_inside)
        gl_begin(ctx, ctx->vertex.run.topology);
}

void gl_rect(Context *ctx, GLfloat x1, GLfloat y1, GLfloat x2, GLfloat y2) {
    const Vec4 corners[] = {{x1, y1, 0, 1}, {x2, y1, 0, 1}, {x2, y2, 0, 1}, {x1, y2, 0, 1}};
    if (list_is_compiling(&ctx->lists)) {
        list_mesh_open_command(ctx, GL_POLYGON);
        for (size_t i = 0; i < COUNT_OF(corners); i++)
            list_mesh_attribute(ctx, ATTRIB_POSITION, corners[i]);
        list_mesh_close_command(ctx);
    }
    if (!list_is_executing(&ctx->lists) || !immediate_try_begin(ctx, GL_POLYGON))
        return;
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        gl_vertex(ctx, corners[i]);
    gl_end(ctx);
}
