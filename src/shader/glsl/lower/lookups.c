// Lowers the texture functions (GLSL 1.20 section 8.7).
#include "shader/glsl/lower/lower.h"

static IrInstruction describe_lookup(IrShader *ir, const Node *node,
                                     const IrValue *const *arguments) {
    int base = node->operands[0]->type.shape.base, dimensions = sampler_dimensions(base);
    const IrValue *coordinates = arguments[1];
    IrValue q = coordinates[node->operands[1]->type.shape.rows - 1], zero = NUMBER(0);
    IrInstruction lookup = {.op = node->lookup.op};
    if (lookup.op == IR_SAMPLE && ir->kind == VERTEX_SHADER)
        lookup.op = IR_SAMPLE_LOD;
    for (int i = 0; i < IR_OPERAND_COUNTS[lookup.op]; i++)
        lookup.operands[i] = zero;
    for (int i = 0; i < 3; i++)
        if (i < dimensions || (i == 2 && is_shadow_sampler(base)))
            lookup.operands[i] =
                node->lookup.is_projective ? DIVIDE(coordinates[i], q) : coordinates[i];
    if (node->operand_count == 3)
        lookup.operands[3] = *arguments[2];
    for (int i = 0; lookup.op == IR_SAMPLE_GRADIENT && i < dimensions; i++) {
        lookup.operands[3 + i] = arguments[2][i];
        lookup.operands[6 + i] = arguments[3][i];
    }
    return lookup;
}

static const IrValue *emit_lookup(Lowering *lowering, IrInstruction lookup, int sampler) {
    lookup.index = sampler;
    IrValue *channels = new_values(lowering, 4);
    emit_channels(lowering->ir, lookup, channels);
    return channels;
}

// If the sampler is known only at run time, each one of its type gets a branch.
const IrValue *lower_lookup(Lowering *lowering, const Node *node, const IrValue *const *arguments) {
    IrShader *ir = lowering->ir;
    IrInstruction lookup = describe_lookup(ir, node, arguments);
    IrValue sampler = *arguments[0];
    float start;
    for (int i = 0; ir_is_constant(ir, sampler, &start) && i < lowering->sampler_count; i++)
        if (lowering->samplers[i].start == (uint32_t)start)
            return emit_lookup(lowering, lookup, i);

    Place result;
    place_in_variables(lowering, &result, node->type, NULL);
    for (int i = 0; i < lowering->sampler_count; i++) {
        if (lowering->samplers[i].base != node->operands[0]->type.shape.base)
            continue;
        UNARY(IF, BINARY(EQUAL, sampler, NUMBER(lowering->samplers[i].start)));
        write_place(lowering, &result, emit_lookup(lowering, lookup, i));
        UNARY(END, 0);
    }
    return read_place(lowering, &result);
}
