// The assembler reads the text once, and emits IR as it goes. These languages have no branches, so
// a register is simply the four values that were last written to it.
//
// Sections cited are those of ARB_vertex_program (2.14) and ARB_fragment_program (3.11).
#pragma once

#include "shader/arb/arb.h"
#include "shader/text/emit.h"
#include "shader/text/name_table.h"

typedef struct {
    IrValue components[4];
    int indirection; // of a temporary: the texture indirection that last wrote it, from 1
} Register;

typedef struct {
    bool is_constant;
    bool is_relative; // in an array that an address register indexes
    union {
        float constant[4];
        uint32_t bits[4];
    };
    StateName state;
    uint8_t first; // of the state's floats
    ArbSpelling spelling;
} ArbParameter;

// What a declared name stands for.
typedef struct {
    enum {
        NAME_UNDECLARED,
        NAME_TEMPORARY,
        NAME_ADDRESS,
        NAME_ATTRIBUTE,
        NAME_RESULT,
        NAME_PARAMETER,
        NAME_ARRAY
    } kind;
    Register *values;      // of a temporary or an address
    Port port;             // of an attribute or a result
    uint32_t first, count; // of the parameters
} Meaning;

typedef enum {
    OPTION_POSITION_INVARIANT,
    OPTION_FOG_LINEAR,
    OPTION_FOG_EXP,
    OPTION_FOG_EXP2,
    OPTION_FASTEST,
    OPTION_NICEST,
    OPTION_SHADOW,
    OPTION_DRAW_BUFFERS,
} ArbOption;

typedef struct {
    Job job;
    NameTable names;
    ArbProgram *program;
    IrShader *ir;
    IrValue minus_one; // shared, so that the longest program fits in the IR
    bool is_fragment, has_ended;
    unsigned options; // a bit for each

    const char *text, *end; // a copy, with a zero at the end
    size_t length;
    const char *next, *token; // `token` is where the latest one starts; errors point there

    LIST_OF(ArbParameter) parameters;
    PortSet attributes, results; // those named, and those written
    Register outputs[PORT_COUNT];
} Assembler;

static inline bool has_option(const Assembler *as, ArbOption option) {
    return as->options >> option & 1;
}

#define FAIL(as, ...) job_fail(job_at_token(as), __VA_ARGS__)

// scanner.c. An accept_ function takes nothing unless it finds what it is asked for; an expect_
// function fails instead. In a list of `words`, each is followed by a space.
Job *job_at_token(Assembler *as); // makes the latest token the place of the next message
_Noreturn void arb_fail_syntax(Assembler *as, const char *expected);
char peek_character(Assembler *as);
size_t peek_word(Assembler *as); // its length; 0 if no word is next
void take_characters(Assembler *as, size_t count);
bool accept_symbol(Assembler *as, const char *symbol);
void expect_symbol(Assembler *as, const char *symbol);
int accept_word(Assembler *as, const char *words); // its place among them, or -1
int expect_word(Assembler *as, const char *words);
int accept_field(Assembler *as, const char *words); // the same, after a dot
int expect_field(Assembler *as, const char *words);
uint32_t expect_integer(Assembler *as, uint32_t limit); // below the limit
uint32_t expect_subscript(Assembler *as, uint32_t limit);
uint32_t optional_subscript(Assembler *as, uint32_t limit); // 0 if there is none
bool accept_minus(Assembler *as);                           // takes a plus as well
float expect_number(Assembler *as);

// bindings.c
bool accept_attribute(Assembler *as, Port *port);
bool accept_result(Assembler *as, Port *port);
Register read_attribute(Assembler *as, Port port);

// parameters.c
uint32_t find_parameter(Assembler *as, ArbParameter parameter); // adds it if it is new
bool starts_parameter(Assembler *as);
uint32_t expect_parameter(Assembler *as);
void expect_array_items(Assembler *as);
void note_relative_addressing(Assembler *as, Meaning array);
Register read_parameter(Assembler *as, uint32_t index);

// declarations.c
bool accept_declaration(Assembler *as);
Meaning expect_declared_name(Assembler *as);

// operands.c
typedef enum { OPERAND_VECTOR = 'v', OPERAND_SCALAR = 's', OPERAND_EXTENDED = 'e' } OperandForm;
Register expect_source(Assembler *as, OperandForm form);
typedef struct {
    Register *target;
    unsigned mask;
} Destination;
Destination expect_destination(Assembler *as, bool is_address);

// instructions.c
bool is_instruction_name(const Assembler *as, const char *word, size_t length);
void expect_instruction(Assembler *as);
