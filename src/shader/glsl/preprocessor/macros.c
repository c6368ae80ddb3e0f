// Defines and expands macros, by the rules of C++ but without the # operator.
#include "shader/glsl/preprocessor/preprocessor.h"

#include <stdio.h>
#include <string.h>

static Token number_token(Preprocessor *pp, uint32_t number) {
    char text[16];
    int length = sprintf(text, "%u", number);
    return (Token){TOKEN_NUMBER, .name = intern_name(pp->job, pp->names, text, length)};
}

Macro *predefine_macro(Preprocessor *pp, const char *text, size_t length, uint32_t number) {
    Macro *macro = SCRATCH(pp->job, Macro, 1);
    APPEND(pp->job, &macro->body, number_token(pp, number));
    return intern_name(pp->job, pp->names, text, length)->macro = macro;
}

static int parameter_index(Job *job, const Macro *macro, Token token) {
    job_spend(job, macro->parameters.count);
    for (uint32_t i = 0; i < macro->parameters.count; i++)
        if (macro->parameters.items[i].name == token.name)
            return i;
    return -1;
}

// The line starts with '('. Returns the number of tokens up to and with the ')'.
static uint32_t read_parameters(Job *job, Macro *macro, Tokens line) {
    if (line.count > 1 && line.items[1].kind == ')')
        return 2;
    for (uint32_t i = 1; i + 1 < line.count && line.items[i].kind == TOKEN_NAME; i += 2) {
        if (parameter_index(job, macro, line.items[i]) >= 0)
            job_fail(job, "the macro has two parameters named `%s'",
                     token_text(job, line.items[i]));
        APPEND(job, &macro->parameters, line.items[i]);
        if (line.items[i + 1].kind == ')')
            return i + 2;
        if (line.items[i + 1].kind != ',')
            break;
    }
    job_fail(job, "a macro's parameters must be names, with commas between and `)' after them");
}

static bool tokens_match(Tokens a, Tokens b) {
    for (uint32_t i = 0; i < a.count && i < b.count; i++)
        if (a.items[i].kind != b.items[i].kind || a.items[i].name != b.items[i].name)
            return false;
    return a.count == b.count;
}

void define_macro(Preprocessor *pp, Name *name, Tokens line) {
    Macro *macro = SCRATCH(pp->job, Macro, 1), *old = name->macro;
    if (line.count && line.items[0].kind == '(' && !line.items[0].follows_space) {
        macro->kind = MACRO_WITH_PARAMETERS;
        uint32_t count = read_parameters(pp->job, macro, line);
        line = (Tokens){line.items + count, line.count - count};
    }
    macro->body = line;
    if (line.count &&
        (line.items[0].kind == PAIR('#', '#') || line.items[line.count - 1].kind == PAIR('#', '#')))
        job_fail(pp->job, "`##' cannot be at either end of a macro");
    for (uint32_t i = 0; i < line.count; i++)
        if (line.items[i].kind == '#')
            job_fail(pp->job, "GLSL has no `#' operator");
    if (old && (old->kind != macro->kind || !tokens_match(old->parameters, macro->parameters) ||
                !tokens_match(old->body, macro->body)))
        job_fail(pp->job, "the macro `%s' is already defined differently", name->key.text);
    name->macro = macro;
}

Token next_unexpanded_token(Preprocessor *pp) {
    if (pp->put_back.kind != TOKEN_END) {
        Token token = pp->put_back;
        pp->put_back.kind = TOKEN_END;
        return token;
    }
    for (; pp->expansion; pp->expansion = pp->expansion->outer) {
        Expansion *expansion = pp->expansion;
        if (expansion->next < expansion->tokens.count)
            return expansion->tokens.items[expansion->next++];
        if (!expansion->macro)
            return (Token){TOKEN_END, .at = pp->job->at};
        expansion->macro->is_expanding = false;
    }
    return next_source_token(pp);
}

static void add_expanded(Preprocessor *pp, Tokens *tokens, Token token) {
    if (++pp->expanded_count > MAX_EXPANDED_TOKENS)
        job_fail(pp->job, "macros expand to more than %d tokens", MAX_EXPANDED_TOKENS);
    APPEND(pp->job, tokens, token);
}

Tokens expand_tokens(Preprocessor *pp, Tokens tokens) {
    job_descend(pp->job);
    Expansion expansion = {.outer = pp->expansion, .tokens = tokens};
    pp->expansion = &expansion;
    Tokens result = {0};
    for (Token token; (token = next_expanded_token(pp)).kind != TOKEN_END;)
        add_expanded(pp, &result, token);
    pp->expansion = expansion.outer;
    job_ascend(pp->job);
    return result;
}

// Reads from after the '(' to the ')'.
static Tokens *read_arguments(Preprocessor *pp, const Macro *macro, Token use) {
    uint32_t wanted = macro->parameters.count, index = 0;
    Tokens *arguments = SCRATCH(pp->job, Tokens, wanted + 1);
    for (int depth = 0; index <= wanted;) {
        Token token = next_unexpanded_token(pp);
        pp->job->at = use.at;
        if (token.kind == TOKEN_END)
            job_fail(pp->job, "the arguments of the macro `%s' have no end", use.name->key.text);
        depth += (token.kind == '(') - (token.kind == ')');
        if (depth < 0)
            break;
        if (token.kind == ',' && depth == 0)
            index++;
        else
            add_expanded(pp, &arguments[index], token);
    }
    if (wanted ? index + 1 != wanted : index || arguments[0].count)
        job_fail(pp->job, "the macro `%s' takes %u arguments", use.name->key.text, wanted);
    return arguments;
}

static void paste(Preprocessor *pp, Token *left, const Token *right) {
    Job *job = pp->job;
    char *text = job_format(job, "%s%s", token_text(job, *left), token_text(job, *right));
    Lexer lexer = {.next = text, .end = text + strlen(text), .line_start = text};
    *left = lexer_read(pp, &lexer);
    if (lexer.next != lexer.end || left->kind == TOKEN_END)
        job_fail(job, "`##' makes `%s', which is not one token", text);
}

// The macro's body, with arguments in place of its parameters.
static Tokens substitute(Preprocessor *pp, const Macro *macro, const Tokens *arguments) {
    Tokens result = {0};
    uint32_t pasted_from = 0; // where in the result the operands of a run of ## begin
    for (uint32_t i = 0; i < macro->body.count; i++) {
        Token *token = &macro->body.items[i];
        if (token->kind == PAIR('#', '#'))
            continue;
        bool follows_paste = i > 0 && token[-1].kind == PAIR('#', '#');
        bool precedes_paste = i + 1 < macro->body.count && token[1].kind == PAIR('#', '#');
        int parameter = arguments ? parameter_index(pp->job, macro, *token) : -1;
        Tokens piece = parameter < 0                     ? (Tokens){token, 1}
                       : follows_paste || precedes_paste ? arguments[parameter]
                                                         : expand_tokens(pp, arguments[parameter]);
        job_spend(pp->job, 1);
        if (!follows_paste)
            pasted_from = result.count;
        for (uint32_t j = 0; j < piece.count; j++) {
            if (j == 0 && result.count > pasted_from)
                paste(pp, &result.items[result.count - 1], piece.items);
            else
                add_expanded(pp, &result, piece.items[j]);
        }
    }
    return result;
}

// False if the name is no use of the macro after all, since no arguments follow.
static bool begin_expansion(Preprocessor *pp, Macro *macro, const Token *use) {
    const Tokens *arguments = NULL;
    if (macro->kind == MACRO_WITH_PARAMETERS) {
        Token next = next_unexpanded_token(pp);
        if (next.kind != '(') {
            pp->put_back = next;
            return false;
        }
        arguments = read_arguments(pp, macro, *use);
    }
    pp->job->at = use->at;
    if (macro->kind == MACRO_LINE || macro->kind == MACRO_FILE)
        macro->body.items[0] =
            number_token(pp, macro->kind == MACRO_LINE ? use->at.line : use->at.source);
    Expansion *expansion = SCRATCH(pp->job, Expansion, 1);
    expansion->tokens = substitute(pp, macro, arguments);
    for (uint32_t i = 0; i < expansion->tokens.count; i++)
        expansion->tokens.items[i].at = use->at;
    expansion->macro = macro;
    expansion->outer = pp->expansion;
    pp->expansion = expansion;
    macro->is_expanding = true;
    return true;
}

Token next_expanded_token(Preprocessor *pp) {
    for (;;) {
        Token token = next_unexpanded_token(pp);
        Macro *macro = token.kind == TOKEN_NAME ? token.name->macro : NULL;
        token.is_final |= macro && macro->is_expanding;
        if (!macro || token.is_final || !begin_expansion(pp, macro, &token))
            return token;
    }
}
