// Parses statements (GLSL 1.20 chapter 6). Each function gives a list, which may be empty.
#include "shader/glsl/parser/parser.h"

static Statement *parse_statement(Parser *parser);

Statement *new_statement(Parser *parser, StatementKind kind, const Node *value) {
    Statement *statement = KEPT(&parser->job, Statement, 1);
    statement->kind = kind;
    statement->value = value;
    return statement;
}

Statement *parse_statements(Parser *parser) {
    Statement *first = NULL, **last = &first;
    while (!accept_token(parser, '}'))
        for (*last = parse_statement(parser); *last;)
            last = &(*last)->next;
    return first;
}

static Statement *parse_scoped_statement(Parser *parser) {
    open_scope(parser);
    Statement *list = parse_statement(parser);
    close_scope(parser);
    return list;
}

static const Node *parse_condition(Parser *parser) {
    Location at = parser->next->at;
    const Node *condition = parse_expression(parser);
    parser->job.at = at;
    check_condition(parser, condition);
    return condition;
}

// A chain of "else if" is a loop here, since it may be longer than recursion can go.
static Statement *parse_if(Parser *parser) {
    Statement *first = NULL, **last = &first;
    do {
        expect_token(parser, '(');
        *last = new_statement(parser, STATEMENT_IF, parse_condition(parser));
        expect_token(parser, ')');
        (*last)->body = parse_scoped_statement(parser);
        last = &(*last)->otherwise;
        if (!accept_keyword(parser, KEYWORD_ELSE))
            return first;
    } while (accept_keyword(parser, KEYWORD_IF));
    *last = parse_scoped_statement(parser);
    return first;
}

// The condition of `for` or `while` may declare a variable.
static Statement *parse_loop_test(Parser *parser) {
    if (!starts_declaration(parser))
        return new_statement(parser, STATEMENT_TEST, parse_condition(parser));
    Statement *declaration = parse_declarator(parser, (Variable){.type = parse_type(parser)});
    if (!declaration || !declaration->value)
        fail_syntax(parser, "`='");
    const Node *condition = variable_node(parser, declaration->variable);
    check_condition(parser, condition);
    declaration->next = new_statement(parser, STATEMENT_TEST, condition);
    return declaration;
}

static void parse_loop_body(Parser *parser, Statement *loop) {
    Statement *outer = parser->loop;
    parser->loop = loop;
    loop->body = parse_statement(parser);
    parser->loop = outer;
}

static Statement *parse_simple_statement(Parser *parser) {
    if (starts_declaration(parser))
        return parse_declaration(parser);
    if (accept_token(parser, ';'))
        return NULL;
    Statement *statement = new_statement(parser, STATEMENT_EXPRESSION, parse_expression(parser));
    expect_token(parser, ';');
    return statement;
}

static Statement *parse_for_or_while(Parser *parser, bool is_for) {
    Statement *loop = new_statement(parser, STATEMENT_LOOP, NULL);
    open_scope(parser);
    expect_token(parser, '(');
    Statement *first = is_for ? parse_simple_statement(parser) : NULL, **last = &first;
    while (*last)
        last = &(*last)->next;
    *last = loop;
    if (!is_for || parser->next->kind != ';')
        loop->before = parse_loop_test(parser);
    if (is_for)
        expect_token(parser, ';');
    if (is_for && parser->next->kind != ')')
        loop->after = new_statement(parser, STATEMENT_EXPRESSION, parse_expression(parser));
    expect_token(parser, ')');
    parse_loop_body(parser, loop);
    close_scope(parser);
    return first;
}

static Statement *parse_do(Parser *parser) {
    Statement *loop = new_statement(parser, STATEMENT_LOOP, NULL);
    open_scope(parser);
    parse_loop_body(parser, loop);
    close_scope(parser);
    if (!accept_keyword(parser, KEYWORD_WHILE))
        fail_syntax(parser, "`while'");
    expect_token(parser, '(');
    loop->after = new_statement(parser, STATEMENT_TEST, parse_condition(parser));
    expect_token(parser, ')');
    expect_token(parser, ';');
    return loop;
}

static Statement *parse_return(Parser *parser) {
    Function *function = parser->function;
    Location at = parser->job.at;
    const Node *value = parser->next->kind == ';' ? NULL : parse_expression(parser);
    parser->job.at = at;
    if (is_void(function->result) ? value != NULL
                                  : !value || !types_equal(value->type, function->result))
        FAIL(parser, "`%s' must return %s, not %s", function->name,
             is_void(function->result) ? "nothing" : TYPE_NAME(parser, function->result),
             value ? TYPE_NAME(parser, value->type) : "nothing");
    function->return_count++;
    return new_statement(parser, STATEMENT_RETURN, value);
}

static Statement *parse_jump(Parser *parser, Keyword keyword) {
    if (keyword == KEYWORD_RETURN)
        return parse_return(parser);
    if (keyword == KEYWORD_DISCARD) {
        if (parser->dialect.kind != FRAGMENT_SHADER)
            FAIL(parser, "only a fragment shader can discard");
        return new_statement(parser, STATEMENT_DISCARD, NULL);
    }
    if (!parser->loop)
        FAIL(parser, "`break' and `continue' must be within a loop");
    parser->loop->has_continue |= keyword == KEYWORD_CONTINUE;
    return new_statement(parser, keyword == KEYWORD_BREAK ? STATEMENT_BREAK : STATEMENT_CONTINUE,
                         NULL);
}

// Once names are resolved, a block means no more than its statements.
static Statement *parse_statement(Parser *parser) {
    job_descend(&parser->job);
    Keyword keyword = keyword_of(parser->next);
    Statement *list;
    if (accept_token(parser, '{')) {
        open_scope(parser);
        list = parse_statements(parser);
        close_scope(parser);
    } else if (accept_keyword(parser, KEYWORD_IF)) {
        list = parse_if(parser);
    } else if (accept_keyword(parser, KEYWORD_FOR) || accept_keyword(parser, KEYWORD_WHILE)) {
        list = parse_for_or_while(parser, keyword == KEYWORD_FOR);
    } else if (accept_keyword(parser, KEYWORD_DO)) {
        list = parse_do(parser);
    } else if (keyword >= KEYWORD_BREAK && keyword <= KEYWORD_DISCARD) {
        take_token(parser);
        list = parse_jump(parser, keyword);
        expect_token(parser, ';');
    } else {
        list = parse_simple_statement(parser);
    }
    job_ascend(&parser->job);
    return list;
}
