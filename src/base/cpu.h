// What the processor offers.
#pragma once

#include <stdint.h>

// The cores that affinity and the cgroup's quota leave to this process; at least 1.
int cpu_usable_cores(void);

enum { CACHE_LINE = 64 };

// Starts to take a line of memory from the other cores' caches. Any address will do.
static inline void cpu_prefetch_for_writing(uintptr_t address) {
#ifdef __x86_64__
    __asm__("prefetchw (%0)" : : "r"(address)); // the builtin only reads, without -mprfchw
#else
    __builtin_prefetch((const void *)address, 1);
#endif
}

// Tells the processor that this thread is spinning.
static inline void cpu_relax(void) {
#ifdef __aarch64__
    __asm__ volatile("yield");
#else
    __builtin_ia32_pause();
#endif
}
