// A compiled unit: the syntax tree of one text, with its names resolved and its types checked.
#pragma once

#include "shader/glsl/builtins.h"
#include "shader/glsl/token.h"
#include "shader/glsl/type.h"

#include <stdatomic.h>

typedef struct Node Node;
typedef struct Function Function;

typedef enum {
    QUALIFIER_NONE,
    QUALIFIER_CONST,
    QUALIFIER_UNIFORM,
    QUALIFIER_ATTRIBUTE,
    QUALIFIER_VARYING, // also a vertex shader's built-in outputs, and a fragment's inputs
    QUALIFIER_RESULT,  // of a fragment shader
    QUALIFIER_IN,
    QUALIFIER_OUT,
    QUALIFIER_INOUT,
} Qualifier;

typedef struct Variable {
    const char *name;
    Type type;
    Qualifier qualifier;
    uint32_t id; // counts the unit's variables
    bool is_global, is_read_only, is_invariant, is_centroid, is_builtin;
    bool is_invariant_by_pragma; // then the fragment shader need not agree
    Port port;                   // of a built-in input or output
    const Node *initializer;     // of a constant or a global
    struct Variable *next_global;

    // How the unit uses it.
    bool is_written;           // other than by a local's initializer or a constant one
    bool has_variable_index;   // in it, or in a part of it
    int used_length;           // of an array: one more than the highest index
    const Function *last_user; // of a global, so far
} Variable;

// An array that was never given a size is as long as its indices need.
static inline Type sized_type(const Variable *variable) {
    Type type = variable->type;
    if (type.length == UNSIZED)
        type.length = max_int(variable->used_length, 1);
    return type;
}

typedef enum {
    NODE_CONSTANT, // `numbers`
    NODE_VARIABLE, // `variable`
    NODE_MEMBER,   // the part of operand 0 that starts at `offset`
    NODE_SWIZZLE,  // the components `swizzle` of operand 0
    NODE_INDEX,
    NODE_UNARY,     // `sign` is '-', '+' or '!'
    NODE_BINARY,    // `sign` is a token's kind; it may be ','
    NODE_ASSIGN,    // `sign` is '=', or the arithmetic of an assignment such as += or ++x
    NODE_POSTFIX,   // the same, but its value is the old one
    NODE_CHOICE,    // ?:
    NODE_CONSTRUCT, // a value of `type`
    NODE_CALL,      // `function`
    NODE_BUILTIN,   // `builtin`
    NODE_LOOKUP,    // `lookup`
} NodeKind;

// An expression. Integers are held as floats, so an implicit conversion needs no node.
struct Node {
    NodeKind kind;
    bool has_effects; // it may assign, or call a function that does
    Type type;
    union {
        const float *numbers;
        Variable *variable;
        uint32_t offset;
        uint8_t swizzle[4];
        int sign;
        const Function *function;
        Builtin builtin;
        Lookup lookup;
    };
    uint32_t operand_count;
    const Node *operands[];
};

typedef enum {
    STATEMENT_EXPRESSION,  // `value`
    STATEMENT_DECLARATION, // of `variable`, perhaps with a first `value`
    STATEMENT_IF,          // `value`, `body` and `otherwise`
    STATEMENT_LOOP,        // repeats `before`, `body` and `after`
    STATEMENT_TEST,        // leaves the loop unless `value`
    STATEMENT_BREAK,
    STATEMENT_CONTINUE,
    STATEMENT_RETURN, // perhaps with a `value`
    STATEMENT_DISCARD,
} StatementKind;

// Each pointer to a statement starts a list, which may be empty.
typedef struct Statement {
    StatementKind kind;
    bool has_continue; // of a loop
    bool is_last;      // of a return: the function would end here anyway
    const Node *value;
    Variable *variable;
    struct Statement *body, *otherwise, *before, *after, *next;
} Statement;

// A global or a function that a function names.
typedef struct Use {
    const Variable *variable;
    const Function *function;
    struct Use *next;
} Use;

struct Function {
    const char *name;
    uint32_t id; // counts the unit's functions
    Type result;
    Variable **parameters;
    uint32_t parameter_count;
    bool is_defined;
    int return_count;
    bool has_early_return; // one that skips some of the body
    bool ends_with_return; // outside every branch
    Statement *body;
    Use *uses;
    Function *next, *next_overload;
};

struct GlslUnit {
    atomic_int references;
    Pool pool;
    ShaderKind kind;
    bool is_valid;
    const char *log;

    Variable *globals; // in the order of declaration, which for a built-in is its first use
    Function *functions;
    Function start; // runs before main, for the initializers of globals that are not constant
    uint32_t variable_count, function_count;
};
