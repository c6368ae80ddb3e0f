// The state of the virtual clock, and the rules by which it moves.
#include "clock/timeline.h"

#include "clock/activity.h"
#include "surface/host.h"

#include <errno.h>
#include <link.h>
#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

#pragma weak kilngl_private_host_v1
#pragma weak timeline_decide

// The virtual calendar starts at 2001-09-09 01:46:40 UTC.
#define EPOCH (1000000000 * NS_PER_SECOND)
#define READING_COST 1000
// A sleep up to this long, straight after a frame, only sets the pace of an animation.
#define LONGEST_PACING (100 * NS_PER_MS)
#define LONGEST_REAL_SLEEP NS_PER_SECOND
// A program that has drawn nothing for this long, and for MANY_WAITS waits, is taken to be done.
#define GIVE_UP_TIME (60 * NS_PER_SECOND)
enum { MANY_WAITS = 100 };

static struct {
    atomic_bool is_set_up, is_allowed, is_on, has_threads;
    atomic_bool may_start_late;      // its chance to start with the process has passed
    atomic_bool real_clock_was_read; // since then
    _Atomic int64_t now;
    int64_t calendar_origin, uptime_origin;
    _Atomic pthread_t driver;
    uintptr_t gl_code_start, gl_code_size;
    void (*_Atomic before_sleep)(void); // set by GLUT
    StopFunction *_Atomic stop;         // set by the frames of GLX and EGL
    _Atomic int64_t frame_time;         // when the last one ended; 0 before the first
    atomic_int waits_since_frame, waits_cut_short;
} timeline;

// For a thread that is not the driver: its time less the real time.
static _Thread_local struct {
    bool is_set;
    int64_t offset;
} own_time;

int64_t real_time_on(clockid_t clock) {
    struct timespec now = {0};
    real_clock_gettime(clock, &now);
    return to_nanoseconds(&now);
}

static int64_t real_time(void) {
    return real_time_on(CLOCK_MONOTONIC);
}

static int find_gl_code(struct dl_phdr_info *library, size_t size, void *address) {
    (void)size;
    for (int i = 0; i < library->dlpi_phnum; i++) {
        uintptr_t start = library->dlpi_addr + library->dlpi_phdr[i].p_vaddr;
        uintptr_t length = library->dlpi_phdr[i].p_memsz;
        if (library->dlpi_phdr[i].p_type == PT_LOAD && (uintptr_t)address - start < length) {
            timeline.gl_code_start = start;
            timeline.gl_code_size = length;
            return 1;
        }
    }
    return 0;
}

// Other libraries' constructors may ask the time before ours has run.
__attribute__((constructor(101))) static void set_up(void) {
    if (timeline.is_set_up || !environ || atomic_exchange(&timeline.is_set_up, true))
        return;
    int saved_errno = errno;
    dl_iterate_phdr(find_gl_code, (void *)kilngl_private_host_v1);
    if (timeline_decide)
        timeline_decide();
    errno = saved_errno;
}

// A forked child is a helper, which may wait for as long as it likes.
static void forget_frames(void) {
    timeline.stop = NULL;
    timeline.frame_time = 0;
}

// Not in set_up, which may be called from inside malloc.
__attribute__((constructor)) static void watch_for_forks(void) {
    pthread_atfork(NULL, NULL, forget_frames);
}

static bool is_in_gl(uintptr_t address) {
    return address - timeline.gl_code_start < timeline.gl_code_size;
}

bool is_virtual_for(uintptr_t caller) {
    set_up();
    if (is_in_gl(caller))
        return false;
    if (timeline.may_start_late && !timeline.is_on && !timeline.real_clock_was_read)
        timeline.real_clock_was_read = true;
    return timeline.is_on;
}

bool is_driver(void) {
    return pthread_equal(pthread_self(), timeline.driver);
}

EXPORT int pthread_create(pthread_t *restrict thread, const pthread_attr_t *restrict attributes,
                          void *(*function)(void *), void *restrict argument) {
    if (!is_in_gl((uintptr_t)function))
        timeline.has_threads = true;
    return REAL(pthread_create, thread, attributes, function, argument);
}

// If the program has seen the real clock, the virtual one goes on from there without a jump.
static void start(void) {
    if (timeline.is_on)
        return;
    bool continues = timeline.real_clock_was_read;
    timeline.calendar_origin = continues ? real_time_on(CLOCK_REALTIME) - timeline.now : EPOCH;
    timeline.uptime_origin = continues ? real_time() - timeline.now : 0;
    timeline.driver = pthread_self();
    timeline.is_on = true;
}

void timeline_allow(bool starts_now) {
    timeline.is_allowed = true;
    if (starts_now)
        start();
    timeline.may_start_late = true;
}

int64_t timeline_origin(clockid_t clock) {
    bool is_calendar = clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE;
    return is_calendar ? timeline.calendar_origin : timeline.uptime_origin;
}

static int64_t virtual_now(void) {
    return timeline.now;
}

static int64_t virtual_read(void) {
    return atomic_fetch_add(&timeline.now, READING_COST);
}

int64_t timeline_now(void) {
    if (is_driver())
        return timeline.now;
    int64_t real = real_time();
    if (!own_time.is_set)
        own_time.offset = timeline.now - real;
    own_time.is_set = true;
    return real + own_time.offset;
}

int64_t timeline_read(void) {
    return is_driver() ? virtual_read() : timeline_now();
}

static void advance_to(int64_t time) {
    if (time > timeline.now && time < FOREVER)
        timeline.now = time;
}

// It has drawn a frame, or has GLUT.
static bool draws(void) {
    return timeline.frame_time || timeline.before_sleep;
}

// Its own time must not go back. The first time, going on to a whole second hides how long the
// thread really took to get here.
static void become_driver(void) {
    if (is_driver())
        return;
    bool is_first_frame = !draws();
    int64_t time = own_time.is_set ? timeline_now() : 0;
    advance_to(is_first_frame ? time - time % NS_PER_SECOND + NS_PER_SECOND : time);
    own_time.is_set = false;
    timeline.driver = pthread_self();
}

bool timeline_may_stop(void) {
    return timeline.stop && is_driver();
}

void timeline_stop(const char *reason) {
    timeline.stop(reason);
}

static void count_wait(void) {
    if (timeline.waits_since_frame < MANY_WAITS) {
        timeline.waits_since_frame++;
    } else if (timeline_may_stop() && timeline.now - timeline.frame_time > GIVE_UP_TIME) {
        if (!run_is_at_work())
            timeline_stop("has drawn nothing for a minute of virtual time");
        timeline.waits_since_frame = 1; // look again after as many more
    }
}

void timeline_end_wait(int64_t real_start, int64_t deadline, bool timed_out) {
    if (!is_driver())
        return;
    if (timed_out) {
        timeline.waits_cut_short = 0;
        advance_to(deadline);
        count_wait();
    } else if (timeline.waits_cut_short < MANY_WAITS) {
        timeline.waits_cut_short++;
    } else { // the deadline must come in the end, though the program is always woken before it
        advance_to(timeline.now + real_time() - real_start);
    }
}

int64_t timeline_begin_sleep(int64_t length) {
    if (timeline.before_sleep)
        timeline.before_sleep();
    bool is_pacing = timeline.frame_time && !timeline.waits_since_frame && length <= LONGEST_PACING;
    if (!draws())
        return length; // it has not drawn yet, and may be a script that waits for another process
    if (is_pacing || !(timeline.has_threads || has_living_child()))
        return 0;
    return length < LONGEST_REAL_SLEEP ? length : LONGEST_REAL_SLEEP;
}

void timeline_end_sleep(int64_t time) {
    advance_to(time);
    count_wait();
}

static void attach(bool is_virtual, void (*before_sleep)(void)) {
    timeline.before_sleep = before_sleep;
    timeline.is_allowed = is_virtual;
    if (is_virtual) {
        start();
        become_driver();
    } else {
        timeline.is_on = false;
    }
    timeline.may_start_late = true;
}

static void end_frame(StopFunction *stop) {
    if (!timeline.is_allowed)
        return;
    start();
    become_driver();
    advance_to(next_refresh(timeline.now));
    timeline.frame_time = timeline.now;
    timeline.waits_since_frame = timeline.waits_cut_short = 0;
    timeline.stop = stop;
}

static bool is_on(void) {
    return timeline.is_on;
}

static bool has_threads(void) {
    return timeline.has_threads;
}

EXPORT const VirtualClock *kilngl_private_clock_v1(void) {
    static const VirtualClock CLOCK = {
        .attach = attach,
        .end_frame = end_frame,
        .is_virtual = is_on,
        .now = virtual_now,
        .read = virtual_read,
        .advance_to = advance_to,
        .has_threads = has_threads,
        .real_time = real_time,
    };
    return &CLOCK;
}
