// The parser descends the grammar of GLSL 1.20 chapter 9. It resolves names, checks types and folds
// constants as it goes, since the language declares everything before its use.
#pragma once

#include "shader/glsl/token.h"
#include "shader/glsl/tree.h"

// clang-format off
typedef enum {
    KEYWORD_UNKNOWN, // not yet looked up
    KEYWORD_NONE, KEYWORD_RESERVED, KEYWORD_TYPE,
    KEYWORD_ATTRIBUTE, KEYWORD_CONST, KEYWORD_UNIFORM, KEYWORD_VARYING,
    KEYWORD_IN, KEYWORD_OUT, KEYWORD_INOUT, KEYWORD_STRUCT, KEYWORD_FALSE, KEYWORD_TRUE,
    KEYWORD_IF, KEYWORD_ELSE, KEYWORD_FOR, KEYWORD_WHILE, KEYWORD_DO,
    KEYWORD_BREAK, KEYWORD_CONTINUE, KEYWORD_RETURN, KEYWORD_DISCARD,
    KEYWORD_CENTROID, KEYWORD_INVARIANT, // since 1.20
} Keyword;
// clang-format on

// What a name means in a scope: a variable, or else a structure.
typedef struct Symbol {
    Name *name;
    int scope;
    Variable *variable;
    const Structure *structure;
    struct Symbol *hidden;   // what the name means outside the scope
    struct Symbol *previous; // the local symbol declared before it
} Symbol;

typedef struct {
    Job job;
    NameTable names;
    Dialect dialect;
    GlslUnit *unit;
    const Token *next;

    int scope; // 0 is the global one
    Symbol *locals;
    Variable **next_global;
    Statement **next_initializer;
    Function *function; // outside a function, the unit's `start`
    Statement *loop;
    int structure_depth;
    int comma_count; // of the operator, which the size of an array may not use

    IrShader folding; // where constant expressions are worked out
} Parser;

typedef LIST_OF(const Node *) Nodes;

#define FAIL(parser, ...) job_fail(&(parser)->job, __VA_ARGS__)
#define TYPE_NAME(parser, type) type_name(&(parser)->job, type)

// tokens.c. Taking a token makes it the place of the next message.
void classify_keywords(Parser *parser, Tokens tokens);
Keyword keyword_of(const Token *token);
const Token *take_token(Parser *parser);
bool accept_token(Parser *parser, int kind);
bool accept_keyword(Parser *parser, Keyword keyword);
bool accept_no_arguments(Parser *parser); // ")" or "void)"
void expect_token(Parser *parser, int kind);
Name *expect_identifier(Parser *parser);
_Noreturn void fail_syntax(Parser *parser, const char *expected);
void require_version_120(Parser *parser, const char *feature);
bool has_language_extension(const Parser *parser, LanguageExtension extension);

// scope.c
void open_scope(Parser *parser);
void close_scope(Parser *parser);
const char *keep_name(Parser *parser, const Name *name);
void check_unreserved(Parser *parser, const Name *name);
Symbol *declare_symbol(Parser *parser, Name *name);
Variable *new_variable(Parser *parser, const Name *name, Type type, Qualifier qualifier);
void add_global(Parser *parser, Variable *variable);
Variable *find_variable(Parser *parser, Name *name); // NULL if there is none
void note_use(Parser *parser, Variable *variable, const Function *function);

// builtin_variables.c. NULL if there is none of that name.
Variable *create_builtin_variable(Parser *parser, Name *name);
const Structure *find_structure(Parser *parser, Name *name); // built in or not

// types.c
bool starts_type(Parser *parser, const Token *token);
Type parse_type(Parser *parser);
Type parse_array_suffix(Parser *parser, Type element); // the element itself if there is no suffix
Type array_type(Parser *parser, Type element, int length);
void add_member(Parser *parser, Structure *structure, Member *member);

// nodes.c
Node *new_node(Parser *parser, NodeKind kind, Type type, uint32_t count,
               const Node *const *operands);
#define NODE(parser, kind, type, ...)                                                              \
    new_node(parser, NODE_##kind, type, COUNT_OF(((const Node *[]){__VA_ARGS__})),                 \
             (const Node *[]){__VA_ARGS__})
const Node *constant_node(Parser *parser, int base, float number);
const Node *variable_node(Parser *parser, Variable *variable);
const Node *fold_node(Parser *parser, Node *node);
bool converts_to(const Parser *parser, Type from, Type to);
Variable *root_variable(Parser *parser, const Node *node); // that the node is a part of, or NULL
void check_sized(Parser *parser, Type type);
void check_condition(Parser *parser, const Node *node);
void note_assigned(Parser *parser, const Node *target);

// operators.c
const Node *unary_node(Parser *parser, int sign, const Node *operand);
const Node *binary_node(Parser *parser, int sign, const Node *left, const Node *right);
const Node *assignment_node(Parser *parser, NodeKind kind, int sign, const Node *target,
                            const Node *value);
const Node *choice_node(Parser *parser, const Node *condition, const Node *yes, const Node *no);
const Node *index_node(Parser *parser, const Node *whole, const Node *index);
const Node *field_node(Parser *parser, const Node *whole, const Name *field);

// calls.c
const Node *constructor_node(Parser *parser, Type type, Nodes arguments);
const Node *call_node(Parser *parser, Name *name, Nodes arguments);

// builtin_calls.c. NULL if no built-in function takes these arguments.
const Node *builtin_call_node(Parser *parser, const Name *name, Nodes arguments);

// expressions.c
const Node *parse_expression(Parser *parser);
const Node *parse_assignment(Parser *parser);

// declarations.c. Gives the statements that make local variables.
bool starts_declaration(Parser *parser);
Statement *parse_declaration(Parser *parser);
Statement *parse_declarator(Parser *parser, Variable traits);

// functions.c
void parse_function(Parser *parser, Type result);

// statements.c
Statement *new_statement(Parser *parser, StatementKind kind, const Node *value);
Statement *parse_statements(Parser *parser); // up to and with a '}'
