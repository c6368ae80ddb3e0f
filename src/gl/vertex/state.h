// The context's state for vertices: the current values, the primitive between glBegin and glEnd,
// and the raster position (OpenGL 1.5, 2.6, 2.7 and 2.13).
#pragma once

#include "render/draw.h"

#include <GL/gl.h>

typedef struct Context Context;

enum { STAGING_SIZE = 1536 }; // in Vec4s; small enough to stay in the first-level cache

typedef struct {
    Vec4 current[ATTRIB_COUNT];
    bool inside_begin_end;

    // The primitive so far. Each vertex is a Vec4 for every attribute in `layout`, in Attrib order.
    Vec4 *next;
    Vec4 *limit; // no vertex may start here or later; outside glBegin, the start of `staging`
    AttribSet layout;
    unsigned size;      // how many attributes are in `layout`
    AttribSet settable; // may change unannounced: those in `layout` and those that nothing reads
    Run run;
    bool same_constants; // nothing outside `settable` has changed since the last primitive
    bool expect_merging; // the last primitive was short, so the next should join it in one draw

    AttribSet used; // the attributes that the derived state reads

    ShadedVertex raster; // the current raster position and its associated data
    bool raster_valid;

    Vec4 staging[STAGING_SIZE];
} VertexState;

void vertex_init(Context *ctx);
