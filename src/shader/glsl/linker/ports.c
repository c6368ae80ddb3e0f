// Connects inputs and outputs to the IR's ports. The floats of the varyings that the fragment
// shader really reads are packed one after another, with no regard to rows.
#include "shader/glsl/linker/linker.h"
#include "shader/optimize/optimize.h"

#include <string.h>

static bool is_packed(const Variable *variable) {
    return variable->qualifier == QUALIFIER_VARYING && !variable->is_builtin;
}

// Each column or element has a port to itself.
static uint32_t port_component(const Variable *variable, uint32_t component) {
    uint32_t rows = variable->type.shape.rows;
    return 4 * (variable->port + component / rows) + component % rows;
}

// A varying's inputs are given their index later, by pack_varyings.
void place_input(Stage *stage, Global *global) {
    Lowering *lowering = &stage->lowering;
    Type type = sized_type(&global->variable);
    IrValue *inputs = new_values(lowering, type_size(type));
    for (uint32_t i = 0; i < type_size(type); i++)
        inputs[i] = emit_indexed(lowering->ir, IR_INPUT, port_component(&global->variable, i), 0);
    global->inputs = inputs;
    place_in_values(&global->place, type, inputs);
    settle_variable(lowering, &global->variable, &global->place);
}

void mark_reached(Job *job, const IrInstruction *instruction, bool *marks) {
    job_spend(job, instruction->length / 64);
    memset(marks + instruction->index, true, ir_reach(instruction));
}

// The values that are stored, tested or output, and all that goes into them.
static const bool *find_needed_values(Job *job, const IrShader *ir) {
    bool *is_needed = SCRATCH(job, bool, ir->count);
    for (uint32_t value = ir->count; value-- > 0;) {
        const IrInstruction *instruction = &ir->instructions[value];
        IrOp op = instruction->op;
        bool has_effect =
            op == IR_OUTPUT || ir_is_store(op) || op == IR_DISCARD || op == IR_IF || op == IR_EXIT;
        for (int i = 0; (has_effect || is_needed[value]) && i < IR_OPERAND_COUNTS[op]; i++)
            is_needed[instruction->operands[i]] = true;
    }
    return is_needed;
}

static void connect_varying(Linker *linker, const char *name, uint32_t component) {
    if (linker->varying_count == MAX_VARYING_FLOATS)
        job_fail(&linker->job, "the fragment shader reads more than %d floats of varyings",
                 MAX_VARYING_FLOATS);
    const Global *output = link_name(linker, name)->globals[VERTEX_SHADER];
    bool is_written = output && is_packed(&output->variable) && output->variable.is_written;
    linker->varyings[linker->varying_count++] =
        (PackedVarying){name, is_written ? output : NULL, component};
}

// The name of a varying that the shader reads, and that the vertex shader does not write; or NULL.
static const char *find_unwritten_varying(const Linker *linker, const IrShader *ir) {
    for (uint32_t i = 0; i < ir->count; i++) {
        const IrInstruction *input = &ir->instructions[i];
        uint32_t place = input->index - 4 * PORT_GENERIC;
        if (input->op == IR_INPUT && place < MAX_VARYING_FLOATS && !linker->varyings[place].output)
            return linker->varyings[place].name;
    }
    return NULL;
}

// As in Mesa, a varying that is not written may be read by code that has no effect. Only the
// optimiser can tell. Without a vertex shader, varyings are undefined, but any may be read.
static void check_varyings_are_written(Linker *linker, const IrShader *ir) {
    if (!linker->program->has_shader[VERTEX_SHADER] || !find_unwritten_varying(linker, ir))
        return;
    IrShader optimized = ir_optimize(ir);
    IrStatus status = optimized.status;
    const char *name = find_unwritten_varying(linker, &optimized);
    ir_destroy(&optimized);
    job_check_ir(&linker->job, &(IrShader){.status = status});
    if (name)
        job_fail(
            &linker->job,
            "the fragment shader reads the varying `%s', which the vertex shader does not write",
            name);
}

void pack_varyings(Linker *linker) {
    const Stage *stage = &linker->stages[FRAGMENT_SHADER];
    IrShader *ir = stage->lowering.ir;
    const bool *is_needed = find_needed_values(&linker->job, ir);
    for (uint32_t i = 0; i < stage->globals.count; i++) {
        const Global *global = stage->globals.items[i];
        if (!global->is_used || !is_packed(&global->variable))
            continue;
        for (uint32_t j = 0; j < type_size(global->place.type); j++) {
            IrInstruction *input = &ir->instructions[global->inputs[j]];
            if (is_needed[global->inputs[j]]) {
                input->index = 4 * PORT_GENERIC + linker->varying_count;
                connect_varying(linker, global->variable.name, j);
            } else {
                *input = (IrInstruction){.op = IR_CONSTANT};
            }
        }
    }
    check_varyings_are_written(linker, ir);
}

// An output that nothing has written is 0.
static IrValue load_output(IrShader *ir, const Global *global, uint32_t component) {
    if (!global || !global->is_used || !global->variable.is_written ||
        component >= type_size(global->place.type))
        return NUMBER(0);
    return emit_indexed(ir, IR_LOAD, global->place.start + component, 0);
}

static const bool *find_stored_variables(Job *job, const IrShader *ir) {
    bool *is_stored = SCRATCH(job, bool, ir->variable_count);
    for (uint32_t i = 0; i < ir->count; i++)
        if (ir_is_store(ir->instructions[i].op))
            mark_reached(job, &ir->instructions[i], is_stored);
    return is_stored;
}

// Only the ports that the shader stores to are output: gl_FragData[1], say, but not gl_FragData[0].
void emit_outputs(Linker *linker, Stage *stage) {
    IrShader *ir = stage->lowering.ir;
    const bool *is_stored = find_stored_variables(&linker->job, ir);
    for (uint32_t i = 0; i < stage->globals.count; i++) {
        const Global *global = stage->globals.items[i];
        const Variable *variable = &global->variable;
        if (!global->is_used || !variable->is_builtin || !variable->is_written)
            continue;
        for (int element = 0; element < max_int(global->place.type.length, 1); element++) {
            if (!memchr(is_stored + global->place.start + 4 * element, true,
                        variable->type.shape.rows))
                continue;
            for (int j = 4 * element; j < 4 * element + 4; j++)
                emit_indexed(ir, IR_OUTPUT, 4 * variable->port + j, load_output(ir, global, j));
        }
    }
    for (int i = 0; stage->kind == VERTEX_SHADER && i < (linker->varying_count + 3) / 4 * 4; i++) {
        IrValue value = load_output(ir, linker->varyings[i].output, linker->varyings[i].component);
        emit_indexed(ir, IR_OUTPUT, 4 * PORT_GENERIC + i, value);
    }
}
