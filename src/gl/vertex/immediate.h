// Immediate mode. Its hot paths are here, to be inlined into the entry points.
#pragma once

#include "base/macros.h"
#include "gl/context.h"

// The AttributeSink that executes: glVertex, glColor and so on.
void immediate_attribute(Context *ctx, Attrib attrib, Vec4 value);

// Swaps the current values of the attributes in `mask` with those in `values`, which is by Attrib.
void immediate_exchange_attributes(Context *ctx, AttribSet mask, Vec4 *values);

// Raises the error between glBegin and glEnd.
bool immediate_is_outside(Context *ctx);

// glBegin, saying whether it succeeded.
bool immediate_try_begin(Context *ctx, GLenum mode);

// Starts again from a layout of positions alone, after the state has changed.
void immediate_reset_layout(VertexState *vertex);

// Adds `attrib` to the vertex layout, or notes that a constant changes, and stores the value.
void immediate_change_attribute(Context *ctx, Attrib attrib, Vec4 value);

// glVertex when the staging buffer is full, or outside glBegin.
void immediate_overflow_vertex(Context *ctx, Vec4 position);

// Whoever writes ctx->vertex.current directly, outside glBegin, calls this too.
static inline void immediate_constants_changed(Context *ctx) {
    ctx->vertex.same_constants = false;
}

ALWAYS_INLINE void gl_set_attribute(Context *ctx, Attrib attrib, Vec4 value) {
    if (LIKELY(ctx->vertex.settable & bit_at(attrib)))
        ctx->vertex.current[attrib] = value;
    else
        immediate_change_attribute(ctx, attrib, value);
}

ALWAYS_INLINE void immediate_stage_vertex(VertexState *vertex, Vec4 position) {
    Vec4 *next = vertex->next;
    AttribSet others = vertex->layout & ~bit_at(ATTRIB_POSITION);
    *next++ = position;
    while (others)
        *next++ = vertex->current[take_lowest_bit(&others)];
    vertex->next = next;
}

ALWAYS_INLINE void gl_vertex(Context *ctx, Vec4 position) {
    if (LIKELY(ctx->vertex.next < ctx->vertex.limit))
        immediate_stage_vertex(&ctx->vertex, position);
    else
        immediate_overflow_vertex(ctx, position);
}
