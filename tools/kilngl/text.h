// Strings, and lists of them. None is ever freed.
#pragma once

#include "base/macros.h"

#include <stdbool.h>
#include <stddef.h>

// Zeroed.
void *allocate(size_t size);

char *text(const char *format, ...) PRINTF_LIKE(1);
char *lower_case(const char *string);
bool starts_with(const char *string, const char *prefix);
bool ends_with(const char *string, const char *suffix);
const char *replace_all(const char *string, const char *old, const char *replacement);
bool is_listed(const char *word, const char *space_separated);

typedef struct List {
    const char **items; // ended by NULL, once there are any
    int count;
} List;

void list_add(List *list, const char *item);
void list_add_all(List *list, List more);
void list_add_words(List *list, const char *space_separated);
List lines_of(const char *string); // without the empty ones
bool list_has(List list, const char *item);
const char *list_join(List list, const char *separator);
