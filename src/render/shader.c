#include "render/shader.h"

#include <stdlib.h>
#include <string.h>

static void free_shader(Storage *storage) {
    Shader *shader = storage->bytes;
    ir_destroy(&shader->source);
    free(shader->code);
}

static void note_uses(Shader *shader, const IrShader *ir, bool *uniform_used) {
    for (IrValue value = 0; value < ir->count; value++) {
        const IrInstruction *instruction = &ir->instructions[value];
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
    note_uses(shader, &shader->source, (bool *)(shader + 1));
    return storage;
}
