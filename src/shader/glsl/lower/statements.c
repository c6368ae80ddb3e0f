// Lowers statements and the bodies of functions.
#include "shader/glsl/lower/lower.h"

static void lower_statements(Lowering *lowering, const Statement *list);

static void lower_declaration(Lowering *lowering, const Statement *statement) {
    const Variable *variable = statement->variable;
    Place *place = &lowering->frame->module->places[variable->id];
    if (statement->value) {
        lower_place(lowering, statement->value, place);
        settle_variable(lowering, variable, place);
    } else {
        place_in_variables(lowering, place, sized_type(variable), NULL);
    }
}

// A break, a continue or a discard, which happens where the condition holds.
static void lower_jump(Lowering *lowering, const Statement *jump, IrValue condition) {
    const Frame *frame = lowering->frame;
    if (jump->kind == STATEMENT_DISCARD)
        emit_indexed(lowering->ir, IR_DISCARD, 0, condition);
    else
        emit_indexed(lowering->ir, IR_EXIT,
                     jump->kind == STATEMENT_BREAK ? frame->loop : frame->loop_body, condition);
}

static bool is_jump(const Statement *list) {
    return list && (list->kind == STATEMENT_BREAK || list->kind == STATEMENT_CONTINUE ||
                    list->kind == STATEMENT_DISCARD);
}

// Follows a chain of "else if" by a loop, as the parser does.
static void lower_if(Lowering *lowering, const Statement *statement) {
    IrShader *ir = lowering->ir;
    int open_count = 0;
    do {
        IrValue condition = *lower_value(lowering, statement->value);
        const Statement *body = statement->body;
        statement = statement->otherwise;
        float truth;
        if (ir_is_constant(ir, condition, &truth)) {
            statement = truth != 0 ? body : statement;
        } else if (is_jump(body) && !statement) {
            lower_jump(lowering, body, condition);
        } else {
            UNARY(IF, condition);
            open_count++;
            lower_statements(lowering, body);
            if (statement)
                UNARY(ELSE, 0);
        }
    } while (statement && statement->kind == STATEMENT_IF && !statement->next);
    lower_statements(lowering, statement);
    while (open_count-- > 0)
        UNARY(END, 0);
}

static void lower_loop(Lowering *lowering, const Statement *loop) {
    IrShader *ir = lowering->ir;
    Frame *frame = lowering->frame;
    IrValue outer = frame->loop, outer_body = frame->loop_body;
    frame->loop = UNARY(LOOP, 0);
    lower_statements(lowering, loop->before);
    if (loop->has_continue)
        frame->loop_body = UNARY(BLOCK, 0);
    lower_statements(lowering, loop->body);
    if (loop->has_continue)
        UNARY(END, 0);
    lower_statements(lowering, loop->after);
    UNARY(END, 0);
    frame->loop = outer;
    frame->loop_body = outer_body;
}

static void lower_return(Lowering *lowering, const Statement *statement) {
    IrShader *ir = lowering->ir;
    Frame *frame = lowering->frame;
    if (statement->value && frame->is_result_direct)
        frame->result.values = lower_value(lowering, statement->value);
    else if (statement->value)
        write_place(lowering, &frame->result, lower_value(lowering, statement->value));
    if (!statement->is_last)
        emit_indexed(ir, IR_EXIT, frame->block, NUMBER(1));
}

static void lower_statements(Lowering *lowering, const Statement *list) {
    IrShader *ir = lowering->ir;
    job_descend(lowering->job);
    for (; list; list = list->next) {
        job_spend(lowering->job, 1);
        switch (list->kind) {
        case STATEMENT_EXPRESSION: lower_value(lowering, list->value); break;
        case STATEMENT_DECLARATION: lower_declaration(lowering, list); break;
        case STATEMENT_IF: lower_if(lowering, list); break;
        case STATEMENT_LOOP: lower_loop(lowering, list); break;
        case STATEMENT_RETURN: lower_return(lowering, list); break;
        case STATEMENT_TEST: {
            IrValue goes_on = *lower_value(lowering, list->value);
            emit_indexed(ir, IR_EXIT, lowering->frame->loop, BINARY(EQUAL, goes_on, NUMBER(0)));
            break;
        }
        default: lower_jump(lowering, list, NUMBER(1));
        }
    }
    job_ascend(lowering->job);
}

const IrValue *inline_function(Lowering *lowering, const Definition *definition) {
    IrShader *ir = lowering->ir;
    const Function *function = definition->function;
    Frame *caller = lowering->frame, *frame = SCRATCH(lowering->job, Frame, 1);
    frame->module = definition->module;
    frame->is_result_direct = function->return_count == 1 && function->ends_with_return;
    if (frame->is_result_direct)
        place_in_values(&frame->result, function->result, new_values(lowering, 0));
    else
        place_in_variables(lowering, &frame->result, function->result, NULL);
    if (function->has_early_return)
        frame->block = UNARY(BLOCK, 0);
    lowering->frame = frame;
    lower_statements(lowering, function->body);
    lowering->frame = caller;
    if (function->has_early_return)
        UNARY(END, 0);
    return read_place(lowering, &frame->result);
}
