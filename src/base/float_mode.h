// The program may have changed the rounding mode, flushed denormals or unmasked traps. Our
// arithmetic runs between float_mode_enter and float_mode_leave, where the IEEE defaults hold.
#pragma once

#if defined(__SSE__)

typedef unsigned FloatMode;
enum { DEFAULT_SSE_MODE = 0x1f80, FLOAT_STATUS_BITS = 0x3f, FLUSH_DENORMALS = 0x8040 };

#ifdef __i386__
// There libm still uses the x87, whose control word is the high half of the mode.
enum { DEFAULT_FLOAT_MODE = DEFAULT_SSE_MODE | 0x37f << 16 };

static inline FloatMode x87_mode_get(void) {
    unsigned short control;
    __asm__ volatile("fnstcw %0" : "=m"(control) : : "memory");
    return (FloatMode)control << 16;
}

// An exception that is pending would fire as soon as it is unmasked.
static inline void x87_mode_set(FloatMode mode) {
    unsigned short control = mode >> 16;
    if (control != x87_mode_get() >> 16)
        __asm__ volatile("fnclex; fldcw %0" : : "m"(control) : "memory");
}
#else
enum { DEFAULT_FLOAT_MODE = DEFAULT_SSE_MODE };

static inline FloatMode x87_mode_get(void) {
    return 0;
}

static inline void x87_mode_set(FloatMode mode) {
    (void)mode;
}
#endif

static inline FloatMode float_mode_get(void) {
    FloatMode mode;
    __asm__ volatile("stmxcsr %0" : "=m"(mode) : : "memory");
    return mode | x87_mode_get();
}

static inline void float_mode_set(FloatMode mode) {
    FloatMode sse_mode = mode & 0xffff;
    __asm__ volatile("ldmxcsr %0" : : "m"(sse_mode) : "memory");
    x87_mode_set(mode);
}

#elif defined(__aarch64__)

typedef unsigned long FloatMode;
enum { DEFAULT_FLOAT_MODE = 0, FLOAT_STATUS_BITS = 0, FLUSH_DENORMALS = 1 << 24 };

static inline FloatMode float_mode_get(void) {
    FloatMode mode;
    __asm__ volatile("mrs %0, fpcr" : "=r"(mode) : : "memory");
    return mode;
}

static inline void float_mode_set(FloatMode mode) {
    __asm__ volatile("msr fpcr, %0" : : "r"(mode) : "memory");
}

#else
#error "KilnGL needs SSE2 (on i386: -msse2 -mfpmath=sse) or aarch64"
#endif

static inline _Bool float_mode_is_default(FloatMode mode) {
    return (mode & ~(FloatMode)FLOAT_STATUS_BITS) == DEFAULT_FLOAT_MODE;
}

// The compiler does not know that the mode matters, and may move arithmetic on local variables out
// from between enter and leave. It does not move calls, so put such arithmetic in a function that
// is not inlined.
static inline FloatMode float_mode_enter(void) {
    FloatMode program_mode = float_mode_get();
    if (!float_mode_is_default(program_mode))
        float_mode_set(DEFAULT_FLOAT_MODE);
    return program_mode;
}

static inline void float_mode_leave(FloatMode program_mode) {
    if (!float_mode_is_default(program_mode))
        float_mode_set(program_mode);
}

// The default mode, except that denormals (floats very close to zero) count as zero. It is for the
// renderer's loops, which they would slow a hundredfold. Undo with float_mode_set.
static inline FloatMode float_mode_enter_flushing(void) {
    FloatMode previous = float_mode_get();
    float_mode_set(DEFAULT_FLOAT_MODE | FLUSH_DENORMALS);
    return previous;
}
