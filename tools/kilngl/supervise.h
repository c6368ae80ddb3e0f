// Runs the program as a child, when there is something to do while it runs or after it ends.
// To the user it should seem that this process is the program.
#pragma once

#include "private_display.h"

// Like fork, but the child does not outlive its parent.
pid_t fork_supervised(void);

// Passes signals on and serves the display until the child ends. Returns its wait status.
int supervise(pid_t child, PrivateDisplay *display);

// Ends this process by the signal that ended the child.
_Noreturn void die_by_signal(int number);
