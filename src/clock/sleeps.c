// Replaces the functions of libc that sleep.
#include "clock/timeline.h"

#include <errno.h>
#include <threads.h>
#include <unistd.h>

// For the driver. The clock has moved already, so a signal cannot cut the sleep short.
static int sleep_until(int64_t deadline) {
    int saved_errno = errno;
    int64_t real_length = timeline_sleep_until(deadline);
    struct timespec left = to_timespec(real_length);
    while (real_length > 0 && REAL(nanosleep, &left, &left) != 0 && errno == EINTR)
        continue;
    errno = saved_errno;
    return 0;
}

static int sleep_for(int64_t length) {
    return sleep_until(timeline_read() + length);
}

EXPORT int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
                           struct timespec *left) {
    bool is_deadline = flags & TIMER_ABSTIME;
    if (!CALLER_IS_VIRTUAL() || !is_valid_time(time) || !(is_deadline || is_driver()))
        return REAL(clock_nanosleep, clock, flags, time, left);
    if (!is_deadline)
        return sleep_for(to_nanoseconds(time));
    int64_t deadline = to_nanoseconds(time) - timeline_origin(clock);
    if (is_driver())
        return sleep_until(deadline);
    int64_t length = deadline - timeline_now();
    struct timespec span = to_timespec(length > 0 ? length : 0);
    return REAL(clock_nanosleep, clock, 0, &span, NULL);
}

EXPORT int nanosleep(const struct timespec *span, struct timespec *left) {
    if (!CALLER_IS_VIRTUAL() || !is_driver() || !is_valid_time(span))
        return REAL(nanosleep, span, left);
    return sleep_for(to_nanoseconds(span));
}

EXPORT int thrd_sleep(const struct timespec *span, struct timespec *left) {
    if (!CALLER_IS_VIRTUAL() || !is_driver() || !is_valid_time(span))
        return REAL(thrd_sleep, span, left);
    return sleep_for(to_nanoseconds(span));
}

EXPORT int usleep(useconds_t microseconds) {
    if (!CALLER_IS_VIRTUAL() || !is_driver())
        return REAL(usleep, microseconds);
    return sleep_for(microseconds * INT64_C(1000));
}

EXPORT unsigned sleep(unsigned seconds) {
    if (!CALLER_IS_VIRTUAL() || !is_driver())
        return REAL(sleep, seconds);
    return sleep_for(seconds * NS_PER_SECOND);
}
