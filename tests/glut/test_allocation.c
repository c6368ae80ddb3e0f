// Fails each allocation of a headless GLUT program in turn. The run must be right, or say why not.
#include "child.h"

#include <limits.h>
#include <unistd.h>

static const char *output;

// Returns its status.
static int starve(int successes, bool lasting, const char *capture) {
    char command[200];
    snprintf(
        command, sizeof command,
        "KILNGL_THREADS=1 KILNGL_INPUT=script KILNGL_FRAMES=9 KILNGL_CAPTURE=%s $SUBJECT %d %d",
        capture, successes, lasting);
    unlink(capture);
    Child child = child_start(command);
    return child_finish(&child, &output);
}

static bool events_arrived(void) {
    return strstr(output, "picked 2") && strstr(output, "timer 3");
}

// Returns whether the program made so many allocations.
static bool survives_failure(int successes, bool lasting) {
    int status = starve(successes, lasting, "actual.png");
    bool starved = !strstr(output, "never ran short");
    bool reported = strstr(output, "memory");
    bool right = status == 0 && events_arrived() && same_pictures("expected.png", "actual.png");
    bool acceptable = reported ? starved && (status == 0 || status == 1) : right;
    if (!acceptable || strstr(output, "Sanitizer"))
        fail_msg("after %d allocations (lasting: %d): status %d, and\n%s", successes, lasting,
                 status, output);
    return starved;
}

TEST(each_allocation_may_fail) {
    write_script("2 resize 64 64\n3 menu new\n4 click 2 2 right\n");
    assert_int_equal(starve(INT_MAX, false, "expected.png"), 0);
    assert_true(events_arrived());
    int successes = 0;
    while (survives_failure(successes, false) && survives_failure(successes, true))
        successes++;
    print_message("%d allocations\n", successes);
    assert_true(successes > 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_allocation_may_fail)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
