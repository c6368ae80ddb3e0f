// Checks the arguments of constructors (GLSL 1.20 section 5.4), and chooses among overloaded
// functions (section 6.1).
#include "shader/glsl/parser/parser.h"

#include <string.h>

static void check_components(Parser *parser, Type type, Nodes arguments) {
    uint32_t count = 0, wanted = type_size(type);
    for (uint32_t i = 0; i < arguments.count; i++) {
        Type argument = arguments.items[i]->type;
        if (!is_basic(argument))
            FAIL(parser, "%s cannot be made from %s", TYPE_NAME(parser, type),
                 TYPE_NAME(parser, argument));
        if (count >= wanted)
            FAIL(parser, "too many arguments to make %s", TYPE_NAME(parser, type));
        if (is_matrix(type) && is_matrix(argument)) {
            require_version_120(parser, "making a matrix from a matrix");
            if (arguments.count > 1)
                FAIL(parser, "a matrix that is made from a matrix takes no other argument");
            return;
        }
        count += type_size(argument);
    }
    if (count != 1 && count < wanted)
        FAIL(parser, "too few components to make %s", TYPE_NAME(parser, type));
}

static void check_parts(Parser *parser, Type type, Nodes arguments) {
    uint32_t wanted = type.length ? (uint32_t)type.length : type.structure->member_count;
    if (arguments.count != wanted)
        FAIL(parser, "%s is made from %u arguments, not %u", TYPE_NAME(parser, type), wanted,
             arguments.count);
    for (uint32_t i = 0; i < wanted; i++) {
        Type part = type.length ? element_type(type) : type.structure->members[i].type;
        if (!converts_to(parser, arguments.items[i]->type, part))
            FAIL(parser, "argument %u must be %s, not %s", i + 1, TYPE_NAME(parser, part),
                 TYPE_NAME(parser, arguments.items[i]->type));
    }
}

const Node *constructor_node(Parser *parser, Type type, Nodes arguments) {
    if (is_void(type) || has_sampler(type))
        FAIL(parser, "%s has no constructor", TYPE_NAME(parser, type));
    if (type.length)
        require_version_120(parser, "an array constructor");
    if (type.length == UNSIZED)
        type = array_type(parser, element_type(type), max_int(arguments.count, 1));
    if (is_basic(type))
        check_components(parser, type, arguments);
    else
        check_parts(parser, type, arguments);
    return fold_node(parser,
                     new_node(parser, NODE_CONSTRUCT, type, arguments.count, arguments.items));
}

typedef enum { NO_MATCH, CONVERTED_MATCH, EXACT_MATCH } Match;

static Match match_arguments(Parser *parser, const Function *function, Nodes arguments) {
    job_spend(&parser->job, 1 + arguments.count);
    if (function->parameter_count != arguments.count)
        return NO_MATCH;
    Match match = EXACT_MATCH;
    for (uint32_t i = 0; i < arguments.count; i++) {
        const Variable *parameter = function->parameters[i];
        Type argument = arguments.items[i]->type;
        if ((parameter->qualifier != QUALIFIER_OUT &&
             !converts_to(parser, argument, parameter->type)) ||
            (parameter->qualifier != QUALIFIER_IN &&
             !converts_to(parser, parameter->type, argument)))
            return NO_MATCH;
        if (!types_equal(argument, parameter->type))
            match = CONVERTED_MATCH;
    }
    return match;
}

static _Noreturn void fail_call(Parser *parser, const char *problem, const Name *name,
                                Nodes arguments) {
    const char *types = "";
    for (uint32_t i = 0; i < arguments.count && i < 16; i++)
        types = job_format(&parser->job, "%s%s%s", types, i ? ", " : "",
                           TYPE_NAME(parser, arguments.items[i]->type));
    FAIL(parser, "%s matches the call `%s(%s)'", problem, name->key.text, types);
}

// NULL if none matches.
static const Function *choose_overload(Parser *parser, const Name *name, Nodes arguments) {
    const Function *chosen = NULL;
    int count = 0;
    for (const Function *function = name->functions; function; function = function->next_overload) {
        Match match = match_arguments(parser, function, arguments);
        if (match == EXACT_MATCH)
            return function;
        if (match == CONVERTED_MATCH) {
            chosen = function;
            count++;
        }
    }
    if (count > 1)
        fail_call(parser, "more than one function", name, arguments);
    return chosen;
}

// A function that the shader declares hides every built-in one of that name.
const Node *call_node(Parser *parser, Name *name, Nodes arguments) {
    if (name->symbol && parser->dialect.version >= 120)
        FAIL(parser, "`%s' is a variable, not a function", name->key.text);
    const Node *builtin = name->functions ? NULL : builtin_call_node(parser, name, arguments);
    if (builtin)
        return builtin;
    const Function *function = choose_overload(parser, name, arguments);
    if (!function)
        fail_call(parser, "no function", name, arguments);
    for (uint32_t i = 0; i < arguments.count; i++)
        if (function->parameters[i]->qualifier != QUALIFIER_IN)
            note_assigned(parser, arguments.items[i]);
    note_use(parser, NULL, function);
    Node *node = new_node(parser, NODE_CALL, function->result, arguments.count, arguments.items);
    node->function = function;
    return node;
}
