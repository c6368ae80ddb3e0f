// What the host program may do around the renderer: fork, exit, threads, signals, float modes.
#include "random_scene.h"
#include "scene_hash.h"

#include <dlfcn.h>
#include <errno.h>
#include <fenv.h>
#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SCENES = 12, FIRST_SEED = 100 };
static uint64_t expected[SCENES];

static bool threads_fail;

// Stands in for libc's, for the library too.
EXPORT int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument) {
    __typeof__(pthread_create) *real = (__typeof__(real))dlsym(RTLD_NEXT, "pthread_create");
    return threads_fail ? EAGAIN : real(thread, attributes, run, argument);
}

static bool scenes_are_right(void) {
    for (int i = 0; i < SCENES; i++)
        if (hash_scene(FIRST_SEED + i) != expected[i])
            return false;
    return true;
}

static void assert_in_child(bool check(void)) {
    fflush(NULL);
    pid_t child = fork();
    if (child == 0)
        exit(!check());
    int status = -1;
    waitpid(child, &status, 0);
    assert_int_equal(status, 0);
}

// Enough for the workers to be busy with it still.
static void queue_triangles(void) {
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i <= 60000; i++)
        glVertex2f((float)(i - i % 2) / 20000 - 1.25f, i % 2 ? 2 : -2);
    glEnd();
}

static bool queued_triangles_are_drawn(void) {
    return count_pixels(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, 0xffffffff) ==
           FIXTURE_SIZE * FIXTURE_SIZE;
}

static void a_child_finishes_the_queued_frame_and_draws_more(void **state) {
    (void)state;
    queue_triangles();
    assert_in_child(queued_triangles_are_drawn);
    assert_in_child(scenes_are_right);
    assert_true(queued_triangles_are_drawn());
}

static bool leave_work_behind(void) {
    queue_triangles();
    return true;
}

static void the_program_may_exit_while_workers_run(void **state) {
    (void)state;
    for (int i = 0; i < 10; i++)
        assert_in_child(leave_work_behind);
}

static bool scenes_are_right_without_workers(void) {
    threads_fail = true;
    return scenes_are_right();
}

static void workers_need_not_start(void **state) {
    (void)state;
    assert_in_child(scenes_are_right_without_workers);
}

static void *check_scenes(void *result) {
    *(bool *)result = scenes_are_right();
    return NULL;
}

static void threads_with_small_stacks_draw_at_once(void **state) {
    (void)state;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__) // they widen every frame
    pthread_attr_setstacksize(&attributes, 128 << 10); // musl's default, the smallest in use
#endif
    pthread_t threads[8];
    bool right[COUNT_OF(threads)];
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        assert_int_equal(pthread_create(&threads[i], &attributes, check_scenes, &right[i]), 0);
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        pthread_join(threads[i], NULL);
        assert_true(right[i]);
    }
}

static void ignore(int signal) {
    (void)signal;
}

// If a worker could take it, it would not be left pending.
static void signals_wait_for_the_programs_threads(void **state) {
    (void)state;
    sigset_t user, pending;
    sigemptyset(&user);
    sigaddset(&user, SIGUSR1);
    signal(SIGUSR1, ignore);
    pthread_sigmask(SIG_BLOCK, &user, NULL);
    kill(getpid(), SIGUSR1);
    assert_true(scenes_are_right());
    sigpending(&pending);
    assert_true(sigismember(&pending, SIGUSR1));
    pthread_sigmask(SIG_UNBLOCK, &user, NULL);
}

static uint64_t hash_in_mode(unsigned seed, int rounding, int traps) {
    Fixture fixture = fixture_open(SCENE_WIDTH, SCENE_HEIGHT, FIXTURE_CONFIG, NULL);
    glNewList(1, GL_COMPILE); // so that the scene's own arithmetic is the same each time
    draw_random_scene(seed, SCENE_WIDTH, SCENE_HEIGHT, SCENE_HOSTILE);
    glEndList();
    fesetround(rounding);
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(traps);
    glCallList(1);
    glDepthRange(0.123, 0.789);
    glBegin(GL_TRIANGLES);
    glVertex3f(-1, -1, 0.3f), glVertex3f(1, -1, -0.4f), glVertex3f(0, 1, 0.1f);
    glEnd();
    uint64_t hash = hash_buffers();
    fesetenv(FE_DFL_ENV);
    fixture_close(&fixture);
    return hash;
}

static void rounding_and_traps_change_no_picture(void **state) {
    (void)state;
    static const int MODES[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (unsigned seed = 0; seed < 30; seed++)
        assert_int_equal(hash_in_mode(seed, MODES[seed % 3], FE_ALL_EXCEPT),
                         hash_in_mode(seed, FE_TONEAREST, 0));
}

static size_t bytes_allocated(void) {
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

static void assert_memory_stays_flat(void step(int), int count) {
    enum { SLACK = 2 << 20 }; // each thread may yet take a first block of working memory
    size_t settled = 0;
    for (int i = 0; i < count; i++) {
        step(i);
        settled = i == count / 10 ? bytes_allocated() : settled;
    }
    assert_in_range(bytes_allocated(), 0, settled + SLACK);
}

static void draw_frame(int frame) {
    static const GLubyte TEXELS[32 * 32 * 4];
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    for (int i = 0; i < 3; i++) {
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 32, 1 + frame % 32, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     TEXELS);
        glRectf(-1, -1, 0, (float)i / 3);
    }
    glFinish();
}

static void use_a_context(int number) {
    Fixture fixture = fixture_open(FIXTURE_SIZE, FIXTURE_SIZE, FIXTURE_CONFIG, NULL);
    draw_frame(number);
    fixture_close(&fixture);
}

static void ten_thousand_frames_leave_memory_flat(void **state) {
    (void)state;
    assert_memory_stays_flat(draw_frame, 10000);
}

static void a_thousand_contexts_leave_memory_flat(void **state) {
    (void)state;
    assert_memory_stays_flat(use_a_context, 1000);
}

// To and fro along a row: 37 pixels a line, so that the pattern's phase tells how many went before.
// The last line is on another row, and the one before it reaches only the start of that.
static void an_endless_stippled_strip_keeps_its_count_in_bounded_memory(void **state) {
    (void)state;
    enum { LINES = 1200007, LENGTH = 37, PATTERN = 0x3f07, MOST_BYTES = 100 << 20 };
    static const float ENDS[] = {0.5f, 7.5f, LENGTH + 0.5f, 7.5f, 0.5f, 9.5f, LENGTH + 0.5f, 9.5f};
    static GLubyte indices[LINES + 1];
    for (int i = 0; i <= LINES; i++)
        indices[i] = i % 2 + (i >= LINES - 1 ? 2 : 0);
    use_window_coordinates();
    clear_color_buffer(0);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, PATTERN);
    glVertexPointer(2, GL_FLOAT, 0, ENDS);
    glEnableClientState(GL_VERTEX_ARRAY);
    size_t before = bytes_allocated();
    glDrawElements(GL_LINE_STRIP, LINES + 1, GL_UNSIGNED_BYTE, indices);
    for (int x = 10; x < LENGTH; x++)
        assert_pixel(x, 9, PATTERN >> ((LINES - 1) * LENGTH + x) % 16 & 1 ? 0xffffffff : 0);
    assert_in_range(bytes_allocated(), 0, before + MOST_BYTES);
}

int main(void) {
    setenv("KILNGL_THREADS", "4", true);
    for (int i = 0; i < SCENES; i++)
        expected[i] = hash_scene(FIRST_SEED + i);
    const struct CMUnitTest tests[] = {
        GL_TEST(a_child_finishes_the_queued_frame_and_draws_more),
        GL_TEST(the_program_may_exit_while_workers_run),
        cmocka_unit_test(workers_need_not_start),
        cmocka_unit_test(threads_with_small_stacks_draw_at_once),
        cmocka_unit_test(signals_wait_for_the_programs_threads),
        cmocka_unit_test(rounding_and_traps_change_no_picture),
        GL_TEST(ten_thousand_frames_leave_memory_flat),
        cmocka_unit_test(a_thousand_contexts_leave_memory_flat),
        GL_TEST(an_endless_stippled_strip_keeps_its_count_in_bounded_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
