// Reads a program's sources for `kilngl cc`, and makes their #include names work on Linux.
#pragma once

#include "text.h"

// Found under any #if, since the branch for the author's system tells what the program needs.
typedef struct Survey {
    List sources, folders; // given: the files to compile, and where their headers may be
    const char *stand_ins; // a folder with a header for each name that Linux would not find
    List gl_headers;       // "gl.h", "glut.h" and the like, however they were spelt
    List files;            // those read so far
    bool has_void_main, declares_pi, has_gl_pointers, wants_gl_prototypes;
} Survey;

// Reads the sources, and the program's own headers that they include.
void survey_sources(Survey *survey);
