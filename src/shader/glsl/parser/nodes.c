// Makes the nodes of expressions, and checks what many kinds of expression need.
#include "shader/glsl/lower/lower.h"
#include "shader/glsl/parser/parser.h"

Node *new_node(Parser *parser, NodeKind kind, Type type, uint32_t count,
               const Node *const *operands) {
    Node *node =
        job_allocate(&parser->job, &parser->job.kept, 1, sizeof *node + count * sizeof *operands);
    node->kind = kind;
    node->type = type;
    node->has_effects = kind == NODE_ASSIGN || kind == NODE_POSTFIX || kind == NODE_CALL;
    node->operand_count = count;
    for (uint32_t i = 0; i < count; i++) {
        node->operands[i] = operands[i];
        node->has_effects |= operands[i]->has_effects;
    }
    return node;
}

const Node *constant_node(Parser *parser, int base, float number) {
    Node *node = new_node(parser, NODE_CONSTANT, scalar_type(base), 0, NULL);
    node->numbers = job_keep(&parser->job, &number, 1, sizeof number);
    return node;
}

const Node *variable_node(Parser *parser, Variable *variable) {
    bool is_constant = variable->qualifier == QUALIFIER_CONST;
    Node *node =
        new_node(parser, is_constant ? NODE_CONSTANT : NODE_VARIABLE, variable->type, 0, NULL);
    if (is_constant) {
        node->numbers = variable->initializer->numbers;
    } else {
        node->variable = variable;
        note_use(parser, variable, NULL);
    }
    return node;
}

// A node with constant operands is lowered there and then. The IR folds the arithmetic, so a
// constant expression has the very bits that it would have at run time.
const Node *fold_node(Parser *parser, Node *node) {
    for (uint32_t i = 0; i < node->operand_count; i++)
        if (node->operands[i]->kind != NODE_CONSTANT)
            return node;
    parser->folding.count = 0;
    Lowering lowering = {.job = &parser->job, .ir = &parser->folding};
    const IrValue *values = lower_value(&lowering, node);
    job_check_ir(&parser->job, &parser->folding);
    job_spend(&parser->job, 8 * (size_t)parser->folding.count); // folding an instruction is slow
    float *numbers = KEPT(&parser->job, float, type_size(node->type));
    for (uint32_t i = 0; i < type_size(node->type); i++)
        ir_is_constant(&parser->folding, values[i], &numbers[i]);
    node->kind = NODE_CONSTANT;
    node->numbers = numbers;
    node->operand_count = 0;
    return node;
}

// Section 4.1.10
bool converts_to(const Parser *parser, Type from, Type to) {
    if (parser->dialect.version >= 120 && is_numeric(from) && to.shape.base == GLSL_FLOAT)
        from.shape.base = GLSL_FLOAT;
    return types_equal(from, to);
}

static bool is_part(const Node *node) {
    return node->kind == NODE_MEMBER || node->kind == NODE_SWIZZLE || node->kind == NODE_INDEX;
}

Variable *root_variable(Parser *parser, const Node *node) {
    for (; is_part(node); node = node->operands[0])
        job_spend(&parser->job, 1);
    return node->kind == NODE_VARIABLE ? node->variable : NULL;
}

void check_sized(Parser *parser, Type type) {
    if (type.length == UNSIZED)
        FAIL(parser, "an array without a size cannot be used as a whole");
}

void check_condition(Parser *parser, const Node *node) {
    if (!types_equal(node->type, scalar_type(GLSL_BOOL)))
        FAIL(parser, "a condition must be a bool, not %s", TYPE_NAME(parser, node->type));
}

static bool repeats_component(const Node *node) {
    unsigned seen = 0;
    for (int i = 0; i < node->type.shape.rows; i++)
        seen |= 1u << node->swizzle[i];
    return count_bits(seen) < node->type.shape.rows;
}

// Section 5.8
void note_assigned(Parser *parser, const Node *target) {
    Variable *variable = root_variable(parser, target);
    if (!variable)
        FAIL(parser, "only a variable that is not constant, or a part of one, can be assigned to");
    if (variable->is_read_only)
        FAIL(parser, "`%s' is read-only", variable->name);
    if (has_sampler(target->type))
        FAIL(parser, "a sampler cannot be assigned to");
    check_sized(parser, target->type);
    if (target->type.length)
        require_version_120(parser, "assigning to a whole array");
    for (; is_part(target); target = target->operands[0])
        if (target->kind == NODE_SWIZZLE && repeats_component(target))
            FAIL(parser, "a swizzle that repeats a component cannot be assigned to");
    variable->is_written = true;
}
