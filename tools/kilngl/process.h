// Ending this process, and running others.
#pragma once

#include "text.h"

enum { EXIT_TROUBLE = 2 };
_Noreturn void die(const char *format, ...) PRINTF_LIKE(1);

// Waits for the command, and returns its status as a shell would. Its standard output and error go
// to the files named, or stay where they are for NULL.
int run_command(List command, const char *output, const char *errors);
