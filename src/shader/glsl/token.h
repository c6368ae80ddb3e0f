// Tokens: what the preprocessor makes of a text, and the parser reads.
#pragma once

#include "shader/glsl/glsl.h"
#include "shader/text/name_table.h"

// The kind of an operator or a punctuation mark is its characters: '+', or PAIR('+', '=').
#define PAIR(first, second) ((first) | (second) << 8)
enum { TOKEN_END, TOKEN_NAME, TOKEN_NUMBER, TOKEN_INVALID };

// An identifier, or the spelling of a number, and all that it now means.
typedef struct {
    NameKey key;
    struct Macro *macro;
    struct Symbol *symbol; // the innermost variable or structure
    struct Function *functions;
    uint8_t keyword;
    GlslShape shape; // if the keyword is a type
} Name;

typedef struct {
    uint16_t kind;
    bool follows_space;
    bool is_final; // names a macro, but was met within that macro and is never expanded
    Location at;
    Name *name;
} Token;

typedef LIST_OF(Token) Tokens;

typedef enum {
    ARB_DRAW_BUFFERS,
    ARB_TEXTURE_RECTANGLE,
    ARB_SHADER_TEXTURE_LOD,
    ARB_DRAW_INSTANCED,
} LanguageExtension;

// The language that a text is in.
typedef struct {
    ShaderKind kind;
    int version;         // 110 or 120
    unsigned extensions; // a bit for each that is enabled
    bool is_all_invariant;
} Dialect;

// Gives the text's tokens, ended by TOKEN_END, and sets the version and the extensions.
Tokens preprocess(Job *job, NameTable *names, Dialect *dialect, const char *text, size_t length);

Name *intern_name(Job *job, NameTable *names, const char *text, size_t length);

// For messages.
const char *token_text(Job *job, Token token);

// Whether the text is a decimal, octal or hexadecimal integer. One that is too large gives
// INT64_MAX.
bool read_integer(const char *text, int64_t *number);

// How tightly a binary operator binds, from 1 for ||. 0 for any other token.
int precedence_of(int kind);
