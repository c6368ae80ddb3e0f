// The surfaces of GLUT's windows, for a program that goes on to name one to GLX.
#pragma once

#include "surface/surface.h"

// Passes the surface on. If it is NULL, or memory runs out, releases it and returns NULL.
Surface *host_surfaces_add(Surface *surface);

// Also releases it.
void host_surfaces_remove(Surface *surface);

// The one with this id, retained; or NULL.
Surface *host_surfaces_find(unsigned long id);
