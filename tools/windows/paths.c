// Lets a program read files by their Windows paths. These functions hide libc's, in the program and
// in the libraries that it calls. They differ only for files to read: one that libc cannot find, or
// a text file with Windows's line ends.
#include "base/macros.h"
#include "find_file.h"
#include "layer.h"
#include "text_mode.h"

#include <direct.h>
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <io.h>
#include <libgen.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <fcntl.h>
#include <unistd.h>

#define REPLACEMENT EXPORT WEAK
#define REAL(function) ((__typeof__(function) *)dlsym(RTLD_NEXT, #function))

// `kilngl cc` asks the linker for this name, since std::ifstream calls fopen from another library.
const char kilngl_windows_paths = 1;

// `kilngl cc` defines it in a program that was built from a folder or a project.
extern WEAK const char *kilngl_project_home;

// And this in a program that was written on Windows.
extern WEAK char kilngl_has_text_mode;

static bool find_in_project(const char *path, char found[PATH_MAX]) {
    return &kilngl_project_home && (kilngl_find_moved_file(kilngl_project_home, path, found) ||
                                    kilngl_find_file_below(kilngl_project_home, path, found));
}

static bool find_beside_program(const char *path, char found[PATH_MAX]) {
    char program[PATH_MAX];
    return kilngl_is_foreign_path(path) && realpath("/proc/self/exe", program) &&
           kilngl_find_moved_file(dirname(program), path, found);
}

// Call it when `path` has just failed to open. It leaves errno as it was.
static bool find_instead(const char *path, char found[PATH_MAX]) {
    int error = errno;
    if (error != ENOENT || !path)
        return false;
    // Such as a library's settings.
    bool is_ours = *path == '/' && !kilngl_is_foreign_path(path) && !strchr(path, '\\');
    bool is_found = !is_ours && (kilngl_find_moved_file(".", path, found) ||
                                 find_beside_program(path, found) || find_in_project(path, found));
    if (is_found)
        SAY_ONCE("reading %s for \"%s\", and likewise for other paths from the author's computer",
                 found, path);
    errno = error;
    return is_found;
}

static FILE *open_stream(__typeof__(fopen) *real, const char *path, const char *mode) {
    char found[PATH_MAX];
    FILE *file = real(path, mode);
    if (!file && mode[0] == 'r' && !strchr(mode, '+') && find_instead(path, found))
        file = real(found, mode);
    bool is_text = mode[0] == 'r' && !strpbrk(mode, "+b");
    if (file && is_text && &kilngl_has_text_mode)
        kilngl_drop_carriage_returns(fileno(file));
    return file;
}

REPLACEMENT FILE *fopen(const char *path, const char *mode) {
    return open_stream(REAL(fopen), path, mode);
}

REPLACEMENT FILE *fopen64(const char *path, const char *mode) {
    return open_stream(REAL(fopen64), path, mode);
}

// A failure closes the stream, so this one looks first.
REPLACEMENT FILE *freopen(const char *path, const char *mode, FILE *stream) {
    char found[PATH_MAX];
    bool only_reads = path && mode[0] == 'r' && !strchr(mode, '+');
    if (only_reads && access(path, F_OK) != 0 && find_instead(path, found))
        path = found;
    return REAL(freopen)(path, mode, stream);
}

REPLACEMENT int open(const char *path, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    bool creates = flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE;
    mode_t permissions = creates ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    char found[PATH_MAX];
    int file = REAL(open)(path, flags, permissions);
    if (file < 0 && !(flags & (O_ACCMODE | O_CREAT | O_TRUNC)) && find_instead(path, found))
        file = REAL(open)(found, flags);
    return file;
}

REPLACEMENT DIR *opendir(const char *path) {
    char found[PATH_MAX];
    DIR *folder = REAL(opendir)(path);
    return !folder && find_instead(path, found) ? REAL(opendir)(found) : folder;
}

WEAK int _access(const char *path, int mode) {
    char found[PATH_MAX];
    int result = access(path, mode);
    return result != 0 && !(mode & W_OK) && find_instead(path, found) ? access(found, mode)
                                                                      : result;
}

WEAK int _chdir(const char *path) {
    char found[PATH_MAX];
    int result = chdir(path);
    return result != 0 && find_instead(path, found) ? chdir(found) : result;
}
