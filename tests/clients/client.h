// What each toolkit's client does once it has a context.
#pragma once

enum { CLIENT_SIZE = 64 };

typedef void *FindFunction(const char *name);

// Draws a frame and swaps, then checks the frame and who drew it. Returns an exit status.
int client_draw_and_check(FindFunction *find, void (*swap)(void));

// Prints the problem, and returns a failing exit status.
int client_fail(const char *problem);
