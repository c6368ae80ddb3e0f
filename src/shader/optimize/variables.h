// What the optimiser knows of each variable as it walks through a shader. While it knows which
// value a variable holds, a load is just that value, and the store is put off in case it is never
// needed.
#pragma once

#include "shader/optimize/values.h"

typedef struct {
    enum {
        HOLDS_UNKNOWN, // only a real load can tell; `value` is a serial number, to tell loads apart
        HOLDS_STORED,
        HOLDS_PENDING, // the store has not been added to the shader yet
    } state;
    IrValue value;
} Content;

typedef struct {
    uint32_t variable;
    Content before;
} Change;

// A place in the list of changes.
typedef uint32_t Moment;

typedef struct {
    Values *values;
    Content *contents; // by variable
    uint32_t *visits;  // by variable: the last pass over the changes that came across it
    uint32_t visit, serial;

    Change *changes; // all so far, so that any can be undone
    Moment now, capacity;
    Moment stored_until; // no change before this one is still pending
} Variables;

// Running out of memory shows in the status of the shader.
void variables_start(Variables *variables, Values *values, uint32_t count);
void variables_finish(Variables *variables);

IrValue variable_load(Variables *variables, uint32_t variable);
void variable_store(Variables *variables, uint32_t variable, IrValue value);

// Adds the pending stores. That must happen wherever some vertices or fragments go another way than
// the rest, because from then on a store reaches only some of them.
void variables_store_pending(Variables *variables);

// These two need every store to have been added.
void variables_forget(Variables *variables, uint32_t first, uint32_t count);
void variables_forget_changed(Variables *variables, Moment since);

// Gives the variables the contents that they had then, as further changes.
void variables_go_back(Variables *variables, Moment then);

// Each variable keeps its content where `condition` is false. Where it is true, it gets the one
// that it had at the moment `then`.
void variables_merge(Variables *variables, IrValue condition, Moment then);

// Undoes the changes since then, as if they had never been made.
void variables_take_back(Variables *variables, Moment then);
