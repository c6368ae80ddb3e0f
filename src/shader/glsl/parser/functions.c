// Parses the prototypes and definitions of functions (GLSL 1.20 section 6.1).
#include "shader/glsl/parser/parser.h"

#include <string.h>

static Variable *parse_parameter(Parser *parser) {
    bool is_const = accept_keyword(parser, KEYWORD_CONST);
    Qualifier qualifier = accept_keyword(parser, KEYWORD_OUT)     ? QUALIFIER_OUT
                          : accept_keyword(parser, KEYWORD_INOUT) ? QUALIFIER_INOUT
                                                                  : QUALIFIER_IN;
    if (qualifier == QUALIFIER_IN)
        accept_keyword(parser, KEYWORD_IN);
    Type type = parse_type(parser);
    Name *name = parser->next->kind == TOKEN_NAME ? expect_identifier(parser) : NULL;
    type = parse_array_suffix(parser, type);
    if (is_void(type) || type.length == UNSIZED)
        FAIL(parser, "a parameter cannot be of type %s", TYPE_NAME(parser, type));
    if (qualifier != QUALIFIER_IN && (is_const || has_sampler(type)))
        FAIL(parser, "an `out' or `inout' parameter cannot be constant, or a sampler");
    if (qualifier != QUALIFIER_IN && type.length)
        require_version_120(parser, "an array as an `out' or `inout' parameter");
    Variable *parameter = new_variable(parser, name, type, qualifier);
    parameter->is_read_only = is_const;
    if (name)
        declare_symbol(parser, name)->variable = parameter;
    return parameter;
}

static void parse_parameters(Parser *parser, Function *function) {
    LIST_OF(Variable *) parameters = {0};
    expect_token(parser, '(');
    if (!accept_no_arguments(parser)) {
        do
            APPEND(&parser->job, &parameters, parse_parameter(parser));
        while (accept_token(parser, ','));
        expect_token(parser, ')');
    }
    function->parameters = KEEP_LIST(&parser->job, &parameters);
    function->parameter_count = parameters.count;
}

static bool has_same_parameters(Parser *parser, const Function *a, const Function *b) {
    job_spend(&parser->job, 1 + a->parameter_count);
    for (uint32_t i = 0; i < a->parameter_count && i < b->parameter_count; i++)
        if (!types_equal(a->parameters[i]->type, b->parameters[i]->type))
            return false;
    return a->parameter_count == b->parameter_count;
}

static void check_redeclaration(Parser *parser, const Function *old, const Function *new) {
    if (!types_equal(old->result, new->result))
        FAIL(parser, "`%s' was declared with another result type", old->name);
    for (uint32_t i = 0; i < old->parameter_count; i++)
        if (old->parameters[i]->qualifier != new->parameters[i]->qualifier ||
            old->parameters[i]->is_read_only != new->parameters[i]->is_read_only)
            FAIL(parser, "`%s' was declared with other qualifiers on parameter %u", old->name,
                 i + 1);
}

// Gives the function that was declared before with these parameters, or else adds this one.
static Function *declare_function(Parser *parser, Name *name, Function *function) {
    for (Function *old = name->functions; old; old = old->next_overload) {
        if (has_same_parameters(parser, old, function)) {
            check_redeclaration(parser, old, function);
            return old;
        }
    }
    function->id = parser->unit->function_count++;
    function->next_overload = name->functions;
    function->next = parser->unit->functions;
    return name->functions = parser->unit->functions = function;
}

// Marks the returns after which the function would end anyway, and counts them.
static int mark_last_returns(Statement *list) {
    int count = 0;
    for (; list; list = list->otherwise) {
        while (list->next)
            list = list->next;
        list->is_last = list->kind == STATEMENT_RETURN;
        count += list->kind == STATEMENT_LOOP ? 0 : list->is_last + mark_last_returns(list->body);
    }
    return count;
}

static void parse_body(Parser *parser, Function *function) {
    if (function->is_defined)
        FAIL(parser, "`%s' is already defined", function->name);
    for (uint32_t i = 0; i < function->parameter_count; i++)
        if (!*function->parameters[i]->name)
            FAIL(parser, "parameter %u of `%s' needs a name", i + 1, function->name);
    function->is_defined = true;
    parser->function = function;
    expect_token(parser, '{');
    function->body = parse_statements(parser);
    function->has_early_return = function->return_count > mark_last_returns(function->body);
    for (const Statement *statement = function->body; statement; statement = statement->next)
        function->ends_with_return = statement->is_last;
    if (function->return_count == 0 && !is_void(function->result))
        FAIL(parser, "`%s' has a result type, but no return statement", function->name);
    parser->function = &parser->unit->start;
}

static void check_heading(Parser *parser, const Name *name, Type result) {
    check_unreserved(parser, name);
    bool is_120 = parser->dialect.version >= 120;
    if (is_120 && parser->scope > 0)
        FAIL(parser, "a function cannot be declared within another in GLSL 1.20");
    if (name->symbol && (is_120 || name->symbol->structure))
        FAIL(parser, "`%s' is already declared", name->key.text);
    if (result.length)
        require_version_120(parser, "returning an array");
    if (has_sampler(result) || result.length == UNSIZED)
        FAIL(parser, "a function cannot return %s", TYPE_NAME(parser, result));
}

// The parameters share a scope with the body.
void parse_function(Parser *parser, Type result) {
    Name *name = expect_identifier(parser);
    Location at = parser->job.at;
    check_heading(parser, name, result);
    Function *heading = KEPT(&parser->job, Function, 1);
    heading->name = keep_name(parser, name);
    heading->result = result;
    open_scope(parser);
    parse_parameters(parser, heading);
    parser->job.at = at;
    if (strcmp(heading->name, "main") == 0 && (heading->parameter_count || !is_void(result)))
        FAIL(parser, "`main' must take no parameters, and return void");
    Function *function = declare_function(parser, name, heading);
    if (parser->scope == 1 && parser->next->kind == '{') {
        function->parameters = heading->parameters;
        parse_body(parser, function);
    } else {
        expect_token(parser, ';');
    }
    close_scope(parser);
}
