// Splits a text into tokens, and drops its comments.
#include "shader/glsl/preprocessor/preprocessor.h"
#include "shader/text/characters.h"

#include <string.h>

Name *intern_name(Job *job, NameTable *names, const char *text, size_t length) {
    return name_table_find(job, names, text, length, sizeof(Name));
}

const char *token_text(Job *job, Token token) {
    if (token.name)
        return token.name->key.text;
    if (token.kind == TOKEN_END)
        return "the end";
    return job_format(job, "%c%c", token.kind & 0xff, token.kind >> 8);
}

bool read_integer(const char *text, int64_t *number) {
    int base = text[0] != '0' ? 10 : (text[1] | ' ') == 'x' ? 16 : 8;
    const char *first = base == 16 ? text + 2 : text;
    *number = 0;
    for (text = first; *text; text++) {
        int digit = is_digit(*text)    ? *text - '0'
                    : is_letter(*text) ? (*text | ' ') - 'a' + 10
                                       : 99;
        if (digit >= base)
            return false;
        *number = *number > (INT64_MAX - digit) / base ? INT64_MAX : *number * base + digit;
    }
    return text > first;
}

int precedence_of(int kind) {
    switch (kind) {
    case PAIR('|', '|'): return 1;
    case PAIR('^', '^'): return 2;
    case PAIR('&', '&'): return 3;
    case '|': return 4;
    case '^': return 5;
    case '&': return 6;
    case PAIR('=', '='):
    case PAIR('!', '='): return 7;
    case '<':
    case '>':
    case PAIR('<', '='):
    case PAIR('>', '='): return 8;
    case PAIR('<', '<'):
    case PAIR('>', '>'): return 9;
    case '+':
    case '-': return 10;
    case '*':
    case '/':
    case '%': return 11;
    default: return 0;
    }
}

// A line ends with a carriage return, a line feed, or one of each.
static int line_end_length(const char *text, const char *end) {
    if (text == end || (*text != '\n' && *text != '\r'))
        return 0;
    return text + 1 < end && text[0] + text[1] == '\n' + '\r' ? 2 : 1;
}

// Works on a copy in which every line ends with '\n'. As in Mesa, a backslash joins two lines. Its
// line feed is moved to the end of the joined line, so that later lines keep their numbers.
Lexer lexer_start(Job *job, const char *text, size_t length) {
    char *copy = SCRATCH(job, char, length + 1), *out = copy;
    size_t joined = 0;
    for (const char *end = text + length; text < end;) {
        bool is_backslash = *text == '\\';
        int line_end = line_end_length(text + is_backslash, end);
        if (!line_end) {
            *out++ = *text++;
            continue;
        }
        text += is_backslash + line_end;
        for (joined++; joined && !is_backslash; joined--)
            *out++ = '\n';
    }
    return (Lexer){.next = copy, .end = out, .line_start = copy, .line = 1};
}

static Location location_of(const Lexer *lexer) {
    return (Location){lexer->line, lexer->source,
                      min_int(lexer->next - lexer->line_start + 1, UINT16_MAX)};
}

static void pass_character(Lexer *lexer) {
    if (*lexer->next++ == '\n') {
        lexer->line++;
        lexer->line_start = lexer->next;
    }
}

static void skip_block_comment(Job *job, Lexer *lexer) {
    Location start = location_of(lexer);
    for (lexer->next += 2; lexer->next[0] != '*' || lexer->next[1] != '/'; pass_character(lexer)) {
        if (lexer->next == lexer->end) {
            job->at = start;
            job_fail(job, "this comment has no end");
        }
    }
    lexer->next += 2;
}

// Some programs count the zero that ends their string as part of it, so a zero is a space too.
static void skip_spaces(Job *job, Lexer *lexer) {
    while (lexer->next < lexer->end) {
        const char *next = lexer->next;
        if (*next == ' ' || *next == '\t' || *next == '\v' || *next == '\f' || *next == 0) {
            lexer->next++;
        } else if (next[0] == '/' && next[1] == '/') {
            const char *line_end = memchr(next, '\n', lexer->end - next);
            lexer->next = line_end ? line_end : lexer->end;
        } else if (next[0] == '/' && next[1] == '*') {
            skip_block_comment(job, lexer);
        } else {
            return;
        }
    }
}

// Takes all that could belong to a number. The parser finds out whether it is one.
static const char *end_of_number(const char *text) {
    bool is_hexadecimal = text[0] == '0' && (text[1] | ' ') == 'x';
    for (text++;; text++) {
        bool is_sign = (*text == '+' || *text == '-') && (text[-1] | ' ') == 'e' && !is_hexadecimal;
        if (!is_digit(*text) && !is_letter(*text) && *text != '.' && !is_sign)
            return text;
    }
}

static bool is_pair(const char *text) {
    return (text[1] == '=' && strchr("+-*/%<>=!&|^", text[0])) ||
           (text[1] == text[0] && strchr("+-<>&|^#", text[0]));
}

Token lexer_read(Preprocessor *pp, Lexer *lexer) {
    const char *before_spaces = lexer->next;
    skip_spaces(pp->job, lexer);
    const char *start = lexer->next;
    Token token = {.follows_space = start > before_spaces, .at = location_of(lexer)};
    if (start == lexer->end)
        return token;
    if (is_letter(*start)) {
        token.kind = TOKEN_NAME;
        while (is_letter(*lexer->next) || is_digit(*lexer->next))
            lexer->next++;
    } else if (is_digit(start[*start == '.'])) {
        token.kind = TOKEN_NUMBER;
        lexer->next = end_of_number(start);
    } else if (*start != '\n' && (*start < ' ' || *start > '~')) {
        token.kind = TOKEN_INVALID;
        char code[] = {'\\', 'x', "0123456789abcdef"[*start >> 4 & 15],
                       "0123456789abcdef"[*start & 15]};
        token.name = intern_name(pp->job, pp->names, code, sizeof code);
        lexer->next++;
        return token;
    } else {
        token.kind = is_pair(start) ? PAIR(start[0], start[1]) : start[0];
        lexer->next += token.kind > 0xff;
        pass_character(lexer);
        return token;
    }
    token.name = intern_name(pp->job, pp->names, start, lexer->next - start);
    return token;
}
