// Parses the declarations of variables (GLSL 1.20 sections 4.1 to 4.3, and 4.6).
#include "shader/glsl/parser/parser.h"

// A statement that starts with a type is a declaration, unless the type is a constructor's.
bool starts_declaration(Parser *parser) {
    const Token *token = parser->next;
    Keyword keyword = keyword_of(token);
    if ((keyword >= KEYWORD_ATTRIBUTE && keyword <= KEYWORD_STRUCT) || keyword >= KEYWORD_CENTROID)
        return true;
    if (!starts_type(parser, token++))
        return false;
    for (int depth = 0; token->kind != TOKEN_END && (depth > 0 || token->kind == '['); token++)
        depth += (token->kind == '[') - (token->kind == ']');
    return token->kind != '(';
}

// Gives what the qualifiers say of the variables that follow.
static Variable parse_qualifiers(Parser *parser) {
    Variable traits = {.is_invariant = accept_keyword(parser, KEYWORD_INVARIANT)};
    traits.is_centroid = accept_keyword(parser, KEYWORD_CENTROID);
    traits.qualifier = accept_keyword(parser, KEYWORD_CONST)       ? QUALIFIER_CONST
                       : accept_keyword(parser, KEYWORD_UNIFORM)   ? QUALIFIER_UNIFORM
                       : accept_keyword(parser, KEYWORD_ATTRIBUTE) ? QUALIFIER_ATTRIBUTE
                       : accept_keyword(parser, KEYWORD_VARYING)   ? QUALIFIER_VARYING
                                                                   : QUALIFIER_NONE;
    if (accept_keyword(parser, KEYWORD_IN) || accept_keyword(parser, KEYWORD_OUT) ||
        accept_keyword(parser, KEYWORD_INOUT))
        FAIL(parser, "in GLSL 1.10 and 1.20, only parameters can be `in' or `out'");
    if ((traits.is_invariant || traits.is_centroid) && traits.qualifier != QUALIFIER_VARYING)
        fail_syntax(parser, "`varying'");
    if (traits.qualifier > QUALIFIER_CONST && parser->scope > 0)
        FAIL(parser, "uniforms, attributes and varyings must be declared outside functions");
    if (traits.qualifier == QUALIFIER_ATTRIBUTE && parser->dialect.kind != VERTEX_SHADER)
        FAIL(parser, "only a vertex shader has attributes");
    return traits;
}

static void check_variable_type(Parser *parser, Qualifier qualifier, Type type) {
    const char *problem = NULL;
    if (is_void(type))
        problem = "a variable";
    else if (has_sampler(type) && qualifier != QUALIFIER_UNIFORM)
        problem = "a variable that is not a uniform";
    else if (qualifier == QUALIFIER_ATTRIBUTE && (type.shape.base != GLSL_FLOAT || type.length))
        problem = "an attribute";
    else if (qualifier == QUALIFIER_VARYING && type.shape.base != GLSL_FLOAT)
        problem = "a varying";
    if (problem)
        FAIL(parser, "%s cannot be of type %s", problem, TYPE_NAME(parser, type));
}

// An array without a size may be declared again, with one. Gives it, if that is the case here.
static Variable *redeclare_array(Parser *parser, Name *name, const Variable *traits) {
    Variable *old = find_variable(parser, name);
    Type type = traits->type;
    if (!old || name->symbol->scope != parser->scope || old->type.length != UNSIZED ||
        !type.length || !types_equal(element_type(old->type), element_type(type)) ||
        old->qualifier != traits->qualifier)
        return NULL;
    if (type.length != UNSIZED && type.length < old->used_length)
        FAIL(parser, "`%s' has already been indexed with %d", old->name, old->used_length - 1);
    if (old->is_builtin && type.length > TEXCOORD_PORTS)
        FAIL(parser, "`%s' cannot be longer than gl_MaxTextureCoords", old->name);
    old->type = type;
    old->is_invariant |= traits->is_invariant;
    return old;
}

// Gives an array without a size that of its initializer.
static const Node *parse_initializer(Parser *parser, Variable *traits) {
    Location at = parser->job.at;
    const Node *value = parse_assignment(parser);
    Qualifier qualifier = traits->qualifier;
    parser->job.at = at;
    if (qualifier == QUALIFIER_ATTRIBUTE || qualifier == QUALIFIER_VARYING ||
        has_sampler(traits->type))
        FAIL(parser, "attributes, varyings and samplers cannot be initialized");
    if (qualifier == QUALIFIER_UNIFORM || traits->type.length)
        require_version_120(parser, "initializing a uniform or an array");
    check_sized(parser, value->type);
    if (traits->type.length == UNSIZED && value->type.length)
        traits->type.length = value->type.length;
    if (!converts_to(parser, value->type, traits->type))
        FAIL(parser, "%s cannot be initialized with %s", TYPE_NAME(parser, traits->type),
             TYPE_NAME(parser, value->type));
    if (qualifier != QUALIFIER_NONE && value->kind != NODE_CONSTANT)
        FAIL(parser, "a constant or a uniform must be initialized with a constant expression");
    return value;
}

static Statement *assign_initializer(Parser *parser, Variable *variable) {
    Node *assignment = NODE(parser, ASSIGN, variable->type, variable_node(parser, variable),
                            variable->initializer);
    assignment->sign = '=';
    variable->is_written = true;
    return new_statement(parser, STATEMENT_EXPRESSION, assignment);
}

static Variable *declare_variable(Parser *parser, Name *name, const Variable *traits) {
    Variable *variable = new_variable(parser, name, traits->type, traits->qualifier);
    variable->is_invariant = traits->is_invariant;
    variable->is_centroid = traits->is_centroid;
    declare_symbol(parser, name)->variable = variable;
    if (parser->scope == 0)
        add_global(parser, variable);
    return variable;
}

// The name is in scope only after its initializer.
Statement *parse_declarator(Parser *parser, Variable traits) {
    const Token *token = parser->next;
    Name *name = expect_identifier(parser);
    traits.type = parse_array_suffix(parser, traits.type);
    check_variable_type(parser, traits.qualifier, traits.type);
    const Node *value = accept_token(parser, '=') ? parse_initializer(parser, &traits) : NULL;
    parser->job.at = token->at;
    if (!value && traits.qualifier == QUALIFIER_CONST)
        FAIL(parser, "the constant `%s' needs an initializer", name->key.text);
    Variable *old = redeclare_array(parser, name, &traits);
    Variable *variable = old ? old : declare_variable(parser, name, &traits);
    variable->initializer = value;
    if (variable->is_global && value && value->kind != NODE_CONSTANT) {
        *parser->next_initializer = assign_initializer(parser, variable);
        parser->next_initializer = &(*parser->next_initializer)->next;
    }
    if (variable->is_global || traits.qualifier == QUALIFIER_CONST)
        return NULL;
    if (old)
        return value ? assign_initializer(parser, old) : NULL;
    Statement *statement = new_statement(parser, STATEMENT_DECLARATION, value);
    statement->variable = variable;
    return statement;
}

// invariant a, b;
static void parse_invariants(Parser *parser) {
    take_token(parser);
    if (parser->scope > 0)
        FAIL(parser, "`invariant' can be used only outside functions");
    do {
        Name *name = expect_identifier(parser);
        Variable *variable = find_variable(parser, name);
        if (!variable || variable->qualifier != QUALIFIER_VARYING)
            FAIL(parser, "`%s' is not a varying, so it cannot be invariant", name->key.text);
        if (variable->last_user)
            FAIL(parser, "`%s' must be made invariant before it is used", variable->name);
        variable->is_invariant = true;
    } while (accept_token(parser, ','));
    expect_token(parser, ';');
}

Statement *parse_declaration(Parser *parser) {
    if (keyword_of(parser->next) == KEYWORD_INVARIANT &&
        keyword_of(parser->next + 1) == KEYWORD_NONE) {
        parse_invariants(parser);
        return NULL;
    }
    Variable traits = parse_qualifiers(parser);
    traits.type = parse_type(parser);
    if (accept_token(parser, ';'))
        return NULL;
    if (parser->next->kind == TOKEN_NAME && parser->next[1].kind == '(') {
        if (traits.qualifier != QUALIFIER_NONE)
            FAIL(parser, "the result of a function takes no qualifier");
        parse_function(parser, traits.type);
        return NULL;
    }
    Statement *first = NULL, **last = &first;
    do {
        *last = parse_declarator(parser, traits);
        last = *last ? &(*last)->next : last;
    } while (accept_token(parser, ','));
    expect_token(parser, ';');
    return first;
}
