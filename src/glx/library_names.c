// Decides which names dlopen knows this library by. It first looks among what is already loaded.
//
// As libGL.so.1, we want LD_PRELOAD to be enough for programs that dlopen GL under another name. So
// we load our thin libraries from beside this one, and teach the loader their unversioned names.
//
// The same file is also libglvnd's driver, as libGLX_kilngl.so.0 and libEGL_kilngl.so.0. Then every
// one of those names must lead to libglvnd, or it would not know which context is current.
#include "base/macros.h"

#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static const struct {
    const char *soname, *short_name;
} LIBRARIES[] = {
    {"libGL.so.1", "libGL.so"},         {"libEGL.so.1", "libEGL.so"},
    {"libGLX.so.0", "libGLX.so"},       {"libOpenGL.so.0", "libOpenGL.so"},
    {"libOSMesa.so.8", "libOSMesa.so"},
};

static void claim_names(const char *folder, int length) {
    for (size_t i = 0; i < COUNT_OF(LIBRARIES); i++) {
        char *path;
        if (asprintf(&path, "%.*s/%s", length, folder, LIBRARIES[i].soname) < 0)
            return;
        // The short name is searched for along our RPATH, and is found to be a file already loaded.
        if (dlopen(path, RTLD_LAZY))
            dlopen(LIBRARIES[i].short_name, RTLD_LAZY | RTLD_NOLOAD);
        free(path);
    }
    dlerror(); // the program must not find a failure of ours
}

// Whatever the file is called, the loader also knows it by its SONAME, libGL.so.1, which it reads
// from our dynamic section at each search. Dropping the first letter leaves a name that nobody asks
// for. The page stays writable, as it may also hold data.
static void give_up_soname(void) {
    ElfW(Dyn) *entry = _DYNAMIC;
    while (entry->d_tag != DT_SONAME && entry->d_tag != DT_NULL)
        entry++;
    char *page = (char *)entry - (uintptr_t)entry % getpagesize();
    if (entry->d_tag == DT_SONAME &&
        mprotect(page, (char *)(entry + 1) - page, PROT_READ | PROT_WRITE) == 0)
        entry->d_un.d_val++;
}

__attribute__((constructor)) static void choose_library_names(void) {
    Dl_info self;
    const char *slash = dladdr(LIBRARIES, &self) ? strrchr(self.dli_fname, '/') : NULL;
    if (slash && strstr(slash, "_kilngl.so"))
        give_up_soname();
    else if (slash)
        claim_names(self.dli_fname, (int)(slash - self.dli_fname));
}
