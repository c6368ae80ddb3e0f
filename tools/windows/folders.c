// The current folder, and the program's own. Those that take a path to read are in paths.c.
#include "layer.h"

#include <direct.h>
#include <sys/stat.h>
#include <unistd.h>
#include <winbase.h>

WEAK char *_getcwd(char *path, int size) {
    return getcwd(path, size);
}

WEAK int _mkdir(const char *path) {
    return mkdir(path, 0777);
}

WEAK DWORD GetCurrentDirectory(DWORD size, LPSTR path) {
    return path && getcwd(path, size) ? strlen(path) : 0;
}

WEAK BOOL SetCurrentDirectory(KilnText path) {
    return _chdir(path) == 0;
}

WEAK BOOL CreateDirectory(KilnText path, void *security) {
    (void)security;
    return _mkdir(path) == 0;
}

// With backslashes, since programs cut the name off at the last one. paths.c takes them back.
WEAK DWORD GetModuleFileName(HMODULE module, LPSTR path, DWORD size) {
    (void)module;
    ssize_t length = size > 1 ? readlink("/proc/self/exe", path, size - 1) : -1;
    if (length < 0)
        return 0;
    path[length] = '\0';
    for (char *slash = strrchr(path, '/'); slash > path; slash = strrchr(path, '/'))
        *slash = '\\';
    return length;
}
