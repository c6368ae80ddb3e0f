// Which variable or structure a name stands for (GLSL 1.20 section 4.2).
#include "shader/glsl/parser/parser.h"

#include <string.h>

void open_scope(Parser *parser) {
    parser->scope++;
}

void close_scope(Parser *parser) {
    for (; parser->locals && parser->locals->scope == parser->scope;
         parser->locals = parser->locals->previous)
        parser->locals->name->symbol = parser->locals->hidden;
    parser->scope--;
}

const char *keep_name(Parser *parser, const Name *name) {
    return job_keep(&parser->job, name->key.text, name->key.length + 1, 1);
}

static bool is_reserved(const Name *name) {
    return strncmp(name->key.text, "gl_", 3) == 0;
}

void check_unreserved(Parser *parser, const Name *name) {
    if (is_reserved(name))
        FAIL(parser, "`%s' starts with `gl_', which is reserved", name->key.text);
}

Symbol *declare_symbol(Parser *parser, Name *name) {
    check_unreserved(parser, name);
    // In 1.10, functions have names apart from those of variables.
    if ((name->symbol && name->symbol->scope == parser->scope) ||
        (name->functions && parser->scope == 0 && parser->dialect.version >= 120))
        FAIL(parser, "`%s' is already declared", name->key.text);
    Symbol *symbol = SCRATCH(&parser->job, Symbol, 1);
    *symbol = (Symbol){name, parser->scope, .hidden = name->symbol, .previous = parser->locals};
    if (parser->scope > 0)
        parser->locals = symbol;
    return name->symbol = symbol;
}

Variable *new_variable(Parser *parser, const Name *name, Type type, Qualifier qualifier) {
    Variable *variable = KEPT(&parser->job, Variable, 1);
    variable->name = name ? keep_name(parser, name) : "";
    variable->type = type;
    variable->qualifier = qualifier;
    variable->is_invariant_by_pragma =
        qualifier == QUALIFIER_VARYING && parser->dialect.is_all_invariant;
    variable->id = parser->unit->variable_count++;
    variable->is_read_only =
        qualifier == QUALIFIER_CONST || qualifier == QUALIFIER_UNIFORM ||
        qualifier == QUALIFIER_ATTRIBUTE ||
        (qualifier == QUALIFIER_VARYING && parser->dialect.kind == FRAGMENT_SHADER);
    return variable;
}

void add_global(Parser *parser, Variable *variable) {
    variable->is_global = true;
    *parser->next_global = variable;
    parser->next_global = &variable->next_global;
}

// A built-in variable is made when it is first named, so that a short shader compiles quickly.
Variable *find_variable(Parser *parser, Name *name) {
    Variable *builtin =
        !name->symbol && is_reserved(name) ? create_builtin_variable(parser, name) : NULL;
    if (builtin) {
        builtin->is_builtin = true;
        add_global(parser, builtin);
        name->symbol = SCRATCH(&parser->job, Symbol, 1);
        name->symbol->variable = builtin;
    }
    return name->symbol ? name->symbol->variable : NULL;
}

void note_use(Parser *parser, Variable *variable, const Function *function) {
    if (variable) {
        if (!variable->is_global || variable->last_user == parser->function)
            return;
        variable->last_user = parser->function;
    }
    Use *use = KEPT(&parser->job, Use, 1);
    *use = (Use){variable, function, parser->function->uses};
    parser->function->uses = use;
}
