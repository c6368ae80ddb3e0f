/* clock() in milliseconds, for a program that takes that for granted. */
#pragma once

#include <time.h>

static __inline clock_t kilngl_clock(void) {
    return clock() / (CLOCKS_PER_SEC / 1000);
}

#ifdef __cplusplus
#include <chrono>
#include <ctime>
namespace std {
using ::kilngl_clock;
}
#endif
#define clock kilngl_clock
