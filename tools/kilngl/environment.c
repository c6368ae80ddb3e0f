#include "environment.h"

#include "files.h"
#include "process.h"

#include <stdlib.h>
#include <string.h>

typedef enum { IN_FRONT, AT_END } Place;

static void extend_list_variable(const char *variable, const char *item, Place place) {
    const char *old = getenv(variable);
    if (old && *old)
        item = place == IN_FRONT ? text("%s:%s", item, old) : text("%s:%s", old, item);
    setenv(variable, item, true);
}

static bool has_lib32(void) {
    return is_file(text("%s/lib32/libGL.so.1", root_folder()));
}

bool serves_i386_programs(void) {
    return sizeof(void *) == 4 || has_lib32();
}

// One run may start programs of both widths. In each, the dynamic linker replaces $PLATFORM with
// its name for the processor, and under that name is a link to lib or lib32.
static void preload(const char *library) {
    const char *path =
        text("%s/%s/%s", root_folder(), has_lib32() ? "platform/$PLATFORM" : "lib", library);
    // LD_PRELOAD splits at spaces, so such a path is left to the search.
    extend_list_variable("LD_PRELOAD", strchr(path, ' ') ? library : path, AT_END);
}

// The search path serves programs that link or dlopen any of the usual names. Preloading serves
// those with a path of their own.
void export_library_paths(void) {
    const char *folder = text("%s/lib", root_folder());
    const char *library = text("%s/libGL.so.1", folder);
    if (!is_file(library))
        die("%s is missing: KilnGL is not completely built or installed", library);
    if (strpbrk(folder, ":;"))
        die("%s: the dynamic linker cannot use a path with : or ; in it", folder);
    if (has_lib32()) // the search passes over libraries of the wrong width
        extend_list_variable("LD_LIBRARY_PATH", text("%s32", folder), IN_FRONT);
    extend_list_variable("LD_LIBRARY_PATH", folder, IN_FRONT);
    preload("libGL.so.1");
    // AddressSanitizer aborts if any library comes before its own, in case that one has a malloc.
    extend_list_variable("ASAN_OPTIONS", "verify_asan_link_order=0", IN_FRONT);
}

void export_virtual_clock(void) {
    preload("libkilngl_clock.so");
}
