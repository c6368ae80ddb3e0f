#include "render/raster/setup.h"

const Sink DRAWING_SINK = {{set_up_points, set_up_lines, set_up_triangles},
                           OUTSIDE_DEPTH_RANGE | OUTSIDE_GUARD_BAND | OUTSIDE_USER_PLANES};

// Flat shading (OpenGL 1.5, 2.14.7). The fog distance, beside the secondary colour, stays smooth.
void flatten_colors(const Geometry *geometry, const Corners *corners, Primitive *primitive) {
    const Program *program = geometry->program;
    for (int slot = SLOT_COLOR; slot <= SLOT_SECONDARY && has_slot(geometry, slot); slot++) {
        int index = program->varying_of[slot];
        Varying *varying = &primitive->varyings[index];
        FourWords smooth = {0, 0, 0, slot == SLOT_SECONDARY ? ~0u : 0};
        Vec4 color =
            geometry->slots[program->varying_slots[primitive->face][index]][corners->provoking];
        *varying =
            (Varying){(Vec4)(((FourWords)varying->base & smooth) | ((FourWords)color & ~smooth)),
                      (Vec4)((FourWords)varying->along_u & smooth),
                      (Vec4)((FourWords)varying->along_v & smooth)};
    }
}
