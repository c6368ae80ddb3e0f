// Run with LD_PRELOAD of libGL.so.1: dlopen of GL under any usual name must lead to that library.
// It must also bring Xlib, as the system's libGL does.
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    static const char *const NAMES[] = {"libGL.so.1",
                                        "libGL.so",
                                        "libGLX.so.0",
                                        "libGLX.so",
                                        "libOpenGL.so.0",
                                        "libOpenGL.so",
                                        "libOSMesa.so.8",
                                        "libOSMesa.so",
                                        "libEGL.so.1",
                                        "libEGL.so",
                                        NULL};
    void *preloaded = dlsym(RTLD_DEFAULT, "glGetString");
    int status = preloaded ? EXIT_SUCCESS : EXIT_FAILURE;
    if (!dlsym(RTLD_DEFAULT, "XOpenDisplay")) {
        puts("the preloaded library does not bring Xlib");
        status = EXIT_FAILURE;
    }
    for (const char *const *name = NAMES; *name; name++) {
        void *library = dlopen(*name, RTLD_LAZY);
        if (!library || dlsym(library, "glGetString") != preloaded) {
            printf("dlopen of %s does not lead to the preloaded library\n", *name);
            status = EXIT_FAILURE;
        }
    }
    return status;
}
