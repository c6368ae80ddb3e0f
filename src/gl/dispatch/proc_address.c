// Finds exported functions by name. The dynamic symbol table already is a hash table of them all.
#include "gl/dispatch/proc_address.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdbool.h>
#include <string.h>

static void *this_library;

static bool is_public_name(const char *name) {
    // dlsym goes on to the libraries that this one needs, and libc has "glob".
    return name && strncmp(name, "glob", 4) != 0 &&
           (strncmp(name, "gl", 2) == 0 || strncmp(name, "egl", 3) == 0 ||
            strncmp(name, "OSMesa", 6) == 0);
}

static void open_this_library(void) {
    Dl_info self;
    if (dladdr(&this_library, &self))
        this_library = dlopen(self.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
}

ProcAddress proc_address(const char *name) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, open_this_library);
    if (!this_library || !is_public_name(name))
        return NULL;
    void *address = dlsym(this_library, name);
    if (!address)
        dlerror(); // the program must not find our error
    return (ProcAddress)address;
}
