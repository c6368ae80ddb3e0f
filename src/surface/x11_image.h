// Moves pixels between Images and X drawables, through shared memory where that can be had.
#pragma once

#include "render/image.h"
#include "surface/connection.h"

typedef struct Segment Segment;

typedef struct {
    Connection *connection;
    XID id;
    bool is_window;
    int width, height, depth;
    const Visual *visual;
} X11Drawable;

typedef struct {
    Connection *connection;
    XID drawable;
    int depth;
    uint32_t masks[3]; // of red, green and blue in the drawable's pixels
    bool is_native;    // those pixels are laid out as ours are
    bool can_share;
    size_t request_size; // the most bytes that a request may have
    uint32_t gc;
    Segment *segments; // the shared memory that the server has attached
} X11Target;

void x11_target_init(X11Target *target, const X11Drawable *drawable);
void x11_target_destroy(X11Target *target);

// A zeroed image that x11_put_image can send: top-down, and if possible `shared` with the server.
bool x11_create_image(X11Target *target, Image *image, int width, int height, bool shared);

// Whether the image is not shared with the server, but a new one could be.
bool x11_could_share(const X11Target *target, const Image *image);

typedef enum {
    PUT_DONE,
    PUT_BEING_READ, // the server may go on reading the image until the next round trip
    PUT_OUT_OF_MEMORY,
} PutResult;

// Draws such an image with its top at row `y`.
PutResult x11_put_image(X11Target *target, const Image *image, int y);

// Reads the drawable into the image. A pixel whose colour is the same keeps its alpha.
void x11_get_image(X11Target *target, const Image *image);
