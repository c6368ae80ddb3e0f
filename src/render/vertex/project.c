// From clip space to the window (OpenGL 1.5, 2.11 and 2.11.1), noting which clip planes a vertex is
// outside of.
#include "render/vertex/geometry.h"

ALWAYS_INLINE Ints compute_outcodes(const Raster *raster, const Vectors *clip, const Vectors *eye) {
    Floats x = clip->x, y = clip->y, z = clip->z, w = clip->w;
    Vec4 guard = raster->guard_band;
    Mask outside[FIXED_PLANES] = {
        less(z, -w),           less(w, z),
        less(x, -w),           less(w, x),
        less(y, -w),           less(w, y),
        less(x, w * guard[0]), less(w * guard[1], x),
        less(y, w * guard[2]), less(w * guard[3], y),
    };
    Floats size = absolute(x) + absolute(y) + absolute(z) + absolute(w);
    Mask usable = less(splat(0), size) & less(size, splat(__builtin_inff()));
    Ints outcodes = ints_where(~usable, OUTSIDE_NUMBERS);
    UNROLLED for (int plane = 0; plane < FIXED_PLANES; plane++) {
        outcodes |= ints_where(outside[plane], 1 << plane);
    }
    for (int i = 0; i < raster->state.clip_plane_count; i++)
        outcodes |= ints_where(less(dot4(*eye, raster->state.clip_planes[i]), splat(0)),
                               1 << (FIXED_PLANES + i));
    return outcodes & (int)raster->outcode_mask;
}

// To the nearest subpixel. A vertex beyond the guard band will be clipped, so any place will do.
static Ints snap(const Raster *raster, Floats window) {
    return round_to_ints(clamp(window, -raster->reach - 1, raster->reach + 1) * (float)SUBPIXELS);
}

ALWAYS_INLINE Vectors project(const Raster *raster, Vectors clip) {
    Floats q = 1 / clip.w;
    Vec4 scale = raster->scale, offset = raster->offset;
    return (Vectors){(Floats)snap(raster, clip.x * q * scale[0] + offset[0]),
                     (Floats)snap(raster, clip.y * q * scale[1] + offset[1]),
                     (clip.z * q * scale[2] + offset[2]) * (float)DEPTH_BITS, q};
}

void project_vertices(Geometry *geometry, int first, int count) {
    const Raster *raster = geometry->recipe->raster;
    for (int i = first / LANES; i * LANES < first + count; i++) {
        Vectors clip = load_vectors(geometry->slots[SLOT_CLIP] + i * LANES);
        Vectors eye = load_vectors(geometry->slots[SLOT_EYE] + i * LANES);
        store_slot(geometry, SLOT_WINDOW, i, project(raster, clip));
        ((Ints *)geometry->outcodes)[i] = compute_outcodes(raster, &clip, &eye);
    }
}

unsigned place_vertices(Geometry *geometry, int vector, const Vectors *clip) {
    const Raster *raster = geometry->recipe->raster;
    if (has_slot(geometry, SLOT_EYE))
        store_slot(geometry, SLOT_EYE, vector, geometry->eye[vector]);
    store_slot(geometry, SLOT_CLIP, vector, *clip);
    store_slot(geometry, SLOT_WINDOW, vector, project(raster, *clip));
    Ints outcodes = compute_outcodes(raster, clip, &geometry->eye[vector]);
    ((Ints *)geometry->outcodes)[vector] = outcodes;
    return sign_bits(-outcodes) & first_lanes(geometry->vertex_count - vector * LANES);
}
