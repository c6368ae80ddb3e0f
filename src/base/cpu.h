// What the processor offers.
#pragma once

// The cores that affinity and the cgroup's quota leave to this process; at least 1.
int cpu_usable_cores(void);

// Tells the processor that this thread is spinning.
static inline void cpu_relax(void) {
#ifdef __aarch64__
    __asm__ volatile("yield");
#else
    __builtin_ia32_pause();
#endif
}
