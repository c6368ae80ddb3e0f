// Reads a program's sources, and the headers of its own that they include, to learn what it needs.
#pragma once

#include "text.h"

typedef struct Source {
    struct Source *next;
    const char *path; // absolute
    const char *text; // what the compiler is to read
    bool is_changed;  // so the compiler must be given a copy
    bool is_included, has_main;
} Source;

// A one-line header, under a name that Linux would not find.
typedef struct StandIn {
    struct StandIn *next;
    const char *name;
    const Source *own;    // what it includes
    const char *contents; // if that is NULL
    bool is_quoted;
} StandIn;

// Facts are taken from under any #if, since the branch for the author's system tells what the
// program needs.
typedef struct Survey {
    // Given:
    List include_folders; // those that the compiler searches
    List folders;         // others where headers may be
    bool keeps_bytes;     // the compiler has been told the sources' code page

    Source *sources;
    StandIn *stand_ins;
    List library_folders; // -idirafter, for the installed libraries whose headers it includes
    List gl_headers;      // "gl.h", "glut.h" and the like, however they were spelt
    List library_flags;   // to link those; an item may hold several
    List words;           // those of the telling words in survey.c that it uses
    bool has_void_main, declares_pi, declares_rgb, has_gl_pointers;
    bool is_for_windows;      // it has a project file, or one of Windows's headers outside any #if
    bool has_crlf;            // a source ends its lines as Windows does
    bool keeps_font_in_int;   // which is a small number on Windows, and an address here
    bool divides_by_rand_max; // as Windows has it, 32767
} Survey;

// Reads a file, unless it has been read. NULL if it cannot be.
Source *survey_file(Survey *survey, const char *path);

void add_stand_in(Survey *survey, StandIn header);

// The folder of the Windows layer's headers.
const char *windows_folder(void);
