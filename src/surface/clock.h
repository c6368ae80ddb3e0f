// Real time from an arbitrary start. In integers, which no floating-point trap can fire on.
#pragma once

#include "clock/clock.h"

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

// It is there if the program has libglut, or `kilngl run` has preloaded it.
#pragma weak kilngl_private_clock_v1

// A run on the virtual clock has nobody to wait for.
static inline void clock_sleep_until(Nanoseconds time) {
    if (kilngl_private_clock_v1 && kilngl_private_clock_v1()->is_virtual())
        return;
    struct timespec end = {time / SECOND, time % SECOND};
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, NULL) == EINTR)
        continue;
}
