// Real time from an arbitrary start. In integers, which no floating-point trap can fire on.
#pragma once

#include <errno.h>
#include <stdint.h>
#include <time.h>

typedef int64_t Nanoseconds;
enum { SECOND = 1000000000 };

static inline Nanoseconds clock_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (Nanoseconds)now.tv_sec * SECOND + now.tv_nsec;
}

static inline void clock_sleep_until(Nanoseconds time) {
    struct timespec end = {time / SECOND, time % SECOND};
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, NULL) == EINTR)
        continue;
}
