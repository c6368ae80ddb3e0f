// KILNGL_FRAMES and KILNGL_CAPTURE: counts the process's frames and saves them.
#pragma once

#include "surface/host.h"

bool capture_is_on(void);

// This process means to draw, or has a context to draw with. If it was asked for a capture, it
// fails at exit unless it has saved a picture.
void capture_expect_frames(void);
void capture_note_context(bool is_osmesa);

// `frame` is read only if capture_is_on. Exits the process with 0 after the last frame asked for,
// or with 1 if a frame cannot be saved: the user who set these variables asked for no less.
void capture_count_frame(const HostFrame *frame);

// The same, for a program that has no GLUT to move the virtual clock.
void capture_end_frame(const HostFrame *frame);

// OSMesa's pictures are frames only in a process that has no other kind of context, and are counted
// only for a capture. The program goes on to use each picture, so the exit waits for one too many.
void capture_end_osmesa_frame(const HostFrame *frame);

// After this, reaching the last frame no longer calls exit: the program already has.
void capture_begin_exit(void);
