// Gets in before the program's own exit handlers, to save its last picture and to keep those
// handlers from waiting for a key.
#include "glut/loop/process_exit.h"

#include "glut/init.h"
#include "glut/loop/clock.h"
#include "glut/loop/frame.h"

#include <fcntl.h>
#include <unistd.h>

// What C++ uses for thread_local objects. exit() runs these before any atexit handler.
int __cxa_thread_atexit_impl(void (*function)(void *), void *argument, void *library)
    __attribute__((weak));

static pid_t process;

void release_stdin_if_headless(void) {
    int nothing = clock_is_virtual() ? open("/dev/null", O_RDONLY) : -1;
    if (nothing > STDIN_FILENO) {
        dup2(nothing, STDIN_FILENO);
        close(nothing);
    }
}

static void on_process_exit(void *unused) {
    (void)unused;
    if (getpid() != process)
        return;
    release_stdin_if_headless();
    if (glut_is_initialised()) {
        host->begin_exit();
        frame_finish();
    }
}

__attribute__((constructor)) static void watch_for_exit(void) {
    process = getpid();
    kilngl_private_host_v1()->expect_frames();
    if (__cxa_thread_atexit_impl && gettid() == process)
        __cxa_thread_atexit_impl(on_process_exit, NULL, &process);
}
