// Finds the program in a folder, or in the project file of Visual Studio, Code::Blocks or Dev-C++.
#pragma once

#include "text.h"

typedef struct Project {
    const char *path; // the folder or file
    const char *home; // where its author ran it: the folder of the project file, or the one given
    List sources;     // perhaps too many: see choose_sources
    List folders;     // where headers may be
    List flags;       // -D
    bool is_listed;   // the sources come from a project file
} Project;

bool is_source(const char *path);
bool is_project(const char *path);

// With `ignores_project_files`, a folder gives all the sources in it.
Project read_project(const char *path, bool ignores_project_files);

// Leaves out the sources that others include, and other programs' main files if one of `named`,
// which the user gave as well, has main. Ends with a message if it cannot tell which program is
// meant.
List choose_sources(const Project *project, List named);
