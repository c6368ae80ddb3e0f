// Whether there is an X server that a user could see, found out without Xlib.
#pragma once

#include <stdbool.h>

// Where there is none, `kilngl run` names an invisible one, both in DISPLAY and in this variable.
#define PRIVATE_DISPLAY_VARIABLE "KILNGL_PRIVATE_DISPLAY"

// The socket of a local display is this followed by its number.
#define DISPLAY_SOCKET_PREFIX "/tmp/.X11-unix/X"

// These take a value like that of DISPLAY, or NULL.

bool display_is_private(const char *name);

// Whether a server other than the private one listens there. It may still refuse this user.
bool display_is_present(const char *name);
