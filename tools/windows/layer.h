// What the files of the Windows layer share.
#pragma once

#include <stdatomic.h>
#include <stdio.h>

// Marks each function that a program can see, so that it may have its own of the same name.
#define WEAK __attribute__((weak))

// The layer is linked into the program, so it cannot use libGL's log.
#define SAY(format, ...) fprintf(stderr, "kilngl: " format "\n", ##__VA_ARGS__)

#define SAY_ONCE(...)                                                                              \
    do {                                                                                           \
        static atomic_flag said = ATOMIC_FLAG_INIT;                                                \
        if (!atomic_flag_test_and_set(&said))                                                      \
            SAY(__VA_ARGS__);                                                                      \
    } while (0)
