#include "files.h"

#include "process.h"

#include <errno.h>
#include <ftw.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

const char *root_folder(void) {
    char program[PATH_MAX];
    if (!realpath("/proc/self/exe", program))
        die("cannot tell where kilngl is installed: /proc/self/exe: %s", strerror(errno));
    return folder_of(folder_of(program));
}

char *folder_of(const char *path) {
    return dirname(text("%s", path));
}

const char *name_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *suffix_of(const char *path) {
    const char *dot = strrchr(name_of(path), '.');
    return dot ? lower_case(dot) : "";
}

const char *stem_of(const char *path) {
    return text("%.*s", (int)(strlen(path) - strlen(suffix_of(path))), path);
}

const char *absolute_path(const char *path) {
    char real[PATH_MAX];
    if (!realpath(is_folder(path) ? path : folder_of(path), real))
        return path;
    return is_folder(path) ? text("%s", real) : text("%s/%s", real[1] ? real : "", name_of(path));
}

bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

char *read_file(const char *path, size_t *size) {
    struct stat status;
    FILE *file = is_file(path) && stat(path, &status) == 0 ? fopen(path, "rb") : NULL;
    if (!file)
        return NULL;
    char *contents = allocate((size_t)status.st_size + 1);
    size_t count = fread(contents, 1, status.st_size, file);
    fclose(file);
    if (size)
        *size = count;
    return contents;
}

void write_text(const char *path, const char *contents) {
    for (const char *slash = path; (slash = strchr(slash + 1, '/'));)
        mkdir(text("%.*s", (int)(slash - path), path), 0700);
    FILE *file = fopen(path, "w");
    if (!file || fputs(contents, file) < 0 || fclose(file) != 0)
        die("cannot write %s: %s", path, strerror(errno));
}

static char *scratch;

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    remove(path);
    return 0;
}

static void remove_scratch(void) {
    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_folder(void) {
    if (!scratch) {
        const char *parent = getenv("TMPDIR");
        parent = parent && *parent ? parent : "/tmp";
        scratch = mkdtemp(text("%s/kilngl-XXXXXX", parent));
        if (!scratch)
            die("cannot make a folder in %s: %s", parent, strerror(errno));
        atexit(remove_scratch);
    }
    return scratch;
}
