// Reads what a project file lists.
#pragma once

#include "project.h"

// The project files that a .sln lists and that are there.
List projects_in_solution(const char *path);

// The folders that are named in a Makefile or CMakeLists.txt, in `folder` or the one above.
List folders_in_build_scripts(const char *folder);

// Adds its sources, include folders and macros.
void read_project_file(Project *project, const char *path);
