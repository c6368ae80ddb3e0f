// The instructions, and what they compute (sections 2.14.5, 3.11.5 and 3.11.6).
#include "shader/arb/assembler.h"

#include <string.h>

// X(name, operands, languages). An operand is a vector (v), a scalar (s) or SWZ's (e).
// clang-format off
#define OPCODES(X) \
    X(ABS, v, BOTH) X(ADD, vv, BOTH) X(CMP, vvv, FRAGMENT) X(FLR, v, BOTH) X(FRC, v, BOTH) \
    X(LRP, vvv, FRAGMENT) X(MAD, vvv, BOTH) X(MAX, vv, BOTH) X(MIN, vv, BOTH) X(MOV, v, BOTH) \
    X(MUL, vv, BOTH) X(SGE, vv, BOTH) X(SLT, vv, BOTH) X(SUB, vv, BOTH) X(SWZ, e, BOTH) \
    /* One number for all components */ \
    X(ARL, s, VERTEX) X(COS, s, FRAGMENT) X(DP3, vv, BOTH) X(DP4, vv, BOTH) X(DPH, vv, BOTH) \
    X(EX2, s, BOTH) X(LG2, s, BOTH) X(POW, ss, BOTH) X(RCP, s, BOTH) X(RSQ, s, BOTH) \
    X(SIN, s, FRAGMENT) \
    /* Something different in each */ \
    X(DST, vv, BOTH) X(EXP, s, VERTEX) X(LIT, v, BOTH) X(LOG, s, VERTEX) X(SCS, s, FRAGMENT) \
    X(XPD, vv, BOTH) \
    /* Texture instructions */ \
    X(TEX, v, FRAGMENT) X(TXB, v, FRAGMENT) X(TXP, v, FRAGMENT) X(KIL, v, FRAGMENT)
// clang-format on

enum { VERTEX = 1 << VERTEX_SHADER, FRAGMENT = 1 << FRAGMENT_SHADER, BOTH = VERTEX | FRAGMENT };

#define IDENTIFIER(name, operands, languages) OP_##name,
typedef enum { OPCODES(IDENTIFIER) OPCODE_COUNT } Opcode;

#define ROW(name, operands, languages) {#name, #operands, languages},
static const struct {
    char name[4], operands[4];
    uint8_t languages;
} ROWS[] = {OPCODES(ROW)};

// OPCODE_COUNT if there is none. A fragment program may add _SAT.
static Opcode find_opcode(const Assembler *as, const char *word, size_t length) {
    bool saturates = length == 7 && as->is_fragment && memcmp(word + 3, "_SAT", 4) == 0;
    for (Opcode opcode = 0; (length == 3 || saturates) && opcode < OPCODE_COUNT; opcode++)
        if (memcmp(ROWS[opcode].name, word, 3) == 0 && ROWS[opcode].languages >> as->ir->kind & 1)
            return saturates && opcode == OP_KIL ? OPCODE_COUNT : opcode;
    return OPCODE_COUNT;
}

bool is_instruction_name(const Assembler *as, const char *word, size_t length) {
    return find_opcode(as, word, length) != OPCODE_COUNT;
}

static IrValue compute_component(IrShader *ir, Opcode opcode, IrValue a, IrValue b, IrValue c) {
    switch (opcode) {
    case OP_ABS: return UNARY(ABSOLUTE, a);
    case OP_ADD: return ADD(a, b);
    case OP_CMP: return SELECT(BINARY(LESS, a, NUMBER(0)), b, c);
    case OP_FLR: return UNARY(FLOOR, a);
    case OP_FRC: return SUBTRACT(a, UNARY(FLOOR, a));
    case OP_LRP: return blend_values(ir, c, b, a);
    case OP_MAD: return ADD(MULTIPLY(a, b), c);
    case OP_MAX: return extreme_value(ir, IR_MAXIMUM, a, b);
    case OP_MIN: return extreme_value(ir, IR_MINIMUM, a, b);
    case OP_MUL: return MULTIPLY(a, b);
    case OP_SGE: return BINARY(LESS_EQUAL, b, a);
    case OP_SLT: return BINARY(LESS, a, b);
    case OP_SUB: return SUBTRACT(a, b);
    default: return a;
    }
}

static IrValue compute_scalar(IrShader *ir, Opcode opcode, const IrValue *a, const IrValue *b) {
    switch (opcode) {
    case OP_ARL: return UNARY(FLOOR, *a);
    case OP_COS: return UNARY(COSINE, *a);
    case OP_DP3: return sum_of_products(ir, 3, a, 1, b);
    case OP_DP4: return sum_of_products(ir, 4, a, 1, b);
    case OP_DPH: return ADD(sum_of_products(ir, 3, a, 1, b), b[3]);
    case OP_EX2: return UNARY(EXP2, *a);
    case OP_LG2: return UNARY(LOG2, *a);
    case OP_POW: return BINARY(POWER, *a, *b);
    case OP_RCP: return DIVIDE(NUMBER(1), *a);
    case OP_RSQ: return DIVIDE(NUMBER(1), UNARY(SQUARE_ROOT, UNARY(ABSOLUTE, *a)));
    default: return UNARY(SINE, *a);
    }
}

// The components that these leave alone are 1.
static void compute_vector(IrShader *ir, Opcode opcode, const IrValue *a, const IrValue *b,
                           IrValue *result) {
    IrValue zero = NUMBER(0);
    result[0] = result[1] = result[2] = result[3] = NUMBER(1);
    switch (opcode) {
    case OP_DST:
        result[1] = MULTIPLY(a[1], b[1]);
        result[2] = a[2];
        result[3] = b[3];
        break;
    case OP_EXP:
        result[0] = UNARY(EXP2, UNARY(FLOOR, *a));
        result[1] = SUBTRACT(*a, UNARY(FLOOR, *a));
        result[2] = UNARY(EXP2, *a);
        break;
    case OP_LIT: {
        IrValue exponent = clamp_between(ir, a[3], NUMBER(-128), NUMBER(128));
        result[1] = BINARY(MAXIMUM, a[0], zero);
        result[2] = SELECT(BINARY(LESS, zero, a[0]),
                           BINARY(POWER, BINARY(MAXIMUM, a[1], zero), exponent), zero);
        break;
    }
    case OP_LOG:
        result[2] = UNARY(LOG2, UNARY(ABSOLUTE, *a));
        result[0] = UNARY(FLOOR, result[2]);
        result[1] = DIVIDE(UNARY(ABSOLUTE, *a), UNARY(EXP2, result[0]));
        break;
    case OP_SCS:
        result[0] = UNARY(COSINE, *a);
        result[1] = UNARY(SINE, *a);
        break;
    default: cross_values(ir, a, b, result);
    }
}

static IrValue has_negative(IrShader *ir, const IrValue *a) {
    IrValue least = NUMBER(0);
    for (int i = 0; i < 4; i++)
        least = BINARY(MINIMUM, a[i], least);
    return BINARY(LESS, least, NUMBER(0));
}

static ArbSampler expect_target(Assembler *as) {
    static const uint8_t SHADOW_TARGETS[] = {ARB_1D, ARB_2D, ARB_RECT};
    int shadow =
        has_option(as, OPTION_SHADOW) ? accept_word(as, "SHADOW1D SHADOW2D SHADOWRECT ") : -1;
    return (ArbSampler){true, shadow >= 0,
                        shadow >= 0 ? SHADOW_TARGETS[shadow]
                                    : expect_word(as, "1D 2D 3D CUBE RECT ")};
}

static void expect_lookup(Assembler *as, Opcode opcode, const IrValue *coordinates,
                          IrValue *result) {
    IrShader *ir = as->ir;
    expect_symbol(as, ",");
    expect_word(as, "texture ");
    uint32_t unit = optional_subscript(as, MAX_SHADER_SAMPLERS);
    expect_symbol(as, ",");
    ArbSampler sampler = expect_target(as), *old = &as->program->samplers[unit];
    if (old->is_used && (old->target != sampler.target || old->is_shadow != sampler.is_shadow))
        FAIL(as, "texture[%u] is used with two different targets", unit);
    *old = sampler;

    int dimensions = sampler.target == ARB_1D                                 ? 1
                     : sampler.target == ARB_3D || sampler.target == ARB_CUBE ? 3
                                                                              : 2;
    IrValue zero = NUMBER(0);
    IrInstruction lookup = {
        IR_SAMPLE, .index = unit,
        .operands = {zero, zero, zero, opcode == OP_TXB ? coordinates[3] : zero}};
    for (int i = 0; i < 3; i++)
        if (i < dimensions || (i == 2 && sampler.is_shadow))
            lookup.operands[i] =
                opcode == OP_TXP ? DIVIDE(coordinates[i], coordinates[3]) : coordinates[i];
    emit_channels(ir, lookup, result);
}

// A lookup starts a new indirection when its coordinates come from the present one (3.11.3.6).
static void count_instruction(Assembler *as, Opcode opcode, const Register *first_source) {
    ArbCounts *counts = &as->program->counts;
    if (++counts->instructions > ARB_MAX_INSTRUCTIONS)
        FAIL(as, "a program may have at most %d instructions", ARB_MAX_INSTRUCTIONS);
    if (as->is_fragment && opcode < OP_TEX) {
        counts->arithmetic_instructions++;
    } else if (as->is_fragment) {
        counts->texture_instructions++;
        counts->texture_indirections += first_source->indirection == counts->texture_indirections;
    }
}

void expect_instruction(Assembler *as) {
    IrShader *ir = as->ir;
    size_t length = peek_word(as);
    Opcode opcode = find_opcode(as, as->next, length);
    if (opcode == OPCODE_COUNT)
        arb_fail_syntax(as, "an instruction, a declaration or END");
    take_characters(as, length);
    Destination destination =
        opcode == OP_KIL ? (Destination){0} : expect_destination(as, opcode == OP_ARL);
    Register sources[3] = {0};
    for (int i = 0; ROWS[opcode].operands[i]; i++) {
        if (opcode != OP_KIL)
            expect_symbol(as, ",");
        sources[i] = expect_source(as, ROWS[opcode].operands[i]);
    }
    count_instruction(as, opcode, sources);

    const IrValue *a = sources[0].components, *b = sources[1].components,
                  *c = sources[2].components;
    IrValue result[4] = {0};
    if (opcode == OP_KIL)
        UNARY(DISCARD, has_negative(ir, a));
    else if (opcode >= OP_TEX)
        expect_lookup(as, opcode, a, result);
    else if (opcode >= OP_DST)
        compute_vector(ir, opcode, a, b, result);
    else if (opcode >= OP_ARL)
        result[0] = result[1] = result[2] = result[3] = compute_scalar(ir, opcode, a, b);
    while (destination.mask) {
        int i = take_lowest_bit(&destination.mask);
        IrValue value =
            opcode < OP_ARL ? compute_component(ir, opcode, a[i], b[i], c[i]) : result[i];
        destination.target->components[i] = length > 3 ? saturate_value(ir, value) : value;
        destination.target->indirection = as->program->counts.texture_indirections;
    }
}
