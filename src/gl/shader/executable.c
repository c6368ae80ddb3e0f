// Putting an Executable together, and its lifetime.
#include "gl/shader/executable.h"

#include "base/macros.h"
#include "base/settings.h"
#include "shader/limits.h"

#include <stdio.h>
#include <stdlib.h>

Executable *executable_create(uint32_t value_count) {
    Executable *executable = calloc(1, sizeof *executable + value_count * sizeof(float));
    if (executable) {
        executable->references = 1;
        executable->value_count = value_count;
    }
    return executable;
}

static void executable_free(Executable *executable) {
    for (int kind = 0; kind < SHADER_KINDS; kind++) {
        storage_release(executable->stages[kind].shader);
        free(executable->stages[kind].text);
        scratch_free(&executable->stages[kind].state_bindings);
    }
    if (executable->details)
        executable->free_details(executable->details);
    free(executable);
}

void executable_assign(Executable **holder, Executable *executable) {
    Executable *old = *holder;
    if (old == executable)
        return;
    if (executable)
        atomic_fetch_add(&executable->references, 1);
    *holder = executable;
    if (old && atomic_fetch_sub(&old->references, 1) == 1)
        executable_free(old);
}

void executable_keep_text(Executable *executable, ShaderKind kind, const char *text,
                          size_t length) {
    char **kept = &executable->stages[kind].text, *joined;
    if (settings()->inspect && text &&
        asprintf(&joined, "%s%.*s\n", *kept ? *kept : "", (int)length, text) >= 0) {
        free(*kept);
        *kept = joined;
    }
}

IrStatus executable_add_stage(Executable *executable, IrShader *source) {
    ShaderKind kind = source->kind;
    ExecutableStage *stage = &executable->stages[kind];
    IrStatus status = IR_OK;
    stage->shader = shader_create(source, &status);
    *source = (IrShader){.kind = kind};
    if (!stage->shader)
        return status;
    for (PortSet inputs = kind == VERTEX_SHADER ? stage_shader(stage)->inputs : 0; inputs;)
        stage->attributes |= bit_at(attrib_of_port(take_lowest_bit(&inputs)));
    return IR_OK;
}

bool executable_reads(const Executable *executable, ShaderKind kind, uint32_t offset,
                      uint32_t count) {
    if (!executable->stages[kind].shader)
        return false;
    const Shader *shader = stage_shader(&executable->stages[kind]);
    for (uint32_t i = offset; i < offset + count && i < shader->source.uniform_count; i++)
        if (shader->uniform_used[i])
            return true;
    return false;
}

bool executable_bind_state(Executable *executable, StateBinding binding) {
    for (int kind = 0; kind < SHADER_KINDS; kind++) {
        ExecutableStage *stage = &executable->stages[kind];
        if (!executable_reads(executable, kind, binding.offset, binding.count))
            continue;
        if (!scratch_reserve(&stage->state_bindings, (stage->state_count + 1ull) * sizeof binding))
            return false;
        ((StateBinding *)stage->state_bindings.bytes)[stage->state_count++] = binding;
        stage->state_parts |= state_value_parts(binding.name.value);
    }
    return true;
}

// As in Mesa, a shadow sampler may share a unit with a plain one of the same shape.
const char *executable_sampler_problem(const Executable *executable) {
    const SamplerBinding *user_of_unit[MAX_COMBINED_SAMPLERS] = {0};
    for (int kind = 0; kind < SHADER_KINDS; kind++) {
        const ExecutableStage *stage = &executable->stages[kind];
        for (unsigned rest = stage->shader ? stage_shader(stage)->samplers : 0; rest;) {
            const SamplerBinding *sampler = &stage->samplers[take_lowest_bit(&rest)];
            const SamplerBinding **user = &user_of_unit[sampler_unit(executable, sampler)];
            if (*user && (*user)->shape != sampler->shape)
                return "samplers of different types use the same texture unit: "
                       "give each a unit of its own with glUniform1i";
            *user = sampler;
        }
    }
    return NULL;
}
