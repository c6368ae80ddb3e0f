// Translates optimised IR to steps.
#include "shader/code/generator.h"

#include <stdlib.h>

static Register *port_register(PortList *list, uint32_t index) {
    PortRegisters *port = list->ports, *end = port + list->count;
    while (port < end && port->port != index / 4)
        port++;
    if (port == end)
        list->ports[list->count++] =
            (PortRegisters){index / 4, {NO_REGISTER, NO_REGISTER, NO_REGISTER, NO_REGISTER}};
    return &port->components[index % 4];
}

// Takes the register and sets it, unless that has been done.
static void need_register(Generator *generator, Register *number, const Operand *start) {
    if (*number != NO_REGISTER)
        return;
    *number = take_register(generator);
    if (start)
        add_copy(generator, *number, *start);
}

// Makes the registers that are in use from the first step.
static void start_code(Generator *generator) {
    Code *code = generator->code;
    generator->turns = code->running = code->kept = NO_REGISTER;
    for (IrValue value = 0; value < generator->ir->count; value++) {
        const IrInstruction *instruction = &generator->ir->instructions[value];
        IrOp op = instruction->op;
        if (op == IR_INPUT)
            *port_register(&code->inputs, instruction->index) = house_value(generator, value);
        if (op == IR_DISCARD)
            need_register(generator, &code->kept, &ONE);
        if (op == IR_LOOP)
            need_register(generator, &generator->turns, &ZERO);
        if (ir_opens_region(op))
            need_register(generator, &code->running, NULL);
        code->needs_neighbours |= op == IR_SAMPLE || op == IR_DERIVATIVE_X || op == IR_DERIVATIVE_Y;
    }
    generator->regions[0] = (Region){.opening = generator->ir->count, .mask = code->running};
}

static void generate_output(Generator *generator, uint32_t index, Operand value) {
    Register home = value.number;
    if (value.is_fixed) {
        home = take_register(generator);
        add_copy(generator, home, value);
    }
    *port_register(&generator->code->outputs, index) = home;
}

static void generate_discard(Generator *generator, Operand condition) {
    Operand kept = in_register(generator->code->kept);
    Register dropped = take_register(generator);
    if (generator->depth > 0) {
        add_arithmetic(generator, IR_SELECT, dropped,
                       (Operand[]){condition, in_register(current_mask(generator)), ZERO});
        condition = in_register(dropped);
    }
    add_arithmetic(generator, IR_SELECT, kept.number, (Operand[]){condition, ZERO, kept});
    give_back_register(generator, dropped);
}

static bool is_zero(const Generator *generator, IrValue value) {
    float number;
    return ir_is_constant(generator->ir, value, &number) && number == 0;
}

// Most lookups have no r and no bias, which then need no register.
static void generate_lookup(Generator *generator, const IrInstruction *lookup, Operand *operands) {
    int count = IR_OPERAND_COUNTS[lookup->op];
    for (int i = 0; i < count; i++)
        if (is_zero(generator, lookup->operands[i]))
            operands[i] = in_register(NO_REGISTER);
    Step step = {STEP_SAMPLE + (lookup->op - IR_SAMPLE),
                 generator->depth > 0 ? current_mask(generator) : NO_REGISTER,
                 .index = lookup->index};
    add_step_on_registers(generator, step, operands, count);
}

static void generate_value(Generator *generator, IrValue at, const Operand *operands) {
    const IrInstruction *instruction = &generator->ir->instructions[at];
    const Code *code = generator->code;
    Step step = {.result = house_value(generator, at), .length = instruction->length};
    switch (instruction->op) {
    case IR_LOAD:
        add_copy(generator, step.result,
                 in_register(generator->variable_homes[instruction->index]));
        return;
    case IR_CHANNEL:
        step.kind = STEP_CHANNEL;
        step.index = instruction->index;
        add_step(generator, step);
        return;
    case IR_UNIFORM_AT:
        step.kind = STEP_CONSTANT_AT;
        step.index = code->formula_count + instruction->index - code->first_indexed_uniform;
        break;
    case IR_LOAD_AT:
        step.kind = STEP_LOAD_AT;
        step.index = generator->variable_homes[instruction->index];
        break;
    default: add_arithmetic(generator, instruction->op, step.result, operands); return;
    }
    add_step_on_registers(generator, step, operands, 1);
}

static void generate_instruction(Generator *generator, IrValue at) {
    const IrInstruction *instruction = &generator->ir->instructions[at];
    IrOp op = instruction->op;
    Operand x[IR_MAX_OPERANDS] = {0};
    for (int i = 0; i < IR_OPERAND_COUNTS[op]; i++)
        x[i] = (Operand){generator->homes[instruction->operands[i]],
                         generator->fixed[instruction->operands[i]]};
    if (op == IR_OUTPUT) {
        generate_output(generator, instruction->index, x[0]);
    } else if (op == IR_STORE) {
        add_masked_store(generator, generator->variable_homes[instruction->index], x[0]);
    } else if (op == IR_STORE_AT) {
        x[2] = generator->depth > 0 ? in_register(current_mask(generator)) : ONE;
        Step step = {STEP_STORE_AT, .length = instruction->length,
                     .index = generator->variable_homes[instruction->index]};
        add_step_on_registers(generator, step, x, 3);
    } else if (op == IR_DISCARD) {
        generate_discard(generator, x[0]);
    } else if (ir_is_lookup(op)) {
        generate_lookup(generator, instruction, x);
    } else if (op >= IR_IF && op <= IR_END) {
        generate_control(generator, at, x[0]);
    } else if (!generator->fixed[at] && generator->homes[at] == NO_REGISTER) {
        generate_value(generator, at, x);
    }
    free_values(generator, at);
}

// One allocation holds the generator's arrays. It returns that.
static void *allocate_arrays(Generator *generator) {
    size_t values = generator->ir->count + 1, variables = generator->ir->variable_count;
    size_t registers = variables + (IR_MAX_OPERANDS + 1) * values + 8;
    IrValue *memory = calloc(1, values * (4 * sizeof(IrValue) + sizeof(uint16_t) + sizeof(bool)) +
                                    (variables + registers) * sizeof(Register));
    if (!memory)
        return NULL;
    generator->ends = memory;
    generator->last_use = generator->ends + values;
    generator->first_freed = generator->last_use + values;
    generator->next_freed = generator->first_freed + values;
    generator->homes = (uint16_t *)(generator->next_freed + values);
    generator->variable_homes = generator->homes + values;
    generator->free_registers = generator->variable_homes + variables;
    generator->fixed = (bool *)(generator->free_registers + registers);
    return memory;
}

IrStatus code_generate(Code *code, const IrShader *ir) {
    *code = (Code){0};
    Generator generator = {.ir = ir, .code = code};
    void *memory = allocate_arrays(&generator);
    if (!memory)
        return IR_OUT_OF_MEMORY;
    ir_find_ends(ir, generator.ends);
    ir_find_fixed(ir, generator.fixed);
    collect_constants(&generator);
    plan_registers(&generator);
    start_code(&generator);
    for (IrValue at = 0; at < ir->count && generator.status == IR_OK; at++)
        generate_instruction(&generator, at);
    add_step(&generator, (Step){.kind = STEP_STOP});
    free(memory);
    return generator.status;
}

void code_destroy(Code *code) {
    free(code->steps);
    free(code->formulas);
}
