// Makes LD_PRELOAD of libGL.so.1 enough for programs that dlopen GL under another name.
//
// dlopen first looks among the names of what is already loaded. So we load our thin libraries from
// beside this one, and teach the loader their unversioned names.
#include "base/macros.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *soname, *short_name;
} LIBRARIES[] = {
    {"libGL.so.1", "libGL.so"},         {"libEGL.so.1", "libEGL.so"},
    {"libGLX.so.0", "libGLX.so"},       {"libOpenGL.so.0", "libOpenGL.so"},
    {"libOSMesa.so.8", "libOSMesa.so"},
};

__attribute__((constructor)) static void claim_library_names(void) {
    Dl_info self;
    const char *slash = dladdr(LIBRARIES, &self) ? strrchr(self.dli_fname, '/') : NULL;
    for (size_t i = 0; slash && i < COUNT_OF(LIBRARIES); i++) {
        char *path;
        if (asprintf(&path, "%.*s/%s", (int)(slash - self.dli_fname), self.dli_fname,
                     LIBRARIES[i].soname) < 0)
            return;
        // The short name is searched for along our RPATH, and is found to be a file already loaded.
        if (dlopen(path, RTLD_LAZY))
            dlopen(LIBRARIES[i].short_name, RTLD_LAZY | RTLD_NOLOAD);
        free(path);
    }
    dlerror(); // the program must not find a failure of ours
}
