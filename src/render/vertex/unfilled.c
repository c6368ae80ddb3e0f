// Polygon modes (OpenGL 1.5, 3.5.4): a triangle becomes its boundary edges or their first vertices.
#include "render/vertex/geometry.h"

void flush_unfilled(Geometry *geometry) {
    if (geometry->unfilled.count > 0)
        clip_and_deliver(geometry, &geometry->unfilled, geometry->unfilled_kind);
}

void draw_unfilled(Geometry *geometry, Corners triangle) {
    // Taking a triangle's edges in this order goes round the quad or polygon that it comes from
    // without a jump, so a stipple pattern runs on from edge to edge.
    static const int STARTS[3] = {2, 0, 1}, ENDS[3] = {0, 1, 2};
    CornerList *list = &geometry->unfilled;
    PolygonMode kind = geometry->recipe->raster->state.polygon_mode[triangle.face];
    if (kind != geometry->unfilled_kind || list->count + 3 > CHUNK_PRIMITIVES)
        flush_unfilled(geometry);
    geometry->unfilled_kind = kind;
    unsigned shown = triangle.edges & ~(triangle.edges >> HIDDEN_SHIFT);
    UNROLLED for (int i = 0; i < 3; i++) {
        Corners *part = &list->corners[list->count];
        *part = triangle;
        part->v[0] = triangle.v[STARTS[i]];
        part->v[1] = part->v[2] = kind == POLYGON_LINES ? triangle.v[ENDS[i]] : part->v[0];
        list->count += shown >> STARTS[i] & 1;
    }
}
