// What `kilngl cc` has been asked to do, and the help that it is giving so far.
#pragma once

#include "survey.h"

typedef enum Help {
    HELP_SPELLING, // #include names, encodings and void main
    HELP_HEADERS,  // GL's headers, and the standard ones that other systems include by the way
    HELP_WINDOWS,  // <windows.h>, which GLUT includes there, and Visual C++'s dialect
} Help;

typedef struct Build {
    List arguments;           // the user's, with the sources of a folder or project in its place
    List sources;             // those of the arguments that are C or C++
    List guessed_sources;     // those of the sources that were only found in a folder
    List dropped_sources;     // those of them that were in the way
    List source_folders;      // those whose neighbours have been noted as places for headers
    List dependency_files;    // where -MD may write
    const char *project_home; // NULL if only files were named
    int input_count;
    bool is_cxx, links, has_objects;
    bool names_language; // with -x
    bool runs_once;      // it reads standard input, or only preprocesses
    bool prints_rules;   // -M or -MM
    Survey survey;

    Help help;
    List clashes;          // the program's names that the system's headers also declare
    List missing_includes; // standard headers that the program uses but does not include
    const char *left_out;  // the first library's header that was missing, and is tried as empty
    bool needs_cxx17;      // HELP_WINDOWS otherwise means C++14, which older programs need
} Build;

// Fills in all but the help. Ends with a message if the arguments are wrong.
void read_arguments(Build *build, char **arguments);

void add_source(Build *build, const char *path);

// After a failure, adds the sources that the program's headers belong to, or leaves out those that
// were guessed and are in the way. Says what it did in `notes`, and returns whether it did
// anything.
bool revise_sources(Build *build, const char *messages, List *notes);

// Gives 32 bits to each long that a file is read into. The survey must hold the whole program.
void narrow_long_fields(Survey *survey);

// The text that goes before each source file.
const char *prelude(const Build *build);

// Changes the help, or the copies of the sources, for errors that Visual C++ would not have given.
// Returns whether it changed anything.
bool repair(Build *build, const char *messages);

// Compiles the .c files as C++ from now on. Returns whether there were any.
bool take_c_for_cxx(Build *build);

// The name in the compiler's first complaint that it cannot find a header, or NULL.
const char *missing_header(const char *messages);

// For a failure that has a known cause, says that and the remedy in one line.
void diagnose(const Build *build, const char *messages);
