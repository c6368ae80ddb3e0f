// What KILNGL_DEBUG remembers about one context.
#pragma once

#include "gl/context.h"
#include "inspect/recording.h"

enum { MAX_MESSAGES = 256 };

typedef struct Debug {
    uint32_t said[MAX_MESSAGES]; // hashes
    int said_count;

    RenderStatistics reviewed; // the totals at the end of the last frame
    bool color_was_cleared;    // since then
    bool depth_was_cleared, depth_was_tested;
    bool texture_is_in_doubt; // one was found incomplete, but nothing was being drawn with it
    bool back_is_unseen;      // drawn to, and neither swapped nor read since
    bool has_swapped;
    int unseen_clears;

    // For KILNGL_INSPECT.
    LightOrigin light_origins[MAX_LIGHTS];
    const char *direct_command; // the last call, if it may have written pixels without the renderer
    const void *direct_caller;
} Debug;
