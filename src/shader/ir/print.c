// Lists IR for people to read, in lines such as "12: MULTIPLY %10 %11".
#include "shader/ir/ir.h"

#include <stdio.h>
#include <stdlib.h>

#define NAME(name, operand_count) #name,
static const char NAMES[][20] = {IR_OPS(NAME)};

static void print_fields(FILE *file, const IrInstruction *instruction) {
    IrOp op = instruction->op;
    if (op == IR_CONSTANT)
        fprintf(file, " %.9g", instruction->number);
    else if (op == IR_INPUT || op == IR_OUTPUT)
        fprintf(file, " [%u.%c]", instruction->index / 4, "xyzw"[instruction->index % 4]);
    else if (instruction->length)
        fprintf(file, " [%u, length %u]", instruction->index, instruction->length);
    else if ((op >= IR_UNIFORM && op <= IR_CHANNEL) || op == IR_EXIT)
        fprintf(file, " [%u]", instruction->index);
    for (int i = 0; i < IR_OPERAND_COUNTS[op]; i++)
        fprintf(file, " %%%u", instruction->operands[i]);
}

char *ir_print(const IrShader *ir) {
    char *text;
    size_t size;
    FILE *file = open_memstream(&text, &size);
    if (!file)
        return NULL;
    int depth = 0;
    for (IrValue value = 0; value < ir->count; value++) {
        IrOp op = ir->instructions[value].op;
        depth -= op == IR_ELSE || op == IR_END;
        fprintf(file, "%u: %*s%s", value, 2 * depth, "", NAMES[op]);
        print_fields(file, &ir->instructions[value]);
        fputc('\n', file);
        depth += ir_opens_region(op) || op == IR_ELSE;
    }
    bool failed = ferror(file);
    if (fclose(file) == 0 && !failed)
        return text;
    free(text);
    return NULL;
}
