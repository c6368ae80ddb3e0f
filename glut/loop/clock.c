// GLUT's time, real or virtual.
#include "glut/loop/clock.h"

#include "base/settings.h"
#include "glut/backend/backend.h"
#include "glut/loop/frame.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static const VirtualClock *virtual_clock;
static int64_t start_ms;
static bool started;

// A program sleeps to let its picture be seen, so that makes a frame.
static void choose_clock(bool is_virtual) {
    virtual_clock = kilngl_private_clock_v1();
    virtual_clock->attach(is_virtual, frame_finish);
}

// Programs read the clock before glutInit, mostly for srand(time(0)). So this foresees its choice,
// from the command line that glibc gives to constructors.
__attribute__((constructor)) static void guess_clock(int argc, char **argv) {
    const char *display = getenv("DISPLAY");
    for (int i = 1; i + 1 < argc && argv[i]; i++)
        if (strcmp(argv[i], "-display") == 0)
            display = argv[i + 1];
    int saved_errno = errno;
    choose_clock(settings()->headless || !x11_would_connect(display));
    errno = saved_errno;
}

void clock_start(bool is_virtual) {
    choose_clock(is_virtual);
    start_ms = clock_ms();
    started = true;
}

bool clock_is_virtual(void) {
    return virtual_clock->is_virtual();
}

int64_t clock_real_ms(void) {
    return virtual_clock->real_time() / NS_PER_MS;
}

int64_t clock_ms(void) {
    return clock_is_virtual() ? virtual_clock->now() / NS_PER_MS : clock_real_ms();
}

int clock_elapsed_ms(void) {
    if (!started)
        clock_start(clock_is_virtual());
    int64_t now = clock_is_virtual() ? virtual_clock->read() / NS_PER_MS : clock_ms();
    return (int)(now - start_ms);
}

void clock_advance_to_ms(int64_t time) {
    virtual_clock->advance_to(time * NS_PER_MS);
}

void clock_wait_for_refresh(void) {
    if (clock_is_virtual()) {
        virtual_clock->end_frame(NULL);
        return;
    }
    int64_t now = virtual_clock->real_time();
    nanosleep(&(struct timespec){.tv_nsec = next_refresh(now) - now}, NULL);
}
