// Files that are written whole or not at all. Every failure is logged, with the path and cause.
#pragma once

#include <stdbool.h>
#include <stdio.h>

typedef struct {
    FILE *stream;
    char *path;
    char *draft;    // where the bytes go meanwhile; NULL for a device or a pipe
    bool published; // the draft has taken the place of `path`
} OutputFile;

bool output_file_open(OutputFile *file, const char *path);

// Each of these three abandons the file if it fails.
bool output_file_write(OutputFile *file, const void *bytes, size_t size);
// Makes what has been written so far appear at the path.
bool output_file_publish(OutputFile *file);
bool output_file_close(OutputFile *file);

// Closes the file and removes all that was written.
void output_file_abandon(OutputFile *file);
