/* Whether a file can be used. */
#pragma once

#include <visual_c/keywords.h>

KILNGL_API int _access(const char *path, int mode);
KILNGL_API int access(const char *path, int mode) __THROW;
