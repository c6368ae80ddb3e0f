// Windows, menus and GLUT itself may be destroyed from any callback, while input is arriving.
#include "child.h"

#include <stdlib.h>

// GLUT_SEEDS=N asks for more.
TEST(calls_in_any_order_do_no_harm) {
    write_script("1-999 move 9 9\n1-999 key a\n1-999 click 12 14\n1-999 drag 4 4 12 40 right\n"
                 "1-999 click 5 5 right\n1-999 move 12 14\n"
                 "3 resize 50 50\n9 resize 70 70\n");
    const char *asked = getenv("GLUT_SEEDS");
    int seeds = asked ? (int)strtol(asked, NULL, 10) : 40;
    for (int seed = 0; seed < seeds; seed++) {
        char command[100];
        snprintf(command, sizeof command, "KILNGL_INPUT=script %s $SUBJECT %d",
                 seed % 8 ? "" : "KILNGL_CAPTURE=last.png", seed);
        assert_contains(run(command, 0), "survived");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(calls_in_any_order_do_no_harm)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
