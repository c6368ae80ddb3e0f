#include "shader/optimize/variables.h"

#include <stdlib.h>

enum { MAX_CHANGES = 1 << 22 };

void variables_start(Variables *variables, Values *values, uint32_t count) {
    *variables = (Variables){.values = values,
                             .contents = malloc((count + 1) * sizeof(Content)),
                             .visits = calloc(count + 1, sizeof(uint32_t))};
    if (!variables->contents || !variables->visits) {
        values->ir.status = IR_OUT_OF_MEMORY;
        return;
    }
    for (uint32_t variable = 0; variable < count; variable++)
        variables->contents[variable] = (Content){HOLDS_STORED, 0};
    values->ir.variable_count = count;
}

void variables_finish(Variables *variables) {
    free(variables->contents);
    free(variables->visits);
    free(variables->changes);
}

static void change(Variables *variables, uint32_t variable, Content content) {
    if (variables->now == variables->capacity) {
        Moment capacity = variables->capacity ? 2 * variables->capacity : 1024;
        bool fits = capacity <= MAX_CHANGES;
        Change *grown = fits ? realloc(variables->changes, capacity * sizeof *grown) : NULL;
        if (!grown) {
            variables->values->ir.status = fits ? IR_OUT_OF_MEMORY : IR_TOO_LARGE;
            return;
        }
        variables->changes = grown;
        variables->capacity = capacity;
    }
    variables->changes[variables->now++] = (Change){variable, variables->contents[variable]};
    variables->contents[variable] = content;
}

static bool hold_the_same(Content a, Content b) {
    return a.value == b.value && (a.state == HOLDS_UNKNOWN) == (b.state == HOLDS_UNKNOWN);
}

// Two loads with the same serial number have no store between them, so they can share a value.
static IrValue value_of(Variables *variables, uint32_t variable, Content content) {
    if (content.state != HOLDS_UNKNOWN)
        return content.value;
    return values_find(variables->values,
                       (IrInstruction){IR_LOAD, .index = variable, .length = content.value});
}

IrValue variable_load(Variables *variables, uint32_t variable) {
    return value_of(variables, variable, variables->contents[variable]);
}

void variable_store(Variables *variables, uint32_t variable, IrValue value) {
    Content content = {HOLDS_PENDING, value};
    if (!hold_the_same(content, variables->contents[variable]))
        change(variables, variable, content);
}

void variables_store_pending(Variables *variables) {
    for (Moment at = variables->stored_until, end = variables->now; at < end; at++) {
        uint32_t variable = variables->changes[at].variable;
        Content content = variables->contents[variable];
        if (content.state != HOLDS_PENDING)
            continue;
        values_add(variables->values,
                   (IrInstruction){IR_STORE, .index = variable, .operands = {content.value}});
        change(variables, variable, (Content){HOLDS_STORED, content.value});
    }
    variables->stored_until = variables->now;
}

void variables_forget(Variables *variables, uint32_t first, uint32_t count) {
    for (uint32_t variable = first; variable < first + count; variable++)
        change(variables, variable, (Content){HOLDS_UNKNOWN, ++variables->serial});
}

// Whether this pass over the changes meets the variable for the first time.
static bool is_first_visit(Variables *variables, uint32_t variable) {
    bool is_first = variables->visits[variable] != variables->visit;
    variables->visits[variable] = variables->visit;
    return is_first;
}

void variables_forget_changed(Variables *variables, Moment since) {
    variables->visit++;
    for (Moment at = since, end = variables->now; at < end; at++) {
        Change made = variables->changes[at];
        if (!hold_the_same(made.before, variables->contents[made.variable]) &&
            is_first_visit(variables, made.variable))
            variables_forget(variables, made.variable, 1);
    }
}

// A variable's first change after a moment says what it held at that moment.
void variables_go_back(Variables *variables, Moment then) {
    variables->visit++;
    for (Moment at = then, end = variables->now; at < end; at++) {
        Change made = variables->changes[at];
        if (is_first_visit(variables, made.variable))
            change(variables, made.variable, made.before);
    }
}

void variables_merge(Variables *variables, IrValue condition, Moment then) {
    variables->visit++;
    for (Moment at = then, end = variables->now; at < end; at++) {
        Change made = variables->changes[at];
        if (!is_first_visit(variables, made.variable) ||
            hold_the_same(made.before, variables->contents[made.variable]))
            continue;
        IrValue if_true = value_of(variables, made.variable, made.before);
        IrValue if_false = variable_load(variables, made.variable);
        variable_store(variables, made.variable,
                       VALUE(variables->values, SELECT, condition, if_true, if_false));
    }
}

void variables_take_back(Variables *variables, Moment then) {
    while (variables->now > then) {
        Change made = variables->changes[--variables->now];
        variables->contents[made.variable] = made.before;
    }
}
