// Queries of assembly programs, and their state variables (ARB_vertex_program, 6.1.12 and 6.2).
#include "gl/commands.h"
#include "gl/objects.h"
#include "gl/shader/executable.h"
#include "gl/state/table.h"

#include <string.h>

// Every resource has four names: its use and its limit, each plain and "native". The two are the
// same here.
#define RESOURCE(name, field, limit, kinds)                                                        \
    {                                                                                              \
        {GL_PROGRAM_##name##_ARB, GL_PROGRAM_NATIVE_##name##_ARB},                                 \
            {GL_MAX_PROGRAM_##name##_ARB, GL_MAX_PROGRAM_NATIVE_##name##_ARB},                     \
            offsetof(ArbCounts, field), limit, kinds                                               \
    }

enum { FRAGMENT_ONLY = 1 << FRAGMENT_SHADER, EITHER = FRAGMENT_ONLY | 1 << VERTEX_SHADER };

static const struct {
    uint16_t use_names[2], limit_names[2];
    uint16_t offset, limit, kinds;
} RESOURCES[] = {
    RESOURCE(INSTRUCTIONS, instructions, ARB_MAX_INSTRUCTIONS, EITHER),
    RESOURCE(TEMPORARIES, temporaries, ARB_MAX_TEMPORARIES, EITHER),
    RESOURCE(PARAMETERS, parameters, ARB_MAX_PARAMETERS, EITHER),
    RESOURCE(ATTRIBS, attributes, ARB_MAX_ATTRIBUTES, EITHER),
    RESOURCE(ADDRESS_REGISTERS, address_registers, ARB_MAX_ADDRESS_REGISTERS, EITHER),
    RESOURCE(ALU_INSTRUCTIONS, arithmetic_instructions, ARB_MAX_INSTRUCTIONS, FRAGMENT_ONLY),
    RESOURCE(TEX_INSTRUCTIONS, texture_instructions, ARB_MAX_INSTRUCTIONS, FRAGMENT_ONLY),
    RESOURCE(TEX_INDIRECTIONS, texture_indirections, ARB_MAX_INSTRUCTIONS, FRAGMENT_ONLY),
};

static const ArbProgram *loaded_program(const ArbStage *stage) {
    static const ArbProgram NONE = {.text = ""};
    const Executable *executable = arb_bound(stage)->executable;
    return executable ? executable->details : &NONE;
}

// -1 if there is no such name.
static int resource_value(const ArbProgram *program, ShaderKind kind, GLenum pname) {
    for (size_t i = 0; i < COUNT_OF(RESOURCES); i++) {
        for (int native = 0; native < 2 && RESOURCES[i].kinds >> kind & 1; native++) {
            if (pname == RESOURCES[i].use_names[native])
                return *(const int *)((const char *)&program->counts + RESOURCES[i].offset);
            if (pname != RESOURCES[i].limit_names[native])
                continue;
            bool is_address = RESOURCES[i].offset == offsetof(ArbCounts, address_registers);
            return is_address && kind == FRAGMENT_SHADER ? 0 : RESOURCES[i].limit;
        }
    }
    return -1;
}

void gl_get_assembly_program(Context *ctx, GLenum target, GLenum pname, Result result) {
    const ArbStage *stage = arb_stage_of(ctx, target);
    if (!stage)
        return;
    SHARED_LOCK(ctx);
    const ArbProgram *program = loaded_program(stage);
    int value;
    switch (pname) {
    case GL_PROGRAM_BINDING_ARB: result_int(result, arb_bound(stage)->name); return;
    case GL_PROGRAM_LENGTH_ARB: value = program->length; break;
    case GL_PROGRAM_FORMAT_ARB: value = GL_PROGRAM_FORMAT_ASCII_ARB; break;
    case GL_PROGRAM_UNDER_NATIVE_LIMITS_ARB: value = program->is_valid; break;
    case GL_MAX_PROGRAM_ENV_PARAMETERS_ARB: value = ARB_ENV_PARAMETERS; break;
    case GL_MAX_PROGRAM_LOCAL_PARAMETERS_ARB: value = ARB_LOCAL_PARAMETERS; break;
    default: value = resource_value(program, stage - ctx->arb.stages, pname);
    }
    if (value < 0)
        gl_error_enum(ctx, "pname", pname);
    else
        result_int(result, value);
}

// No zero is added at the end.
void gl_get_program_string(Context *ctx, GLenum target, GLenum pname, void *text) {
    const ArbStage *stage = arb_stage_of(ctx, target);
    SHARED_LOCK(ctx);
    if (stage && pname != GL_PROGRAM_STRING_ARB)
        gl_error_enum(ctx, "pname", pname);
    else if (stage && text)
        memcpy(text, loaded_program(stage)->text, loaded_program(stage)->length);
}

static const StateRow ROWS[] = {
    STATE_ENABLE(GL_VERTEX_PROGRAM_ARB, arb.stages[VERTEX_SHADER].is_enabled, 0,
                 DIRTY_SHADER_CHOICE, false),
    STATE_ENABLE(GL_FRAGMENT_PROGRAM_ARB, arb.stages[FRAGMENT_SHADER].is_enabled, 0,
                 DIRTY_SHADER_CHOICE, false),
    STATE_VALUE(GL_PROGRAM_ERROR_POSITION_ARB, arb.error_position, 0, 0, -1),
    STATE_CONSTANT(GL_MAX_PROGRAM_MATRICES_ARB, ARB_PROGRAM_MATRICES),
    STATE_CONSTANT(GL_MAX_PROGRAM_MATRIX_STACK_DEPTH_ARB, MAX_PROGRAM_STACK_DEPTH),
};

const StateTable ARB_PROGRAM_STATE = {STATE_ROWS(ROWS)};
