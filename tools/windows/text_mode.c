#include "text_mode.h"

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

// Text has no zero byte, and here a CR before every LF.
static bool is_windows_text(const char *bytes, size_t size) {
    bool has_line_end = false;
    for (size_t i = 0; i < size; i++) {
        if (bytes[i] == '\0' || (bytes[i] == '\n' && (i == 0 || bytes[i - 1] != '\r')))
            return false;
        has_line_end |= bytes[i] == '\n';
    }
    return has_line_end;
}

// std::ifstream reads from the descriptor and not the FILE, so the copy must be a real file.
static void replace_with_copy(int file, char *bytes, size_t size) {
    size_t kept = 0;
    for (size_t i = 0; i < size; i++)
        if (bytes[i] != '\r' || i + 1 == size || bytes[i + 1] != '\n')
            bytes[kept++] = bytes[i];
    int copy = memfd_create("text", 0);
    if (copy < 0)
        return;
    if (pwrite(copy, bytes, kept, 0) == (ssize_t)kept)
        dup3(copy, file, fcntl(file, F_GETFD) & FD_CLOEXEC ? O_CLOEXEC : 0);
    close(copy);
}

void kilngl_drop_carriage_returns(int file) {
    int error = errno;
    struct stat status;
    size_t size = fstat(file, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
    char *bytes =
        size ? mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE, file, 0) : MAP_FAILED;
    if (bytes != MAP_FAILED) {
        if (is_windows_text(bytes, size))
            replace_with_copy(file, bytes, size);
        munmap(bytes, size);
    }
    errno = error;
}
