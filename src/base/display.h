// Whether there is an X server that a user could see, found out without Xlib.
#pragma once

#include <stdbool.h>
#include <sys/socket.h>
#include <sys/un.h>

// Where there is none, `kilngl run` names an invisible one, both in DISPLAY and in this variable.
#define PRIVATE_DISPLAY_VARIABLE "KILNGL_PRIVATE_DISPLAY"

// A local display has a socket whose name starts with a zero byte, and so is not a file: an
// "abstract" one. Returns the size of its address.
socklen_t display_abstract_address(int number, struct sockaddr_un *address);

// Whether a server on this machine has that display.
bool display_number_is_taken(int number);

// These take a value like that of DISPLAY, or NULL.

bool display_is_private(const char *name);

// Whether a server other than the private one listens there. It may still refuse this user.
// A display on another machine is taken on trust.
bool display_is_present(const char *name);
