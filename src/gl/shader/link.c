// Linking and validating a program (OpenGL 2.1, 2.15.2 to 2.15.4).
#include "gl/commands.h"
#include "gl/debug/output.h"
#include "gl/shader/object.h"

#include <stdlib.h>
#include <string.h>

void gl_bind_attrib_location(Context *ctx, GLuint program_name, GLuint index, const GLchar *name) {
    SHARED_LOCK(ctx);
    ProgramObject *program = glsl_object_find(ctx, program_name, PROGRAM_OBJECT);
    if (!program || !name)
        return;
    if (strncmp(name, "gl_", 3) == 0) {
        gl_error(ctx, GL_INVALID_OPERATION, "a name that starts with gl_ cannot be bound");
        return;
    }
    if (index >= MAX_GENERIC_ATTRIBS) {
        gl_error(ctx, GL_INVALID_VALUE, "index must be from 0 to %d", MAX_GENERIC_ATTRIBS - 1);
        return;
    }
    GlslBinding *bindings = program->bindings.bytes;
    for (int i = 0; i < program->binding_count; i++) {
        if (strcmp(bindings[i].name, name) == 0) {
            bindings[i].location = index;
            return;
        }
    }
    uint64_t size = (program->binding_count + 1ull) * sizeof *bindings;
    char *copy = scratch_reserve(&program->bindings, size) ? strdup(name) : NULL;
    if (copy)
        ((GlslBinding *)program->bindings.bytes)[program->binding_count++] =
            (GlslBinding){copy, index};
    else
        gl_error_memory(ctx);
}

static void set_log(Context *ctx, ProgramObject *program, const char *log) {
    free(program->log);
    program->log = *log ? strdup(log) : NULL;
    if (*log && !program->log)
        gl_error_memory(ctx);
}

static void free_linkage(void *details) {
    Linkage *linkage = details;
    glsl_program_destroy(linkage->glsl);
    free(linkage->uniforms);
    free(linkage->uniform_at_location);
    free(linkage);
}

static void bind_samplers(Executable *executable, const GlslUniform *uniform) {
    static const uint8_t SHAPES[GLSL_BASE_COUNT] = {
        [GLSL_SAMPLER_1D] = SHAPE_1D,          [GLSL_SAMPLER_1D_SHADOW] = SHAPE_1D,
        [GLSL_SAMPLER_2D] = SHAPE_2D,          [GLSL_SAMPLER_2D_SHADOW] = SHAPE_2D,
        [GLSL_SAMPLER_RECT] = SHAPE_RECTANGLE, [GLSL_SAMPLER_RECT_SHADOW] = SHAPE_RECTANGLE,
        [GLSL_SAMPLER_3D] = SHAPE_3D,          [GLSL_SAMPLER_CUBE] = SHAPE_CUBE};
    GlslBase base = uniform->shape.base;
    for (int kind = 0; kind < SHADER_KINDS; kind++) {
        int first = uniform->first_sampler[kind];
        for (uint32_t i = 0; first >= 0 && i < uniform->length && first + i < MAX_SHADER_SAMPLERS;
             i++)
            executable->stages[kind].samplers[first + i] =
                (SamplerBinding){SHAPES[base], base >= GLSL_SAMPLER_1D_SHADOW,
                                 uniform->offset + i * uniform->stride};
    }
}

// `binding` is that of element 0. False when out of memory.
static bool bind_state(Executable *executable, const GlslUniform *uniform, StateBinding binding) {
    binding.count = uniform->shape.columns * uniform->shape.rows;
    for (uint32_t i = 0; i < uniform->length; i++, binding.name.index++) {
        binding.offset = uniform->offset + i * uniform->stride;
        if (!executable_bind_state(executable, binding))
            return false;
    }
    return true;
}

// Gives each uniform its locations or its built-in state. False when out of memory.
static bool place_uniforms(Executable *executable, Linkage *linkage) {
    const GlslProgram *glsl = linkage->glsl;
    size_t element_count = 0;
    for (uint32_t u = 0; u < glsl->uniform_count; u++)
        element_count += glsl->uniforms[u].length;
    linkage->uniforms = calloc(glsl->uniform_count + 1, sizeof *linkage->uniforms);
    linkage->uniform_at_location = calloc(element_count + 1, sizeof(uint32_t));
    if (!linkage->uniforms || !linkage->uniform_at_location)
        return false;

    for (uint32_t u = 0; u < glsl->uniform_count; u++) {
        const GlslUniform *uniform = &glsl->uniforms[u];
        UniformInfo *info = &linkage->uniforms[u];
        StateBinding binding;
        if (state_binding_from_glsl(uniform->name, &binding)) {
            info->first_location = -1;
            if (!bind_state(executable, uniform, binding))
                return false;
            continue;
        }
        info->first_location = linkage->location_count;
        for (uint32_t i = 0; i < uniform->length; i++)
            linkage->uniform_at_location[linkage->location_count++] = u;
        for (int kind = 0; kind < SHADER_KINDS; kind++)
            if (executable_reads(executable, kind, uniform->offset,
                                 uniform->length * uniform->stride))
                info->readers |= 1u << kind;
        if (glsl_is_sampler(uniform->shape))
            bind_samplers(executable, uniform);
    }
    return true;
}

// Takes over `glsl`, which is valid. `*result` gets a reference, or NULL, even after a failure.
static IrStatus build_executable(GlslProgram *glsl, Executable **result) {
    Executable *executable = *result = executable_create(glsl->value_count);
    Linkage *linkage = executable ? calloc(1, sizeof *linkage) : NULL;
    if (!linkage) {
        glsl_program_destroy(glsl);
        return IR_OUT_OF_MEMORY;
    }
    linkage->glsl = glsl;
    executable->details = linkage;
    executable->free_details = free_linkage;
    if (glsl->value_count)
        memcpy(executable->values, glsl->initial_values, glsl->value_count * sizeof(float));
    for (int kind = 0; kind < SHADER_KINDS; kind++) {
        IrStatus status =
            glsl->has_shader[kind] ? executable_add_stage(executable, &glsl->shaders[kind]) : IR_OK;
        if (status != IR_OK)
            return status;
    }
    return place_uniforms(executable, linkage) ? IR_OK : IR_OUT_OF_MEMORY;
}

// NULL when out of memory.
static GlslProgram *link_units(const ProgramObject *program) {
    GlslUnit **units = calloc(program->attached_count + 1, sizeof(void *));
    if (!units)
        return NULL;
    for (int i = 0; i < program->attached_count; i++)
        units[i] = program_shaders(program)[i]->unit;
    GlslProgram *glsl =
        glsl_link(units, program->attached_count, program->bindings.bytes, program->binding_count);
    free(units);
    return glsl;
}

static bool all_are_compiled(const ProgramObject *program) {
    for (int i = 0; i < program->attached_count; i++) {
        const GlslUnit *unit = program_shaders(program)[i]->unit;
        if (!unit || !glsl_unit_is_valid(unit))
            return false;
    }
    return true;
}

// Sets the log, and on success the executable.
static void link_program(Context *ctx, ProgramObject *program) {
    if (!all_are_compiled(program)) {
        set_log(ctx, program, "error: an attached shader has not been compiled successfully\n");
        return;
    }
    GlslProgram *glsl = link_units(program);
    set_log(ctx, program, glsl ? glsl->log : "");
    if (glsl && !glsl->is_valid) {
        glsl_program_destroy(glsl);
        return;
    }
    IrStatus status = glsl ? build_executable(glsl, &program->executable) : IR_OUT_OF_MEMORY;
    for (int i = 0; status == IR_OK && i < program->attached_count; i++) {
        const ShaderObject *shader = program_shaders(program)[i];
        executable_keep_text(program->executable, shader->kind, shader->source,
                             shader->source_length);
    }
    if (status == IR_OK)
        return;
    executable_assign(&program->executable, NULL);
    if (status == IR_OUT_OF_MEMORY)
        gl_error_memory(ctx);
    set_log(ctx, program,
            status == IR_OUT_OF_MEMORY ? "error: there is not enough memory\n"
            : status == IR_TOO_DEEP ? "error: a shader's branches and loops are nested too deeply\n"
                                    : "error: a shader is too large\n");
}

// A context that uses the program keeps its old executable if the link fails.
void gl_link_program(Context *ctx, GLuint name) {
    SHARED_LOCK(ctx);
    ProgramObject *program = glsl_object_find(ctx, name, PROGRAM_OBJECT);
    if (!program)
        return;
    executable_assign(&program->executable, NULL);
    program->is_validated = false;
    link_program(ctx, program);
    if (program->executable && program == ctx->shader.program)
        program_use(ctx, program);
    else if (!program->executable && program->log)
        debug_report_build(ctx, "link program", name, program->log);
}

void gl_validate_program(Context *ctx, GLuint name) {
    SHARED_LOCK(ctx);
    ProgramObject *program = glsl_object_find(ctx, name, PROGRAM_OBJECT);
    if (!program)
        return;
    const char *problem = program->executable ? executable_sampler_problem(program->executable)
                                              : "the program has not been linked successfully";
    program->is_validated = !problem;
    if (program->executable || !program->log) // the log of a failed link says more
        set_log(ctx, program, problem ? problem : "");
}
