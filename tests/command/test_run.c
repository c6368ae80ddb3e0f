// kilngl run and info, and the settings behind their options.
#include "shell.h"

#include "base/settings.h"

#include <stdio.h>
#include <stdlib.h>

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

static void signals_pass_through(void **state) {
    (void)state;
    // Only Python tells a death by a signal from a status above 128.
    assert_command("python3 -c 'import subprocess, sys; print(subprocess.call(sys.argv[1:]))' "
                   "kilngl run --capture a.png sh -c 'kill -TERM $$'",
                   0, "-15\n");
    write_file("patient", "trap 'exit 9' USR1; echo $$ >id; while :; do sleep 0.05; done");
#define START_PATIENT                                                                              \
    "rm -f id; kilngl run --capture a.png sh patient & until test -s id; do sleep 0.05; done; "
    assert_command(START_PATIENT "kill -USR1 $!; wait $!", 9, "no frame");
    assert_command(START_PATIENT
                   "kill -KILL $!; while grep -qs '^State:.[^Z]' /proc/$(cat id)/status;"
                   "do sleep 0.05; done; echo gone",
                   0, "gone");
}

static void a_capture_with_no_frame_fails(void **state) {
    (void)state;
    assert_command("kilngl run --frames 1 --capture old.png " DEMO, 0, "");
    assert_command("kilngl run --capture old.png true", 1, "without opening an OpenGL window");
    assert_command("kilngl run --capture 'a%d.png' sh -c 'exit 7'", 7, "no frame was captured");
    assert_command("kilngl run --capture old.png ./absent 2>&1 | grep -c kilngl:", 0, "1\n");
    assert_command("kilngl run --frames 1 --capture /dev/null " DEMO, 0, "");
}

#define COMPILE(flags)                                                                             \
    "cc " flags " lab.c -o built '-I" BUILD_FOLDER "/include' '-L" BUILD_FOLDER "/lib' -lglut "    \
    "-lGL"

static void write_program(const char *ending) {
    char source[512];
    snprintf(source, sizeof source,
             "#include <GL/glut.h>\n#include <unistd.h>\n"
             "static void display(void) { glClear(GL_COLOR_BUFFER_BIT); glutSwapBuffers(); %s }\n"
             "int main(void) { glutInitDisplayMode(GLUT_DOUBLE); glutCreateWindow(\"\");\n"
             "    glutDisplayFunc(display); glutMainLoop(); }\n",
             ending);
    write_file("lab.c", source);
}

static void a_last_frame_that_was_never_saved_fails(void **state) {
    (void)state;
#ifdef SANITIZED
    skip();
#endif
    write_program("_exit(0);");
    assert_command(COMPILE("") " && kilngl run --frames 9 --capture lost.png ./built", 1, "_exit");
}

static void a_sanitized_program_runs(void **state) {
    (void)state;
#ifdef SANITIZED
    skip();
#endif
    write_program("");
    assert_command(
        COMPILE("-fsanitize=address") " && export ASAN_OPTIONS=detect_leaks=1 && "
                                      "kilngl run --frames 1 --capture a.png ./built && "
                                      "kilngl run --frames 9 --capture a.png env ./built",
        0, "");
}

static void a_privileged_program_is_explained(void **state) {
    (void)state;
    // It takes a second group, and a file system that honours the bit.
    if (system("cp /usr/bin/id game && chgrp 60 game 2>/dev/null && chmod g+s game && "
               "test $(./game -g) != $(id -g)") != 0)
        skip();
    assert_command("kilngl run ./game", 0, "./game is setgid");
    assert_command("kilngl info ./game", 0, "Warning     ./game is setgid");
    assert_command("test $($(kilngl info ./game | sed -n 's/.*privilege: //p') -g) = $(id -g)", 0,
                   "");
}

static void options_become_variables(void **state) {
    (void)state;
    assert_command("kilngl run --frames 9 --hud --no-vsync --extensions=-GL_a printenv "
                   "KILNGL_FRAMES KILNGL_HUD KILNGL_VSYNC KILNGL_EXTENSIONS",
                   0, "9\n1\n0\n-GL_a\n");
    assert_command("KILNGL_FRAMES=1 kilngl run --frames=2 printenv KILNGL_FRAMES", 0, "2\n");
    assert_command(
        "LD_LIBRARY_PATH=/own kilngl run printenv LD_LIBRARY_PATH | sed 's/:[^:]*lib32//'", 0,
        "/lib:/own\n");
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
    assert_command("kilngl info --capture a.png >/dev/null", 0, "");
    assert_command("kilngl info --threads 3", 0, "KILNGL_THREADS=3");
    assert_command("kilngl info " DEMO, 0, "KilnGL's  libglut.so.3 =>");
    assert_command("kilngl info absent", 2, "cannot find the program absent");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mistakes_are_named),
        cmocka_unit_test(exit_status_and_arguments_pass_through),
        cmocka_unit_test(signals_pass_through),
        cmocka_unit_test(a_capture_with_no_frame_fails),
        cmocka_unit_test(a_last_frame_that_was_never_saved_fails),
        cmocka_unit_test(a_sanitized_program_runs),
        cmocka_unit_test(a_privileged_program_is_explained),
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
