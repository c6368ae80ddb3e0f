#include "tokens.h"

#include "text.h"

#include <ctype.h>
#include <string.h>

bool is_word_character(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

bool is_comment(const char *at) {
    return at[0] == '/' && (at[1] == '/' || at[1] == '*');
}

static size_t length_through(const char *at, size_t skipped, const char *ending) {
    const char *end = strstr(at + skipped, ending);
    return end ? (size_t)(end - at) + strlen(ending) : strlen(at);
}

size_t escape_length(const char *at) {
    return *at != '\\' || !at[1] ? 1 : starts_with(at + 1, "\r\n") ? 3 : 2;
}

size_t token_length(const char *at) {
    size_t length = *at != '\0';
    if (is_comment(at))
        return at[1] == '/' ? strcspn(at, "\r\n") : length_through(at, 2, "*/");
    if (at[0] == 'R' && at[1] == '"') // R"name(...)name"
        return length_through(at, 2, text(")%.*s\"", (int)strcspn(at + 2, "(\n"), at + 2));
    if (*at == '"' || *at == '\'') {
        while (at[length] && at[length] != *at && at[length] != '\n')
            length += escape_length(at + length);
        return length + (at[length] == *at);
    }
    while (is_word_character(*at) && is_word_character(at[length]))
        length++;
    return length;
}

const char *word_at(const char *at) {
    return text("%.*s", (int)token_length(at), at);
}

bool token_is(const char *at, const char *token) {
    return *at == *token && starts_with(at, token) && token_length(at) == strlen(token);
}

const char *first_token(const char *at) {
    while (isspace((unsigned char)*at) || is_comment(at))
        at += token_length(at);
    return at;
}

const char *next_token(const char *at) {
    return first_token(at + token_length(at));
}
