// Joins instructions that often come together. The interpreter writes every value to memory and
// reads it back, which takes longer than the arithmetic; a fused instruction keeps the values
// between its parts in the processor's registers. The results are the same to the bit.
#include "shader/optimize/optimize.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    IrShader *ir;
    uint32_t *use_counts;  // by value
    bool *fixed;           // by value
    IrValue straight_from; // no region starts or ends between there and the current instruction
} Fusion;

// The instruction that makes `value`, if it is an `op` that its only user may take over.
static const IrInstruction *part(const Fusion *fusion, IrValue value, IrOp op) {
    const IrInstruction *maker = &fusion->ir->instructions[value];
    bool is_free = fusion->use_counts[value] == 1 && !fusion->fixed[value];
    return maker->op == op && is_free && value >= fusion->straight_from ? maker : NULL;
}

// An `op` with the operands of `first`, and then `count` more.
static IrInstruction extend(IrOp op, const IrInstruction *first, const IrValue *more, int count) {
    IrInstruction fused = *first;
    fused.op = op;
    memcpy(fused.operands + IR_OPERAND_COUNTS[first->op], more, count * sizeof *more);
    return fused;
}

// Whether a product can join a dot product: the interpreter has those in which every second factor
// is fixed, as a matrix's are, and those in which none is.
static bool matches(const Fusion *fusion, const IrInstruction *dot, const IrInstruction *product) {
    return dot && fusion->fixed[dot->operands[1]] == fusion->fixed[product->operands[1]];
}

static bool fuse_dot(const Fusion *fusion, IrValue a, IrValue b, IrInstruction *sum) {
    static const IrOp BY_TERMS[] = {IR_MULTIPLY, IR_DOT2, IR_DOT3, IR_DOT4};
    const IrInstruction *product = part(fusion, b, IR_MULTIPLY);
    for (int terms = 0; product && terms < 3; terms++) {
        const IrInstruction *dot = part(fusion, a, BY_TERMS[terms]);
        if (matches(fusion, dot, product)) {
            *sum = extend(BY_TERMS[terms + 1], dot, product->operands, 2);
            return true;
        }
    }
    return false;
}

static bool fuse_addend(const Fusion *fusion, IrValue a, IrValue b, IrInstruction *sum) {
    const IrInstruction *product = part(fusion, a, IR_MULTIPLY), *dot = part(fusion, a, IR_DOT3);
    bool is_affine = dot && fusion->fixed[dot->operands[1]] && fusion->fixed[b];
    if (product || is_affine)
        *sum = product ? extend(IR_MULTIPLY_ADD, product, &b, 1) : extend(IR_DOT3_ADD, dot, &b, 1);
    return product || is_affine;
}

static void fuse_sum(const Fusion *fusion, IrInstruction *sum) {
    IrValue a = sum->operands[0], b = sum->operands[1];
    if (!fuse_dot(fusion, a, b, sum) && !fuse_dot(fusion, b, a, sum) &&
        !fuse_addend(fusion, a, b, sum))
        fuse_addend(fusion, b, a, sum);
    const IrValue *x = sum->operands;
    if (sum->op == IR_DOT3 && x[0] == x[1] && x[2] == x[3] && x[4] == x[5])
        *sum = (IrInstruction){IR_SQUARED_LENGTH, .operands = {x[0], x[2], x[4]}};
}

static void fuse(const Fusion *fusion, IrInstruction *next) {
    IrValue a = next->operands[0], b = next->operands[1];
    const IrInstruction *inner;
    float number;
    if (next->op == IR_ADD)
        fuse_sum(fusion, next);
    else if (next->op == IR_SUBTRACT && (inner = part(fusion, b, IR_MULTIPLY)))
        *next = extend(IR_SUBTRACT_PRODUCT, inner, &a, 1);
    else if (next->op == IR_SUBTRACT && (inner = part(fusion, b, IR_FLOOR)) &&
             inner->operands[0] == a)
        *next = (IrInstruction){IR_FRACTION, .operands = {a}};
    else if (next->op == IR_DIVIDE && (inner = part(fusion, b, IR_SQUARE_ROOT)) &&
             ir_is_constant(fusion->ir, a, &number) && number == 1)
        *next = (IrInstruction){IR_INVERSE_ROOT, .operands = {inner->operands[0]}};
    else if (next->op == IR_MINIMUM && (inner = part(fusion, a, IR_MAXIMUM)) && fusion->fixed[b] &&
             fusion->fixed[inner->operands[1]])
        *next = extend(IR_CLAMP, inner, &b, 1);
}

// This comes after the sums have had their pick of the products.
static void fuse_products(Fusion *fusion, IrValue end) {
    for (IrValue value = end; value-- > fusion->straight_from;) {
        IrInstruction *next = &fusion->ir->instructions[value];
        for (int i = 0; next->op == IR_MULTIPLY && fusion->use_counts[value] && i < 2; i++) {
            const IrInstruction *inner = part(fusion, next->operands[i], IR_MULTIPLY);
            if (inner) {
                fusion->use_counts[next->operands[i]] = 0;
                *next = extend(IR_MULTIPLY_TWICE, inner, &next->operands[1 - i], 1);
            }
        }
    }
}

void ir_fuse(IrShader *ir) {
    if (ir->status != IR_OK)
        return;
    Fusion fusion = {ir, .use_counts = calloc(ir->count + 1, sizeof(uint32_t) + sizeof(bool))};
    if (!fusion.use_counts) {
        ir->status = IR_OUT_OF_MEMORY;
        return;
    }
    fusion.fixed = (bool *)(fusion.use_counts + ir->count);
    ir_find_fixed(ir, fusion.fixed);
    for (const IrInstruction *user = ir->instructions; user < ir->instructions + ir->count; user++)
        for (int i = 0; i < IR_OPERAND_COUNTS[user->op]; i++)
            fusion.use_counts[user->operands[i]]++;

    for (IrValue value = 0; value < ir->count; value++) {
        IrOp op = ir->instructions[value].op;
        if (op >= IR_IF && op <= IR_END) {
            fuse_products(&fusion, value);
            fusion.straight_from = value;
        } else if (!fusion.fixed[value]) {
            fuse(&fusion, &ir->instructions[value]);
        }
    }
    fuse_products(&fusion, ir->count);
    free(fusion.use_counts);
}
