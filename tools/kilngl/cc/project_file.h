// Reads what a project file lists.
#pragma once

#include "project.h"

// Adds its sources, include folders and macros.
void read_project_file(Project *project, const char *path);
