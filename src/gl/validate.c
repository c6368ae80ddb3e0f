// Rebuilds the dirty parts of the renderer's state, and works out which attributes it reads.
#include "gl/validate.h"

#include "base/float_mode.h"
#include "gl/context.h"
#include "gl/shader/executable.h"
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

static AttribSet color_attributes(const RenderState *state) {
    const LightingState *lighting = &state->lighting;
    if (lighting->enabled)
        return bit_at(ATTRIB_NORMAL) | (lighting->color_material ? bit_at(ATTRIB_COLOR) : 0) |
               (MATERIAL_BITS & ~(lighting->color_material << ATTRIB_MATERIAL));
    if (state->raster.color_index)
        return bit_at(ATTRIB_COLOR_INDEX);
    return bit_at(ATTRIB_COLOR) | (state->fragment.color_sum ? bit_at(ATTRIB_SECONDARY_COLOR) : 0);
}

// What fixed function needs to make the inputs of a fragment shader, or else of the fixed stages.
static AttribSet fixed_vertex_attributes(const RenderState *state, GLenum render_mode) {
    AttribSet used = color_attributes(state);
    unsigned units = state->texturing.enabled;
    bool has_fog = state->fragment.fog.mode != FOG_OFF;
    const Storage *shader = state->shaders[FRAGMENT_SHADER].shader;
    if (shader) {
        PortSet inputs = ((const Shader *)shader->bytes)->inputs;
        units = inputs >> PORT_TEXCOORD & (bit_at(TEXCOORD_PORTS) - 1);
        has_fog = inputs & bit_at(PORT_FOG);
        if (inputs & bit_at(PORT_SECONDARY_COLOR))
            used |= bit_at(ATTRIB_SECONDARY_COLOR);
    }

    // Feedback returns the first unit's coordinates, whether or not it has a texture.
    if (render_mode == GL_FEEDBACK)
        units = 1;
    used |= units << ATTRIB_TEXCOORD;
    if (generates_from_normal(&state->texcoord, units))
        used |= bit_at(ATTRIB_NORMAL);
    if (has_fog && state->fragment.fog.use_fog_coord)
        used |= bit_at(ATTRIB_FOG_COORD);
    return used;
}

static AttribSet used_attributes(const Context *ctx) {
    const RenderState *state = &ctx->derived;
    GLenum render_mode = ctx->feedback.render_mode;
    AttribSet used = POSITION_BIT;
    if (state->raster.polygon_mode[FACE_FRONT] != POLYGON_FILL ||
        state->raster.polygon_mode[FACE_BACK] != POLYGON_FILL)
        used |= bit_at(ATTRIB_EDGE_FLAG);
    if (state->shaders[VERTEX_SHADER].shader)
        return used | ctx->shader.stages[VERTEX_SHADER].code->attributes;
    return render_mode == GL_SELECT ? used : used | fixed_vertex_attributes(state, render_mode);
}

static NEVER_INLINE void derive_dirty_parts(Context *ctx) {
    unsigned dirty = ctx->dirty;
    ctx->dirty = 0;
    if (UNLIKELY(dirty & DIRTY_SHADER_CHOICE))
        dirty |= shaders_choose(ctx);
    if (UNLIKELY(ctx->shader.clips_position) && dirty & PART_TRANSFORM &&
        ctx->derived.raster.clip_plane_count)
        dirty |= PART_RASTER;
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
    if (UNLIKELY(ctx->shader.is_active)) {
        derive_shaders(ctx, dirty);
        if (!(dirty & ~(DIRTY_MATERIAL | DIRTY_PROGRAM_PARAMETERS)))
            return;
    }
    ctx->derived.changed |= dirty & PART_ALL & ~DIRTY_SHADER_CHOICE;

    if (dirty != PART_TRANSFORM)
        ctx->vertex.used = used_attributes(ctx);
    immediate_reset_layout(&ctx->vertex);
}

// Another context may have changed a texture, a renderbuffer, a uniform or a program.
static unsigned shared_generation(const Context *ctx) {
    return atomic_load_explicit(&ctx->shared->generation, memory_order_acquire);
}

void gl_derive(Context *ctx) {
    unsigned generation = shared_generation(ctx);
    if (UNLIKELY(generation != ctx->seen_generation)) {
        ctx->seen_generation = generation;
        ctx->dirty |= PART_TEXTURING | (ctx->framebuffer.draw ? PART_TARGET : 0);
        if (ctx->shader.is_active)
            shaders_reload_values(ctx);
        if (ctx->arb.stages[VERTEX_SHADER].is_enabled ||
            ctx->arb.stages[FRAGMENT_SHADER].is_enabled)
            ctx->dirty |= DIRTY_SHADER_CHOICE;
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

bool gl_check_shaders(Context *ctx) {
    if (UNLIKELY(ctx->shader.problem))
        gl_error(ctx, GL_INVALID_OPERATION, "%s", ctx->shader.problem);
    return !ctx->shader.problem;
}

static NEVER_INLINE bool validate_geometry_in_full(Context *ctx) {
    return gl_validate(ctx) && gl_check_shaders(ctx);
}

// Between one glBegin and the next, often nothing has changed.
bool gl_validate_geometry(Context *ctx) {
    return (!ctx->dirty && shared_generation(ctx) == ctx->seen_generation &&
            ctx->framebuffer.draw_status == GL_FRAMEBUFFER_COMPLETE && !ctx->shader.problem) ||
           validate_geometry_in_full(ctx);
}
