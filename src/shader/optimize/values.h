// Builds a shader in which nothing is computed twice, or computed where algebra gives the answer.
#pragma once

#include "shader/ir/ir.h"

enum { VALUE_BUCKETS = 2048 };

typedef struct {
    IrShader ir;
    uint32_t work; // a rough cost of the instructions so far, for each vertex or fragment

    // By value:
    bool *fixed;      // see ir_is_fixed
    bool *hidden;     // its region has ended, so it may not be used
    IrValue *earlier; // the one before it in its bucket of the hash table

    IrValue buckets[VALUE_BUCKETS]; // the latest value in each; 0 when there is none
} Values;

// Value 0 is the constant 0. Running out of memory shows in the shader's status.
void values_start(Values *values, ShaderKind kind);

// Frees all but the shader, and returns that.
IrShader values_finish(Values *values);

// Returns a value that equals the instruction's, adding it only if need be. It must have no effect
// besides its value.
IrValue values_find(Values *values, IrInstruction instruction);

#define VALUE(values, name, ...)                                                                   \
    values_find(values, (IrInstruction){IR_##name, .operands = {__VA_ARGS__}})

IrValue values_constant(Values *values, float number);

// Adds the instruction in any case: a store, an output, a branch and so on.
IrValue values_add(Values *values, IrInstruction instruction);

// For the end of a region: hides the values from `first` on that it computes.
void values_hide(Values *values, IrValue first);

// Removes the instructions from `first` on.
void values_take_back(Values *values, IrValue first);

// algebra.c

// Gives a simpler way to the instruction's value, if it knows one. If not, it may still put
// the instruction in a better form.
bool apply_algebra(Values *values, IrInstruction *instruction, IrValue *result);
