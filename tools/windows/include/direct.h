/* Folders. */
#pragma once

#include <visual_c/keywords.h>

KILNGL_API char *_getcwd(char *path, int size);
KILNGL_API int _chdir(const char *path);
KILNGL_API int _mkdir(const char *path);
