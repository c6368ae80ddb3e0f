// GLUT's time: the real one in a window, and that of clock/clock.h in a headless run.
#pragma once

#include "clock/clock.h"

#define NEVER INT64_MAX

// Starts GLUT_ELAPSED_TIME. Until then, the environment decides whether the clock is virtual.
void clock_start(bool is_virtual);
bool clock_is_virtual(void);

int64_t clock_ms(void);
int clock_elapsed_ms(void);
int64_t clock_real_ms(void);

// Until the next sixtieth of a second.
void clock_wait_for_refresh(void);

// For the virtual clock.
void clock_advance_to_ms(int64_t time);
