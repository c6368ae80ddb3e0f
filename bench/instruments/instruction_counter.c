// Preloaded under a program whose frames end in glFinish, on one thread. It samples where the time
// goes over some frames, then steps through one more with the processor's trap flag, which needs no
// performance counters and knows every instruction set. It writes what it found and ends the
// program:
//
//     the seconds that a frame takes, and the processor's cycles per second
//     for each instruction of KilnGL that ran: its offset, its samples, and its runs in one frame
#include "base/macros.h"

#include <dlfcn.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <time.h>
#include <ucontext.h>

enum { CODE_SIZE = 8 << 20, TRAP_FLAG = 0x100, SAMPLE_MICROSECONDS = 250 };
enum { WARM_UP_FRAMES = 19, LOOP_FRAMES = 16 }; // the benchmark repeats its frames

static uintptr_t library;
static uint32_t samples[CODE_SIZE + 1], runs[CODE_SIZE + 1]; // the last: anywhere else

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static void count(int signal, siginfo_t *info, void *context) {
    (void)info;
    uintptr_t offset = ((ucontext_t *)context)->uc_mcontext.gregs[REG_RIP] - library;
    (signal == SIGTRAP ? runs : samples)[offset < CODE_SIZE ? offset : CODE_SIZE]++;
}

static void sample_every(int microseconds) {
    struct timeval interval = {.tv_usec = microseconds};
    setitimer(ITIMER_REAL, &(struct itimerval){interval, interval}, NULL);
}

static void start_sampling(void *function_in_library) {
    Dl_info found;
    dladdr(function_in_library, &found);
    library = (uintptr_t)found.dli_fbase;
    struct sigaction action = {.sa_sigaction = count, .sa_flags = SA_SIGINFO | SA_RESTART};
    sigaction(SIGALRM, &action, NULL);
    sigaction(SIGTRAP, &action, NULL);
    sample_every(SAMPLE_MICROSECONDS);
}

static NEVER_INLINE void toggle_stepping(void) {
    __builtin_ia32_writeeflags_u64(__builtin_ia32_readeflags_u64() ^ TRAP_FLAG);
}

// Each multiplication waits three cycles for the last.
static double cycles_per_second(void) {
    enum { MULTIPLICATIONS = 100000000, LATENCY = 3 };
    double start = now();
    for (int i = 0, product = 1; i < MULTIPLICATIONS; i++)
        __asm__ volatile("imul %0, %0" : "+r"(product));
    return (double)LATENCY * MULTIPLICATIONS / (now() - start);
}

static void report(double frame_seconds, double frequency) {
    printf("%g %g\n", frame_seconds, frequency);
    for (int offset = 0; offset <= CODE_SIZE; offset++)
        if (samples[offset] || runs[offset])
            printf("%x %u %u\n", offset, samples[offset], runs[offset]);
}

EXPORT void glFinish(void) {
    static void (*finish)(void);
    static int frames = -WARM_UP_FRAMES;
    static double start, frame_seconds, frequency;
    if (!finish)
        finish = (void (*)(void))dlsym(RTLD_NEXT, "glFinish");
    finish();
    if (frame_seconds > 0) {
        toggle_stepping();
        report(frame_seconds, frequency);
        exit(0);
    } else if (++frames == 0) {
        start_sampling((void *)finish);
        start = now();
    } else if (frames > 0 && frames % LOOP_FRAMES == 0 && now() - start > 2) {
        sample_every(0);
        frame_seconds = (now() - start) / frames;
        frequency = cycles_per_second();
        toggle_stepping();
    }
}
