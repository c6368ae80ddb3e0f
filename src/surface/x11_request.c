// Sends requests through the XCB connection that lies beneath one of Xlib's displays.
#include "surface/x11_request.h"

#include <sys/uio.h>

// This is all that XGetXCBConnection does, and it is in a library that may not be installed.
static xcb_connection_t *xcb_of(const Display *display) {
    return *(xcb_connection_t **)display->xcb;
}

// Returns the request's number.
static unsigned queue(const Display *display, const X11Request *request, bool has_reply) {
    enum { RESERVED = 2, PARTS = 3 }; // XCB uses the entries before those that it is given
    struct iovec parts[RESERVED + PARTS] = {[RESERVED] = {request->fields, request->size},
                                            {request->data, request->data_size},
                                            {NULL, -request->data_size % 4}};
    xcb_protocol_request_t kind = {PARTS, request->extension, request->opcode, !has_reply};
    return xlib.xcb_send_request(xcb_of(display), XCB_REQUEST_CHECKED, parts + RESERVED, &kind);
}

void x11_send(Connection *connection, X11Request request) {
    const Display *display = connection_begin(connection);
    if (!display)
        return;
    xlib.xcb_discard_reply(xcb_of(display), queue(display, &request, false));
    xlib.xcb_flush(xcb_of(display));
    connection_end(connection);
}

void *x11_ask(Connection *connection, X11Request request) {
    Display *display = connection_begin(connection);
    if (!display)
        return NULL;
    xcb_generic_error_t *error = NULL;
    void *reply = xlib.xcb_wait_for_reply(xcb_of(display), queue(display, &request, true), &error);
    x11_free_reply(&error);
    // A program that only draws must still learn that the server has gone, which Xlib tells it.
    if (!reply && xlib.xcb_connection_has_error(xcb_of(display)))
        xlib.XSync(display, False);
    connection_end(connection);
    return reply;
}

void x11_free_reply(const void *variable) {
    void *reply;
    memcpy(&reply, variable, sizeof reply);
    if (reply)
        xlib.XFree(reply);
}

void x11_sync(Connection *connection) {
    HELD_REPLY void *focus =
        x11_ask(connection, (X11Request){.opcode = XCB_GET_INPUT_FOCUS,
                                         X11_FIELDS(xcb_get_input_focus_request_t, 0)});
}

bool x11_has_extension(Connection *connection, xcb_extension_t *extension) {
    const Display *display = connection_begin(connection);
    if (!display)
        return false;
    const xcb_query_extension_reply_t *reply =
        xlib.xcb_get_extension_data(xcb_of(display), extension);
    bool is_present = reply && reply->present;
    connection_end(connection);
    return is_present;
}

uint32_t x11_new_id(Connection *connection) {
    const Display *display = connection_begin(connection);
    if (!display)
        return None;
    uint32_t id = xlib.xcb_generate_id(xcb_of(display));
    connection_end(connection);
    return id;
}

bool x11_measure(Connection *connection, XID drawable, int *width, int *height, int *depth) {
    HELD_REPLY xcb_get_geometry_reply_t *shape = x11_ask(
        connection, (X11Request){.opcode = XCB_GET_GEOMETRY,
                                 X11_FIELDS(xcb_get_geometry_request_t, .drawable = drawable)});
    if (!shape)
        return false;
    *width = shape->width;
    *height = shape->height;
    *depth = shape->depth;
    return true;
}
