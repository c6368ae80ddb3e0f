// What glutInit sets up, and the options that the program chooses.
#pragma once

#include "glut/backend/backend.h"
#include "surface/host.h"

#include <GL/freeglut.h>

// All are ints, so that one table serves glutGet and glutSetOption.
typedef struct {
    Rect window; // of the next top-level window; a negative position leaves it to the system
    int display_mode, samples, aux_buffers;
    int major_version, minor_version, context_flags, context_profile;
    int rendering_context, direct_rendering;
    int action_on_close, key_repeat;
    int skip_stale_motion, draw_join_dots, allow_negative_position;
    int has_geometry_position;                 // -geometry gave it, so it counts even if negative
    int iconic, report_gl_errors, synchronous; // from the command line
} Options;

extern Options options;
extern const KilnHost *host;
extern const Backend *backend;

bool glut_is_initialised(void);

// For calls that need the screen. GLUT for Windows lets programs leave out glutInit.
void glut_require_init(const char *function);

// Whether there is a window to be had for the display mode.
bool display_mode_is_possible(void);

// The buffers of the next window. Fails if they, or the GL version asked for, cannot be had.
HostConfig display_mode_config(void);
