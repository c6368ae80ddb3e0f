// GLUT's time. In a headless run it is virtual: it moves only when told to, so that the run goes
// at full speed and repeats exactly. libc_clock.c shows the same time to the program.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define NEVER INT64_MAX
#define NS_PER_MS INT64_C(1000000)
#define NS_PER_SECOND INT64_C(1000000000)

enum { REFRESH_RATE = 60 };

// Starts GLUT_ELAPSED_TIME. Until then, the environment decides whether the clock is virtual.
void clock_start(bool is_virtual);
bool clock_is_virtual(void);

int64_t clock_ms(void);
int clock_elapsed_ms(void);

// Until the next sixtieth of a second.
void clock_wait_for_refresh(void);

// The rest is for the virtual clock.

// A reading by the program, in nanoseconds. Each takes a microsecond, so that busy waiting ends.
int64_t clock_read_virtual(void);
void clock_advance_to(int64_t nanoseconds);

// The system's monotonic time in nanoseconds, past our own clock_gettime.
int64_t libc_real_time(void);
