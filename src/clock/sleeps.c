// Replaces the functions of libc that sleep.
#include "clock/timeline.h"

#include <errno.h>
#include <threads.h>
#include <unistd.h>

// For the driver. Like nanosleep, gives -1 and the time left if a signal cuts it short.
static int sleep_until(int64_t deadline, struct timespec *left) {
    int64_t length = deadline - timeline_now(), real_length = timeline_begin_sleep(length);
    struct timespec rest = to_timespec(real_length);
    bool is_cut_short = real_length > 0 && REAL(nanosleep, &rest, &rest) != 0;
    int64_t unslept = is_cut_short ? length - real_length + to_nanoseconds(&rest) : 0;
    timeline_end_sleep(deadline - unslept);
    if (is_cut_short && left)
        *left = to_timespec(unslept);
    return is_cut_short ? -1 : 0;
}

static int sleep_for(int64_t length, struct timespec *left) {
    return sleep_until(timeline_read() + length, left);
}

EXPORT int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
                           struct timespec *left) {
    bool is_deadline = flags & TIMER_ABSTIME;
    if (!CALLER_IS_VIRTUAL() || !is_valid_time(time) || !(is_deadline || is_driver()))
        return REAL(clock_nanosleep, clock, flags, time, left);
    if (!is_deadline)
        return sleep_for(to_nanoseconds(time), left) == 0 ? 0 : EINTR;
    int64_t deadline = to_nanoseconds(time) - timeline_origin(clock);
    if (is_driver())
        return sleep_until(deadline, NULL) == 0 ? 0 : EINTR;
    int64_t length = deadline - timeline_now();
    struct timespec span = to_timespec(length > 0 ? length : 0);
    return REAL(clock_nanosleep, clock, 0, &span, NULL);
}

EXPORT int nanosleep(const struct timespec *span, struct timespec *left) {
    if (!CALLER_IS_VIRTUAL() || !is_driver() || !is_valid_time(span))
        return REAL(nanosleep, span, left);
    return sleep_for(to_nanoseconds(span), left);
}

EXPORT int thrd_sleep(const struct timespec *span, struct timespec *left) {
    if (!CALLER_IS_VIRTUAL() || !is_driver() || !is_valid_time(span))
        return REAL(thrd_sleep, span, left);
    return sleep_for(to_nanoseconds(span), left);
}

EXPORT int usleep(useconds_t microseconds) {
    if (!CALLER_IS_VIRTUAL() || !is_driver())
        return REAL(usleep, microseconds);
    return sleep_for(microseconds * INT64_C(1000), NULL);
}

EXPORT unsigned sleep(unsigned seconds) {
    if (!CALLER_IS_VIRTUAL() || !is_driver())
        return REAL(sleep, seconds);
    struct timespec left = {0};
    sleep_for(seconds * NS_PER_SECOND, &left);
    return left.tv_sec;
}
