// Requests to the X server whose errors the program never sees.
//
// A window may be destroyed at any time, so any request about one may fail. Xlib would take the
// error to the program's handler, and ends the process if a thread is waiting for events just then.
// So requests go through XCB, the library beneath Xlib, which returns each error to its sender.
// Each function here does nothing if the display has been closed.
#pragma once

#include "base/macros.h"
#include "surface/connection.h"

typedef struct {
    xcb_extension_t *extension; // NULL for the core protocol; else the server must have it
    uint8_t opcode;
    void *fields; // the protocol's struct, whose opcodes and length are filled in for you
    size_t size;
    void *data; // what follows that, if anything
    size_t data_size;
} X11Request;

// The usual way to fill `fields` and `size`: X11_FIELDS(xcb_free_gc_request_t, .gc = gc).
#define X11_FIELDS(Type, ...) .fields = &(Type){__VA_ARGS__}, .size = sizeof(Type)

// For a request that has no reply. It does not wait.
void x11_send(Connection *connection, X11Request request);

// Waits for the reply, for a variable declared with HELD_REPLY to free. NULL after an error.
void *x11_ask(Connection *connection, X11Request request);
void x11_free_reply(const void *variable);
#define HELD_REPLY __attribute__((cleanup(x11_free_reply), unused)) const

// Waits until the server has dealt with every request so far.
void x11_sync(Connection *connection);

bool x11_has_extension(Connection *connection, xcb_extension_t *extension);

// An id for a new resource.
uint32_t x11_new_id(Connection *connection);

// False if there is no such window or pixmap. A round trip.
bool x11_measure(Connection *connection, XID drawable, int *width, int *height, int *depth);
