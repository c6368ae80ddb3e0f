// Runs shell commands in a scratch folder, with the built kilngl on PATH and no display.
#pragma once

#include "support/fixture.h"

int enter_scratch_folder(void **state);
int leave_scratch_folder(void **state);

void write_file(const char *path, const char *contents);

// Standard output and error together must contain `output`; if that is "", they must be empty.
#define assert_command(command, status, output)                                                    \
    check_command(command, status, output, __FILE__, __LINE__)
void check_command(const char *command, int status, const char *output, const char *file, int line);
