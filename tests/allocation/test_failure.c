// Fails each allocation in turn. The program must get the right picture or GL_OUT_OF_MEMORY, the
// context must work afterwards, and nothing may leak.
#include "allocator.h"
#include "support/fixture.h"
#include "workloads.h"

#include <string.h>

enum { SIZE = 80 };

typedef void Workload(void);
typedef uint32_t Picture[SIZE * SIZE];

static Picture expected, actual;

// Returns the first error.
static GLenum draw(Workload *workload, Surface *surface, Picture picture) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    workload();
    const KilnHost *host = kilngl_private_host_v1();
    host->resize(surface, SIZE + 8, SIZE);
    host->resize(surface, SIZE, SIZE);
    host->swap(surface);
    glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, picture);
    return glGetError();
}

// Returns whether the workload made so many allocations.
static bool survives_failure(Workload *workload, int successes, bool lasting) {
    const KilnHost *host = kilngl_private_host_v1();
    HostConfig config = FIXTURE_CONFIG;
    config.double_buffered = true;
    allocator_fail_after(successes, lasting);
    Fixture fixture = {host->create_context(&config, NULL),
                       host->create_memory_surface(&config, SIZE, SIZE)};
    if (!fixture.context || !fixture.surface) {
        assert_true(allocator_recover());
        fixture_close(&fixture);
        return true;
    }
    fixture_make_current(&fixture);
    GLenum error = draw(workload, fixture.surface, actual);
    bool failed = allocator_recover();
    if (!failed)
        assert_int_equal(error, GL_NO_ERROR);
    if (successes == INT32_MAX)
        memcpy(expected, actual, sizeof expected);
    if (error != GL_OUT_OF_MEMORY && (error || memcmp(actual, expected, sizeof actual) != 0))
        fail_msg("after %d allocations: a failure was not reported (error %#x)", successes, error);

    error = draw(workload, fixture.surface, actual);
    if (error || memcmp(actual, expected, sizeof actual) != 0)
        fail_msg("after %d allocations: the context did not recover (error %#x)", successes, error);
    fixture_close(&fixture);
    return failed;
}

static void fail_each_allocation(void **state) {
    Workload *workload = *(Workload **)*state;
    survives_failure(workload, INT32_MAX, false);
    int live_blocks = allocator_live_blocks(), successes = 0;
    while (survives_failure(workload, successes, false) &&
           survives_failure(workload, successes, true)) {
        if (allocator_live_blocks() != live_blocks)
            fail_msg("after %d allocations: memory leaked", successes);
        successes++;
    }
    assert_true(successes > 3);
}

#define WORKLOAD_TEST(workload)                                                                    \
    ((struct CMUnitTest){#workload, fail_each_allocation, NULL, NULL, &(Workload *){workload}})

int main(void) {
    const struct CMUnitTest tests[] = {
        WORKLOAD_TEST(draw_immediate),
        WORKLOAD_TEST(draw_from_arrays),
        WORKLOAD_TEST(draw_from_lists),
        WORKLOAD_TEST(draw_textured),
        WORKLOAD_TEST(draw_through_framebuffer),
        WORKLOAD_TEST(draw_pixel_rectangles),
        WORKLOAD_TEST(draw_evaluated),
        WORKLOAD_TEST(draw_what_was_selected),
        WORKLOAD_TEST(draw_with_shaders),
        WORKLOAD_TEST(draw_with_extensions),
        WORKLOAD_TEST(draw_with_assembly_programs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
