// Replaces libc's clocks and sleeps, so that a headless program lives in virtual time.
// The dynamic linker finds these first because programs name libglut before libc.
#include "base/macros.h"
#include "glut/loop/clock.h"
#include "glut/loop/frame.h"
#include "surface/host.h"

#include <dlfcn.h>
#include <link.h>
#include <pthread.h>
#include <sys/time.h>
#include <sys/timeb.h>
#include <time.h>
#include <unistd.h>

// The virtual calendar starts at 2001-09-09 01:46:40 UTC.
#define EPOCH (1000000000 * NS_PER_SECOND)

// Calls the function that ours hides.
#define REAL(function, ...)                                                                        \
    __extension__({                                                                                \
        static void *_Atomic real;                                                                 \
        if (!real)                                                                                 \
            real = dlsym(RTLD_NEXT, #function);                                                    \
        ((__typeof__(function) *)real)(__VA_ARGS__);                                               \
    })

#define CALLER_IS_VIRTUAL() is_virtual_for((uintptr_t)__builtin_return_address(0))

static pthread_t program_thread;
static uintptr_t gl_code_start, gl_code_size;

static int find_gl_code(struct dl_phdr_info *library, size_t size, void *address) {
    (void)size;
    for (int i = 0; i < library->dlpi_phnum; i++) {
        uintptr_t start = library->dlpi_addr + library->dlpi_phdr[i].p_vaddr;
        uintptr_t length = library->dlpi_phdr[i].p_memsz;
        if (library->dlpi_phdr[i].p_type == PT_LOAD && (uintptr_t)address - start < length) {
            gl_code_start = start;
            gl_code_size = length;
            return 1;
        }
    }
    return 0;
}

__attribute__((constructor)) static void note_who_is_who(void) {
    program_thread = pthread_self();
    dl_iterate_phdr(find_gl_code, (void *)kilngl_private_host_v1);
}

// Other threads, and libGL waiting for its own, would move the clock differently in every run.
static bool is_virtual_for(uintptr_t caller) {
    return clock_is_virtual() && pthread_equal(pthread_self(), program_thread) &&
           caller - gl_code_start >= gl_code_size;
}

static int64_t start_of(clockid_t clock) {
    return clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE ? EPOCH : 0;
}

static struct timespec read_virtual(clockid_t clock) {
    int64_t now = start_of(clock) + clock_read_virtual();
    return (struct timespec){.tv_sec = now / NS_PER_SECOND, .tv_nsec = now % NS_PER_SECOND};
}

int64_t libc_real_time(void) {
    struct timespec now;
    REAL(clock_gettime, CLOCK_MONOTONIC, &now);
    return now.tv_sec * NS_PER_SECOND + now.tv_nsec;
}

EXPORT int clock_gettime(clockid_t clock, struct timespec *now) {
    if (!CALLER_IS_VIRTUAL())
        return REAL(clock_gettime, clock, now);
    *now = read_virtual(clock);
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
    if (CALLER_IS_VIRTUAL()) {
        struct timespec exact = read_virtual(CLOCK_REALTIME);
        TIMESPEC_TO_TIMEVAL(now, &exact);
    }
    return result;
}

EXPORT int ftime(struct timeb *now) {
    struct timespec exact;
    if (CALLER_IS_VIRTUAL())
        exact = read_virtual(CLOCK_REALTIME);
    else
        REAL(clock_gettime, CLOCK_REALTIME, &exact);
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
    if (!CALLER_IS_VIRTUAL())
        return REAL(clock, );
    return (clock_t)(clock_read_virtual() / (NS_PER_SECOND / CLOCKS_PER_SEC));
}

static bool is_valid(const struct timespec *span) {
    return span && span->tv_sec >= 0 && span->tv_nsec >= 0 && span->tv_nsec < NS_PER_SECOND;
}

// A program pauses to let its picture be seen, so that makes a frame.
static int sleep_until(int64_t start, int64_t seconds, int64_t nanoseconds) {
    frame_finish();
    if (seconds <= INT32_MAX)
        clock_advance_to(start + seconds * NS_PER_SECOND + nanoseconds);
    return 0;
}

EXPORT int clock_nanosleep(clockid_t clock, int flags, const struct timespec *span,
                           struct timespec *left) {
    if (!CALLER_IS_VIRTUAL() || !is_valid(span))
        return REAL(clock_nanosleep, clock, flags, span, left);
    int64_t start = flags & TIMER_ABSTIME ? -start_of(clock) : clock_read_virtual();
    return sleep_until(start, span->tv_sec, span->tv_nsec);
}

EXPORT int nanosleep(const struct timespec *span, struct timespec *left) {
    if (!CALLER_IS_VIRTUAL() || !is_valid(span))
        return REAL(nanosleep, span, left);
    return sleep_until(clock_read_virtual(), span->tv_sec, span->tv_nsec);
}

EXPORT int usleep(useconds_t microseconds) {
    if (!CALLER_IS_VIRTUAL())
        return REAL(usleep, microseconds);
    return sleep_until(clock_read_virtual(), 0, microseconds * INT64_C(1000));
}

EXPORT unsigned sleep(unsigned seconds) {
    if (!CALLER_IS_VIRTUAL())
        return REAL(sleep, seconds);
    return sleep_until(clock_read_virtual(), seconds, 0);
}
