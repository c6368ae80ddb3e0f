// Finds, reads and writes the parts of variables.
#include "shader/glsl/lower/lower.h"
#include "shader/ir/compute.h"

IrValue *new_values(Lowering *lowering, uint32_t count) {
    return SCRATCH(lowering->job, IrValue, count);
}

void place_in_values(Place *place, Type type, const IrValue *values) {
    *place = (Place){PLACE_VALUES, .values = values, .type = type};
}

void place_in_variables(Lowering *lowering, Place *place, Type type, const IrValue *first_values) {
    *place =
        (Place){PLACE_VARIABLES, ir_add_variables(lowering->ir, type_size(type)), .type = type};
    if (first_values)
        write_place(lowering, place, first_values);
}

static uint32_t component_start(const Place *place, uint32_t component) {
    return place->start + (place->is_swizzled ? place->swizzle[component] : component);
}

// `op` is that for a place without an offset.
static IrValue emit_access(IrShader *ir, const Place *place, IrOp op, uint32_t index,
                           IrValue value) {
    if (!place->reach)
        return emit_indexed(ir, op, index, value);
    op = op == IR_UNIFORM ? IR_UNIFORM_AT : op == IR_LOAD ? IR_LOAD_AT : IR_STORE_AT;
    return ir_add(ir, (IrInstruction){op, .index = index, .length = place->reach + 1,
                                      .operands = {place->offset, value}});
}

static IrValue confine(IrShader *ir, IrValue offset, uint32_t reach) {
    return clamp_between(ir, offset, NUMBER(0), NUMBER(reach));
}

static IrValue read_uniform(Lowering *lowering, const Place *place, uint32_t index) {
    IrShader *ir = lowering->ir;
    for (int i = 0; has_sampler(place->type) && i < lowering->sampler_count; i++) {
        if (lowering->samplers[i].start != index)
            continue;
        IrValue start = NUMBER(index);
        return place->reach ? ADD(start, confine(ir, place->offset, place->reach)) : start;
    }
    return emit_access(ir, place, IR_UNIFORM, index, 0);
}

const IrValue *read_place(Lowering *lowering, const Place *place) {
    if (place->kind == PLACE_VALUES && !place->is_swizzled)
        return place->values + place->start;
    uint32_t size = type_size(place->type);
    IrValue *values = new_values(lowering, size);
    for (uint32_t i = 0; i < size; i++) {
        uint32_t index = component_start(place, i);
        switch (place->kind) {
        case PLACE_VALUES: values[i] = place->values[index]; break;
        case PLACE_NUMBERS: values[i] = ir_constant(lowering->ir, place->numbers[index]); break;
        case PLACE_VARIABLES:
            values[i] = emit_access(lowering->ir, place, IR_LOAD, index, 0);
            break;
        case PLACE_UNIFORMS: values[i] = read_uniform(lowering, place, index); break;
        }
    }
    return values;
}

void write_place(Lowering *lowering, const Place *place, const IrValue *values) {
    for (uint32_t i = 0, size = type_size(place->type); i < size; i++)
        emit_access(lowering->ir, place, IR_STORE, component_start(place, i), values[i]);
}

// A variable that never changes needs no variables in the IR: it is another name for its value.
void settle_variable(Lowering *lowering, const Variable *variable, Place *place) {
    bool is_fixed = place->kind == PLACE_NUMBERS || place->kind == PLACE_UNIFORMS;
    if (variable->is_written || (variable->has_variable_index && !is_fixed))
        place_in_variables(lowering, place, place->type, read_place(lowering, place));
    else if (!is_fixed)
        place_in_values(place, place->type, read_place(lowering, place));
}

static uint32_t find_table(Lowering *lowering, const float *numbers, uint32_t count) {
    UniformSpace *uniforms = lowering->uniforms;
    job_spend(lowering->job, uniforms->tables.count);
    for (uint32_t i = 0; i < uniforms->tables.count; i++)
        if (uniforms->tables.items[i].numbers == numbers &&
            uniforms->tables.items[i].count == count)
            return uniforms->tables.items[i].start;
    job_spend(lowering->job, count);
    APPEND(lowering->job, &uniforms->tables, (ConstantTable){numbers, count, uniforms->count});
    uniforms->count += count;
    return uniforms->count - count;
}

// Moves values and numbers to where an index that is known only at run time can reach them.
static void make_indexable(Lowering *lowering, Place *place) {
    if (place->kind == PLACE_NUMBERS && !place->is_swizzled) {
        place->kind = PLACE_UNIFORMS;
        place->start = find_table(lowering, place->numbers + place->start, type_size(place->type));
    } else if (place->kind == PLACE_NUMBERS || place->kind == PLACE_VALUES) {
        place_in_variables(lowering, place, place->type, read_place(lowering, place));
    }
}

static void add_offset(Lowering *lowering, Place *place, IrValue index, uint32_t count,
                       uint32_t stride) {
    IrShader *ir = lowering->ir;
    make_indexable(lowering, place);
    IrValue offset = stride > 1 ? MULTIPLY(index, NUMBER(stride)) : index;
    uint32_t reach = (count - 1) * stride;
    if (place->is_swizzled) {
        reach = place->swizzle[0];
        offset = NUMBER(reach);
        for (uint32_t i = 1; i < count; i++) {
            IrValue is_reached = BINARY(LESS_EQUAL, NUMBER(i), index);
            offset = SELECT(is_reached, NUMBER(place->swizzle[i]), offset);
            reach = max_int(reach, place->swizzle[i]);
        }
    }
    if (place->reach) { // the IR confines only the sum, but each index must keep to its own array
        IrValue outer = confine(ir, place->offset, place->reach);
        offset = ADD(outer, confine(ir, offset, reach));
    }
    place->offset = offset;
    place->reach += reach;
}

static void apply_index(Lowering *lowering, Place *place, IrValue index) {
    Type element = element_type(place->type);
    uint32_t count = element_count(place->type), stride = type_size(element);
    float number = 0;
    if (count == 1 || ir_is_constant(lowering->ir, index, &number))
        place->start = component_start(place, ir_confine(number, count) * stride);
    else
        add_offset(lowering, place, index, count, stride);
    place->is_swizzled = false;
    place->type = element;
}

static void apply_swizzle(Place *place, const Node *node) {
    uint8_t swizzle[4] = {0};
    for (int i = 0; i < node->type.shape.rows; i++)
        swizzle[i] = component_start(place, node->swizzle[i]) - place->start;
    for (int i = 0; i < 4; i++)
        place->swizzle[i] = swizzle[i];
    place->is_swizzled = true;
    place->type = node->type;
}

void lower_place(Lowering *lowering, const Node *node, Place *place) {
    job_descend(lowering->job);
    job_spend(lowering->job, 1);
    switch (node->kind) {
    case NODE_CONSTANT:
        *place = (Place){PLACE_NUMBERS, .numbers = node->numbers, .type = node->type};
        break;
    case NODE_VARIABLE: *place = lowering->frame->module->places[node->variable->id]; break;
    case NODE_MEMBER:
        lower_place(lowering, node->operands[0], place);
        place->start += node->offset;
        place->type = node->type;
        break;
    case NODE_SWIZZLE:
        lower_place(lowering, node->operands[0], place);
        apply_swizzle(place, node);
        break;
    case NODE_INDEX:
        lower_place(lowering, node->operands[0], place);
        apply_index(lowering, place, *lower_value(lowering, node->operands[1]));
        break;
    default: place_in_values(place, node->type, lower_value(lowering, node));
    }
    job_ascend(lowering->job);
}
