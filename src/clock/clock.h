// The virtual clock. In a run with no display, time moves only when the program draws or waits, so
// the run goes at full speed and repeats exactly.
//
// This folder replaces libc's clocks and waits, which works only from a library that the dynamic
// linker searches before libc. So it is built twice: into libglut, and into libkilngl_clock, which
// `kilngl run` preloads for other programs. A process that has both uses the copy that is found
// first, since everyone reaches the clock through the one function below; the other stays off.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define NS_PER_MS INT64_C(1000000)
#define NS_PER_SECOND INT64_C(1000000000)

enum { REFRESH_RATE = 60 };

// Holds the id that /proc has for `kilngl run`, so that the clock can find the run's processes.
#define RUN_PROCESS_VARIABLE "KILNGL_PRIVATE_RUN"

// Ends the process. `reason` completes the sentence "the program ...".
typedef void StopFunction(const char *reason);

// Times are in nanoseconds since the virtual clock started.
typedef struct {
    // For GLUT, whose loop moves the clock from the calling thread. `before_sleep` is called when
    // the program sleeps in that thread.
    void (*attach)(bool is_virtual, void (*before_sleep)(void));
    // After each frame. `stop` is called if the program seems to have nothing more to draw. It is
    // NULL for GLUT, which knows that for itself, and for OSMesa.
    void (*end_frame)(StopFunction *stop);

    bool (*is_virtual)(void);
    int64_t (*now)(void);
    // A reading by the program. Each takes a microsecond, so that busy waiting ends.
    int64_t (*read)(void);
    void (*advance_to)(int64_t time);
    // Whether the program has started a thread, which it may be waiting for in real time.
    bool (*has_threads)(void);
    // The system's monotonic clock.
    int64_t (*real_time)(void);
} VirtualClock;

const VirtualClock *kilngl_private_clock_v1(void);

// The first sixtieth of a second after `time`.
static inline int64_t next_refresh(int64_t time) {
    int64_t into_second = time % NS_PER_SECOND;
    int64_t refresh = into_second * REFRESH_RATE / NS_PER_SECOND + 1;
    return time - into_second + (refresh * NS_PER_SECOND + REFRESH_RATE - 1) / REFRESH_RATE;
}
