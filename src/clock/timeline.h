// What the replacements of libc's functions share.
//
// One thread, the driver, lives in virtual time: the main thread, unless another draws the frames.
// Any other would move the clock differently in every run. So each of those has a time of its own,
// which is the virtual time when it first asks, and from then on passes at the real rate.
#pragma once

#include "base/macros.h"
#include "clock/clock.h"

#include <dlfcn.h>
#include <time.h>

// A century and a half. No time goes beyond it, so that sums of times cannot overflow.
#define FOREVER (INT64_MAX / 2)

// Calls the function that ours hides.
#define REAL(function, ...)                                                                        \
    __extension__({                                                                                \
        static void *_Atomic real;                                                                 \
        if (!real)                                                                                 \
            real = dlsym(RTLD_NEXT, #function);                                                    \
        ((__typeof__(function) *)real)(__VA_ARGS__);                                               \
    })

// REAL(clock_gettime), in a way that is safe inside malloc.
int real_clock_gettime(clockid_t clock, struct timespec *now);

// Whether the function that uses this should give its caller the virtual clock. libGL keeps the
// real one, for its waits between threads.
#define CALLER_IS_VIRTUAL() is_virtual_for((uintptr_t)__builtin_return_address(0))
bool is_virtual_for(uintptr_t caller);
bool is_driver(void);

// Called once, as early as can be. Only libkilngl_clock has it: in libglut, GLUT decides.
__attribute__((visibility("hidden"))) void timeline_decide(void);

// Lets the clock start at the first frame, or else starts it now.
void timeline_allow(bool starts_now);

// The calling thread's time, as a reading by the program and as a look that costs nothing.
int64_t timeline_read(void);
int64_t timeline_now(void);

// What the clock with this id shows at time 0.
int64_t timeline_origin(clockid_t clock);

// The real clock's reading. The clock must exist.
int64_t real_time_on(clockid_t clock);

// Accounts for a wait by the driver for a lock or a file, which began at that real time.
// A wait that timed out takes the clock to its deadline, and one that did not takes no time.
void timeline_end_wait(int64_t real_start, int64_t deadline, bool timed_out);

// Around a sleep by the driver. The first returns how much of it must really be slept.
int64_t timeline_begin_sleep(int64_t length);
void timeline_end_sleep(int64_t time);

// Whether a wait with no time limit may be the end of the run, and how to end it.
bool timeline_may_stop(void);
void timeline_stop(const char *reason);

static inline bool is_valid_time(const struct timespec *time) {
    return time && time->tv_sec >= 0 && time->tv_nsec >= 0 && time->tv_nsec < NS_PER_SECOND;
}

static inline int64_t to_nanoseconds(const struct timespec *time) {
    int64_t seconds = time->tv_sec;
    return seconds < FOREVER / NS_PER_SECOND ? seconds * NS_PER_SECOND + time->tv_nsec : FOREVER;
}

static inline struct timespec to_timespec(int64_t time) {
    int64_t seconds = time / NS_PER_SECOND;
    bool fits = seconds == (time_t)seconds;
    return (struct timespec){.tv_sec = fits ? seconds : INT32_MAX, .tv_nsec = time % NS_PER_SECOND};
}
