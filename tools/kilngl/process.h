// Ending this process, and running others.
#pragma once

#include "text.h"

enum { EXIT_TROUBLE = 2 };
_Noreturn void die(const char *format, ...) PRINTF_LIKE(1);

// An empty file that goes when this process does, however it ends.
int create_memory_file(void);

// In a container, /proc may know this process by another number than getpid's.
const char *own_number_in_proc(void);

// A path by which the user's other processes can open one of this process's files.
const char *path_of_descriptor(int descriptor);

// Waits for the command, and returns its status as a shell would. Its standard output and error go
// to the files named, or stay where they are for NULL.
int run_command(List command, const char *output, const char *errors);
