// Rebuilds the dirty parts of the renderer's state, and works out which attributes it reads.
#include "gl/validate.h"

#include "base/float_mode.h"
#include "gl/context.h"
#include "gl/vertex/draw.h"
#include "gl/vertex/immediate.h"

static bool generates_from_normal(const TexCoordState *texcoord, unsigned units) {
    for (units &= texcoord->active; units;) {
        const TexCoordUnit *unit = &texcoord->units[take_lowest_bit(&units)];
        for (int coordinate = 0; coordinate < 4; coordinate++)
            if (unit->mode[coordinate] >= TEXGEN_SPHERE_MAP)
                return true;
    }
    return false;
}

static unsigned color_attributes(const RenderState *state) {
    const LightingState *lighting = &state->lighting;
    if (lighting->enabled)
        return 1u << ATTRIB_NORMAL | (lighting->color_material ? 1u << ATTRIB_COLOR : 0) |
               (MATERIAL_BITS & ~(lighting->color_material << ATTRIB_MATERIAL));
    if (state->raster.color_index)
        return 1u << ATTRIB_COLOR_INDEX;
    return 1u << ATTRIB_COLOR | (state->fragment.color_sum ? 1u << ATTRIB_SECONDARY_COLOR : 0);
}

static unsigned used_attributes(const RenderState *state, GLenum render_mode) {
    unsigned used = POSITION_BIT;
    if (state->raster.polygon_mode[FACE_FRONT] != POLYGON_FILL ||
        state->raster.polygon_mode[FACE_BACK] != POLYGON_FILL)
        used |= 1u << ATTRIB_EDGE_FLAG;
    if (render_mode == GL_SELECT)
        return used;

    // Feedback returns the first unit's coordinates, whether or not it has a texture.
    unsigned units = render_mode == GL_FEEDBACK ? 1 : state->texturing.enabled;
    used |= color_attributes(state) | units << ATTRIB_TEXCOORD;
    if (generates_from_normal(&state->texcoord, units))
        used |= 1u << ATTRIB_NORMAL;
    if (state->fragment.fog.mode != FOG_OFF && state->fragment.fog.use_fog_coord)
        used |= 1u << ATTRIB_FOG_COORD;
    return used;
}

static NEVER_INLINE void derive_dirty_parts(Context *ctx) {
    unsigned dirty = ctx->dirty;
    ctx->dirty = 0;
    if (dirty & PART_TARGET) {
        derive_target(ctx);
        dirty |= PART_RASTER | PART_FRAGMENT;
    }
    if (dirty & PART_TRANSFORM)
        derive_transform(ctx);
    if (dirty & PART_LIGHTING)
        derive_lighting(ctx);
    if (dirty & PART_TEXTURING)
        derive_texturing(ctx);
    if (dirty & PART_TEXCOORD)
        derive_texcoord(ctx);
    if (dirty & PART_RASTER)
        derive_raster(ctx);
    if (dirty & PART_FRAGMENT)
        derive_fragment(ctx);
    ctx->derived.changed |= dirty;

    if (dirty != PART_TRANSFORM)
        ctx->vertex.used = used_attributes(&ctx->derived, ctx->feedback.render_mode);
    immediate_reset_layout(&ctx->vertex);
}

void gl_derive(Context *ctx) {
    // Another context may have changed a texture or a renderbuffer.
    unsigned generation = atomic_load_explicit(&ctx->shared->generation, memory_order_acquire);
    if (UNLIKELY(generation != ctx->seen_generation)) {
        ctx->seen_generation = generation;
        ctx->dirty |= PART_TEXTURING | (ctx->framebuffer.draw ? PART_TARGET : 0);
    }
    if (ctx->dirty) {
        FloatMode program_mode = float_mode_enter();
        derive_dirty_parts(ctx);
        float_mode_leave(program_mode);
    }
}

// The staged vertices keep their layout, and the next glBegin derives everything.
void gl_derive_inside_begin(Context *ctx) {
    FloatMode program_mode = float_mode_enter();
    derive_target(ctx);
    derive_raster(ctx);
    derive_fragment(ctx);
    float_mode_leave(program_mode);
    ctx->derived.changed |= PART_TARGET | PART_RASTER | PART_FRAGMENT;
}

bool gl_validate(Context *ctx) {
    gl_derive(ctx);
    GLenum status = ctx->framebuffer.draw_status;
    if (LIKELY(status == GL_FRAMEBUFFER_COMPLETE))
        return true;
    gl_error(ctx, GL_INVALID_FRAMEBUFFER_OPERATION, "the draw framebuffer's status is %s",
             gl_enum_name(status));
    return false;
}
