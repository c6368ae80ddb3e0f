// Saves and restores the rows of the state tables that are in some attribute groups.
#pragma once

#include <stddef.h>

typedef struct Context Context;

// The bytes that `saved` must have room for. It comes before the other two.
size_t pushed_rows_size(void);

void pushed_rows_save(const Context *ctx, unsigned groups, char *saved);

// Marks what depends on the values that change. It runs none of the tables' hooks.
void pushed_rows_restore(Context *ctx, unsigned groups, const char *saved);
