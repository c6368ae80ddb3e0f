// The start of libkilngl_clock. Every process of a run gets this library, and shells, compilers and
// the like must keep the real time. So the clock starts now only in a process that looks as if it
// may draw, since programs seed their random numbers before they do. In any other, it starts at the
// first frame.
#include "base/display.h"
#include "base/settings.h"
#include "clock/timeline.h"

#include <link.h>
#include <stdlib.h>
#include <string.h>

static bool is_graphics_library(const char *name) {
    static const char *const PREFIXES[] = {"libGL",  "libEGL",  "libOpenGL", "libOSMesa", "libglut",
                                           "libSDL", "libglfw", "libepoxy",  "libX11."};
    for (size_t i = 0; i < COUNT_OF(PREFIXES); i++)
        if (strncmp(name, PREFIXES[i], strlen(PREFIXES[i])) == 0)
            return true;
    return false;
}

static bool needs_graphics(const struct link_map *object) {
    uintptr_t strings = 0;
    for (const ElfW(Dyn) *entry = object->l_ld; entry && entry->d_tag; entry++)
        if (entry->d_tag == DT_STRTAB)
            strings = entry->d_un.d_ptr;
    if (strings < object->l_addr) // the dynamic linker has not relocated it
        strings += object->l_addr;
    for (const ElfW(Dyn) *entry = object->l_ld; entry && entry->d_tag; entry++)
        if (entry->d_tag == DT_NEEDED && // NOLINTNEXTLINE(performance-no-int-to-ptr)
            is_graphics_library((const char *)strings + entry->d_un.d_val))
            return true;
    return false;
}

// libGL and what it brings are in every process, so they are no sign. Python loads its libraries
// too late to be seen here, but its scripts are the commonest to draw.
static bool may_draw(void) {
    for (const struct link_map *object = _r_debug.r_map; object; object = object->l_next)
        if (!is_graphics_library(basename(object->l_name)) && needs_graphics(object))
            return true;
    bool is_python = dlsym(RTLD_DEFAULT, "Py_IsInitialized");
    dlerror(); // the program must not find a failure of ours
    return is_python;
}

// A script may have started an X server of its own.
void timeline_decide(void) {
    if (settings()->headless || !display_is_present(getenv("DISPLAY")))
        timeline_allow(may_draw());
}
