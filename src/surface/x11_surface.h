// Surfaces that are shown in an X window or pixmap.
#pragma once

#include "surface/surface.h"
#include "surface/x11_image.h"

// Each is false if there is no such X drawable, or it cannot show RGB colours.
bool x11_describe_window(X11Drawable *found, Connection *connection, Window window);
bool x11_describe_pixmap(X11Drawable *found, Connection *connection, Pixmap pixmap,
                         const Visual *visual);

// With `reports_frames`, its frames go to surface/capture.h. NULL when out of memory.
Surface *x11_surface_create(const X11Drawable *place, DrawableConfig config, bool reports_frames);

// NULL for another kind of surface.
Connection *x11_surface_connection(const Surface *surface);

bool x11_surface_is_pixmap(const Surface *surface);

// Takes what X requests have drawn into the front buffer, where X and GL may share that: in a
// pixmap or a single-buffered window. GL's own drawing must have been flushed.
void x11_surface_fetch(Surface *surface);

// Puts what has been drawn in any kind of surface into an X drawable. False when out of memory.
bool x11_copy_back_buffer(Surface *surface, const X11Drawable *place);
