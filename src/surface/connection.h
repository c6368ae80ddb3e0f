// Our use of one of the program's X connections. We share the connection so that our requests stay
// in order with the program's, but neither our errors nor any event may reach the program.
#pragma once

#include "surface/clock.h"
#include "surface/xlib.h"

#include <stdatomic.h>

typedef struct {
    unsigned long first, last;
} RequestRange;

typedef struct Connection {
    Display *_Atomic display; // NULL once the program has closed it
    int extension;            // Xlib's number for the hooks that we set on the display
    bool has_shared_memory;
    void *glx; // what src/glx keeps of the display
    void (*on_close)(struct Connection *connection);

    struct Connection *next;
    atomic_int references;
    _XAsyncHandler error_filter;
    RequestRange ours[2]; // the latest run of our requests, and the one before it
    int nesting;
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

// Errors from the requests made between these two are dropped, whenever they arrive. Pairs may
// nest. If the display has been closed, begin returns NULL and needs no end.
Display *connection_begin(Connection *connection);
void connection_end(Connection *connection);

// False if there is no such window or pixmap. A round trip.
bool connection_measure(Connection *connection, XID drawable, int *width, int *height, int *depth);

// The time between refreshes of the monitor, or a sixtieth of a second if the server does not say.
Nanoseconds connection_refresh_period(Connection *connection);
