// Preloaded by scripts/programs.py so that two runs of a program draw the same frames: its
// clocks move only when it swaps, and after each swap it waits to be told to go on.
#include "base/macros.h"

#include <EGL/egl.h>
#include <GL/glx.h>
#include <dlfcn.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

enum { START_SECONDS = 1700000000, FRAMES_PER_SECOND = 25, BILLION = 1000000000 };

// A program that reads the clock this often in one frame is waiting for it to move.
enum { PATIENCE = 20000, NUDGE_NANOSECONDS = 1000000 };

static int64_t nanoseconds;
static int readings;
static bool swapping;

// Answers are kept, since dladdr is slow enough to show in a benchmark.
static bool is_in_opengl(const void *address) {
    static struct {
        const void *address;
        bool is_in;
    } answers[251];
    __auto_type known = &answers[(uintptr_t)address % COUNT_OF(answers)];
    if (known->address == address)
        return known->is_in;
    Dl_info place;
    known->is_in = dladdr(address, &place) &&
                   (strstr(place.dli_fname, "/libGL.so") || strstr(place.dli_fname, "_dri.so") ||
                    strstr(place.dli_fname, "/libgallium"));
    known->address = address;
    return known->is_in;
}

// Other threads and OpenGL itself keep the real time.
EXPORT int clock_gettime(clockid_t clock, struct timespec *now) {
    if (syscall(SYS_gettid) != syscall(SYS_getpid) || is_in_opengl(__builtin_return_address(0)))
        return (int)syscall(SYS_clock_gettime, clock, now);
    if (++readings > PATIENCE)
        nanoseconds += NUDGE_NANOSECONDS;
    *now = (struct timespec){START_SECONDS + nanoseconds / BILLION, nanoseconds % BILLION};
    return 0;
}

EXPORT int gettimeofday(struct timeval *restrict now, void *restrict zone) {
    (void)zone;
    struct timespec precise;
    clock_gettime(CLOCK_REALTIME, &precise);
    *now = (struct timeval){precise.tv_sec, precise.tv_nsec / 1000};
    return 0;
}

EXPORT time_t time(time_t *result) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    if (result)
        *result = now.tv_sec;
    return now.tv_sec;
}

// Programs mix this into their random seeds.
EXPORT pid_t getpid(void) {
    return INT32_MAX;
}

// Sends the process's real id and waits for a byte.
static void end_frame(void) {
    const char *name = getenv("LOCKSTEP_SOCKET");
    int channel = name ? atoi(name) : -1, id = (int)syscall(SYS_getpid);
    char reply;
    if (write(channel, &id, sizeof id) != sizeof id || read(channel, &reply, 1) != 1)
        _exit(0);
    nanoseconds += BILLION / FRAMES_PER_SECOND;
    readings = 0;
}

EXPORT void glXSwapBuffers(Display *display, GLXDrawable drawable) {
    ((void (*)(Display *, GLXDrawable))dlsym(RTLD_NEXT, __func__))(display, drawable);
    if (!swapping)
        end_frame();
}

EXPORT EGLBoolean eglSwapBuffers(EGLDisplay display, EGLSurface surface) {
    EGLBoolean swapped = ((PFNEGLSWAPBUFFERSPROC)dlsym(RTLD_NEXT, __func__))(display, surface);
    if (!swapping)
        end_frame();
    return swapped;
}

// SDL looks up glXSwapBuffers in libGL itself, which passes this library by, and KilnGL's GLUT does
// not use it. An argument does no harm to a function that takes none.
static void swap_through(const char *function, void *window) {
    bool was_swapping = swapping;
    swapping = true;
    ((void (*)(void *))dlsym(RTLD_NEXT, function))(window);
    swapping = was_swapping;
    if (!swapping)
        end_frame();
}

EXPORT void SDL_GL_SwapWindow(void *window) {
    swap_through(__func__, window);
}

EXPORT void SDL_GL_SwapBuffers(void) {
    swap_through(__func__, NULL);
}

EXPORT void glutSwapBuffers(void) {
    swap_through(__func__, NULL);
}
