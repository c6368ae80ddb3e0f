// A drawable whose front buffer becomes a picture: in an X11 window, in a file, or only in memory.
#pragma once

#include "base/macros.h"
#include "gl/framebuffer/drawable.h"
#include "surface/host.h"
#include "surface/hud.h"

enum { PALETTE_SIZE = 1 << INDEX_BITS, MAX_SWAP_INTERVAL = 60 };

// For a variable whose address is passed to `release` at the end of its block.
#define RELEASED_BY(release) __attribute__((cleanup(release), unused))

struct Surface {
    Drawable drawable;
    unsigned long id;               // its name as a GLXDrawable
    uint32_t palette[PALETTE_SIZE]; // for colour index
    Image composed;                 // the picture, when it is not simply the front buffer
    Hud hud;
    atomic_int swap_interval;
    Nanoseconds next_swap_time;
};

static inline Surface *surface_of(Drawable *drawable) {
    return (Surface *)drawable;
}

// For the kinds of surface, which put a zeroed Surface first in their own struct.
void surface_init(Surface *surface, const DrawableOps *ops, DrawableConfig config, int width,
                  int height);
void surface_destroy(Drawable *drawable);

// NULL when out of memory.
Surface *surface_create_in_memory(DrawableConfig config, int width, int height);

static inline Surface *surface_retain(Surface *surface) {
    return surface_of(drawable_retain(&surface->drawable));
}

// Accepts NULL.
static inline void surface_release(Surface *surface) {
    drawable_release((Drawable *)surface);
}

// Window systems take images from the top down. This describes one, with no storage yet, and gives
// the bytes that it needs.
size_t surface_lay_out_top_down(Image *image, int width, int height);
// Takes over the reference.
void surface_give_storage(Image *image, Storage *storage);

// An id that no X resource and no other surface has.
unsigned long surface_new_id(void);

// Programs ask for 32 bits of depth to mean the most there is, and llvmpipe has that many.
static inline int surface_depth_wish(int bits) {
    return bits <= 32 ? min_int(bits, DEPTH_BUFFER_BITS) : bits;
}

// The config with the samples that KILNGL_SAMPLES forces on what the user sees.
DrawableConfig surface_visible_config(DrawableConfig config);

// Whether the front buffer is the picture, with nothing to resolve, look up or add.
bool surface_is_plain(const Surface *surface);

// The picture of the front buffer. Unless the surface is plain, it is made in `composed`, which
// the caller may have set to an image of the right size. NULL when out of memory.
const Image *surface_picture(Surface *surface);

// The same picture, from the top down.
HostFrame surface_frame(Surface *surface);

// These count a frame for KILNGL_FRAMES, and give it to KILNGL_CAPTURE. They may exit.
void surface_report_frame(Surface *surface);
void surface_report_osmesa_frame(Surface *surface);

// Waits out the swap interval, in refreshes of that period.
void surface_pace_swap(Surface *surface, Nanoseconds period);
