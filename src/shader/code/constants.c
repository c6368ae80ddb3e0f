// A shader's fixed values: they are taken out of its steps, and computed once for each draw.
#include "shader/code/generator.h"
#include "shader/ir/compute.h"

#include <stdlib.h>
#include <string.h>

// One copy, from the first uniform that any lane can index to the last, serves every such array.
static uint32_t find_indexed_uniforms(Generator *generator) {
    const IrShader *ir = generator->ir;
    uint32_t first = UINT32_MAX, end = 0;
    for (IrValue value = 0; value < ir->count; value++) {
        const IrInstruction *access = &ir->instructions[value];
        if (access->op != IR_UNIFORM_AT || generator->fixed[value])
            continue;
        first = access->index < first ? access->index : first;
        end = access->index + access->length > end ? access->index + access->length : end;
    }
    generator->code->first_indexed_uniform = end ? first : 0;
    return end ? end - first : 0;
}

void collect_constants(Generator *generator) {
    const IrShader *ir = generator->ir;
    Code *code = generator->code;
    uint32_t count = ZERO_AND_ONE;
    for (IrValue value = 0; value < ir->count; value++)
        count += generator->fixed[value];
    code->constant_count = count + find_indexed_uniforms(generator);
    code->formulas =
        code->constant_count <= MAX_CONSTANTS ? calloc(count, sizeof *code->formulas) : NULL;
    if (!code->formulas) {
        generator->status = code->constant_count <= MAX_CONSTANTS ? IR_OUT_OF_MEMORY : IR_TOO_LARGE;
        return;
    }
    for (; code->formula_count < ZERO_AND_ONE; code->formula_count++)
        code->formulas[code->formula_count] =
            (IrInstruction){IR_CONSTANT, .number = code->formula_count};
    for (IrValue value = 0; value < ir->count; value++) {
        if (!generator->fixed[value])
            continue;
        IrInstruction formula = ir->instructions[value];
        for (int i = 0; i < IR_OPERAND_COUNTS[formula.op]; i++)
            formula.operands[i] = generator->homes[formula.operands[i]];
        generator->homes[value] = code->formula_count;
        code->formulas[code->formula_count++] = formula;
    }
}

void code_compute_constants(const Code *code, const float *uniforms, float *constants) {
    for (uint32_t i = 0; i < code->formula_count; i++) {
        const IrInstruction *formula = &code->formulas[i];
        const IrValue *x = formula->operands;
        if (formula->op == IR_UNIFORM)
            constants[i] = uniforms[formula->index];
        else if (formula->op == IR_CONSTANT)
            constants[i] = formula->number;
        else if (formula->op == IR_UNIFORM_AT)
            constants[i] = uniforms[formula->index + ir_confine(constants[x[0]], formula->length)];
        else
            constants[i] =
                ir_compute_one(formula->op, constants[x[0]], constants[x[1]], constants[x[2]]);
    }
    if (code->constant_count > code->formula_count)
        memcpy(constants + code->formula_count, uniforms + code->first_indexed_uniform,
               (code->constant_count - code->formula_count) * sizeof *constants);
}
