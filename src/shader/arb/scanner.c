// Reads words, numbers and symbols, and passes over the spaces and comments between them.
#include "shader/arb/assembler.h"
#include "shader/text/characters.h"

#include <string.h>

Job *job_at_token(Assembler *as) {
    Location *at = &as->job.at;
    *at = (Location){.line = 1, .column = 1};
    for (const char *next = as->text; next < as->token; next++) {
        at->line += *next == '\n';
        at->column = *next == '\n' ? 1 : min_int(at->column + 1, UINT16_MAX);
    }
    return &as->job;
}

char peek_character(Assembler *as) {
    for (bool is_comment = false; as->next < as->end; as->next++) {
        is_comment = *as->next == '#' || (is_comment && *as->next != '\n' && *as->next != '\r');
        if (!is_comment && !(*as->next && strchr(" \t\r\n", *as->next)))
            break;
    }
    return *as->next;
}

// A word may start with a digit here, as 2D does.
size_t peek_word(Assembler *as) {
    peek_character(as);
    size_t length = 0;
    while (is_letter(as->next[length]) || is_digit(as->next[length]) || as->next[length] == '$')
        length++;
    return length;
}

void take_characters(Assembler *as, size_t count) {
    as->token = as->next;
    as->next += count;
}

void arb_fail_syntax(Assembler *as, const char *expected) {
    int length = clamp_int(peek_word(as), 1, 40);
    take_characters(as, 0);
    if (as->next == as->end)
        FAIL(as, "expected %s, but the text ends", expected);
    FAIL(as, "expected %s, but found `%.*s'", expected, length, as->next);
}

bool accept_symbol(Assembler *as, const char *symbol) {
    bool is_next = peek_character(as) == *symbol && strncmp(as->next, symbol, strlen(symbol)) == 0;
    if (is_next)
        take_characters(as, strlen(symbol));
    return is_next;
}

void expect_symbol(Assembler *as, const char *symbol) {
    if (!accept_symbol(as, symbol))
        arb_fail_syntax(as, job_format(&as->job, "`%s'", symbol));
}

int accept_word(Assembler *as, const char *words) {
    size_t length = peek_word(as);
    int index = index_of_word(words, as->next, length);
    if (index >= 0)
        take_characters(as, length);
    return index;
}

int expect_word(Assembler *as, const char *words) {
    int index = accept_word(as, words);
    if (index < 0)
        arb_fail_syntax(as, job_format(&as->job, "one of ( %s)", words));
    return index;
}

int accept_field(Assembler *as, const char *words) {
    const char *start = as->next;
    int index = accept_symbol(as, ".") ? accept_word(as, words) : -1;
    if (index < 0)
        as->next = start;
    return index;
}

int expect_field(Assembler *as, const char *words) {
    expect_symbol(as, ".");
    return expect_word(as, words);
}

uint32_t expect_integer(Assembler *as, uint32_t limit) {
    if (!is_digit(peek_character(as)))
        arb_fail_syntax(as, "an integer");
    uint32_t number = 0;
    for (take_characters(as, 0); is_digit(*as->next); as->next++)
        if ((number = 10 * number + (*as->next - '0')) >= limit)
            FAIL(as, "this number must be less than %u", limit);
    return number;
}

uint32_t expect_subscript(Assembler *as, uint32_t limit) {
    expect_symbol(as, "[");
    uint32_t number = expect_integer(as, limit);
    expect_symbol(as, "]");
    return number;
}

uint32_t optional_subscript(Assembler *as, uint32_t limit) {
    return peek_character(as) == '[' ? expect_subscript(as, limit) : 0;
}

bool accept_minus(Assembler *as) {
    return !accept_symbol(as, "+") && accept_symbol(as, "-");
}

float expect_number(Assembler *as) {
    float number = 0;
    peek_character(as);
    const char *end = read_decimal(as->next, &number);
    if (end == as->next)
        arb_fail_syntax(as, "a number");
    if (end[-1] == '.' && is_letter(*end)) // as in 4.x, where the dot starts a swizzle
        end--;
    take_characters(as, end - as->next);
    return number;
}
