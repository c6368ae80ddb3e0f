// An X server for a program that has no display. It is started only if the program connects to it.
#pragma once

#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    int listener; // the display's socket; -1 if there can be no server
    const char *name, *authority;
    int server_output;
    pid_t server; // 0 unless it runs
} PrivateDisplay;

#define NO_PRIVATE_DISPLAY ((PrivateDisplay){.listener = -1})

bool xvfb_is_installed(void);

// Listens on a display that nobody uses, and names it in the environment. It lasts no longer than
// this process, and leaves no file behind.
PrivateDisplay private_display_open(void);

// For when a connection waits on `listener` and no server runs. If none can, says why and refuses
// it.
void private_display_start(PrivateDisplay *display);

// For when a child of this process has ended. If that was the server, says so.
void private_display_check(PrivateDisplay *display);

void private_display_close(PrivateDisplay *display);
