// Parses expressions (GLSL 1.20 section 5.1). A message about an operator points at the operator.
#include "shader/glsl/parser/parser.h"
#include "shader/text/characters.h"

#include <string.h>

static const Node *number_node(Parser *parser, const char *text) {
    int64_t integer;
    if (read_integer(text, &integer)) {
        if (integer > UINT32_MAX)
            job_warn(&parser->job, "the integer %.40s is out of range", text);
        return constant_node(parser, GLSL_INT, (float)(int32_t)integer);
    }
    float number = 0;
    const char *end = read_decimal(text, &number);
    bool has_suffix = *end == 'f' || *end == 'F';
    if (end[has_suffix] || !strpbrk(text, ".eE"))
        FAIL(parser, "`%s' is not a number", text);
    if (has_suffix && parser->dialect.version < 120)
        job_warn(&parser->job, "the suffix of %.40s is not valid in GLSL 1.10", text);
    return constant_node(parser, GLSL_FLOAT, number);
}

// Afterwards, messages point at the start of the call.
static Nodes parse_arguments(Parser *parser, const Token *start) {
    Nodes arguments = {0};
    expect_token(parser, '(');
    if (!accept_no_arguments(parser)) {
        do {
            const Node *argument = parse_assignment(parser);
            check_sized(parser, argument->type);
            APPEND(&parser->job, &arguments, argument);
        } while (accept_token(parser, ','));
        expect_token(parser, ')');
    }
    parser->job.at = start->at;
    return arguments;
}

static const Node *parse_variable(Parser *parser) {
    Name *name = take_token(parser)->name;
    Variable *variable = find_variable(parser, name);
    if (!variable)
        FAIL(parser, "`%s' is not declared", name->key.text);
    if (parser->next->kind != '[')
        variable->used_length = max_int(variable->used_length, variable->type.length);
    return variable_node(parser, variable);
}

static const Node *parse_primary(Parser *parser) {
    const Token *token = parser->next;
    Keyword keyword = keyword_of(token);
    if (accept_token(parser, '(')) {
        const Node *node = parse_expression(parser);
        expect_token(parser, ')');
        return node;
    }
    if (accept_token(parser, TOKEN_NUMBER))
        return number_node(parser, token->name->key.text);
    if (accept_keyword(parser, KEYWORD_TRUE) || accept_keyword(parser, KEYWORD_FALSE))
        return constant_node(parser, GLSL_BOOL, keyword == KEYWORD_TRUE);
    if (keyword != KEYWORD_STRUCT && starts_type(parser, token)) {
        Type type = parse_type(parser);
        return constructor_node(parser, type, parse_arguments(parser, token));
    }
    if (keyword != KEYWORD_NONE)
        fail_syntax(parser, "an expression");
    if (token[1].kind != '(')
        return parse_variable(parser);
    take_token(parser);
    return call_node(parser, token->name, parse_arguments(parser, token));
}

static const Node *parse_field(Parser *parser, const Node *whole) {
    const Name *name = expect_identifier(parser);
    if (parser->next->kind != '(')
        return field_node(parser, whole, name);
    if (!whole->type.length || strcmp(name->key.text, "length") != 0)
        FAIL(parser, "%s has no method `%s'", TYPE_NAME(parser, whole->type), name->key.text);
    require_version_120(parser, "length()");
    check_sized(parser, whole->type);
    take_token(parser);
    expect_token(parser, ')');
    const Node *length = constant_node(parser, GLSL_INT, whole->type.length);
    return whole->has_effects ? binary_node(parser, ',', whole, length) : length;
}

static bool is_increment(int kind) {
    return kind == PAIR('+', '+') || kind == PAIR('-', '-');
}

static const Node *increment_node(Parser *parser, NodeKind kind, int sign, const Node *target) {
    const Node *one =
        constant_node(parser, target->type.shape.base == GLSL_INT ? GLSL_INT : GLSL_FLOAT, 1);
    return assignment_node(parser, kind, sign & 0xff, target, one);
}

static const Node *parse_postfix(Parser *parser) {
    for (const Node *node = parse_primary(parser);;) {
        if (accept_token(parser, '[')) {
            const Node *index = parse_expression(parser);
            expect_token(parser, ']');
            node = index_node(parser, node, index);
        } else if (accept_token(parser, '.')) {
            node = parse_field(parser, node);
        } else if (is_increment(parser->next->kind)) {
            node = increment_node(parser, NODE_POSTFIX, take_token(parser)->kind, node);
        } else {
            return node;
        }
    }
}

static const Node *parse_unary(Parser *parser) {
    const Token *token = parser->next;
    int sign = token->kind;
    if (sign != '+' && sign != '-' && sign != '!' && sign != '~' && !is_increment(sign))
        return parse_postfix(parser);
    take_token(parser);
    job_descend(&parser->job);
    const Node *operand = parse_unary(parser);
    job_ascend(&parser->job);
    parser->job.at = token->at;
    return is_increment(sign) ? increment_node(parser, NODE_ASSIGN, sign, operand)
                              : unary_node(parser, sign, operand);
}

// Reads on while the operators bind more tightly than `precedence`.
static const Node *parse_binary(Parser *parser, int precedence) {
    job_descend(&parser->job);
    const Node *left = parse_unary(parser);
    while (precedence_of(parser->next->kind) > precedence) {
        const Token *token = take_token(parser);
        const Node *right = parse_binary(parser, precedence_of(token->kind));
        parser->job.at = token->at;
        left = binary_node(parser, token->kind, left, right);
    }
    job_ascend(&parser->job);
    return left;
}

const Node *parse_assignment(Parser *parser) {
    job_descend(&parser->job);
    const Node *node = parse_binary(parser, 0);
    const Token *token = parser->next;
    if (accept_token(parser, '?')) {
        const Node *yes = parse_expression(parser);
        expect_token(parser, ':');
        const Node *no = parse_assignment(parser);
        parser->job.at = token->at;
        node = choice_node(parser, node, yes, no);
    } else if (token->kind == '=' || token->kind >> 8 == '=') { // no comparison is left over
        take_token(parser);
        const Node *value = parse_assignment(parser);
        parser->job.at = token->at;
        node = assignment_node(parser, NODE_ASSIGN, token->kind & 0xff, node, value);
    }
    job_ascend(&parser->job);
    return node;
}

const Node *parse_expression(Parser *parser) {
    const Node *node = parse_assignment(parser);
    for (; accept_token(parser, ','); parser->comma_count++)
        node = binary_node(parser, ',', node, parse_assignment(parser));
    return node;
}
