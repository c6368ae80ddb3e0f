// The stages that interpolate the vertices' colours across a primitive.
#include "render/fragment/fragments.h"

// Perspective correction (OpenGL 1.5, equation 3.8), done once for all varyings.
ALWAYS_INLINE Weights weights_of(const Tile *tile, const Block *block, int part) {
    const Primitive *p = block->primitive;
    Floats x = x_from_origin(tile, block, part), y = y_from_origin(tile, block, part);
    Floats w = 1 / (1 + (x * p->q_dx + y * p->q_dy));
    return (Weights){(x * p->u_dx + y * p->u_dy) * w, (x * p->v_dx + y * p->v_dy) * w};
}

void compute_weights(Fragments *fragments) {
    const Tile *tile = fragments->tile;
    EACH_VECTOR (fragments)
        fragments->weights[i] = weights_of(tile, block, part);
}

// Whether a varying is the same all over its primitive, as the colour of a point, a sprite or a
// flat face is. It then needs no weights.
ALWAYS_INLINE bool is_constant(const Varying *varying) {
    const LoosePair *u = (const LoosePair *)&varying->along_u,
                    *v = (const LoosePair *)&varying->along_v;
    return !(u[0] | u[1] | v[0] | v[1]);
}

// The colour is always the first varying.
ALWAYS_INLINE void color_fragments(Fragments *fragments, bool keeps_weights) {
    const Tile *tile = fragments->tile;
    bool may_skip = fast_path(FAST_CONSTANT_COLOR);
    EACH_VECTOR (fragments) {
        const Varying *color = block->primitive->varyings;
        Weights weights = {0};
        if (keeps_weights)
            fragments->weights[i] = weights = weights_of(tile, block, part);
        if (is_constant(color) && may_skip)
            fragments->color[i] = splat_scaled_color(&color->base);
        else
            fragments->color[i] = colors_from_scaled(
                interpolate_all(color, keeps_weights ? weights : weights_of(tile, block, part)));
    }
}

void interpolate_color(Fragments *fragments) {
    color_fragments(fragments, false);
}

void compute_weights_and_color(Fragments *fragments) {
    color_fragments(fragments, true);
}

// Colour sum (3.9).
void add_secondary_color(Fragments *fragments) {
    int slot = fragments->recipe->varying_of[SLOT_SECONDARY];
    bool is_lit = has_stage(fragments->pipeline, STAGE_LIGHTING);
    EACH_VECTOR (fragments) {
        Colors secondary = is_lit ? fragments->secondary[i]
                                  : colors_from_scaled(interpolate_all(
                                        &block->primitive->varyings[slot], fragments->weights[i]));
        fragments->color[i] =
            add_colors(fragments->color[i], with_alpha_of(secondary, (Colors){0}));
    }
}
