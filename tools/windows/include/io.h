/* Whether a file can be used. */
#pragma once

#include <unistd.h>
#include <visual_c/keywords.h>

KILNGL_API int _access(const char *path, int mode);
