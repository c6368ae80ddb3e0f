// Work on the rows of an image, spread over all cores when there is enough of it.
#pragma once

#include <stddef.h>

typedef void RowFunction(void *argument, int row);

// Runs rows 0 to count - 1 in any order. `cost` is a row's work, counted in pixels copied.
void for_each_row(int count, size_t cost, RowFunction *run, void *argument);
