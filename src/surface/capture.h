// KILNGL_FRAMES and KILNGL_CAPTURE: counts the process's frames and saves them.
#pragma once

#include "surface/host.h"

bool capture_is_on(void);

// `frame` is read only if capture_is_on. Exits the process with 0 after the last frame asked for,
// or with 1 if a frame cannot be saved: the user who set these variables asked for no less.
void capture_end_frame(const HostFrame *frame);

// After this, reaching the last frame no longer calls exit: the program already has.
void capture_begin_exit(void);
