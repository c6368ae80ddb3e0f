// Chooses among the instruction sets that the renderer's folders are compiled for.
#include "base/log.h"
#include "base/settings.h"
#include "render/scene.h"

#include <pthread.h>
#include <string.h>

#define HAS(feature) __builtin_cpu_supports(feature)

// Best first; the last one always works. CMakeLists.txt has the matching compiler flags.
#ifdef __aarch64__
#define INSTRUCTION_SETS(X) X(neon, true)
#else
#define HAS_AVX2 (HAS("avx2") && HAS("bmi") && HAS("bmi2") && HAS("popcnt"))
#define HAS_AVX512 (HAS("avx512f") && HAS("avx512bw") && HAS("avx512dq") && HAS("avx512vl"))
#define INSTRUCTION_SETS(X) X(avx512, HAS_AVX2 &&HAS_AVX512) X(avx2, HAS_AVX2) X(sse2, true)
#endif

#define DECLARE(isa, supported)                                                                    \
    void run_batch_##isa(Worker *, const TargetState *, Batch *);                                  \
    void run_capture_##isa(Worker *, const Portion *, const Capture *);                            \
    void draw_tile_##isa(Worker *, const Scene *, int, int);                                       \
    void halve_row_##isa(const HalvedRow *);
INSTRUCTION_SETS(DECLARE)

#define KERNELS(isa, supported)                                                                    \
    {#isa, run_batch_##isa, run_capture_##isa, draw_tile_##isa, halve_row_##isa},
static const Kernels ALL_KERNELS[] = {INSTRUCTION_SETS(KERNELS)};

static const Kernels *chosen;

static void choose_kernels(void) {
#ifndef __aarch64__
    __builtin_cpu_init(); // we may be called from another library's constructor
#endif
#define SUPPORTED(isa, supported) supported,
    const bool supported[] = {INSTRUCTION_SETS(SUPPORTED)};
    const char *wanted = settings()->simd;
    for (size_t i = 0; i < COUNT_OF(ALL_KERNELS); i++)
        if (supported[i] && (!chosen || (wanted && strcmp(wanted, ALL_KERNELS[i].name) == 0)))
            chosen = &ALL_KERNELS[i];
    if (wanted && strcmp(wanted, chosen->name) != 0)
        log_message("KILNGL_SIMD: this processor has no %s; using %s", wanted, chosen->name);
}

const Kernels *kernels(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, choose_kernels);
    return chosen;
}

bool render_halve_row(const HalvedRow *row) {
    kernels()->halve_row(row);
    return true;
}

const char *render_instruction_set(void) {
    return kernels()->name;
}
