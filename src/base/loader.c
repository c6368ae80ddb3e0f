// Loads a system library when it is first needed.
#include "base/loader.h"

#include <dlfcn.h>
#include <string.h>

bool load_library(const char *soname, const char *names, void *pointers) {
    void *library = dlopen(soname, RTLD_LAZY | RTLD_LOCAL);
    if (!library)
        return false;
    for (char *next = pointers; *names; names += strlen(names) + 1, next += sizeof(void *)) {
        void *function = dlsym(library, names);
        if (!function)
            return false;
        memcpy(next, &function, sizeof function);
    }
    return true;
}
