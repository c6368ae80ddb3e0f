// A Wayland compositor on a thread of the test's own. It has one surface, and shows it to nobody.
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

// Read these after a round trip.
typedef struct {
    atomic_bool is_hidden; // set by the test: frame callbacks are then left unanswered
    atomic_int commits, frame_requests;
    atomic_int overwritten;          // buffers that changed before they were released
    atomic_int buffers_seen;         // different wl_buffers that have been committed
    atomic_int width, height, dx;    // of the last commit
    atomic_uint format, top, bottom; // and its first and last pixels
} Compositor;

extern Compositor compositor;

// Returns the client's end of the connection.
int compositor_start(void);

// Ends the connection, from the compositor's side.
void compositor_stop(void);
