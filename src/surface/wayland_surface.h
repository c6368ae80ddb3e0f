// Surfaces that are shown in a Wayland window.
#pragma once

#include "surface/surface.h"

struct wl_display;
struct wl_egl_window;

// Whether a surface could be made for it, as far as can be told: it is not NULL, nor malformed.
bool wayland_window_is_valid(const struct wl_egl_window *window);

// The compositor blends a window that `is_translucent` with what is behind it. NULL if the window
// already has a surface, memory ran out or the connection is broken.
Surface *wayland_surface_create(struct wl_display *display, struct wl_egl_window *window,
                                DrawableConfig config, bool is_translucent);

// In place of drawable_swap. False if the window has been destroyed or the connection is broken.
bool wayland_surface_swap(Context *ctx, Surface *surface);

// Lets go of the window and the connection, which the program may destroy while the surface is
// still current. Drawing then goes on in memory. It must come before the last release.
void wayland_surface_disconnect(Surface *surface);
