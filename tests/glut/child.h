// Runs programs in a scratch folder, and reads what they print.
#pragma once

#include "checks.h"

#include <stdio.h>
#include <sys/types.h>

typedef struct {
    pid_t pid;
    FILE *output; // with its errors
    int input;    // a pipe that stays open and silent, like a terminal that nobody is at
} Child;

// Also puts the path of the program under test in $SUBJECT, and unsets DISPLAY.
int enter_scratch_folder(void **state);
int leave_scratch_folder(void **state);
void write_script(const char *text); // as the file "script"

// `command` is for the shell. It is killed if it runs for a minute.
Child child_start(const char *command);

// Skips lines until one contains `text`.
void child_expect(Child *child, const char *text);

// Waits for its end. Gives the exit status, and the rest of what it printed.
int child_finish(Child *child, const char **output);
void child_stop(Child *child);

// All that it prints. Fails unless it exits with `status`.
const char *run(const char *command, int status);

// An X server of the test's own, named in DISPLAY. These return 0 for success, as cmocka's set-up
// functions do, and the second also leaves the scratch folder.
int server_start(const char *options);
int server_stop(void **state);

// From a PNG file, as 0xRRGGBB.
uint32_t captured_pixel(const char *path, int x, int y);

// False if either PNG file is missing.
bool same_pictures(const char *path, const char *other_path);
