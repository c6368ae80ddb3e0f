// Obeys the lines that start with #, and passes on the tokens of the others.
#include "shader/glsl/preprocessor/preprocessor.h"

#include <string.h>

// clang-format off
typedef enum {
    IF, IFDEF, IFNDEF, ELIF, ELSE, ENDIF, DEFINE, UNDEF, ERROR, PRAGMA, EXTENSION, VERSION, LINE
} Directive;
// clang-format on
static const char DIRECTIVES[] =
    "if ifdef ifndef elif else endif define undef error pragma extension version line ";

// In the order of LanguageExtension.
static const char EXTENSIONS[] = "GL_ARB_draw_buffers GL_ARB_texture_rectangle "
                                 "GL_ARB_shader_texture_lod GL_ARB_draw_instanced ";

// The place of the line's token `index` among the words, or -1.
static int word_at(Tokens line, uint32_t index, const char *words) {
    const Name *name = index < line.count ? line.items[index].name : NULL;
    return name ? index_of_word(words, name->key.text, name->key.length) : -1;
}

static bool is_skipping(const Preprocessor *pp) {
    return pp->conditional && pp->conditional->is_skipping;
}

static Name *macro_name(Job *job, Tokens line, bool is_alone) {
    if (line.count == 0 || line.items[0].kind != TOKEN_NAME)
        job_fail(job, "the directive needs the name of a macro");
    if (is_alone && line.count > 1)
        job_fail(job, "unexpected `%s' after the name of the macro",
                 token_text(job, line.items[1]));
    return line.items[0].name;
}

static Name *changeable_macro_name(Job *job, Tokens line, bool is_alone) {
    Name *name = macro_name(job, line, is_alone);
    if (strncmp(name->key.text, "GL_", 3) == 0 || strcmp(name->key.text, "defined") == 0)
        job_fail(job, "the macro name `%s' is reserved", name->key.text);
    return name;
}

static void obey_conditional(Preprocessor *pp, Directive directive, Tokens line) {
    Conditional *conditional = pp->conditional;
    if (directive <= IFNDEF) {
        conditional = SCRATCH(pp->job, Conditional, 1);
        *conditional = (Conditional){pp->conditional, pp->job->at, .has_chosen = is_skipping(pp)};
        pp->conditional = conditional;
    } else if (!conditional) {
        job_fail(pp->job, "there is no #if for this directive");
    } else if (directive == ENDIF) {
        pp->conditional = conditional->outer;
        return;
    } else if (conditional->has_else) {
        job_fail(pp->job, "only #endif can follow #else");
    }
    conditional->has_else = directive == ELSE;
    if (conditional->has_chosen || directive == ELSE)
        conditional->is_skipping = conditional->has_chosen;
    else if (directive == IF || directive == ELIF)
        conditional->is_skipping = !evaluate_condition(pp, line);
    else
        conditional->is_skipping = !macro_name(pp->job, line, true)->macro == (directive == IFDEF);
    conditional->has_chosen |= !conditional->is_skipping;
}

static _Noreturn void obey_error(Job *job, Tokens line) {
    const char *text = "";
    for (uint32_t i = 0; i < line.count && i < 100; i++)
        text = job_format(job, "%s%s%.100s", text, line.items[i].follows_space ? " " : "",
                          token_text(job, line.items[i]));
    job_fail(job, "#error%s", text);
}

// Every result is invariant here, and optimising changes none, so no pragma changes the code.
static void obey_pragma(const Preprocessor *pp, Tokens line) {
    if (word_at(line, 0, "optimize debug ") >= 0 && word_at(line, 2, "on off ") >= 0 &&
        pp->open_braces > 0)
        job_fail(pp->job, "this pragma can be used only outside functions");
    if (word_at(line, 0, "STDGL ") < 0 || word_at(line, 1, "invariant ") < 0 ||
        pp->dialect->version < 120)
        return;
    if (pp->dialect->kind == FRAGMENT_SHADER)
        job_fail(pp->job, "a fragment shader cannot make all its outputs invariant");
    pp->dialect->is_all_invariant = true;
}

static void obey_extension(Preprocessor *pp, Tokens line) {
    enum { REQUIRE, ENABLE, WARN, DISABLE };
    int behavior = word_at(line, 2, "require enable warn disable ");
    if (line.count != 3 || line.items[0].kind != TOKEN_NAME || line.items[1].kind != ':' ||
        behavior < 0)
        job_fail(pp->job, "expected `#extension NAME : require', `enable', `warn' or `disable'");
    const char *name = line.items[0].name->key.text;
    int extension = word_at(line, 0, EXTENSIONS);
    unsigned chosen = extension >= 0 ? 1u << extension : strcmp(name, "all") == 0 ? ~0u : 0;
    if (chosen == ~0u && behavior <= ENABLE)
        job_fail(pp->job, "`all' extensions can only be given `warn' or `disable'");
    if (!chosen && behavior == REQUIRE)
        job_fail(pp->job, "the extension `%s' is not supported", name);
    if (!chosen)
        job_warn(pp->job, "the extension `%s' is not supported", name);
    pp->dialect->extensions &= ~chosen;
    pp->dialect->extensions |= behavior == DISABLE ? 0 : chosen;
}

static void set_version(Preprocessor *pp, int version) {
    pp->dialect->version = version;
    predefine_macro(pp, "__VERSION__", strlen("__VERSION__"), version);
}

static void obey_version(Preprocessor *pp, Tokens line) {
    if (pp->has_begun)
        job_fail(pp->job, "#version must come before everything else");
    int index = word_at(line, 0, "110 120 ");
    if (index < 0 && line.count)
        job_fail(pp->job, "GLSL version %s is not supported; 110 and 120 are",
                 token_text(pp->job, line.items[0]));
    if (line.count != 1)
        job_fail(pp->job, "expected `#version 110' or `#version 120'");
    set_version(pp, 110 + 10 * index);
}

// The number is that of the directive's own line.
static void obey_line(Preprocessor *pp, Tokens line) {
    line = expand_tokens(pp, line);
    int64_t numbers[2] = {0, pp->lexer.source};
    bool is_valid = line.count == 1 || line.count == 2;
    for (uint32_t i = 0; is_valid && i < line.count; i++)
        is_valid = line.items[i].kind == TOKEN_NUMBER &&
                   read_integer(line.items[i].name->key.text, &numbers[i]);
    if (!is_valid)
        job_fail(pp->job, "expected `#line LINE' or `#line LINE SOURCE', with integers");
    pp->lexer.line = (uint32_t)numbers[0] + 1;
    pp->lexer.source = numbers[1];
}

static Tokens after_first(Tokens line) {
    return (Tokens){line.items + 1, line.count - 1};
}

static void obey_directive(Preprocessor *pp, Tokens line) {
    Job *job = pp->job;
    int directive = word_at(line, 0, DIRECTIVES);
    Tokens rest = after_first(line);
    if (directive >= IF && directive <= ENDIF) {
        obey_conditional(pp, directive, rest);
    } else if (!is_skipping(pp)) {
        switch (directive) {
        case DEFINE: {
            Name *name = changeable_macro_name(job, rest, false);
            define_macro(pp, name, after_first(rest));
            break;
        }
        case UNDEF: changeable_macro_name(job, rest, true)->macro = NULL; break;
        case ERROR: obey_error(job, rest);
        case PRAGMA: obey_pragma(pp, rest); break;
        case EXTENSION: obey_extension(pp, rest); break;
        case VERSION: obey_version(pp, rest); break;
        case LINE: obey_line(pp, rest); break;
        default: job_fail(job, "unknown directive #%s", token_text(job, line.items[0]));
        }
    }
}

static Tokens read_line(Preprocessor *pp) {
    Tokens line = {0};
    for (Token token; (token = lexer_read(pp, &pp->lexer)).kind != '\n' && token.kind != TOKEN_END;)
        APPEND(pp->job, &line, token);
    return line;
}

Token next_source_token(Preprocessor *pp) {
    for (;;) {
        Token token = lexer_read(pp, &pp->lexer);
        if (token.kind == '\n') {
            pp->is_within_line = false;
        } else if (token.kind == '#' && !pp->is_within_line) {
            Tokens line = read_line(pp);
            pp->job->at = token.at;
            if (line.count)
                obey_directive(pp, line);
            pp->has_begun = true;
        } else {
            pp->is_within_line = pp->has_begun = true;
            if (token.kind == TOKEN_END || !is_skipping(pp))
                return token;
        }
    }
}

Tokens preprocess(Job *job, NameTable *names, Dialect *dialect, const char *text, size_t length) {
    Preprocessor pp = {job, names, dialect, .lexer = lexer_start(job, text, length)};
    dialect->extensions = 1 << ARB_DRAW_BUFFERS | 1 << ARB_TEXTURE_RECTANGLE; // as in Mesa
    set_version(&pp, 110);
    predefine_macro(&pp, "__LINE__", strlen("__LINE__"), 0)->kind = MACRO_LINE;
    predefine_macro(&pp, "__FILE__", strlen("__FILE__"), 0)->kind = MACRO_FILE;
    for (const char *name = EXTENSIONS; *name; name = strchr(name, ' ') + 1)
        predefine_macro(&pp, name, strcspn(name, " "), 1);

    Tokens tokens = {0};
    Token token;
    do {
        token = next_expanded_token(&pp);
        job->at = token.at;
        pp.open_braces += (token.kind == '{') - (token.kind == '}');
        APPEND(job, &tokens, token);
    } while (token.kind != TOKEN_END);
    if (pp.conditional) {
        job->at = pp.conditional->at;
        job_fail(job, "this #if has no #endif");
    }
    return tokens;
}
