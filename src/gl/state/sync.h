// Sync objects (ARB_sync). A GLsync is a name in the shared table, cast to a pointer.
#pragma once

#include "gl/context.h"

// Its name, or 0 after raising the error.
GLuint sync_find(Context *ctx, const void *sync);
