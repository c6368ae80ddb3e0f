// A program that is not linked to the library, but loads and unloads it.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <GL/osmesa.h>
#include <cmocka.h>
#include <dlfcn.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SIZE = 256 };
static uint32_t pixels[SIZE * SIZE];

#define CALL(function, ...) ((__typeof__(function) *)dlsym(library, #function))(__VA_ARGS__)

static void *load_and_make_current(void) {
    void *library = dlopen(LIBRARY, RTLD_NOW);
    assert_non_null(library);
    OSMesaContext context = CALL(OSMesaCreateContext, OSMESA_RGBA, NULL);
    assert_true(CALL(OSMesaMakeCurrent, context, pixels, GL_UNSIGNED_BYTE, SIZE, SIZE));
    return library;
}

static void affinity_sets_the_thread_count(void **state) {
    (void)state;
    if (fork() == 0) {
        cpu_set_t one_core;
        CPU_ZERO(&one_core);
        CPU_SET(sched_getcpu(), &one_core);
        sched_setaffinity(0, sizeof one_core, &one_core);
        unsetenv("KILNGL_THREADS");
        void *library = load_and_make_current();
        _exit(!strstr((const char *)CALL(glGetString, GL_RENDERER), " 1 thread)"));
    }
    int status = -1;
    wait(&status);
    assert_int_equal(status, 0);
}

static void it_may_be_closed_while_workers_run(void **state) {
    (void)state;
    setenv("KILNGL_THREADS", "4", 1);
    for (int round = 0; round < 5; round++) {
        void *library = load_and_make_current();
        __typeof__(glRectf) *rectangle = (__typeof__(rectangle))dlsym(library, "glRectf");
        for (int i = 0; i < 5000; i++)
            rectangle(-1, -1, -0.9f, -0.9f);
        dlclose(library);

        library = dlopen(LIBRARY, RTLD_NOW);
        pixels[0] = 0;
        CALL(glFinish, );
        assert_int_equal(pixels[0], 0xffffffff);
        CALL(OSMesaDestroyContext, CALL(OSMesaGetCurrentContext, ));
        dlclose(library);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(affinity_sets_the_thread_count),
        cmocka_unit_test(it_may_be_closed_while_workers_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
