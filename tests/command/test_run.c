// kilngl run and info, and the settings behind their options.
#include "shell.h"

#include "base/settings.h"

#include <stdio.h>

#define DEMO "'" BUILD_FOLDER "/examples/demo' -geometry 96x64"

static void mistakes_are_named(void **state) {
    (void)state;
    assert_command("kilngl", 2, "usage: kilngl COMMAND");
    assert_command("kilngl walk", 2, "unknown command 'walk'");
    assert_command("kilngl run", 2, "no program");
    assert_command("kilngl run --frame 3 true", 2, "unknown option --frame;");
    assert_command("kilngl run --frames", 2, "--frames needs a value");
    assert_command("kilngl run --frames ./lab", 2, "--frames: expected a whole number");
    assert_command("kilngl run --frames=-1 true", 2, "not '-1'");
    assert_command("kilngl run --frames=99999999999 true", 2, "not '99999999999'");
    assert_command("kilngl run --samples 3 true", 2, "expected 0|2|4");
    assert_command("kilngl run --simd avx true", 2, "expected avx512|avx2|sse2|neon");
    assert_command("kilngl run --hud=%s true", 2, "not '%s'");
}

static void exit_status_and_arguments_pass_through(void **state) {
    (void)state;
    assert_command("kilngl run sh -c 'exit 7'", 7, "");
    assert_command("kilngl run -- echo --frames 'a  b'", 0, "--frames a  b");
    assert_command("kilngl run ./absent", 127, "cannot run ./absent");
    assert_command("touch lab; kilngl run lab", 127, "say ./lab");
    assert_command("kilngl run ./lab", 126, "Permission denied");
}

static void options_become_variables(void **state) {
    (void)state;
    assert_command("kilngl run --frames 9 --hud --no-vsync --extensions=-GL_a printenv "
                   "KILNGL_FRAMES KILNGL_HUD KILNGL_VSYNC KILNGL_EXTENSIONS",
                   0, "9\n1\n0\n-GL_a\n");
    assert_command("KILNGL_FRAMES=1 kilngl run --frames=2 printenv KILNGL_FRAMES", 0, "2\n");
    assert_command("LD_LIBRARY_PATH=/own kilngl run printenv LD_LIBRARY_PATH", 0, "/lib:/own\n");
}

static void every_option_is_in_the_help_and_the_manuals(void **state) {
    (void)state;
    for (size_t i = 0; i < setting_count; i++) {
        char command[4096];
        snprintf(command, sizeof command,
                 "has() { tr -d '\\\\' | grep -qE -e '--(no-)?%s([^-a-z]|$)'; };"
                 "kilngl run --help | has && cd '%s' && has <docs/command.md && "
                 "has <tools/packaging/kilngl.1",
                 setting_table[i].flag, SOURCE_FOLDER);
        assert_command(command, 0, "");
    }
}

static void a_bad_variable_is_named_and_ignored(void **state) {
    (void)state;
    assert_command("KILNGL_THREADS=many kilngl run --frames 1 " DEMO, 0,
                   "ignoring KILNGL_THREADS=many: expected a whole number");
}

static void headless_frames_repeat_exactly(void **state) {
    (void)state;
    assert_command("kilngl run --frames 3 --capture 'f%d.png' " DEMO "; ls f?.png", 0,
                   "f1.png\nf2.png\nf3.png\n");
    assert_command("kilngl run --frames 3 --capture last.png --threads 3 " DEMO, 0, "");
    assert_command("cmp last.png f3.png", 0, "");
    assert_command("kilngl diff f1.png f3.png", 1, "differ");
}

static void capture_is_relative_to_where_the_run_began(void **state) {
    (void)state;
    assert_command("mkdir away; kilngl run --frames 1 --capture here.png env -C away " DEMO
                   " && ls here.png away",
                   0, "here.png\n\naway:\n");
}

static void samples_and_phong_change_the_picture(void **state) {
    (void)state;
    assert_command("kilngl run --frames 1 --capture plain.png " DEMO, 0, "");
    assert_command("kilngl run --frames 1 --capture samples.png --samples 4 " DEMO, 0, "");
    assert_command("kilngl run --frames 1 --capture phong.png --phong " DEMO, 0, "");
    assert_command("kilngl diff plain.png samples.png --allow 1%", 1, "differ");
    assert_command("kilngl diff plain.png phong.png", 1, "differ");
}

static void info_says_what_and_why(void **state) {
    (void)state;
    assert_command("kilngl info", 0, "Renderer    KilnGL");
    assert_command("kilngl info", 0, "headless, because DISPLAY is not set");
    assert_command("kilngl info --headless", 0, "headless, as asked");
    assert_command("kilngl info --threads 3", 0, "KILNGL_THREADS=3");
    assert_command("kilngl info " DEMO, 0, "KilnGL's  libglut.so.3 =>");
    assert_command("kilngl info absent", 2, "cannot find the program absent");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mistakes_are_named),
        cmocka_unit_test(exit_status_and_arguments_pass_through),
        cmocka_unit_test(options_become_variables),
        cmocka_unit_test(every_option_is_in_the_help_and_the_manuals),
        cmocka_unit_test(a_bad_variable_is_named_and_ignored),
        cmocka_unit_test(headless_frames_repeat_exactly),
        cmocka_unit_test(capture_is_relative_to_where_the_run_began),
        cmocka_unit_test(samples_and_phong_change_the_picture),
        cmocka_unit_test(info_says_what_and_why),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
