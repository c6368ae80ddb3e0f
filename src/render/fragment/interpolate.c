// The stages that interpolate the vertices' colours across a primitive.
#include "render/fragment/fragments.h"

ALWAYS_INLINE bool is_zero(const void *floats, int pairs) {
    uint64_t any = 0;
    UNROLLED for (int i = 0; i < pairs; i++) {
        any |= ((const LoosePair *)floats)[i];
    }
    return !(any & 0x7fffffff7fffffff); // -0 too
}

// Perspective correction (OpenGL 1.5, equation 3.8), done once for all varyings. With no
// perspective, as in all 2D drawing, q is 1 everywhere.
ALWAYS_INLINE void find_weights(const Tile *tile, const Block *block,
                                Weights weights[BLOCK_VECTORS]) {
    const Primitive *p = block->primitive;
    Floats x[BLOCK_VECTORS], y[BLOCK_VECTORS];
    EACH_BLOCK_VECTOR (part) {
        x[part] = x_from_origin(tile, block, part);
        y[part] = y_from_origin(tile, block, part);
        weights[part] =
            (Weights){x[part] * p->u_dx + y[part] * p->u_dy, x[part] * p->v_dx + y[part] * p->v_dy};
    }
    if (is_zero(&p->q_dx, 1))
        return;
    EACH_BLOCK_VECTOR (part) {
        Floats w = 1 / (1 + (x[part] * p->q_dx + y[part] * p->q_dy));
        weights[part] = (Weights){weights[part].u * w, weights[part].v * w};
    }
}

ALWAYS_INLINE void store_weights(Weights *to, const Weights weights[BLOCK_VECTORS]) {
    EACH_BLOCK_VECTOR (part) {
        to[part] = weights[part];
    }
}

void compute_weights(Fragments *fragments) {
    const Tile *tile = fragments->tile;
    EACH_BLOCK (fragments) {
        Weights weights[BLOCK_VECTORS];
        find_weights(tile, block, weights);
        store_weights(fragments->weights + first_vector, weights);
    }
}

// Whether a varying is the same all over its primitive, as the colour of a point, a sprite or a
// flat face is. It then needs no weights.
ALWAYS_INLINE bool is_constant(const Varying *varying) {
    return is_zero(&varying->along_u, 4);
}

// The colour is always the first varying.
ALWAYS_INLINE void color_fragments(Fragments *fragments, bool keeps_weights) {
    const Tile *tile = fragments->tile;
    bool may_skip = fast_path(FAST_CONSTANT_COLOR);
    EACH_BLOCK (fragments) {
        const Varying *color = block->primitive->varyings;
        Weights weights[BLOCK_VECTORS];
        Colors colors[BLOCK_VECTORS];
        if (keeps_weights)
            find_weights(tile, block, weights);
        if (is_constant(color) && may_skip) {
            EACH_BLOCK_VECTOR (part) {
                colors[part] = splat_scaled_color(&color->base);
            }
        } else {
            if (!keeps_weights)
                find_weights(tile, block, weights);
            EACH_BLOCK_VECTOR (part) {
                colors[part] = colors_from_scaled(interpolate_all(color, weights[part]));
            }
        }
        if (keeps_weights)
            store_weights(fragments->weights + first_vector, weights);
        EACH_BLOCK_VECTOR (part) {
            fragments->color[first_vector + part] = colors[part];
        }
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
