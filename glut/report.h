// Warnings and fatal errors. They go to the program's own handlers where it has set any.
#pragma once

#include "base/macros.h"

#include <stdbool.h>

void glut_warn(const char *format, ...) PRINTF_LIKE(1);

// GLUT has no way to return an error, so this exits with 1.
_Noreturn void glut_fail(const char *format, ...) PRINTF_LIKE(1);

// Passes on a new allocation, or fails if it is NULL.
void *glut_need(void *allocation) __attribute__((returns_nonnull));

bool glut_has_error_handler(void);

// For the `default` of a query: warns, and gives GLUT's answer of -1.
int glut_unknown_query(const char *function, unsigned query);
