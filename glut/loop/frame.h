// Decides where one frame ends and the next begins. Frames are what --frames counts, --capture
// saves and an input script is timed by.
#pragma once

#include "surface/host.h"

#include <stdint.h>

// How many have ended.
int64_t frame_count(void);

// Makes the next frame_finish end a frame, even if no window has shown anything new.
void frame_touch(void);

// Ends a frame if anything has changed on the screen since the last. It may exit the process.
void frame_finish(void);

// A single-buffered program may draw picture after picture in a loop of its own, and never return
// to GLUT's. Once it has started very many in one frame, each further one ends a frame.
void frame_note_clear(void);

// The main window with its subwindows and any open menus. Valid until the next GL call.
HostFrame compose_picture(void);
