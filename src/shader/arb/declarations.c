// The statements that declare names (sections 2.14.3 and 3.11.3).
#include "shader/arb/assembler.h"
#include "shader/text/characters.h"

typedef struct {
    NameKey key;
    Meaning meaning;
} ArbName;

typedef enum { ATTRIB, PARAM, TEMP, OUTPUT, ALIAS, ADDRESS } Declaration;

static const char *declaration_words(const Assembler *as) {
    return as->is_fragment ? "ATTRIB PARAM TEMP OUTPUT ALIAS "
                           : "ATTRIB PARAM TEMP OUTPUT ALIAS ADDRESS ";
}

static bool is_reserved(const Assembler *as, const char *word, size_t length) {
    return index_of_word(declaration_words(as), word, length) >= 0 ||
           index_of_word("END OPTION program result state ", word, length) >= 0 ||
           index_of_word(as->is_fragment ? "fragment texture " : "vertex ", word, length) >= 0 ||
           is_instruction_name(as, word, length);
}

static ArbName *expect_name(Assembler *as) {
    size_t length = peek_word(as);
    if (length == 0 || is_digit(*as->next))
        arb_fail_syntax(as, "a name");
    take_characters(as, length);
    return name_table_find(&as->job, &as->names, as->token, length, sizeof(ArbName));
}

Meaning expect_declared_name(Assembler *as) {
    const ArbName *name = expect_name(as);
    if (name->meaning.kind == NAME_UNDECLARED)
        FAIL(as, "`%s' is not declared", name->key.text);
    return name->meaning;
}

static Meaning *expect_new_name(Assembler *as) {
    ArbName *name = expect_name(as);
    if (is_reserved(as, name->key.text, name->key.length))
        FAIL(as, "`%s' is a reserved word", name->key.text);
    if (name->meaning.kind != NAME_UNDECLARED)
        FAIL(as, "`%s' is already declared", name->key.text);
    return &name->meaning;
}

// Zeroed, a register holds the IR's first value, which is the constant 0.
static void declare_registers(Assembler *as, bool is_address) {
    ArbCounts *counts = &as->program->counts;
    do {
        Meaning *meaning = expect_new_name(as);
        *meaning = (Meaning){is_address ? NAME_ADDRESS : NAME_TEMPORARY,
                             .values = SCRATCH(&as->job, Register, 1)};
        if (is_address && ++counts->address_registers > ARB_MAX_ADDRESS_REGISTERS)
            FAIL(as, "a program may have only %d address register", ARB_MAX_ADDRESS_REGISTERS);
        if (!is_address && ++counts->temporaries > ARB_MAX_TEMPORARIES)
            FAIL(as, "a program may have at most %d temporaries", ARB_MAX_TEMPORARIES);
    } while (accept_symbol(as, ","));
}

// From after the '['.
static Meaning expect_array(Assembler *as) {
    bool has_size = peek_character(as) != ']';
    uint32_t size = has_size ? expect_integer(as, ARB_MAX_PARAMETERS + 1) : 0;
    expect_symbol(as, "]");
    expect_symbol(as, "=");
    Meaning array = {NAME_ARRAY, .first = as->parameters.count};
    expect_array_items(as);
    array.count = as->parameters.count - array.first;
    if (has_size && size != array.count)
        FAIL(as, "the array is declared with %u elements, but is given %u", size, array.count);
    return array;
}

static Meaning expect_meaning(Assembler *as, Declaration declaration) {
    if (declaration == PARAM && accept_symbol(as, "["))
        return expect_array(as);
    expect_symbol(as, "=");
    Port port = 0;
    switch (declaration) {
    case PARAM: return (Meaning){NAME_PARAMETER, .first = expect_parameter(as)};
    case ALIAS: return expect_declared_name(as);
    case ATTRIB:
        if (!accept_attribute(as, &port))
            arb_fail_syntax(as, "an attribute");
        return (Meaning){NAME_ATTRIBUTE, .port = port};
    default:
        if (!accept_result(as, &port))
            arb_fail_syntax(as, "a result");
        return (Meaning){NAME_RESULT, .port = port};
    }
}

bool accept_declaration(Assembler *as) {
    int declaration = accept_word(as, declaration_words(as));
    if (declaration == TEMP || declaration == ADDRESS) {
        declare_registers(as, declaration == ADDRESS);
    } else if (declaration >= 0) {
        Meaning *meaning = expect_new_name(as);
        *meaning = expect_meaning(as, declaration);
    }
    return declaration >= 0;
}
