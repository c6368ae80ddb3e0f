// The preprocessor (GLSL 1.20 section 3.3), in three layers: the lexer splits the text, the
// directives choose which lines count, and macros are expanded in what is left.
#pragma once

#include "shader/glsl/token.h"

enum { MAX_EXPANDED_TOKENS = 1 << 19 }; // that all uses of macros in a text may come to

typedef struct {
    const char *next, *end, *line_start; // there is a zero at the end
    uint32_t line;
    uint16_t source;
} Lexer;

typedef struct Macro {
    enum { MACRO_PLAIN, MACRO_WITH_PARAMETERS, MACRO_LINE, MACRO_FILE } kind;
    bool is_expanding;
    Tokens parameters, body;
} Macro;

// Tokens that are read before the text goes on.
typedef struct Expansion {
    struct Expansion *outer;
    Tokens tokens;
    uint32_t next;
    Macro *macro; // without one, it is an argument or a directive, and nothing follows its end
} Expansion;

// An #if whose #endif is still to come.
typedef struct Conditional {
    struct Conditional *outer;
    Location at;
    bool is_skipping, has_chosen, has_else;
} Conditional;

typedef struct {
    Job *job;
    NameTable *names;
    Dialect *dialect;

    Lexer lexer;
    bool is_within_line, has_begun;
    int open_braces;
    Conditional *conditional;

    Expansion *expansion;
    Token put_back;
    uint32_t expanded_count;
} Preprocessor;

// lexer.c. A line ends with the token '\n'.
Lexer lexer_start(Job *job, const char *text, size_t length);
Token lexer_read(Preprocessor *pp, Lexer *lexer);

// directives.c
Token next_source_token(Preprocessor *pp);

// macros.c
Macro *predefine_macro(Preprocessor *pp, const char *text, size_t length, uint32_t number);
void define_macro(Preprocessor *pp, Name *name, Tokens rest_of_line);
Token next_unexpanded_token(Preprocessor *pp);
Token next_expanded_token(Preprocessor *pp);
Tokens expand_tokens(Preprocessor *pp, Tokens tokens);

// condition.c
bool evaluate_condition(Preprocessor *pp, Tokens line);
