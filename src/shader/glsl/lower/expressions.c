// Lowers expressions: decides what is evaluated, and in which order. That is from left to right.
#include "shader/glsl/lower/lower.h"

// Places are in scratch memory here, to keep the recursion's frames small.
static Place *new_place(Lowering *lowering, const Node *node) {
    Place *place = SCRATCH(lowering->job, Place, 1);
    lower_place(lowering, node, place);
    return place;
}

static NEVER_INLINE const IrValue *lower_part(Lowering *lowering, const Node *node) {
    Place place;
    lower_place(lowering, node, &place);
    return read_place(lowering, &place);
}

static const IrValue *lower_assignment(Lowering *lowering, const Node *node) {
    const Place *target = new_place(lowering, node->operands[0]);
    const IrValue *value = lower_value(lowering, node->operands[1]), *old = value;
    if (node->sign != '=') {
        old = read_place(lowering, target);
        value = lower_operator(lowering, node, old, value);
    }
    write_place(lowering, target, value);
    return node->kind == NODE_POSTFIX ? old : value;
}

// Evaluates just one of two operands. One that is NULL stands for the condition itself.
static const IrValue *lower_branches(Lowering *lowering, Type type, const IrValue *condition,
                                     const Node *yes, const Node *no) {
    IrShader *ir = lowering->ir;
    Place *result = SCRATCH(lowering->job, Place, 1);
    place_in_variables(lowering, result, type, NULL);
    UNARY(IF, *condition);
    write_place(lowering, result, yes ? lower_value(lowering, yes) : condition);
    UNARY(ELSE, 0);
    write_place(lowering, result, no ? lower_value(lowering, no) : condition);
    UNARY(END, 0);
    return read_place(lowering, result);
}

static const IrValue *lower_choice(Lowering *lowering, const Node *node) {
    const IrValue *condition = lower_value(lowering, node->operands[0]);
    if (node->operands[1]->has_effects || node->operands[2]->has_effects)
        return lower_branches(lowering, node->type, condition, node->operands[1],
                              node->operands[2]);
    const IrValue *yes = lower_value(lowering, node->operands[1]);
    const IrValue *no = lower_value(lowering, node->operands[2]);
    IrValue *result = new_values(lowering, type_size(node->type));
    for (uint32_t i = 0; i < type_size(node->type); i++)
        result[i] = emit_operation(lowering->ir, IR_SELECT, *condition, yes[i], no[i]);
    return result;
}

static const IrValue *lower_right_operand(Lowering *lowering, const Node *node,
                                          const IrValue *left) {
    const Node *right = node->operands[1];
    if (right->has_effects && node->sign == PAIR('&', '&'))
        return lower_branches(lowering, node->type, left, right, NULL);
    if (right->has_effects && node->sign == PAIR('|', '|'))
        return lower_branches(lowering, node->type, left, NULL, right);
    return lower_operator(lowering, node, left, lower_value(lowering, right));
}

// A sum of many terms is a deep tree, so its left side is descended by a loop.
static const IrValue *lower_binary(Lowering *lowering, const Node *node) {
    LIST_OF(const Node *) chain = {0};
    for (; node->kind == NODE_BINARY; node = node->operands[0])
        APPEND(lowering->job, &chain, node);
    const IrValue *value = lower_value(lowering, node);
    while (chain.count > 0)
        value = lower_right_operand(lowering, chain.items[--chain.count], value);
    return value;
}

// Section 6.1.1: arguments are copied in before the call, and copied out after it.
static const IrValue *lower_call(Lowering *lowering, const Node *node) {
    const Definition *callee = lowering->frame->module->calls[node->function->id];
    if (!callee)
        job_fail(lowering->job, "`%s' is called, but it is never defined", node->function->name);
    Variable *const *parameters = callee->function->parameters;
    uint32_t count = node->operand_count;
    Place *arguments = SCRATCH(lowering->job, Place, 2 * count), *copies = arguments + count;
    for (uint32_t i = 0; i < count; i++) {
        lower_place(lowering, node->operands[i], &arguments[i]);
        copies[i] = arguments[i];
        if (parameters[i]->qualifier == QUALIFIER_OUT)
            place_in_variables(lowering, &copies[i], parameters[i]->type, NULL);
        else
            settle_variable(lowering, parameters[i], &copies[i]);
    }
    // Only now, since an argument may have called the same function.
    for (uint32_t i = 0; i < count; i++)
        callee->module->places[parameters[i]->id] = copies[i];
    const IrValue *result = inline_function(lowering, callee);
    for (uint32_t i = 0; i < count; i++)
        if (node->function->parameters[i]->qualifier != QUALIFIER_IN)
            write_place(lowering, &arguments[i], read_place(lowering, &copies[i]));
    return result;
}

static const IrValue *lower_with_arguments(Lowering *lowering, const Node *node) {
    const IrValue **arguments = SCRATCH(lowering->job, const IrValue *, node->operand_count);
    for (uint32_t i = 0; i < node->operand_count; i++)
        arguments[i] = lower_value(lowering, node->operands[i]);
    switch (node->kind) {
    case NODE_UNARY: return lower_operator(lowering, node, arguments[0], NULL);
    case NODE_CONSTRUCT: return lower_constructor(lowering, node, arguments);
    case NODE_BUILTIN: return lower_builtin(lowering, node, arguments);
    default: return lower_lookup(lowering, node, arguments);
    }
}

const IrValue *lower_value(Lowering *lowering, const Node *node) {
    job_descend(lowering->job);
    const IrValue *value;
    switch (node->kind) {
    case NODE_CONSTANT:
    case NODE_VARIABLE:
    case NODE_MEMBER:
    case NODE_SWIZZLE:
    case NODE_INDEX: value = lower_part(lowering, node); break;
    case NODE_BINARY: value = lower_binary(lowering, node); break;
    case NODE_ASSIGN:
    case NODE_POSTFIX: value = lower_assignment(lowering, node); break;
    case NODE_CHOICE: value = lower_choice(lowering, node); break;
    case NODE_CALL: value = lower_call(lowering, node); break;
    default: value = lower_with_arguments(lowering, node);
    }
    job_check_ir(lowering->job, lowering->ir);
    job_ascend(lowering->job);
    return value;
}
