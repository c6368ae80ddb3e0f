// Files that are written whole or not at all: a draft beside the target is renamed over it.
#include "base/output_file.h"

#include "base/log.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool fail(OutputFile *file, const char *path) {
    log_message("cannot write %s: %s", path, strerror(errno));
    output_file_abandon(file);
    return false;
}

static void forget(OutputFile *file) {
    free(file->path);
    free(file->draft);
    *file = (OutputFile){0};
}

bool output_file_open(OutputFile *file, const char *path) {
    struct stat status;
    bool exists = stat(path, &status) == 0;
    bool is_special = exists && !S_ISREG(status.st_mode);
    // Renaming onto a symbolic link would replace the link instead of its target.
    *file = (OutputFile){.path = exists && !is_special ? realpath(path, NULL) : strdup(path)};
    if (!file->path)
        return fail(file, path);
    if (!is_special && asprintf(&file->draft, "%s.%d.part", file->path, (int)getpid()) < 0) {
        file->draft = NULL;
        return fail(file, path);
    }
    file->stream = is_special ? fopen(path, "wbe") : fopen(file->draft, "wbxe");
    return file->stream || fail(file, path);
}

bool output_file_write(OutputFile *file, const void *bytes, size_t size) {
    return fwrite(bytes, 1, size, file->stream) == size || fail(file, file->path);
}

bool output_file_publish(OutputFile *file) {
    if (fflush(file->stream) != 0)
        return fail(file, file->path);
    if (file->draft && !file->published && rename(file->draft, file->path) != 0)
        return fail(file, file->path);
    file->published = true;
    return true;
}

bool output_file_close(OutputFile *file) {
    if (!output_file_publish(file))
        return false;
    int result = fclose(file->stream);
    file->stream = NULL;
    if (result != 0)
        return fail(file, file->path);
    forget(file);
    return true;
}

void output_file_abandon(OutputFile *file) {
    if (file->stream)
        fclose(file->stream);
    if (file->path && file->draft && (file->stream || file->published))
        unlink(file->published ? file->path : file->draft);
    forget(file);
}
