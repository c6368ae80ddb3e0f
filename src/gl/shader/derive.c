// Derives the renderer's view of the shaders: which are active, and the values of their uniforms.
#include "gl/objects.h"
#include "gl/shader/executable.h"
#include "gl/shader/object.h"
#include "gl/state/table.h"
#include "gl/vertex/draw.h"

#include <string.h>

// What fixed function derives differently, or the renderer reads differently, without a shader.
static const unsigned PARTS_AFFECTED[SHADER_KINDS] = {
    [VERTEX_SHADER] = PART_TRANSFORM | PART_LIGHTING | PART_TEXCOORD | PART_RASTER,
    [FRAGMENT_SHADER] = PART_TEXTURING | PART_FRAGMENT,
};

static unsigned part_of(ShaderKind kind) {
    return PART_VERTEX_SHADER << kind;
}

// What the program has asked to run in a stage. NULL for fixed function.
static Executable *wanted_executable(Context *ctx, ShaderKind kind) {
    Executable *linked = ctx->shader.linked;
    return linked && linked->stages[kind].shader ? linked : arb_wanted_executable(ctx, kind);
}

// The state among the values differs between contexts, so a stage that reads any has its own copy.
static void load_values(Context *ctx, ShaderKind kind) {
    ActiveStage *stage = &ctx->shader.stages[kind];
    const Executable *executable = stage->executable;
    const float *values = executable->values;
    if (stage->code->state_count)
        values = memcpy(stage->values.bytes, values, executable->value_count * sizeof(float));
    stage->state_is_stale = true;
    ctx->derived.shaders[kind].uniforms = values;
    ctx->derived.changed |= part_of(kind);
}

void shaders_reload_values(Context *ctx) {
    for (int kind = 0; kind < SHADER_KINDS; kind++)
        if (ctx->shader.stages[kind].executable)
            load_values(ctx, kind);
}

// Leaves the stage to fixed function, and refuses draws, if memory runs out.
static void activate(Context *ctx, ShaderKind kind, Executable *executable) {
    ActiveStage *stage = &ctx->shader.stages[kind];
    if (executable && executable->stages[kind].state_count &&
        !scratch_reserve(&stage->values, executable->value_count * sizeof(float))) {
        gl_error_memory(ctx);
        ctx->shader.choice_problem = "there is not enough memory for the shader's uniforms";
        ctx->dirty |= DIRTY_SHADER_CHOICE; // to try again
        executable = NULL;
    }
    executable_assign(&stage->executable, executable);
    stage->code = executable ? &executable->stages[kind] : NULL;
    ctx->derived.shaders[kind].shader = executable ? stage->code->shader : NULL;
    ctx->derived.changed |= part_of(kind);
    if (executable)
        load_values(ctx, kind);
}

unsigned shaders_choose(Context *ctx) {
    SHARED_LOCK(ctx); // another context may be loading an assembly program
    ShaderUse *use = &ctx->shader;
    unsigned dirty = 0;
    use->choice_problem = NULL;
    for (int kind = 0; kind < SHADER_KINDS; kind++) {
        const Executable *old = use->stages[kind].executable;
        Executable *wanted = wanted_executable(ctx, kind);
        if (wanted == old)
            continue;
        activate(ctx, kind, wanted);
        if (!old != !use->stages[kind].executable)
            dirty |= PARTS_AFFECTED[kind];
    }

    const ExecutableStage *vertex = use->stages[VERTEX_SHADER].code;
    bool clips_position = vertex && !(stage_shader(vertex)->outputs & bit_at(PORT_CLIP_VERTEX));
    if (clips_position != use->clips_position)
        dirty |= PART_RASTER;
    use->clips_position = clips_position;
    use->is_active = vertex || use->stages[FRAGMENT_SHADER].code;
    use->problem = use->choice_problem;
    use->material_attributes = 0;
    if (!use->is_active)
        shader_textures_release(ctx, NULL);
    return dirty;
}

// Returns whether any of them is new.
static bool copy_floats(float *to, const void *from, uint32_t count) {
    if (memcmp(to, from, count * sizeof(float)) == 0)
        return false;
    memcpy(to, from, count * sizeof(float));
    return true;
}

static void fetch_state(Context *ctx, ShaderKind kind, unsigned dirty) {
    ActiveStage *stage = &ctx->shader.stages[kind];
    const StateBinding *bindings = stage->code->state_bindings.bytes;
    for (uint32_t i = 0; i < stage->code->state_count; i++) {
        const StateBinding *binding = &bindings[i];
        if (!(state_value_parts(binding->name.value) & dirty))
            continue;
        Mat4 value = state_value_fetch(ctx, binding->name);
        if (copy_floats((float *)stage->values.bytes + binding->offset,
                        (const float *)&value + binding->first, binding->count))
            ctx->derived.changed |= part_of(kind);
    }
}

// Whether the materials, or the colour that they may follow, have changed since the last call.
static bool notice_materials(Context *ctx) {
    const Vec4 *current = ctx->vertex.current;
    ShaderUse *use = &ctx->shader;
    bool is_tracked = ctx->derived.lighting.color_material;
    use->material_attributes = MATERIAL_BITS | (is_tracked ? bit_at(ATTRIB_COLOR) : 0);
    bool changed = is_tracked && !same_bits(use->seen_color, current[ATTRIB_COLOR]);
    use->seen_color = current[ATTRIB_COLOR];
    return copy_floats(use->seen_materials, &current[ATTRIB_MATERIAL],
                       COUNT_OF(use->seen_materials)) ||
           changed;
}

void derive_shaders(Context *ctx, unsigned dirty) {
    ActiveStage *stages = ctx->shader.stages;
    unsigned parts_read = 0;
    for (int kind = 0; kind < SHADER_KINDS; kind++)
        parts_read |= stages[kind].code ? stages[kind].code->state_parts : 0;
    dirty &= ~DIRTY_MATERIAL;
    if (parts_read & DIRTY_MATERIAL) {
        dirty |= notice_materials(ctx) ? DIRTY_MATERIAL : 0;
        ctx->dirty |= DIRTY_MATERIAL;
    }
    for (int kind = 0; kind < SHADER_KINDS; kind++) {
        unsigned stale = stages[kind].state_is_stale ? ~0u : dirty;
        stages[kind].state_is_stale = false;
        if (stages[kind].code && stages[kind].code->state_parts & stale)
            fetch_state(ctx, kind, stale);
    }
    if (dirty & (PART_TEXTURING | DIRTY_SHADER_CHOICE))
        derive_shader_textures(ctx);
}

bool executable_store(Context *ctx, Executable *executable, unsigned readers, uint32_t offset,
                      const float *values, uint32_t count) {
    if (!copy_floats(executable->values + offset, values, count))
        return false;
    int known_references = 1 + (ctx->shader.linked == executable); // its object's, and ours
    for (int kind = 0; kind < SHADER_KINDS; kind++) {
        ActiveStage *stage = &ctx->shader.stages[kind];
        known_references += stage->executable == executable;
        if (stage->executable != executable || !(readers >> kind & 1))
            continue;
        if (stage->code->state_count)
            memcpy((float *)stage->values.bytes + offset, values, count * sizeof(float));
        ctx->derived.changed |= part_of(kind);
    }
    if (atomic_load_explicit(&executable->references, memory_order_relaxed) > known_references)
        shared_changed(ctx); // another context is using it
    return true;
}

void shaders_destroy(Context *ctx) {
    program_use(ctx, NULL);
    arb_destroy(ctx);
    shader_textures_release(ctx, NULL);
    for (int kind = 0; kind < SHADER_KINDS; kind++) {
        executable_assign(&ctx->shader.stages[kind].executable, NULL);
        scratch_free(&ctx->shader.stages[kind].values);
    }
    storage_release(ctx->shader.black_sampler);
}

static bool get_program(Context *ctx, GLenum pname, Result result) {
    if (pname == GL_CURRENT_PROGRAM)
        result_int(result, ctx->shader.program ? ctx->shader.program->base.name : 0);
    return pname == GL_CURRENT_PROGRAM;
}

static const StateRow ROWS[] = {
    STATE_ENABLE(GL_VERTEX_PROGRAM_TWO_SIDE, shader.two_side, 0, PART_RASTER, false),
    STATE_ENABLE(GL_VERTEX_PROGRAM_POINT_SIZE, shader.point_size, 0, PART_RASTER, false),
    STATE_CONSTANT(GL_MAX_VERTEX_UNIFORM_COMPONENTS, MAX_UNIFORM_COMPONENTS),
    STATE_CONSTANT(GL_MAX_FRAGMENT_UNIFORM_COMPONENTS, MAX_UNIFORM_COMPONENTS),
    STATE_CONSTANT(GL_MAX_VARYING_FLOATS, MAX_VARYING_FLOATS),
    STATE_CONSTANT(GL_MAX_TEXTURE_IMAGE_UNITS, MAX_SHADER_SAMPLERS),
    STATE_CONSTANT(GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS, MAX_SHADER_SAMPLERS),
    STATE_CONSTANT(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, MAX_COMBINED_SAMPLERS),
};

const StateTable SHADER_STATE = {STATE_ROWS(ROWS), .get = get_program};

_Static_assert((int)SHADER_LIGHTS == MAX_LIGHTS && (int)SHADER_CLIP_PLANES == MAX_CLIP_PLANES &&
                   (int)SHADER_TEXTURE_UNITS == MAX_TEXTURE_UNITS,
               "GLSL's built-in arrays are as long as the state that fills them");
