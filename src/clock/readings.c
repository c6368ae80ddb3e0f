// Replaces the functions of libc that tell the time.
#include "clock/timeline.h"

#include <errno.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/timeb.h>
#include <unistd.h>

// Allocators read the clock, as AddressSanitizer's does, and dlsym calls the allocator. So libc's
// function is looked up when we are loaded and not when it is needed. Until then, the kernel is
// asked.
static __typeof__(clock_gettime) *_Atomic libc_clock_gettime;

__attribute__((constructor)) static void find_libc_clock(void) {
    libc_clock_gettime = dlsym(RTLD_NEXT, "clock_gettime");
}

// We replace syscall() too, and ours would call dlsym.
static int kernel_clock_gettime(clockid_t clock, struct timespec *now) {
#ifdef __x86_64__
    long result = SYS_clock_gettime;
    __asm__ volatile("syscall"
                     : "+a"(result)
                     : "D"((long)clock), "S"(now)
                     : "rcx", "r11", "memory");
    if (result < 0)
        errno = (int)-result;
    return result < 0 ? -1 : 0;
#else
    return (int)syscall(SYS_clock_gettime, clock, now);
#endif
}

int real_clock_gettime(clockid_t clock, struct timespec *now) {
    __typeof__(clock_gettime) *function = libc_clock_gettime;
    return function ? function(clock, now) : kernel_clock_gettime(clock, now);
}

static struct timespec read_virtual(clockid_t clock) {
    return to_timespec(timeline_origin(clock) + timeline_read());
}

// The ids of other processes' and threads' processor clocks are negative.
static bool counts_processor_time(clockid_t clock) {
    return clock == CLOCK_PROCESS_CPUTIME_ID || clock == CLOCK_THREAD_CPUTIME_ID || clock < 0;
}

EXPORT int clock_gettime(clockid_t clock, struct timespec *now) {
    if (!CALLER_IS_VIRTUAL() || (counts_processor_time(clock) && !is_driver()))
        return real_clock_gettime(clock, now);
    *now = counts_processor_time(clock) ? to_timespec(timeline_read()) : read_virtual(clock);
    return 0;
}

EXPORT int timespec_get(struct timespec *now, int base) {
    if (!CALLER_IS_VIRTUAL() || base != TIME_UTC)
        return REAL(timespec_get, now, base);
    *now = read_virtual(CLOCK_REALTIME);
    return base;
}

EXPORT int gettimeofday(struct timeval *restrict now, void *restrict zone) {
    int result = REAL(gettimeofday, now, zone);
    struct timeval *volatile wanted =
        now; // libc's header says that it is never NULL, but it may be
    if (CALLER_IS_VIRTUAL() && wanted) {
        struct timespec exact = read_virtual(CLOCK_REALTIME);
        TIMESPEC_TO_TIMEVAL(wanted, &exact);
    }
    return result;
}

EXPORT int ftime(struct timeb *now) {
    struct timespec exact = CALLER_IS_VIRTUAL() ? read_virtual(CLOCK_REALTIME)
                                                : to_timespec(real_time_on(CLOCK_REALTIME));
    *now = (struct timeb){.time = exact.tv_sec, .millitm = exact.tv_nsec / NS_PER_MS};
    return 0;
}

EXPORT time_t time(time_t *result) {
    if (!CALLER_IS_VIRTUAL())
        return REAL(time, result);
    time_t now = read_virtual(CLOCK_REALTIME).tv_sec;
    if (result)
        *result = now;
    return now;
}

// Programs from Windows take this for the time that has passed, as it is there.
EXPORT clock_t clock(void) {
    if (!CALLER_IS_VIRTUAL() || !is_driver())
        return REAL(clock, );
    return (clock_t)(timeline_read() / (NS_PER_SECOND / CLOCKS_PER_SEC));
}
