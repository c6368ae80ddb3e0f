#include "base/capture_stage.h"

#include "base/log.h"

#include <sys/stat.h>

bool capture_succeeded(CaptureStage stage, const char *path, uint64_t old_stamp) {
    static const char *const REASONS[] = {
        [CAPTURE_NO_CONTEXT] = "the program ended without opening an OpenGL window on KilnGL",
        [CAPTURE_NO_FRAME] = "the program drew nothing in a window, or never swapped or flushed "
                             "what it drew; --debug may say more",
        [CAPTURE_ONLY_BLANK] = "the program drew nothing while the input script played",
        [CAPTURE_UNSAVED] = "the last frame is saved at exit, and the program ended without its "
                            "exit handlers, as with _exit; end it sooner with --frames",
    };
    if (stage >= CAPTURE_SETTLED || (stage <= CAPTURE_NO_FRAME && file_stamp(path) != old_stamp))
        return true;
    log_message("no frame was captured in %s: %s", path, REASONS[stage]);
    return false;
}

uint64_t file_stamp(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return 0;
    return status.st_ino + status.st_mtim.tv_sec * UINT64_C(1000000000) + status.st_mtim.tv_nsec;
}
