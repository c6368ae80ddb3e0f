// A program from start to end: its header, its options, its statements and its results.
#include "shader/arb/assembler.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    FOG_OPTIONS = 1 << OPTION_FOG_LINEAR | 1 << OPTION_FOG_EXP | 1 << OPTION_FOG_EXP2,
    PRECISION_OPTIONS = 1 << OPTION_FASTEST | 1 << OPTION_NICEST,
};

typedef struct {
    ArbProgram program;
    Pool pool;
} OwnedProgram;

// Sections 2.14.4.5 and 3.11.4.5
static void expect_option(Assembler *as) {
    // In the order of ArbOption, and then the older name of the last.
    static const char FRAGMENT_OPTIONS[] =
        "ARB_fog_linear ARB_fog_exp ARB_fog_exp2 ARB_precision_hint_fastest "
        "ARB_precision_hint_nicest ARB_fragment_program_shadow ARB_draw_buffers ATI_draw_buffers ";
    int option = as->is_fragment ? OPTION_FOG_LINEAR + expect_word(as, FRAGMENT_OPTIONS)
                                 : expect_word(as, "ARB_position_invariant ");
    as->options |= 1u << min_int(option, OPTION_DRAW_BUFFERS);
    if (count_bits(as->options & FOG_OPTIONS) > 1 ||
        count_bits(as->options & PRECISION_OPTIONS) > 1)
        FAIL(as, "this option contradicts an earlier one");
    expect_symbol(as, ";");
}

// For state that an option reads, though the text does not name it.
static Register read_state(Assembler *as, const char *spelling, StateName name, int first) {
    ArbParameter parameter = {
        .state = name, .first = first, .spelling = {spelling, strlen(spelling)}};
    return read_parameter(as, find_parameter(as, parameter));
}

// The same arithmetic as fixed function's, so that the two agree to the bit.
static void transform_position(Assembler *as) {
    Register position = read_attribute(as, PORT_POSITION);
    StateName by_rows = {VALUE_MODELVIEW_PROJECTION, .variant = MATRIX_TRANSPOSE};
    for (int i = 0; i < 4; i++) {
        Register row = read_state(as, "state.matrix.mvp", by_rows, 4 * i);
        as->outputs[PORT_POSITION].components[i] =
            sum_of_products(as->ir, 4, row.components, 1, position.components);
    }
    as->results |= bit_at(PORT_POSITION);
}

static IrValue fog_factor(Assembler *as) {
    enum { DENSITY, START, END, SCALE };
    IrShader *ir = as->ir;
    Register fog =
        read_state(as, "state.fog.params", (StateName){.value = VALUE_FOG_PARAMETERS}, 0);
    IrValue distance = read_attribute(as, PORT_FOG).components[0];
    if (has_option(as, OPTION_FOG_LINEAR))
        return MULTIPLY(SUBTRACT(fog.components[END], distance), fog.components[SCALE]);
    IrValue depth = MULTIPLY(fog.components[DENSITY], distance);
    if (has_option(as, OPTION_FOG_EXP2))
        depth = MULTIPLY(depth, depth);
    return UNARY(EXP2, MULTIPLY(depth, NUMBER(-M_LOG2E)));
}

static void apply_fog(Assembler *as) {
    IrValue factor = saturate_value(as->ir, fog_factor(as));
    Register fog_color =
        read_state(as, "state.fog.color", (StateName){.value = VALUE_FOG_COLOR}, 0);
    for (Port port = PORT_FRAG_COLOR; port < PORT_COUNT; port++) {
        IrValue *color = as->outputs[port].components;
        for (int i = 0; as->results & bit_at(port) && i < 3; i++)
            color[i] = blend_values(as->ir, fog_color.components[i],
                                    saturate_value(as->ir, color[i]), factor);
    }
}

static void emit_results(Assembler *as) {
    IrValue *depth = as->outputs[PORT_FRAG_DEPTH].components;
    depth[0] = depth[2]; // result.depth has it in z
    while (as->results) {
        Port port = take_lowest_bit(&as->results);
        for (int i = 0; i < 4; i++)
            emit_indexed(as->ir, IR_OUTPUT, 4 * port + i, as->outputs[port].components[i]);
    }
}

static void describe_parameters(Assembler *as) {
    uint32_t count = as->parameters.count;
    float *values = KEPT(&as->job, float, 4 * count);
    StateBinding *bindings = KEPT(&as->job, StateBinding, count);
    ArbSpelling *spellings = KEPT(&as->job, ArbSpelling, count);
    ArbProgram *program = as->program;
    for (uint32_t i = 0; i < count; i++) {
        const ArbParameter *parameter = &as->parameters.items[i];
        memcpy(values + 4 * i, parameter->constant, sizeof parameter->constant);
        if (parameter->is_constant)
            continue;
        spellings[program->binding_count] = parameter->spelling;
        bindings[program->binding_count++] =
            (StateBinding){parameter->state, parameter->first, 4, 4 * i};
    }
    program->value_count = 4 * count;
    program->initial_values = values;
    program->bindings = bindings;
    program->spellings = spellings;
}

// Whatever follows END is ignored.
static void assemble_statements(Assembler *as) {
    const char *header = as->is_fragment ? "!!ARBfp1.0" : "!!ARBvp1.0";
    if (strncmp(as->text, header, strlen(header)) != 0)
        FAIL(as, "the program must start with %s", header);
    take_characters(as, strlen(header));
    while (accept_word(as, "OPTION ") == 0)
        expect_option(as);
    while (accept_word(as, "END ") < 0) {
        if (!accept_declaration(as))
            expect_instruction(as);
        expect_symbol(as, ";");
    }
    as->has_ended = true;
}

static void assemble(void *context) {
    Assembler *as = context;
    if (as->length > MAX_SOURCE_BYTES)
        FAIL(as, "the program is longer than %d bytes", MAX_SOURCE_BYTES);
    char *copy = KEPT(&as->job, char, as->length + 1);
    as->text = as->token = as->next = memcpy(copy, as->text, as->length);
    as->end = copy + as->length;
    as->program->text = copy;
    as->program->length = as->length;

    IrValue zero = ir_constant(as->ir, 0), one = ir_constant(as->ir, 1);
    as->minus_one = ir_constant(as->ir, -1);
    for (Port port = 0; port < PORT_COUNT; port++)
        as->outputs[port] = (Register){.components = {zero, zero, zero, one}};
    as->program->counts.texture_indirections = as->is_fragment;
    assemble_statements(as);
    if (has_option(as, OPTION_POSITION_INVARIANT))
        transform_position(as);
    if (as->options & FOG_OPTIONS)
        apply_fog(as);
    emit_results(as);
    job_check_ir(&as->job, as->ir);
    describe_parameters(as);
}

ArbProgram *arb_assemble(ShaderKind kind, const char *text, size_t length) {
    OwnedProgram *owned = calloc(1, sizeof *owned);
    Assembler *as = owned ? calloc(1, sizeof *as) : NULL;
    if (!as) {
        free(owned);
        return NULL;
    }
    ArbProgram *program = as->program = &owned->program;
    program->shader.kind = kind;
    as->ir = &program->shader;
    as->is_fragment = kind == FRAGMENT_SHADER;
    as->text = as->token = length ? text : "";
    as->length = length;
    program->is_valid = job_run(&as->job, assemble, as);
    program->error_position = program->is_valid ? -1 : as->token - as->text;
    program->log = job_keep_log(&as->job);
    owned->pool = as->job.kept;
    free(as);
    if (program->log)
        return program;
    arb_program_destroy(program);
    return NULL;
}

void arb_program_destroy(ArbProgram *program) {
    if (!program)
        return;
    ir_destroy(&program->shader);
    pool_destroy(&((OwnedProgram *)program)->pool);
    free(program);
}
