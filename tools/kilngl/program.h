// What the file of a program tells about how it will load.
#pragma once

#include "text.h"

typedef struct {
    const char *path;   // NULL if there is no such program
    const char *linker; // the dynamic linker; NULL for a script or a static program
    List libraries;     // those that it names itself
    bool is_i386;
} Program;

// Searches PATH as the shell would.
Program examine_program(const char *name);

// Whether it names a library whose name starts like this.
bool program_needs(const Program *program, const char *prefix);

// Why it would not get KilnGL's libraries, and what to do about that; NULL if it would.
const char *program_obstacle(const Program *program);
