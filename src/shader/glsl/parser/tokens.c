// Tells keywords from identifiers, and steps through the tokens.
#include "shader/glsl/parser/parser.h"

#include <string.h>

// In the order of Keyword, from KEYWORD_ATTRIBUTE.
static const char KEYWORDS[] =
    "attribute const uniform varying in out inout struct false true if "
    "else for while do break continue return discard centroid invariant ";

// Section 3.6
static const char RESERVED[] =
    "asm class union enum typedef template this packed goto switch default inline noinline "
    "volatile public static extern external interface long short double half fixed unsigned input "
    "output hvec2 hvec3 hvec4 dvec2 dvec3 dvec4 fvec2 fvec3 fvec4 sampler3DRect sizeof cast "
    "namespace using ";
static const char RESERVED_SINCE_120[] = "lowp mediump highp precision ";

bool has_language_extension(const Parser *parser, LanguageExtension extension) {
    return parser->dialect.extensions >> extension & 1;
}

static Keyword classify(const Parser *parser, Name *name) {
    const char *text = name->key.text;
    size_t length = name->key.length;
    bool is_120 = parser->dialect.version >= 120;
    if (shape_of_keyword(text, &name->shape)) {
        int base = name->shape.base;
        if ((base == GLSL_SAMPLER_RECT || base == GLSL_SAMPLER_RECT_SHADOW) &&
            !has_language_extension(parser, ARB_TEXTURE_RECTANGLE))
            return KEYWORD_RESERVED;
        return strchr(text, 'x') && !is_120 ? KEYWORD_NONE : KEYWORD_TYPE; // as in mat2x3
    }
    int index = index_of_word(KEYWORDS, text, length);
    if (index >= 0 && (is_120 || KEYWORD_ATTRIBUTE + index < KEYWORD_CENTROID))
        return KEYWORD_ATTRIBUTE + index;
    bool is_reserved = index_of_word(RESERVED, text, length) >= 0 ||
                       (is_120 && index_of_word(RESERVED_SINCE_120, text, length) >= 0);
    return is_reserved ? KEYWORD_RESERVED : KEYWORD_NONE;
}

void classify_keywords(Parser *parser, Tokens tokens) {
    for (const Token *token = tokens.items; token->kind != TOKEN_END; token++)
        if (token->kind == TOKEN_NAME && token->name->keyword == KEYWORD_UNKNOWN)
            token->name->keyword = classify(parser, token->name);
}

Keyword keyword_of(const Token *token) {
    return token->kind == TOKEN_NAME ? token->name->keyword : KEYWORD_UNKNOWN;
}

const Token *take_token(Parser *parser) {
    const Token *token = parser->next;
    parser->job.at = token->at;
    parser->next += token->kind != TOKEN_END;
    return token;
}

bool accept_token(Parser *parser, int kind) {
    return parser->next->kind == kind && take_token(parser);
}

bool accept_keyword(Parser *parser, Keyword keyword) {
    return keyword_of(parser->next) == keyword && take_token(parser);
}

bool accept_no_arguments(Parser *parser) {
    const Token *token = parser->next;
    if (keyword_of(token) == KEYWORD_TYPE && token->name->shape.base == BASE_VOID &&
        token[1].kind == ')')
        take_token(parser);
    return accept_token(parser, ')');
}

void fail_syntax(Parser *parser, const char *expected) {
    const Token *token = take_token(parser);
    const char *text = token_text(&parser->job, *token);
    if (keyword_of(token) == KEYWORD_RESERVED)
        FAIL(parser, "`%s' is a reserved word", text);
    if (token->kind == TOKEN_END)
        FAIL(parser, "syntax error: expected %s, but the text ends", expected);
    FAIL(parser, "syntax error: expected %s, but found `%s'", expected, text);
}

void expect_token(Parser *parser, int kind) {
    if (!accept_token(parser, kind))
        fail_syntax(parser, (char[]){'`', kind, '\'', 0});
}

Name *expect_identifier(Parser *parser) {
    if (keyword_of(parser->next) != KEYWORD_NONE)
        fail_syntax(parser, "a name");
    return take_token(parser)->name;
}

void require_version_120(Parser *parser, const char *feature) {
    if (parser->dialect.version < 120)
        FAIL(parser, "%s needs `#version 120'", feature);
}
