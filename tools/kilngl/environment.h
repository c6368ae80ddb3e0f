// The variables that make the dynamic linker load KilnGL.
#pragma once

#include <stdbool.h>

// Makes programs that this process starts load KilnGL.
void export_library_paths(void);

// Gives them the virtual clock too.
void export_virtual_clock(void);

bool serves_i386_programs(void);
