// Programs copy a request for OpenGL 3 or 4 from a tutorial, and then draw with fixed function.
// For one that has no shaders, `kilngl cc` tells the linker to send the request here (--wrap).
#include "layer.h"

WEAK void __wrap_glutInitContextVersion(int major, int minor) {
    if (major > 2)
        SAY_ONCE("this program asks for OpenGL %d.%d but has no shaders, so it gets 2.1", major,
                 minor);
}
