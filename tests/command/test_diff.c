// kilngl diff: its counts, limits and exit statuses.
#include "shell.h"

#include "base/png_file.h"

#include <stdlib.h>

// a.png is grey and 10 by 10. In b.png one pixel is off by 10 and another by 11.
static int write_pictures(void **state) {
    uint32_t pixels[100];
    for (int i = 0; i < 100; i++)
        pixels[i] = 0x606060;
    if (enter_scratch_folder(state) || !png_file_write("a.png", pixels, 10, 10, 10))
        return 1;
    pixels[3] = 0x60606A;
    pixels[57] = 0x556060;
    return !png_file_write("b.png", pixels, 10, 10, 10) ||
           !png_file_write("wide.png", pixels, 20, 5, 20);
}

static void limits_are_inclusive(void **state) {
    (void)state;
    assert_command("kilngl diff a.png a.png", 0, "0 of 100 pixels differ");
    assert_command("kilngl diff a.png b.png", 1,
                   "2 of 100 pixels differ (2.000%); the largest difference is 11");
    assert_command("kilngl diff a.png b.png --tolerance 10", 1, "1 of 100");
    assert_command("kilngl diff --tolerance=4% a.png b.png", 1, "1 of 100");
    assert_command("kilngl diff a.png b.png --tolerance 11", 0, "0 of 100");
    assert_command("kilngl diff a.png b.png --allow 1", 1, "2 of 100");
    assert_command("kilngl diff a.png b.png --allow 2%", 0, "2 of 100");
    assert_command("kilngl diff a.png wide.png --allow 100%", 1, "10x10 and 20x5");
}

static void out_marks_the_pixels_that_count(void **state) {
    (void)state;
    assert_command("kilngl diff a.png b.png --tolerance 10 --out d.png", 1, "1 of 100");
    int width, height;
    uint32_t *pixels = png_file_read("d.png", &width, &height);
    assert_non_null(pixels);
    assert_int_equal(width * height, 100);
    for (int i = 0; i < 100; i++)
        assert_int_equal(pixels[i], i == 57 ? 0xFFFF0000 : 0xFF202020);
    free(pixels);
}

static void trouble_is_not_a_difference(void **state) {
    (void)state;
    write_file("text.png", "not a picture");
    assert_command("kilngl diff a.png", 2, "two PNG files");
    assert_command("kilngl diff a.png absent.png", 2, "absent.png");
    assert_command("kilngl diff text.png a.png", 2, "text.png");
    assert_command("head -c 50 a.png >cut.png; kilngl diff a.png cut.png", 2, "cut.png");
    assert_command("kilngl diff a.png b.png --tolerance nan", 2, "not 'nan'");
    assert_command("kilngl diff a.png b.png --allow 5x", 2, "not '5x'");
    assert_command("kilngl diff a.png a.png --out absent/d.png", 2, "absent/d.png");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(limits_are_inclusive),
        cmocka_unit_test(out_marks_the_pixels_that_count),
        cmocka_unit_test(trouble_is_not_a_difference),
    };
    return cmocka_run_group_tests(tests, write_pictures, leave_scratch_folder);
}
