// The callbacks of glutTimerFunc.
#pragma once

#include <stdint.h>

// Runs those that are due. One that they set waits for the next call, so drawing gets its turn.
void timers_run(void);

// When the first is due on clock_ms(), or NEVER.
int64_t timers_deadline(void);

void timers_clear(void);
