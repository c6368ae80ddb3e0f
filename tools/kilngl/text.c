#include "text.h"

#include "process.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Blocks are chained so that leak checkers see them as still in use.
void *allocate(size_t size) {
    static void **volatile newest;
    void **block = calloc(1, sizeof(void *) + size);
    if (!block)
        die("out of memory");
    *block = newest;
    newest = block;
    return block + 1;
}

char *text(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *result = allocate(size);
    va_start(arguments, format);
    vsnprintf(result, size, format, arguments);
    va_end(arguments);
    return result;
}

char *lower_case(const char *string) {
    char *result = text("%s", string);
    for (char *c = result; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return result;
}

bool starts_with(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

bool ends_with(const char *string, const char *suffix) {
    size_t length = strlen(string), suffix_length = strlen(suffix);
    return length >= suffix_length && strcmp(string + length - suffix_length, suffix) == 0;
}

const char *replace_all(const char *string, const char *old, const char *replacement) {
    size_t count = 0;
    for (const char *at = string; (at = strstr(at, old)); at += strlen(old))
        count++;
    char *result = allocate(strlen(string) + count * strlen(replacement) + 1), *out = result;
    for (const char *at; (at = strstr(string, old)); string = at + strlen(old))
        out = stpcpy(mempcpy(out, string, at - string), replacement);
    memcpy(out, string, strlen(string) + 1);
    return result;
}

bool is_listed(const char *word, const char *space_separated) {
    return strstr(text(" %s ", space_separated), text(" %s ", word));
}

void list_add(List *list, const char *item) {
    if ((list->count & (list->count - 1)) == 0) { // room doubles at each power of two
        const char **items = allocate(sizeof *items * (2 * list->count + 2));
        for (int i = 0; i < list->count; i++)
            items[i] = list->items[i];
        list->items = items;
    }
    list->items[list->count++] = item;
}

void list_add_all(List *list, List more) {
    for (int i = 0; i < more.count; i++)
        list_add(list, more.items[i]);
}

static List split(const char *string, const char *separators) {
    List parts = {0};
    char *rest = text("%s", string);
    for (char *part; (part = strtok_r(rest, separators, &rest));)
        list_add(&parts, part);
    return parts;
}

void list_add_words(List *list, const char *space_separated) {
    list_add_all(list, split(space_separated, " "));
}

List lines_of(const char *string) {
    return split(string, "\n");
}

bool list_has(List list, const char *item) {
    for (int i = 0; i < list.count; i++)
        if (strcmp(list.items[i], item) == 0)
            return true;
    return false;
}

const char *list_join(List list, const char *separator) {
    size_t size = 1;
    for (int i = 0; i < list.count; i++)
        size += strlen(list.items[i]) + strlen(separator);
    char *result = allocate(size), *out = result;
    for (int i = 0; i < list.count; i++)
        out = stpcpy(stpcpy(out, i ? separator : ""), list.items[i]);
    return result;
}
