// Surfaces that are shown in an X window or pixmap.
#pragma once

#include "surface/connection.h"
#include "surface/surface.h"

// Each returns NULL if there is no such X drawable, it cannot show RGB colours, or memory ran out.
// With `reports_frames`, the window's frames go to surface/capture.h.
Surface *x11_surface_for_window(Connection *connection, Window window, DrawableConfig config,
                                bool reports_frames);
Surface *x11_surface_for_pixmap(Connection *connection, Pixmap pixmap, const Visual *visual,
                                DrawableConfig config);

// NULL for another kind of surface.
Connection *x11_surface_connection(const Surface *surface);

bool x11_surface_is_pixmap(const Surface *surface);

// Takes what X requests have drawn into the front buffer, where X and GL may share that: in a
// pixmap or a single-buffered window. GL's own drawing must have been flushed.
void x11_surface_fetch(Surface *surface);
