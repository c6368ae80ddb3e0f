// Our use of one of the program's X connections. We share the connection so that our requests stay
// in order with the program's, but neither our errors nor any event may reach the program.
#pragma once

#include "surface/clock.h"
#include "surface/xlib.h"

#include <stdatomic.h>

typedef struct Connection {
    Display *_Atomic display; // NULL once the program has closed it
    int extension;            // Xlib's number for the hooks that we set on the display
    void *glx;                // what src/glx keeps of the display
    void (*on_close)(struct Connection *connection);

    struct Connection *next;
    atomic_int references;
    atomic_int users; // calls of connection_begin, in all threads, that have not ended
    atomic_int refresh_period;
} Connection;

// The same for each call with a display; valid until that is closed, or for as long as retained.
// NULL if `display` is NULL, memory ran out or Xlib cannot be loaded.
Connection *connection_of(Display *display);
// NULL unless connection_of has been given `display` and it is still open: any value may be passed.
Connection *connection_find(const Display *display);
Connection *connection_retain(Connection *connection);
void connection_release(Connection *connection);

// Between these two, no other thread can close the display. Pairs may nest. If it has been closed
// already, begin returns NULL and needs no end.
Display *connection_begin(Connection *connection);
void connection_end(Connection *connection);

// The time between refreshes of the monitor, or a sixtieth of a second if the server does not say.
Nanoseconds connection_refresh_period(Connection *connection);
