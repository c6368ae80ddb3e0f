// Replaces the functions of libc that wait for another thread until a given time. The program gives
// that time by the virtual clock, and the kernel would find it long past. So each really waits for
// as long as is left.
#include "clock/timeline.h"

#include <errno.h>
#include <linux/futex.h>
#include <mqueue.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdarg.h>
#include <sys/syscall.h>
#include <sys/timerfd.h>
#include <threads.h>
#include <unistd.h>

typedef struct {
    bool is_virtual;
    int64_t deadline, real_start;
    struct timespec real_deadline;
} Wait;

// Returns the deadline to give to the real function.
static const struct timespec *begin_wait(Wait *wait, clockid_t clock, const struct timespec *time) {
    wait->is_virtual = wait->is_virtual && is_valid_time(time) && to_nanoseconds(time) < FOREVER;
    if (!wait->is_virtual)
        return time;
    wait->deadline = to_nanoseconds(time) - timeline_origin(clock);
    wait->real_start = real_time_on(CLOCK_MONOTONIC);
    int64_t left = wait->deadline - timeline_now();
    wait->real_deadline = to_timespec(real_time_on(clock) + (left > 0 ? left : 0));
    return &wait->real_deadline;
}

static void end_wait(const Wait *wait, bool timed_out) {
    if (wait->is_virtual)
        timeline_end_wait(wait->real_start, wait->deadline, timed_out);
}

// The body of a function with a parameter `until`. `timed_out` is a test of `result`.
#define TIMED_WAIT(clock, timed_out, real_call)                                                    \
    Wait wait = {.is_virtual = CALLER_IS_VIRTUAL()};                                               \
    until = begin_wait(&wait, clock, until);                                                       \
    __auto_type result = (real_call);                                                              \
    end_wait(&wait, timed_out);                                                                    \
    return result

#define RETURNED_TIMEOUT (result == ETIMEDOUT)
#define FAILED_BY_TIMEOUT (result < 0 && errno == ETIMEDOUT)
#define C11_TIMEOUT (result == thrd_timedout)

typedef const struct timespec *Deadline;

// A condition variable keeps its clock to itself, but only the calendar has such large times.
static clockid_t clock_of(Deadline until) {
    return is_valid_time(until) && to_nanoseconds(until) > timeline_origin(CLOCK_REALTIME) / 2
               ? CLOCK_REALTIME
               : CLOCK_MONOTONIC;
}

// On x86, libc also has an older function of this name, for condition variables of another layout.
// Ours has the newer one's version, but is hidden from the static linker (one @), so that programs
// go on recording that version. See also versions.map.
#ifdef __aarch64__
#define CONDITION_VERSION "GLIBC_2.17"
#else
#define CONDITION_VERSION "GLIBC_2.3.2"
#endif
__asm__(".symver kilngl_private_cond_timedwait, pthread_cond_timedwait@" CONDITION_VERSION);

static int real_cond_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex, Deadline until) {
    static void *_Atomic real;
    if (!real)
        real = dlvsym(RTLD_NEXT, "pthread_cond_timedwait", CONDITION_VERSION);
    return ((__typeof__(pthread_cond_timedwait) *)real)(condition, mutex, until);
}

EXPORT int kilngl_private_cond_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex,
                                         Deadline until) {
    TIMED_WAIT(clock_of(until), RETURNED_TIMEOUT, real_cond_timedwait(condition, mutex, until));
}

EXPORT int pthread_cond_clockwait(pthread_cond_t *condition, pthread_mutex_t *mutex,
                                  clockid_t clock, Deadline until) {
    TIMED_WAIT(clock, RETURNED_TIMEOUT,
               REAL(pthread_cond_clockwait, condition, mutex, clock, until));
}

// Defines the two forms of a wait for one object: by the calendar, and by a given clock.
#define TIMED_WAIT_PAIR(by_calendar, by_clock, Pointer, timed_out)                                 \
    EXPORT int by_calendar(Pointer object, Deadline until) {                                       \
        TIMED_WAIT(CLOCK_REALTIME, timed_out, REAL(by_calendar, object, until));                   \
    }                                                                                              \
    EXPORT int by_clock(Pointer object, clockid_t clock, Deadline until) {                         \
        TIMED_WAIT(clock, timed_out, REAL(by_clock, object, clock, until));                        \
    }

// clang-format off
TIMED_WAIT_PAIR(pthread_mutex_timedlock, pthread_mutex_clocklock, pthread_mutex_t *,
                RETURNED_TIMEOUT)
TIMED_WAIT_PAIR(pthread_rwlock_timedrdlock, pthread_rwlock_clockrdlock, pthread_rwlock_t *,
                RETURNED_TIMEOUT)
TIMED_WAIT_PAIR(pthread_rwlock_timedwrlock, pthread_rwlock_clockwrlock, pthread_rwlock_t *,
                RETURNED_TIMEOUT)
TIMED_WAIT_PAIR(sem_timedwait, sem_clockwait, sem_t *, FAILED_BY_TIMEOUT)
// clang-format on

EXPORT int pthread_timedjoin_np(pthread_t thread, void **value, Deadline until) {
    TIMED_WAIT(CLOCK_REALTIME, RETURNED_TIMEOUT, REAL(pthread_timedjoin_np, thread, value, until));
}

EXPORT int pthread_clockjoin_np(pthread_t thread, void **value, clockid_t clock, Deadline until) {
    TIMED_WAIT(clock, RETURNED_TIMEOUT, REAL(pthread_clockjoin_np, thread, value, clock, until));
}

EXPORT int cnd_timedwait(cnd_t *condition, mtx_t *mutex, Deadline until) {
    TIMED_WAIT(CLOCK_REALTIME, C11_TIMEOUT, REAL(cnd_timedwait, condition, mutex, until));
}

EXPORT int mtx_timedlock(mtx_t *mutex, Deadline until) {
    TIMED_WAIT(CLOCK_REALTIME, C11_TIMEOUT, REAL(mtx_timedlock, mutex, until));
}

EXPORT ssize_t mq_timedreceive(mqd_t queue, char *message, size_t size, unsigned *priority,
                               Deadline until) {
    TIMED_WAIT(CLOCK_REALTIME, FAILED_BY_TIMEOUT,
               REAL(mq_timedreceive, queue, message, size, priority, until));
}

EXPORT int mq_timedsend(mqd_t queue, const char *message, size_t size, unsigned priority,
                        Deadline until) {
    TIMED_WAIT(CLOCK_REALTIME, FAILED_BY_TIMEOUT,
               REAL(mq_timedsend, queue, message, size, priority, until));
}

// The timer runs in real time. A time of zero stops it.
EXPORT int timerfd_settime(int timer, int flags, const struct itimerspec *setting,
                           struct itimerspec *old) {
    if (!CALLER_IS_VIRTUAL() || !(flags & TFD_TIMER_ABSTIME) || !to_nanoseconds(&setting->it_value))
        return REAL(timerfd_settime, timer, flags, setting, old);
    Wait wait = {.is_virtual = true};
    Deadline until = begin_wait(&wait, clock_of(&setting->it_value), &setting->it_value);
    return REAL(timerfd_settime, timer, flags, &(struct itimerspec){setting->it_interval, *until},
                old);
}

// A futex's FUTEX_WAIT takes a length of time where the others take a deadline.
static long wait_on_futex(bool is_virtual, const long a[6]) {
    Deadline time = (Deadline)a[3]; // NOLINT(performance-no-int-to-ptr)
    Wait wait = {.is_virtual = is_virtual && is_valid_time(time)};
    if ((a[1] & FUTEX_CMD_MASK) == FUTEX_WAIT_BITSET)
        time =
            begin_wait(&wait, a[1] & FUTEX_CLOCK_REALTIME ? CLOCK_REALTIME : CLOCK_MONOTONIC, time);
    else if (wait.is_virtual)
        wait =
            (Wait){true, timeline_now() + to_nanoseconds(time), real_time_on(CLOCK_MONOTONIC), {0}};
    long result = REAL(syscall, SYS_futex, a[0], a[1], a[2], time, a[4], a[5]);
    end_wait(&wait, FAILED_BY_TIMEOUT);
    return result;
}

// C++'s futures and semaphores, Qt and GLib make this system call for themselves. A call may have
// fewer than six arguments; like libc, we pass on whatever is in the place of the rest.
EXPORT __attribute__((no_sanitize("address"))) long syscall(long number, ...) {
    long a[6];
    va_list arguments;
    va_start(arguments, number);
    for (size_t i = 0; i < COUNT_OF(a); i++)
        a[i] = va_arg(arguments, long);
    va_end(arguments);
    long operation = a[1] & FUTEX_CMD_MASK;
    if (number == SYS_futex && (operation == FUTEX_WAIT || operation == FUTEX_WAIT_BITSET) && a[3])
        return wait_on_futex(CALLER_IS_VIRTUAL(), a);
    return REAL(syscall, number, a[0], a[1], a[2], a[3], a[4], a[5]);
}
