// Replaces the functions of libc that wait for files. A toolkit's loop waits in one of these for
// its next timer, which comes only if a wait that times out moves the clock.
#undef _FORTIFY_SOURCE // which would define some of them itself

#include "clock/timeline.h"

#include <poll.h>
#include <sys/epoll.h>
#include <sys/select.h>

// With no display no input can come, so a program that waits this long for some, while none of its
// threads works for more than a hundredth of the time, has nothing more to draw.
#define PATIENCE (5 * NS_PER_SECOND)
#define NO_LIMIT (-1)

// Makes the real call, with this time limit or NULL. Returns 0 if it timed out.
typedef int WaitFunction(const void *arguments, const struct timespec *limit);

static int wait_without_limit(WaitFunction *wait, const void *arguments) {
    while (timeline_may_stop()) {
        int64_t work = real_time_on(CLOCK_PROCESS_CPUTIME_ID);
        struct timespec limit = to_timespec(PATIENCE);
        int result = wait(arguments, &limit);
        if (result != 0)
            return result;
        if (timeline_may_stop() && real_time_on(CLOCK_PROCESS_CPUTIME_ID) - work < PATIENCE / 100)
            timeline_stop("is waiting for input, and there is no display to give it any");
    }
    return wait(arguments, NULL);
}

static int wait_for(int64_t length, WaitFunction *wait, const void *arguments) {
    if (length == NO_LIMIT || length >= FOREVER)
        return wait_without_limit(wait, arguments);
    // The loop has read the clock a few times for each event, and events come in different batches
    // in every run. Going on to a whole millisecond hides that.
    int64_t deadline = (timeline_now() + length + NS_PER_MS - 1) / NS_PER_MS * NS_PER_MS;
    int64_t real_start = real_time_on(CLOCK_MONOTONIC);
    struct timespec limit = to_timespec(length);
    int result = wait(arguments, &limit);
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
    const sigset_t *mask;
} Poll;

static int real_poll(const void *arguments, const struct timespec *limit) {
    const Poll *call = arguments;
    return REAL(ppoll, call->files, call->count, limit, call->mask);
}

EXPORT int ppoll(struct pollfd *files, nfds_t count, const struct timespec *limit,
                 const sigset_t *mask) {
    if (!is_driver() || !CALLER_IS_VIRTUAL() || !is_wait(limit))
        return REAL(ppoll, files, count, limit, mask);
    return wait_for(length_of(limit), real_poll, &(Poll){files, count, mask});
}

EXPORT int poll(struct pollfd *files, nfds_t count, int limit) {
    if (!is_driver() || !CALLER_IS_VIRTUAL() || limit == 0)
        return REAL(poll, files, count, limit);
    return wait_for(length_of_milliseconds(limit), real_poll, &(Poll){files, count, NULL});
}

typedef struct {
    int count;
    fd_set *sets[3];
    const sigset_t *mask;
} Select;

static int real_select(const void *arguments, const struct timespec *limit) {
    const Select *call = arguments;
    return REAL(pselect, call->count, call->sets[0], call->sets[1], call->sets[2], limit,
                call->mask);
}

// Like real_select, but a time-out leaves the sets as they were, for another try.
static int repeatable_select(const void *arguments, const struct timespec *limit) {
    const Select *call = arguments;
    size_t words = (call->count + NFDBITS - 1) / NFDBITS;
    fd_set saved[3];
    for (int i = 0; i < 3; i++)
        for (size_t word = 0; call->sets[i] && word < words; word++)
            saved[i].fds_bits[word] = call->sets[i]->fds_bits[word];
    int result = real_select(arguments, limit);
    for (int i = 0; i < 3 && result == 0; i++)
        for (size_t word = 0; call->sets[i] && word < words; word++)
            call->sets[i]->fds_bits[word] = saved[i].fds_bits[word];
    return result;
}

static int select_for(const struct timespec *limit, Select call) {
    if (limit && to_nanoseconds(limit) < FOREVER)
        return wait_for(to_nanoseconds(limit), real_select, &call);
    bool fits = call.count >= 0 && call.count <= FD_SETSIZE;
    return fits ? wait_without_limit(repeatable_select, &call) : real_select(&call, limit);
}

EXPORT int pselect(int count, fd_set *restrict read, fd_set *restrict write,
                   fd_set *restrict errors, const struct timespec *restrict limit,
                   const sigset_t *restrict mask) {
    if (!is_driver() || !CALLER_IS_VIRTUAL() || !is_wait(limit))
        return REAL(pselect, count, read, write, errors, limit, mask);
    return select_for(limit, (Select){count, {read, write, errors}, mask});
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
    int result = select_for(limit ? &exact : NULL, (Select){count, {read, write, errors}, NULL});
    if (limit && result == 0)
        *limit = (struct timeval){0};
    return result;
}

typedef struct {
    int file;
    struct epoll_event *events;
    int capacity;
    const sigset_t *mask;
} Epoll;

static int real_epoll(const void *arguments, const struct timespec *limit) {
    const Epoll *call = arguments;
    int milliseconds = limit ? (int)(to_nanoseconds(limit) / NS_PER_MS) : -1;
    return REAL(epoll_pwait, call->file, call->events, call->capacity, milliseconds, call->mask);
}

EXPORT int epoll_pwait(int file, struct epoll_event *events, int capacity, int limit,
                       const sigset_t *mask) {
    if (!is_driver() || !CALLER_IS_VIRTUAL() || limit == 0)
        return REAL(epoll_pwait, file, events, capacity, limit, mask);
    return wait_for(length_of_milliseconds(limit), real_epoll,
                    &(Epoll){file, events, capacity, mask});
}

EXPORT int epoll_wait(int file, struct epoll_event *events, int capacity, int limit) {
    if (!is_driver() || !CALLER_IS_VIRTUAL() || limit == 0)
        return REAL(epoll_wait, file, events, capacity, limit);
    return wait_for(length_of_milliseconds(limit), real_epoll,
                    &(Epoll){file, events, capacity, NULL});
}
