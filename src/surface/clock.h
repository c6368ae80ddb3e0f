// Real time, in seconds from an arbitrary start.
#pragma once

#include <errno.h>
#include <time.h>

static inline double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static inline void clock_sleep_until(double seconds) {
    struct timespec end = {.tv_sec = (time_t)seconds};
    end.tv_nsec = (long)((seconds - (double)end.tv_sec) * 1e9);
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, NULL) == EINTR)
        continue;
}
