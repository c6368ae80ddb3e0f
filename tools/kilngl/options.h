// Command-line options.
#pragma once

#include <stdbool.h>

bool is_help(const char *argument);

// If **cursor is `--flag=VALUE` or `--flag VALUE`, returns VALUE and leaves the cursor on it.
const char *option_value(char ***cursor, const char *flag);

// Turns leading options of `kilngl run` into KILNGL_ variables; returns the arguments after them.
char **export_options(char **arguments, const char *usage);
