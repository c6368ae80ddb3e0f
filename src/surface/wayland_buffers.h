// Images in memory that a Wayland compositor shares. Each is used again once it has been released.
#pragma once

#include "render/image.h"
#include "surface/wayland.h"

typedef struct WaylandBuffer {
    Image image;            // others who use it hold further references to its storage
    struct wl_proxy *proxy; // the wl_buffer
    bool is_busy;           // the compositor may be reading it
    struct WaylandBuffer *next;
} WaylandBuffer;

typedef struct {
    const WaylandChannel *channel;
    uint32_t format; // a wl_shm_format
    WaylandBuffer *buffers;
} WaylandPool;

// Gives an image that nobody is using: zeroed, or with an earlier frame. False when out of memory.
bool wayland_pool_take(WaylandPool *pool, Image *image, int width, int height);

// NULL unless the image came from the pool.
WaylandBuffer *wayland_pool_find(const WaylandPool *pool, const Image *image);

// Images that have been taken stay valid.
void wayland_pool_empty(WaylandPool *pool);
