// libwayland-client, loaded on first use, and our share of the program's connection.
#pragma once

#include "base/loader.h"
#include "surface/clock.h"

#include <wayland-client.h>

// The header's own functions for each request would have to be linked, so we marshal them by hand.
// clang-format off
#define WAYLAND_SYMBOLS(X)                                                                         \
    X(wl_display_cancel_read) X(wl_display_create_queue) X(wl_display_dispatch_queue_pending)      \
    X(wl_display_flush) X(wl_display_get_fd) X(wl_display_prepare_read_queue)                      \
    X(wl_display_read_events) X(wl_display_roundtrip_queue) X(wl_event_queue_destroy)              \
    X(wl_proxy_add_listener) X(wl_proxy_create_wrapper) X(wl_proxy_destroy)                        \
    X(wl_proxy_get_version) X(wl_proxy_marshal) X(wl_proxy_marshal_constructor)                    \
    X(wl_proxy_marshal_constructor_versioned) X(wl_proxy_set_queue) X(wl_proxy_wrapper_destroy)    \
    X(wl_buffer_interface) X(wl_callback_interface) X(wl_registry_interface) X(wl_shm_interface)   \
    X(wl_shm_pool_interface)
// clang-format on

typedef struct {
    WAYLAND_SYMBOLS(LOADER_POINTER)
} WaylandSymbols;

// Valid once wayland_load has succeeded.
extern WaylandSymbols wayland;

// False, with a message the first time, if libwayland-client is not installed.
bool wayland_load(void);

// Our events have a queue of their own: we never run the program's listeners, nor it ours.
typedef struct {
    struct wl_display *display;
    struct wl_event_queue *queue;
    struct wl_proxy *display_wrapper; // what is created through a wrapper has its events queued
    struct wl_proxy *surface_wrapper;
    struct wl_proxy *shm; // NULL unless the channel is open
} WaylandChannel;

// False if memory ran out, the connection is broken or the compositor has no wl_shm.
bool wayland_open(WaylandChannel *channel, struct wl_display *display, struct wl_surface *surface);
// The objects that were created through it must have been destroyed.
void wayland_close(WaylandChannel *channel);

// Sends a request whose answer is a wl_callback. `*callback` holds that until the answer comes.
void wayland_expect(struct wl_proxy **callback, struct wl_proxy *asked, uint32_t opcode);
void wayland_stop_expecting(struct wl_proxy **callback);

// Handles our events until `*callback` has been answered, or `patience` has run out. False if the
// connection is broken.
enum { WAYLAND_FOREVER = -1 };
bool wayland_wait(const WaylandChannel *channel, struct wl_proxy *const *callback,
                  Nanoseconds patience);
