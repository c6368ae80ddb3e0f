// Assembly program objects: naming, binding and loading them (ARB_vertex_program, 2.14.1).
#include "gl/commands.h"
#include "gl/debug/output.h"
#include "gl/objects.h"
#include "gl/shader/executable.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

ArbStage *arb_stage_of(Context *ctx, GLenum target) {
    if (target == GL_VERTEX_PROGRAM_ARB || target == GL_FRAGMENT_PROGRAM_ARB)
        return &ctx->arb.stages[target == GL_VERTEX_PROGRAM_ARB ? VERTEX_SHADER : FRAGMENT_SHADER];
    gl_error_enum(ctx, "target", target);
    return NULL;
}

Executable *arb_wanted_executable(Context *ctx, ShaderKind kind) {
    const ArbStage *stage = &ctx->arb.stages[kind];
    if (stage->is_enabled && !arb_bound(stage)->executable)
        ctx->shader.choice_problem =
            kind == VERTEX_SHADER
                ? "GL_VERTEX_PROGRAM_ARB is enabled, but no valid program has been loaded"
                : "GL_FRAGMENT_PROGRAM_ARB is enabled, but no valid program has been loaded";
    return stage->is_enabled ? arb_bound(stage)->executable : NULL;
}

static void empty_object(ArbObject *object) {
    executable_assign(&object->executable, NULL);
    free(object->locals);
}

static void release_object(void *pointer) {
    ArbObject *object = pointer;
    if (object && --object->references == 0) {
        empty_object(object);
        free(object);
    }
}

static void bind_object(Context *ctx, ArbStage *stage, ArbObject *object) {
    if (stage->bound == object)
        return;
    if (object)
        object->references++;
    release_object(stage->bound);
    stage->bound = object;
    ctx->dirty |= DIRTY_SHADER_CHOICE;
}

void arb_destroy(Context *ctx) {
    for (ArbStage *stage = ctx->arb.stages; stage < ctx->arb.stages + SHADER_KINDS; stage++) {
        if (stage->bound) {
            SHARED_LOCK(ctx);
            release_object(stage->bound);
        }
        empty_object(&stage->unnamed);
    }
}

void gl_bind_program(Context *ctx, GLenum target, GLuint name) {
    ArbStage *stage = arb_stage_of(ctx, target);
    if (!stage)
        return;
    SHARED_LOCK(ctx);
    ArbObject initial = {name, stage - ctx->arb.stages, .references = 1};
    ArbObject *object = objects_find_or_create(ctx, &ctx->shared->arb_programs, name, &initial,
                                               sizeof initial, release_object);
    if (object && object->kind != initial.kind)
        gl_error(ctx, GL_INVALID_OPERATION, "program %u belongs to the other target", name);
    else if (object || name == 0)
        bind_object(ctx, stage, object);
}

static void unbind_object(Context *ctx, void *pointer) {
    ArbStage *stage = &ctx->arb.stages[((ArbObject *)pointer)->kind];
    if (stage->bound == pointer)
        bind_object(ctx, stage, NULL);
}

void gl_delete_programs(Context *ctx, GLsizei count, const GLuint *names) {
    objects_delete(ctx, &ctx->shared->arb_programs, count, names, unbind_object);
}

void gl_gen_programs(Context *ctx, GLsizei count, GLuint *names) {
    objects_generate(ctx, &ctx->shared->arb_programs, count, names);
}

GLboolean gl_is_assembly_program(Context *ctx, GLuint name) {
    return objects_exists(ctx, &ctx->shared->arb_programs, name);
}

static void free_details(void *details) {
    arb_program_destroy(details);
}

// The parameters are the first values, and the samplers' units follow them.
static IrStatus fill_executable(Executable *executable, ArbProgram *program) {
    static const uint8_t SHAPES[] = {[ARB_1D] = SHAPE_1D,
                                     [ARB_2D] = SHAPE_2D,
                                     [ARB_3D] = SHAPE_3D,
                                     [ARB_CUBE] = SHAPE_CUBE,
                                     [ARB_RECT] = SHAPE_RECTANGLE};
    uint32_t first_unit = program->value_count;
    memcpy(executable->values, program->initial_values, first_unit * sizeof(float));
    for (int unit = 0; unit < MAX_SHADER_SAMPLERS; unit++) {
        ArbSampler sampler = program->samplers[unit];
        executable->values[first_unit + unit] = unit;
        executable->stages[program->shader.kind].samplers[unit] =
            (SamplerBinding){SHAPES[sampler.target], sampler.is_shadow, first_unit + unit};
    }
    IrStatus status = executable_add_stage(executable, &program->shader);
    for (uint32_t i = 0; status == IR_OK && i < program->binding_count; i++)
        if (!executable_bind_state(executable, program->bindings[i]))
            status = IR_OUT_OF_MEMORY;
    return status;
}

// Takes over the program, which is valid.
static IrStatus load_program(Context *ctx, ArbObject *object, ArbProgram *program) {
    Executable *executable = executable_create(program->value_count + MAX_SHADER_SAMPLERS);
    if (!executable) {
        arb_program_destroy(program);
        return IR_OUT_OF_MEMORY;
    }
    executable->details = program;
    executable->free_details = free_details;
    executable_keep_text(executable, program->shader.kind, program->text, program->length);
    IrStatus status = fill_executable(executable, program);
    if (status == IR_OK) {
        SHARED_LOCK(ctx);
        executable_assign(&object->executable, executable);
        ctx->dirty |= DIRTY_SHADER_CHOICE;
        shared_changed(ctx);
    }
    executable_assign(&executable, NULL);
    return status;
}

static void set_outcome(Context *ctx, const ArbObject *object, int position, const char *log) {
    ctx->arb.error_position = position;
    snprintf(ctx->arb.error_string, sizeof ctx->arb.error_string, "%s", log);
    if (position < 0)
        return;
    debug_report_build(ctx, "assemble program", object->name, log);
    gl_error(ctx, GL_INVALID_OPERATION,
             "the program is not valid: see GL_PROGRAM_ERROR_STRING_ARB");
}

// A text that is refused leaves the old program in place.
void gl_program_string(Context *ctx, GLenum target, GLenum format, GLsizei length,
                       const void *text) {
    ArbStage *stage = arb_stage_of(ctx, target);
    if (!stage)
        return;
    if (format != GL_PROGRAM_FORMAT_ASCII_ARB) {
        gl_error_enum(ctx, "format", format);
        return;
    }
    ArbObject *object = arb_bound_to_change(stage);
    ArbProgram *program =
        arb_assemble(stage - ctx->arb.stages, text, text ? max_int(length, 0) : 0);
    if (program && !program->is_valid) {
        set_outcome(ctx, object, program->error_position, program->log);
        arb_program_destroy(program);
        return;
    }
    IrStatus status = program ? load_program(ctx, object, program) : IR_OUT_OF_MEMORY;
    if (status == IR_OUT_OF_MEMORY)
        gl_error_memory(ctx);
    else if (status == IR_OK)
        set_outcome(ctx, object, -1, "");
    else
        set_outcome(ctx, object, length, "error: the program is too large\n");
}
