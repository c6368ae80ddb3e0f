// The operands of instructions, with their signs, swizzles and masks (sections 2.14.4 and 3.11.4).
#include "shader/arb/assembler.h"
#include "shader/text/characters.h"

#include <string.h>

// Turns letters into the numbers of components. `set` is 0 until a letter shows which of xyzw and
// rgba is in use, for they cannot be mixed.
static int component_of(Assembler *as, char letter, const char **set) {
    if (!*set)
        *set = as->is_fragment && strchr("rgba", letter) ? "rgba" : "xyzw";
    const char *found = strchr(*set, letter);
    if (!found)
        FAIL(as, "`%c' is not one of the components %s", letter, *set);
    return found - *set;
}

// Reads a dot and its letters, and returns their number: 0 if there is no dot.
static int accept_components(Assembler *as, int components[4]) {
    if (!accept_symbol(as, "."))
        return 0;
    size_t count = peek_word(as);
    if (count < 1 || count > 4)
        arb_fail_syntax(as, "components");
    take_characters(as, count);
    const char *set = NULL;
    for (size_t i = 0; i < count; i++)
        components[i] = component_of(as, as->token[i], &set);
    return count;
}

// From after the '['. The index is an integer, or an address register with an offset.
static Register read_element(Assembler *as, Meaning array) {
    IrShader *ir = as->ir;
    if (is_digit(peek_character(as)))
        return read_parameter(as, array.first + expect_integer(as, array.count));
    Meaning address = expect_declared_name(as);
    if (address.kind != NAME_ADDRESS)
        FAIL(as, "an index must be an integer, or an address register");
    note_relative_addressing(as, array);
    expect_field(as, "x ");
    IrValue index = address.values->components[0];
    if (accept_symbol(as, "+")) // Mesa too takes offsets beyond the specification's 63
        index = ADD(index, NUMBER(expect_integer(as, ARB_MAX_PARAMETERS)));
    else if (accept_symbol(as, "-"))
        index = SUBTRACT(index, NUMBER(expect_integer(as, ARB_MAX_PARAMETERS + 1)));
    IrInstruction read = {IR_UNIFORM_AT, .length = 4 * array.count - 3,
                          .operands = {MULTIPLY(index, NUMBER(4))}};
    Register element = {0};
    for (int i = 0; i < 4; i++) {
        read.index = 4 * array.first + i;
        element.components[i] = ir_add(ir, read);
    }
    return element;
}

static Register read_register(Assembler *as) {
    Port port;
    if (accept_attribute(as, &port))
        return read_attribute(as, port);
    if (starts_parameter(as))
        return read_parameter(as, expect_parameter(as));
    Meaning meaning = expect_declared_name(as);
    switch (meaning.kind) {
    case NAME_TEMPORARY: return *meaning.values;
    case NAME_ATTRIBUTE: return read_attribute(as, meaning.port);
    case NAME_PARAMETER: return read_parameter(as, meaning.first);
    case NAME_ARRAY: {
        expect_symbol(as, "[");
        Register element = read_element(as, meaning);
        expect_symbol(as, "]");
        return element;
    }
    default: FAIL(as, "results and address registers cannot be read");
    }
}

static IrValue negate_if(const Assembler *as, bool is_negated, IrValue value) {
    return is_negated ? emit_operation(as->ir, IR_MULTIPLY, value, as->minus_one, 0) : value;
}

// SWZ's: each component has a sign of its own, and may be 0 or 1.
static Register expect_extended_swizzle(Assembler *as) {
    Register source = read_register(as), result = source;
    const char *set = NULL;
    for (int i = 0; i < 4; i++) {
        expect_symbol(as, ",");
        bool is_negated = accept_minus(as);
        int choice = expect_word(as, "0 1 x y z w r g b a ");
        IrValue value = choice < 2 ? ir_constant(as->ir, choice)
                                   : source.components[component_of(as, *as->token, &set)];
        result.components[i] = negate_if(as, is_negated, value);
    }
    return result;
}

Register expect_source(Assembler *as, OperandForm form) {
    if (form == OPERAND_EXTENDED)
        return expect_extended_swizzle(as);
    bool is_negated = accept_minus(as);
    Register source = read_register(as), result = source;
    int swizzle[4] = {0, 1, 2, 3}, count = accept_components(as, swizzle);
    if (form == OPERAND_SCALAR && count != 1)
        FAIL(as, "this operand needs one component, such as .x");
    if (count == 2 || count == 3)
        FAIL(as, "a swizzle has one component, or four");
    for (int i = 0; i < 4; i++)
        result.components[i] = count == 1 && i > 0
                                   ? result.components[0]
                                   : negate_if(as, is_negated, source.components[swizzle[i]]);
    return result;
}

Destination expect_destination(Assembler *as, bool is_address) {
    Meaning meaning = {.kind = NAME_RESULT};
    if (!accept_result(as, &meaning.port))
        meaning = expect_declared_name(as);
    if (is_address ? meaning.kind != NAME_ADDRESS
                   : meaning.kind != NAME_RESULT && meaning.kind != NAME_TEMPORARY)
        FAIL(as, is_address ? "ARL writes an address register"
                            : "only temporaries and results can be written");
    Destination destination = {meaning.values, 0};
    if (meaning.kind == NAME_RESULT) {
        destination.target = &as->outputs[meaning.port];
        as->results |= bit_at(meaning.port);
    }
    int components[4], count = accept_components(as, components);
    for (int i = 0; i < count; i++) {
        if (destination.mask >> components[i])
            FAIL(as, "a write mask names components in order, and each once");
        destination.mask |= 1u << components[i];
    }
    if (is_address && destination.mask != 1)
        FAIL(as, "an address register has only the component x");
    destination.mask = count ? destination.mask : 0xf;
    return destination;
}
