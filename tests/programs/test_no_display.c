// Programs of every kind under `kilngl run`, with no display: the private X server and the clock.
#include "../command/shell.h"

#include "base/png_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define GLX "'" PROGRAM_FOLDER "/animated_glx'"
#define OSMESA "'" PROGRAM_FOLDER "/animated_osmesa'"
#define PYTHON(script) SYSTEM_PYTHON " -B '" SCRIPT_FOLDER "/" script "'"
#define CAPTURE "kilngl run --frames 31 --capture "

// The sixtieths of a second that animated/scene.h shows.
static unsigned time_in(const char *picture) {
    int width, height;
    uint32_t *pixels = png_file_read(picture, &width, &height);
    uint32_t corner = pixels ? pixels[0] : 0;
    free(pixels);
    assert_int_equal(corner & 0xFFFF, 0x00FF);
    return corner >> 16 & 0xFF;
}

// Returns the time of the last frame.
static unsigned capture_twice(const char *program) {
    char command[2048];
    snprintf(command, sizeof command,
             CAPTURE "a.png %s && " CAPTURE "b.png --threads 1 %s && cmp a.png b.png && echo same",
             program, program);
    assert_command(command, 0, "same\n");
    return time_in("a.png");
}

static void c_programs_repeat_exactly(void **state) {
    (void)state;
    const char *toolkits[] = {"glx", "egl", "sdl2", "glfw3"};
    for (size_t i = 0; i < COUNT_OF(toolkits); i++) {
        char program[512];
        snprintf(program, sizeof program, "%s/animated_%s", PROGRAM_FOLDER, toolkits[i]);
        if (access(program, X_OK) != 0) // the toolkit is not installed
            continue;
        snprintf(program, sizeof program, "'%s/animated_%s'", PROGRAM_FOLDER, toolkits[i]);
        assert_in_range(capture_twice(program), 29, 30); // it may start within a sixtieth
    }
}

static void osmesa_frames_are_captured(void **state) {
    (void)state;
    assert_int_equal(capture_twice(OSMESA " cF"), 30);
    assert_command(CAPTURE "a.png " OSMESA " cfffdx", 7, "done");
    assert_int_equal(time_in("a.png"), 2);
    assert_command(CAPTURE "a.png " OSMESA " cdx", 7, "done");
    assert_int_equal(time_in("a.png"), 0);
    assert_command("kilngl run --capture n%d.png " OSMESA " cfff; echo n?.png", 0,
                   "n1.png n2.png n3.png\n");
}

static void an_osmesa_program_gets_to_use_its_last_picture(void **state) {
    (void)state;
    assert_command("kilngl run --frames 2 --capture a.png " OSMESA " cffx", 7, "done");
    assert_int_equal(time_in("a.png"), 1);
    assert_command("kilngl run --frames 2 " OSMESA " cffffx", 7, "done");
}

static void osmesa_has_no_frames_beside_a_window(void **state) {
    (void)state;
    assert_command("kilngl run --frames 3 --capture a.png " OSMESA " cfffw", 0, "");
    assert_int_equal(time_in("a.png"), 103);
}

static void a_refusal_is_explained_once(void **state) {
    (void)state;
#define REFUSED "kilngl: refused a context of OpenGL 3.2: KilnGL provides OpenGL 2.1\n"
    assert_command(OSMESA " 33 >/dev/null 2>said; wc -l <said; cat said", 0, "1\n" REFUSED);
    assert_command(OSMESA " 3c >/dev/null", 7, REFUSED);
    assert_command(OSMESA " e >/dev/null", 7, "refused OpenGL ES");
}

static void pyopengl_has_a_virtual_time_module(void **state) {
    (void)state;
    if (system(SYSTEM_PYTHON " -c 'import OpenGL' 2>/dev/null") != 0)
        skip();
    assert_int_equal(capture_twice(PYTHON("glut.py")), 30);
}

static void qt_timers_move_the_clock(void **state) {
    (void)state;
    if (system(SYSTEM_PYTHON " -c 'import OpenGL, PyQt5' 2>/dev/null") != 0)
        skip();
    assert_command("kilngl run --frames 6 --capture qt.png " PYTHON("qt.py") " && echo done", 0,
                   "done");
    assert_in_range(time_in("qt.png"), 18, 37); // by then 3 to 5 tenths, as exposures draw too
}

static void an_input_script_that_cannot_be_played_is_named(void **state) {
    (void)state;
    assert_command("kilngl run --frames 1 --input keys '" PROGRAM_FOLDER "/animated_egl'", 0,
                   "keys is played only to GLUT's windows");
}

static void a_script_keeps_the_real_time(void **state) {
    (void)state;
    assert_command(CAPTURE "a.png sh -c 'test $(date +%Y) != 2001 && \"$0\"' " GLX, 0, "KilnGL");
    assert_int_equal(time_in("a.png"), 30);
}

// The dynamic linker runs the constructor of the last library in LD_PRELOAD first.
static void a_library_may_read_the_clock_before_ours_has_started(void **state) {
    (void)state;
#define WITH_EARLY_READER                                                                          \
    "kilngl run --frames 1 sh -c 'LD_PRELOAD=$LD_PRELOAD:$0 \"$@\"' '" PROGRAM_FOLDER              \
    "/libearly_reader.so' "
    assert_command(WITH_EARLY_READER GLX, 0, "early time 1000000000\n");
    assert_command(WITH_EARLY_READER "'" GLUT_SUBJECT "' libc", 0, "1: time 1000000000\n");
}

// Stands in for Xvfb on PATH, and notes its process id.
static void spy_on_xvfb(void) {
    assert_command("mkdir -p spy; rm -f server; printf '#!/bin/sh\\necho $$ >server\\n"
                   "exec %s \"$@\"\\n' $(command -v Xvfb) >spy/Xvfb; chmod +x spy/Xvfb",
                   0, "");
}

#define SPIED "PATH=$PWD/spy:$PATH "
#define AWAIT(condition) "until " condition "; do sleep 0.05; done; "
#define IS_GONE(id) "! grep -qs '^State:.[^Z]' /proc/" id "/status"

// Each of these runs waits for some seconds, so they go side by side.
static void a_program_is_ended_if_it_waits_for_input_but_not_if_it_is_held_up(void **state) {
    (void)state;
    spy_on_xvfb();
#define ASIDE(name, command) "(" command "; echo status $?) >" name " 2>&1 & "
    // clang-format off
    assert_command(ASIDE("last", CAPTURE "still.png " GLX " still")
                   ASIDE("each", CAPTURE "still%d.png " GLX " still")
                   ASIDE("none", "kilngl run --frames 31 " GLX " still")
                   ASIDE("stalled", SPIED CAPTURE "stalled.png " GLX " stalled")
                   ASIDE("forks", CAPTURE "forks.png " GLX " forks") "wait", 0, "");
    // clang-format on
#define STOPPED                                                                                    \
    "stopping after frame 1 of 31: the program is waiting for input, and there is no display to "  \
    "give it any\n"
    assert_command("cat last", 0, STOPPED "status 0\n");
    assert_command("cat each", 0, STOPPED "status 124\n");
    assert_command("cat none", 0, STOPPED "status 124\n");
    assert_int_equal(time_in("still.png"), 0);
    assert_command("grep -v KilnGL stalled", 0, "status 0\n");
    assert_int_equal(time_in("stalled.png"), 30);
    assert_command("grep -v KilnGL forks", 0, "status 0\n");
    assert_int_equal(time_in("forks.png"), 30);
}

static void the_server_starts_only_if_needed_and_goes_with_the_program(void **state) {
    (void)state;
    spy_on_xvfb();
    assert_command(SPIED "kilngl run --frames 1 env '" BUILD_FOLDER "/examples/shading' && "
                         "test ! -e server",
                   0, "");
    assert_command(SPIED "kilngl run --frames 1 " GLX " && test ! -e /proc/$(cat server)", 0,
                   "KilnGL");
    assert_command(SPIED "kilngl run " GLX
                         " still >out & " AWAIT("test -s out") "kill -KILL $!; " //
                   AWAIT(IS_GONE("$(cat server)")) "echo gone",
                   0, "gone");
}

static void the_server_admits_only_the_run(void **state) {
    (void)state;
    assert_command("kilngl run --frames 1 env XAUTHORITY=/dev/null " GLX, 1, "uthorization");
}

// Under another name, the private display is one that answers and then refuses.
static void glut_has_the_virtual_clock_from_its_start_if_it_is_refused(void **state) {
    (void)state;
    assert_command("kilngl run --frames 1 env XAUTHORITY=/dev/null KILNGL_PRIVATE_DISPLAY= "
                   "LD_PRELOAD= '" GLUT_SUBJECT "' libc",
                   0, "time 1000000000\n");
}

static void a_signal_ends_a_real_sleep(void **state) {
    (void)state;
    assert_command("kilngl run --frames 1 " SYSTEM_PYTHON " -c 'import signal, sys, time; "
                   "signal.signal(signal.SIGALRM, lambda *_: sys.exit(5)); "
                   "signal.setitimer(signal.ITIMER_REAL, 0.05); time.sleep(1000)'",
                   5, "");
}

static void a_missing_or_broken_server_is_named(void **state) {
    (void)state;
    assert_command("PATH=/absent '" BUILD_FOLDER "/bin/kilngl' run " GLX, 1, "the package xvfb");
    spy_on_xvfb();
    write_file("spy/Xvfb", "#!/bin/sh\necho no keymap\n");
    assert_command(SPIED "kilngl run --frames 1 " GLX, 1, "Xvfb has stopped, saying:\nno keymap");
}

static void a_dead_display_is_passed_over(void **state) {
    (void)state;
    assert_command("DISPLAY=$PWD/absent " CAPTURE "a.png " GLX, 0, "absent does not answer");
    assert_int_equal(time_in("a.png"), 30);
}

// This server ends when its first connection does, so looking for it must not be one.
static void a_live_display_is_used_and_not_disturbed(void **state) {
    (void)state;
    assert_command("Xvfb -displayfd 1 -terminate -extension GLX >number 2>/dev/null & " //
                   AWAIT("test -s number") "export DISPLAY=:$(cat number); "
                                           "kilngl run --frames 1 sh -c 'test -z "
                                           "$KILNGL_PRIVATE_DISPLAY && sleep 0.2' && "
                                           "kilngl run --frames 1 " GLX
                                           "; status=$?; kill $! 2>/dev/null; exit $status",
                   0, "KilnGL");
}

// Runs when scripts/build-i386 has added the libraries. The shell is a 64-bit program.
static void a_32_bit_program_gets_its_own_libraries(void **state) {
    (void)state;
    if (access(BUILD_FOLDER "/lib32", F_OK) != 0 ||
        system("command -v i686-linux-gnu-gcc >/dev/null") != 0)
        skip();
    assert_command("i686-linux-gnu-gcc -msse2 -mfpmath=sse -idirafter /usr/include -o old "
                   "'" SCRIPT_FOLDER "/glx.c' '-L" BUILD_FOLDER "/lib32' -lGL "
                   "-Wl,--allow-shlib-undefined /usr/lib/i386-linux-gnu/libX11.so.6 2>/dev/null",
                   0, "");
    assert_command(CAPTURE "32.png sh -c './old; true' 2>errors", 0, "32 bits on KilnGL");
    assert_command("cat errors", 0, "");
    assert_command(CAPTURE "64.png " GLX " && cmp 32.png 64.png", 0, "64 bits on KilnGL");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(c_programs_repeat_exactly),
        cmocka_unit_test(osmesa_frames_are_captured),
        cmocka_unit_test(an_osmesa_program_gets_to_use_its_last_picture),
        cmocka_unit_test(osmesa_has_no_frames_beside_a_window),
        cmocka_unit_test(a_refusal_is_explained_once),
        cmocka_unit_test(pyopengl_has_a_virtual_time_module),
        cmocka_unit_test(qt_timers_move_the_clock),
        cmocka_unit_test(an_input_script_that_cannot_be_played_is_named),
        cmocka_unit_test(a_script_keeps_the_real_time),
        cmocka_unit_test(a_library_may_read_the_clock_before_ours_has_started),
        cmocka_unit_test(a_program_is_ended_if_it_waits_for_input_but_not_if_it_is_held_up),
        cmocka_unit_test(the_server_starts_only_if_needed_and_goes_with_the_program),
        cmocka_unit_test(the_server_admits_only_the_run),
        cmocka_unit_test(glut_has_the_virtual_clock_from_its_start_if_it_is_refused),
        cmocka_unit_test(a_signal_ends_a_real_sleep),
        cmocka_unit_test(a_missing_or_broken_server_is_named),
        cmocka_unit_test(a_dead_display_is_passed_over),
        cmocka_unit_test(a_32_bit_program_gets_its_own_libraries),
        cmocka_unit_test(a_live_display_is_used_and_not_disturbed),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
