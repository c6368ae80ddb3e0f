#include "random_ir.h"

enum { VARIABLES = 12, MAX_DEPTH = 5, MAX_STATEMENTS = 40, MAX_VALUES = 1024 };

typedef struct {
    Input *input;
    IrShader *ir;
    bool is_tame;
    int statements_left, depth;
    int value_count, target_count;
    IrValue values[MAX_VALUES];     // those that may be used here
    IrValue targets[2 * MAX_DEPTH]; // the blocks and loops that may be left
} Maker;

static const IrOp TAME_OPS[] = {IR_ADD,     IR_ADD,       IR_SUBTRACT, IR_MULTIPLY, IR_MULTIPLY,
                                IR_MINIMUM, IR_MAXIMUM,   IR_ABSOLUTE, IR_LESS,     IR_LESS_EQUAL,
                                IR_EQUAL,   IR_NOT_EQUAL, IR_SELECT};

static IrValue number(Maker *maker) {
    return ir_constant(maker->ir, maker->is_tame ? (float)take_below(maker->input, 7) - 2
                                                 : take_float(maker->input));
}

// Limiting what is kept stops a tame shader's numbers from growing without end.
static IrValue limited(Maker *maker, IrValue value) {
    IrShader *ir = maker->ir;
    return maker->is_tame
               ? IR(ir, MINIMUM, IR(ir, MAXIMUM, value, ir_constant(ir, -5)), ir_constant(ir, 6))
               : value;
}

static IrValue expression(Maker *maker, int depth);

static IrInstruction array_access(Maker *maker, IrOp op, uint32_t size, int depth) {
    uint32_t first = take_below(maker->input, size);
    uint32_t length = 1 + take_below(maker->input, size - first);
    return (IrInstruction){op, .index = first, .length = length,
                           .operands = {expression(maker, depth)}};
}

static IrValue leaf(Maker *maker) {
    IrShader *ir = maker->ir;
    unsigned choice = take_below(maker->input, 8), which = take_byte(maker->input);
    if (choice == 0)
        return number(maker);
    if (choice == 1)
        return IR_INDEXED(ir, UNIFORM, which % RANDOM_UNIFORMS, 0);
    if (choice <= 4)
        return IR_INDEXED(ir, LOAD, which % VARIABLES, 0);
    return maker->values[which % maker->value_count];
}

static IrValue lookup(Maker *maker, int depth) {
    IrOp first = maker->ir->kind == VERTEX_SHADER ? IR_SAMPLE_LOD : IR_SAMPLE;
    IrInstruction made = {.op = first + take_below(maker->input, IR_SAMPLE_GRADIENT + 1 - first)};
    made.index = take_below(maker->input, RANDOM_SAMPLERS);
    for (int i = 0; i < IR_OPERAND_COUNTS[made.op]; i++)
        made.operands[i] = expression(maker, i < 2 ? depth : 0);
    IrValue texel = ir_add(maker->ir, made);
    return IR_INDEXED(maker->ir, CHANNEL, take_below(maker->input, 4), texel);
}

static IrValue expression(Maker *maker, int depth) {
    unsigned choice = depth > 0 ? take_below(maker->input, 16) : 0;
    if (choice < 4)
        return leaf(maker);
    if (choice == 4)
        return ir_add(maker->ir, array_access(maker, IR_UNIFORM_AT, RANDOM_UNIFORMS, depth - 1));
    if (choice == 5)
        return ir_add(maker->ir, array_access(maker, IR_LOAD_AT, VARIABLES, depth - 1));
    if (choice == 6 && !maker->is_tame)
        return lookup(maker, depth - 1);
    IrInstruction made = {.op = maker->is_tame ? TAKE_FROM(maker->input, TAME_OPS)
                                               : (IrOp)take_below(maker->input, IR_CONSTANT)};
    for (int i = 0; i < IR_OPERAND_COUNTS[made.op]; i++)
        made.operands[i] = expression(maker, depth - 1);
    return ir_add(maker->ir, made);
}

static IrValue condition(Maker *maker) {
    IrValue value = expression(maker, 1);
    return take_below(maker->input, 4) ? IR(maker->ir, LESS, value, leaf(maker)) : value;
}

static void statements(Maker *maker);

static void branch(Maker *maker) {
    IR(maker->ir, IF, condition(maker));
    statements(maker);
    if (take_below(maker->input, 2)) {
        IR(maker->ir, ELSE, 0);
        statements(maker);
    }
    IR(maker->ir, END, 0);
}

// The counter is a variable that nothing else writes.
static void count_turns(Maker *maker, uint32_t counter, IrValue loop) {
    IrShader *ir = maker->ir;
    IrValue turns = IR_INDEXED(ir, LOAD, counter, 0);
    IR_INDEXED(ir, EXIT, loop, IR(ir, LESS_EQUAL, limited(maker, leaf(maker)), turns));
    IR_INDEXED(ir, STORE, counter, IR(ir, ADD, turns, ir_constant(ir, 1)));
    maker->values[maker->value_count++] = turns;
}

static void block_or_loop(Maker *maker, IrOp op) {
    uint32_t counter = ir_add_variables(maker->ir, 1);
    IR_INDEXED(maker->ir, STORE, counter, ir_constant(maker->ir, 0));
    IrValue opening = ir_add(maker->ir, (IrInstruction){.op = op});
    int value_count = maker->value_count;
    maker->targets[maker->target_count++] = opening;
    if (op == IR_LOOP && (maker->is_tame || take_byte(maker->input) != 255))
        count_turns(maker, counter, opening);
    statements(maker);
    maker->target_count--;
    maker->value_count = value_count;
    IR(maker->ir, END, 0);
}

static void statement(Maker *maker) {
    IrShader *ir = maker->ir;
    unsigned choice = take_below(maker->input, 16), which = take_byte(maker->input);
    if (choice < 3 && maker->depth < MAX_DEPTH) {
        branch(maker);
    } else if (choice < 6 && maker->depth < MAX_DEPTH) {
        block_or_loop(maker, choice == 5 ? IR_BLOCK : IR_LOOP);
    } else if (choice < 8 && maker->target_count > 0) {
        IR_INDEXED(ir, EXIT, maker->targets[which % maker->target_count],
                   choice == 7 ? ir_constant(ir, 1) : condition(maker));
    } else if (choice == 8) {
        IrInstruction store = array_access(maker, IR_STORE_AT, VARIABLES, 1);
        store.operands[1] = limited(maker, expression(maker, 2));
        ir_add(ir, store);
    } else if (choice == 9 && ir->kind == FRAGMENT_SHADER && which < 64) {
        IR(ir, DISCARD, condition(maker));
    } else if (choice == 10) {
        IrValue value = limited(maker, expression(maker, 3));
        maker->values[maker->value_count++] = value;
    } else {
        IR_INDEXED(ir, STORE, which % VARIABLES, limited(maker, expression(maker, 3)));
    }
}

static void statements(Maker *maker) {
    int value_count = maker->value_count;
    int count = maker->depth++ == 0 ? MAX_STATEMENTS : 1 + (int)take_below(maker->input, 3);
    while (count-- > 0 && maker->statements_left-- > 0)
        statement(maker);
    maker->depth--;
    maker->value_count = value_count;
}

// Two variables go in each component, so that a change in any shows.
static void add_outputs(IrShader *ir) {
    bool is_vertex = ir->kind == VERTEX_SHADER;
    for (uint32_t i = 0; i < (is_vertex ? VARIABLES / 2 : 4); i++) {
        IrValue high = IR(ir, MULTIPLY, IR_INDEXED(ir, LOAD, 2 * i, 0), ir_constant(ir, 12));
        IrValue both = IR(ir, ADD, high, IR_INDEXED(ir, LOAD, 2 * i + 1, 0));
        IrValue byte =
            IR(ir, DIVIDE, IR(ir, ADD, both, ir_constant(ir, 100)), ir_constant(ir, 255));
        IR_INDEXED(ir, OUTPUT, 4 * (is_vertex ? PORT_TEXCOORD : PORT_FRAG_COLOR) + i,
                   is_vertex ? both : byte);
    }
}

IrShader random_ir(Input *input, ShaderKind kind, bool is_tame) {
    IrShader ir = {.kind = kind};
    Maker maker = {input, &ir, is_tame, .statements_left = 1 + take_below(input, MAX_STATEMENTS)};
    ir_add_variables(&ir, VARIABLES);
    for (uint32_t i = 0; i < (kind == VERTEX_SHADER ? 4 : 2); i++) {
        Port port = kind == VERTEX_SHADER ? PORT_TEXCOORD : PORT_POSITION;
        IrValue given = IR(&ir, FLOOR, IR_INDEXED(&ir, INPUT, 4 * port + i, 0));
        maker.values[maker.value_count++] =
            limited(&maker, IR(&ir, ADD, given, ir_constant(&ir, -4)));
    }
    statements(&maker);
    add_outputs(&ir);
    return ir;
}
