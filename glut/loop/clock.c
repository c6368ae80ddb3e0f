// GLUT's time, real or virtual.
#include "glut/loop/clock.h"

#include "base/settings.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>

static _Atomic int64_t virtual_time;
static int64_t start_ms;
static bool started, runs_virtual;

// Programs read the clock before glutInit, mostly for srand(time(0)).
__attribute__((constructor)) static void guess_clock(void) {
    const char *display = getenv("DISPLAY");
    runs_virtual = settings()->headless || !display || !*display;
}

void clock_start(bool is_virtual) {
    runs_virtual = is_virtual;
    start_ms = clock_ms();
    started = true;
}

bool clock_is_virtual(void) {
    return runs_virtual;
}

int64_t clock_ms(void) {
    return (runs_virtual ? virtual_time : libc_real_time()) / NS_PER_MS;
}

int clock_elapsed_ms(void) {
    if (!started)
        clock_start(runs_virtual);
    int64_t now = runs_virtual ? clock_read_virtual() / NS_PER_MS : clock_ms();
    return (int)(now - start_ms);
}

int64_t clock_read_virtual(void) {
    return atomic_fetch_add(&virtual_time, 1000);
}

void clock_advance_to(int64_t nanoseconds) {
    // Stopping after a century and a half keeps all sums of times from overflowing.
    if (nanoseconds > virtual_time && nanoseconds < INT64_MAX / 2)
        virtual_time = nanoseconds;
}

void clock_wait_for_refresh(void) {
    int64_t now = runs_virtual ? virtual_time : libc_real_time();
    int64_t into_second = now % NS_PER_SECOND;
    int64_t refresh = into_second * REFRESH_RATE / NS_PER_SECOND + 1;
    int64_t wait = (refresh * NS_PER_SECOND + REFRESH_RATE - 1) / REFRESH_RATE - into_second;
    if (runs_virtual)
        clock_advance_to(now + wait);
    else
        nanosleep(&(struct timespec){.tv_nsec = wait}, NULL);
}
