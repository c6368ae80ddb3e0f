// The subcommands of kilngl, and what they share. The process is short, so strings and lists are
// never freed, and any failure ends it with a message.
#pragma once

#include "base/macros.h"

#include <stdbool.h>
#include <stddef.h>

// Each takes the arguments after its name, ended by NULL, and returns the exit status.
int command_run(char **arguments);
int command_cc(char **arguments);
int command_diff(char **arguments);
int command_info(char **arguments);

// Turns leading options of `kilngl run` into KILNGL_ variables; returns the arguments after them.
char **export_options(char **arguments, const char *usage);

// Makes programs that this process starts load KilnGL.
void export_library_paths(void);

// support.c

enum { EXIT_TROUBLE = 2 };
_Noreturn void die(const char *format, ...) PRINTF_LIKE(1);

char *text(const char *format, ...) PRINTF_LIKE(1);
char *lower_case(const char *string);
bool starts_with(const char *string, const char *prefix);
bool is_listed(const char *word, const char *space_separated);
bool is_help(const char *argument);

// If **cursor is `--flag=VALUE` or `--flag VALUE`, returns VALUE and leaves the cursor on it.
const char *option_value(char ***cursor, const char *flag);

typedef struct List {
    const char **items; // ended by NULL, once there are any
    int count;
} List;

void list_add(List *list, const char *item);
void list_add_all(List *list, List more);
void list_add_words(List *list, const char *space_separated);
bool list_has(List list, const char *item);

// The folder that holds KilnGL's bin, lib and include.
const char *root_folder(void);
char *folder_of(const char *path);
bool is_file(const char *path);

// NULL if it cannot be read. `size` may be NULL; a zero byte follows the contents.
char *read_file(const char *path, size_t *size);

// Waits for the command, and returns its status as a shell would. Its standard output and error go
// to the files named, or stay where they are for NULL.
int run_command(List command, const char *output, const char *errors);

// A new folder that is removed at exit.
const char *scratch_folder(void);
