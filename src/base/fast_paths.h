// The list of fast paths. A fast path is a quicker way to do a common case, beside a general way
// that does every case. The two must give the same bits: KILNGL_FAST_PATHS=0 turns all of these
// off, and the tests compare frames drawn both ways. To find the code of one, search for its name.
#pragma once

#include <stdbool.h>

typedef enum {
    // Vertices
    FAST_LIST_MESHES,   // a display list's vertex commands become an indexed mesh
    FAST_ARRAY_STREAMS, // vertex arrays are read in bulk, and not an element at a time
    // Coverage and depth
    FAST_SMALL_PRIMITIVES, // a small primitive's edges are evaluated in 16 bits
    FAST_DOTS,             // a tiny untextured primitive is shaded as soon as it is set up
    FAST_DEPTH_ALONE,      // the depth test for one sample and no stencil
    FAST_EARLY_REJECTION,  // a fragment that is sure to fail a late depth test is not shaded
    FAST_HIDDEN_BLOCKS,    // nor is one that a later opaque fragment covers
    // Colours
    FAST_CONSTANT_COLOR,    // a colour that is the same at all vertices is not interpolated
    FAST_WEIGHTS_AND_COLOR, // one loop does the work of two stages
    FAST_QUAD_LEVELS,       // a mipmap is chosen once for each quad of pixels
    FAST_PLAIN_TEXTURES,    // filters for colour images with no border texels
    FAST_INNER_TEXELS,      // the floating-point filter wraps nothing away from an image's edges
    FAST_DIRECT_LOOKUPS,    // a shader reads such an image in one loop, if it has no mipmaps
    FAST_COMMON_BLENDS,     // a loop of its own for each common pair of blend factors
    // A tile's buffers
    FAST_DEFERRED_CLEARS, // a clear of a whole tile is only noted, until something is drawn there
    FAST_TOUCHED_STRIPS,  // only the strips of it that are drawn on are loaded and stored
    FAST_BLANK_STRIPS,    // a window's strips that still hold the clear value are not cleared again
    FAST_UNUSED_STENCIL,  // stencil values are not loaded when nothing uses them
    // Pixels
    FAST_DIRECT_PIXELS, // glDrawPixels and glCopyPixels skip the fragment stages if none applies
    FAST_PIXEL_CONVERSIONS, // common formats are converted without going through floats
    FAST_EVEN_MIPMAPS,      // a colour image of even size is halved by averaging bytes
    FAST_ODD_MIPMAPS,       // one of any other size is halved a vector at a time
    FAST_PARTIAL_MIPMAPS,   // only the part of the generated mipmaps that changed is made again
    // GLU
    FAST_SIMPLE_POLYGONS, // the tessellator first supposes that no edges cross
    FAST_PATH_COUNT,
} FastPath;

// A bit for each. All are on until the settings are read, which comes before any context is made.
extern unsigned enabled_fast_paths;
_Static_assert(FAST_PATH_COUNT <= 32, "enabled_fast_paths has a bit for each");

static inline bool fast_path(FastPath path) {
    return enabled_fast_paths >> path & 1;
}
