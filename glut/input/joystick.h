// Joysticks, which GLUT polls.
#pragma once

#include <stdint.h>

// Makes the callbacks that are due.
void joysticks_poll(void);

// When the next is due on clock_ms(), or NEVER.
int64_t joysticks_deadline(void);
