#include "render/shader.h"

#include "base/float_mode.h"
#include "base/log.h"
#include "base/settings.h"
#include "render/renderer.h"
#include "shader/optimize/optimize.h"

#include <stdlib.h>
#include <string.h>

static void free_shader(Storage *storage) {
    Shader *shader = storage->bytes;
    ir_destroy(&shader->source);
    code_destroy(&shader->code);
}

static void note_uses(Shader *shader, const IrShader *ir, bool *uniform_used) {
    for (IrValue value = 0; value < ir->count; value++) {
        const IrInstruction *instruction = &ir->instructions[value];
        if (instruction->op == IR_INPUT && instruction->index == 4 * PORT_POSITION + 3)
            shader->reads_position_w = true;
        if (instruction->op == IR_INPUT)
            shader->inputs |= (PortSet)1 << instruction->index / 4;
        else if (instruction->op == IR_OUTPUT)
            shader->outputs |= (PortSet)1 << instruction->index / 4;
        else if (ir_is_lookup(instruction->op))
            shader->samplers |= 1u << instruction->index;
        else if (instruction->op == IR_UNIFORM)
            uniform_used[instruction->index] = true;
        else if (instruction->op == IR_UNIFORM_AT)
            memset(uniform_used + instruction->index, true, instruction->length);
    }
    shader->uniform_used = uniform_used;
}

// KILNGL_SHOW_PIPELINES
static void show(const IrShader *ir, const Code *code) {
    log_message("%s shader, in %u steps on %u registers:",
                ir->kind == VERTEX_SHADER ? "vertex" : "fragment", code->step_count,
                code->register_count);
    char *listing = ir_print(ir), *rest = listing;
    for (const char *line; (line = strsep(&rest, "\n")) && *line;)
        log_message("  %s", line);
    free(listing);
}

static IrStatus compile(Shader *shader) {
    IrShader optimized = ir_optimize(&shader->source);
    IrStatus status =
        optimized.status == IR_OK ? code_generate(&shader->code, &optimized) : optimized.status;
    if (status == IR_OK)
        note_uses(shader, &optimized, (bool *)(shader + 1));
    if (status == IR_OK && settings()->show_pipelines)
        show(&optimized, &shader->code);
    ir_destroy(&optimized);
    return status;
}

Storage *shader_create(IrShader *source, IrStatus *status) {
    Storage *storage = storage_create(sizeof(Shader) + source->uniform_count);
    *status = storage ? IR_OK : IR_OUT_OF_MEMORY;
    if (!storage) {
        ir_destroy(source);
        return NULL;
    }
    Shader *shader = storage->bytes;
    storage->on_free = free_shader;
    shader->source = *source;
    *source = (IrShader){.kind = source->kind};
    *status = compile(shader);
    if (*status == IR_OK)
        return storage;
    storage_release(storage);
    return NULL;
}

void compute_shader_constants(const ShaderState *state, float *constants) {
    const Shader *shader = state->shader->bytes;
    FloatMode program_mode = float_mode_enter_flushing();
    code_compute_constants(&shader->code, state->uniforms, constants);
    float_mode_set(program_mode);
}
