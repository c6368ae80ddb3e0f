// Replaces the functions of libc that wait for files. A toolkit's loop waits in one of these for
// its next timer, which comes only if a wait that times out moves the clock.
#undef _FORTIFY_SOURCE // which would define some of them itself

#include "clock/activity.h"
#include "clock/timeline.h"

#include <poll.h>
#include <signal.h>
#include <sys/epoll.h>
#include <sys/select.h>

// With no display no input can come. So a program that waits for some, while nothing else in its
// run is at work, has nothing more to draw. The wait is cut into slices, to look at the run between
// them.
#define SLICE (NS_PER_SECOND / 2)
// A child process may be asleep and still have something to deliver, so it is given longer.
enum { IDLE_SLICES = 10, IDLE_SLICES_WITH_CHILD = 120 };
#define NO_LIMIT (-1)

// Makes the real call, with this time limit and signal mask; either may be NULL. Returns 0 if it
// timed out.
typedef int WaitFunction(const void *arguments, const struct timespec *limit, const sigset_t *mask);

typedef struct {
    WaitFunction *function;
    const void *arguments;
    const sigset_t *mask;
} Wait;

static int wait_really(Wait wait, int64_t length) {
    struct timespec limit = to_timespec(length);
    return wait.function(wait.arguments, length == NO_LIMIT ? NULL : &limit, wait.mask);
}

static int64_t work_of_other_threads(void) {
    return real_time_on(CLOCK_PROCESS_CPUTIME_ID) - real_time_on(CLOCK_THREAD_CPUTIME_ID);
}

// Returns 0 if the program stays idle, or another thread takes over the drawing.
static int wait_while_run_works(Wait wait) {
    int idle_slices = 1;
    while (idle_slices < (has_living_child() ? IDLE_SLICES_WITH_CHILD : IDLE_SLICES)) {
        int64_t work = work_of_other_threads();
        int result = wait_really(wait, SLICE);
        if (result != 0 || !timeline_may_stop())
            return result;
        if (work_of_other_threads() - work > SLICE / 20)
            idle_slices = 0;
        else if (!run_is_at_work())
            idle_slices++;
    }
    return 0;
}

static int wait_without_limit(Wait wait) {
    int result = timeline_may_stop() ? wait_really(wait, SLICE) : 0;
    if (result == 0 && timeline_may_stop()) {
        // A signal that came between two slices would not end the wait, so it is held for the next.
        sigset_t all, program_mask;
        sigfillset(&all);
        pthread_sigmask(SIG_BLOCK, &all, &program_mask);
        result = wait_while_run_works(
            (Wait){wait.function, wait.arguments, wait.mask ? wait.mask : &program_mask});
        pthread_sigmask(SIG_SETMASK, &program_mask, NULL);
        if (result == 0 && timeline_may_stop())
            timeline_stop("is waiting for input, and there is no display to give it any");
    }
    return result != 0 ? result : wait_really(wait, NO_LIMIT);
}

static int wait_for(int64_t length, Wait wait) {
    if (length == NO_LIMIT || length >= FOREVER)
        return wait_without_limit(wait);
    // The loop has read the clock a few times for each event, and events come in different batches
    // in every run. Going on to a whole millisecond hides that.
    int64_t deadline = (timeline_now() + length + NS_PER_MS - 1) / NS_PER_MS * NS_PER_MS;
    int64_t real_start = real_time_on(CLOCK_MONOTONIC);
    int result = wait_really(wait, length);
    timeline_end_wait(real_start, deadline, result == 0);
    return result;
}

// A limit of zero is no wait, and a bad one is for the kernel to refuse.
static bool is_wait(const struct timespec *limit) {
    return !limit || (is_valid_time(limit) && to_nanoseconds(limit) > 0);
}

static int64_t length_of(const struct timespec *limit) {
    return limit ? to_nanoseconds(limit) : NO_LIMIT;
}

static int64_t length_of_milliseconds(int limit) {
    return limit < 0 ? NO_LIMIT : limit * NS_PER_MS;
}

typedef struct {
    struct pollfd *files;
    nfds_t count;
} Poll;

static int real_poll(const void *arguments, const struct timespec *limit, const sigset_t *mask) {
    const Poll *call = arguments;
    return REAL(ppoll, call->files, call->count, limit, mask);
}

EXPORT int ppoll(struct pollfd *files, nfds_t count, const struct timespec *limit,
                 const sigset_t *mask) {
    if (!is_driver() || !CALLER_IS_VIRTUAL() || !is_wait(limit))
        return REAL(ppoll, files, count, limit, mask);
    return wait_for(length_of(limit), (Wait){real_poll, &(Poll){files, count}, mask});
}

EXPORT int poll(struct pollfd *files, nfds_t count, int limit) {
    if (!is_driver() || !CALLER_IS_VIRTUAL() || limit == 0)
        return REAL(poll, files, count, limit);
    return wait_for(length_of_milliseconds(limit), (Wait){real_poll, &(Poll){files, count}, NULL});
}

// A program that is compiled with _FORTIFY_SOURCE may call these in place of ppoll and poll. libc's
// versions would bypass ours, so they are called only to report an array that is too short.
EXPORT int __ppoll_chk(struct pollfd *files, nfds_t count, const struct timespec *limit,
                       const sigset_t *mask, size_t size) {
    return count <= size / sizeof *files ? ppoll(files, count, limit, mask)
                                         : REAL(__ppoll_chk, files, count, limit, mask, size);
}

EXPORT int __poll_chk(struct pollfd *files, nfds_t count, int limit, size_t size) {
    return count <= size / sizeof *files ? poll(files, count, limit)
                                         : REAL(__poll_chk, files, count, limit, size);
}

typedef struct {
    int count;
    fd_set *sets[3];
} Select;

static int real_select(const void *arguments, const struct timespec *limit, const sigset_t *mask) {
    const Select *call = arguments;
    return REAL(pselect, call->count, call->sets[0], call->sets[1], call->sets[2], limit, mask);
}

// Like real_select, but a time-out leaves the sets as they were, for another try.
static int repeatable_select(const void *arguments, const struct timespec *limit,
                             const sigset_t *mask) {
    const Select *call = arguments;
    size_t words = (call->count + NFDBITS - 1) / NFDBITS;
    fd_set saved[3];
    for (int i = 0; i < 3; i++)
        for (size_t word = 0; call->sets[i] && word < words; word++)
            saved[i].fds_bits[word] = call->sets[i]->fds_bits[word];
    int result = real_select(arguments, limit, mask);
    for (int i = 0; i < 3 && result == 0; i++)
        for (size_t word = 0; call->sets[i] && word < words; word++)
            call->sets[i]->fds_bits[word] = saved[i].fds_bits[word];
    return result;
}

static int select_for(const struct timespec *limit, Select call, const sigset_t *mask) {
    if (limit && to_nanoseconds(limit) < FOREVER)
        return wait_for(to_nanoseconds(limit), (Wait){real_select, &call, mask});
    bool fits = call.count >= 0 && call.count <= FD_SETSIZE;
    return fits ? wait_without_limit((Wait){repeatable_select, &call, mask})
                : real_select(&call, limit, mask);
}

EXPORT int pselect(int count, fd_set *restrict read, fd_set *restrict write,
                   fd_set *restrict errors, const struct timespec *restrict limit,
                   const sigset_t *restrict mask) {
    if (!is_driver() || !CALLER_IS_VIRTUAL() || !is_wait(limit))
        return REAL(pselect, count, read, write, errors, limit, mask);
    return select_for(limit, (Select){count, {read, write, errors}}, mask);
}

// Linux leaves the time that was not used in `limit`.
EXPORT int select(int count, fd_set *restrict read, fd_set *restrict write, fd_set *restrict errors,
                  struct timeval *restrict limit) {
    struct timespec exact = {0};
    if (limit) // a second or more of microseconds is allowed here
        exact = (struct timespec){limit->tv_sec + limit->tv_usec / 1000000,
                                  limit->tv_usec % 1000000 * 1000};
    if (!is_driver() || !CALLER_IS_VIRTUAL() || !is_wait(limit ? &exact : NULL))
        return REAL(select, count, read, write, errors, limit);
    int result = select_for(limit ? &exact : NULL, (Select){count, {read, write, errors}}, NULL);
    if (limit && result == 0)
        *limit = (struct timeval){0};
    return result;
}

typedef struct {
    int file;
    struct epoll_event *events;
    int capacity;
} Epoll;

static int real_epoll(const void *arguments, const struct timespec *limit, const sigset_t *mask) {
    const Epoll *call = arguments;
    int milliseconds = limit ? (int)(to_nanoseconds(limit) / NS_PER_MS) : -1;
    return REAL(epoll_pwait, call->file, call->events, call->capacity, milliseconds, mask);
}

EXPORT int epoll_pwait(int file, struct epoll_event *events, int capacity, int limit,
                       const sigset_t *mask) {
    if (!is_driver() || !CALLER_IS_VIRTUAL() || limit == 0)
        return REAL(epoll_pwait, file, events, capacity, limit, mask);
    return wait_for(length_of_milliseconds(limit),
                    (Wait){real_epoll, &(Epoll){file, events, capacity}, mask});
}

EXPORT int epoll_wait(int file, struct epoll_event *events, int capacity, int limit) {
    if (!is_driver() || !CALLER_IS_VIRTUAL() || limit == 0)
        return REAL(epoll_wait, file, events, capacity, limit);
    return wait_for(length_of_milliseconds(limit),
                    (Wait){real_epoll, &(Epoll){file, events, capacity}, NULL});
}
