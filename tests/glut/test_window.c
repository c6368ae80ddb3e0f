// A real window on an X server of the test's own, driven with xdotool.
#include "child.h"

#include <X11/XWDFile.h>
#include <arpa/inet.h>
#include <stdlib.h>
#include <unistd.h>

static int start_server(void **state) {
    return enter_scratch_folder(state) || server_start("-screen 0 640x480x24 -nocursor -fbdir .");
}

// Xvfb keeps its screen in a file.
static uint32_t screen_pixel(int x, int y) {
    XWDFileHeader header = {0};
    uint32_t pixel = 0;
    FILE *file = fopen("Xvfb_screen0", "rb");
    assert_true(file && fread(&header, sizeof header, 1, file) == 1);
    long start = ntohl(header.header_size) + ntohl(header.ncolors) * sz_XWDColor;
    assert_false(fseek(file, start + y * ntohl(header.bytes_per_line) + x * 4, SEEK_SET));
    assert_int_equal(fread(&pixel, sizeof pixel, 1, file), 1);
    fclose(file);
    return pixel & 0xFFFFFF;
}

static void await_pixel(int x, int y, uint32_t rgb) {
    for (int tries = 0; tries < 1000 && screen_pixel(x, y) != rgb; tries++)
        usleep(20000);
    assert_int_equal(screen_pixel(x, y), rgb);
}

static Child start_subject(const char *command) {
    run("xdotool mousemove 50 60", 0);
    Child subject = child_start(command);
    child_expect(&subject, "display");
    return subject;
}

TEST(the_picture_shows_however_it_is_drawn) {
    const char *commands[] = {"$SUBJECT", "$SUBJECT single", "$SUBJECT single no-flush"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        Child subject = start_subject(commands[i]);
        await_pixel(199, 149, 0x0000FF);
        run("xdotool search --name '^subject %s$'", 0);
        child_stop(&subject);
        await_pixel(199, 149, 0);
    }
}

TEST(keys_and_buttons_arrive) {
    Child subject = start_subject("$SUBJECT verbose subwindow");
    run("xdotool key a ctrl+s Left mousedown 1 mousemove 70 80 mouseup 1 click 4 "
        "mousemove 110 105 click 2 mousemove 5 5 key w",
        0);
    const char *lines[] = {"key 97 at 50,60 modifiers 0 in 1",
                           "up 97",
                           "key 19 at 50,60 modifiers 2",
                           "special 100 at 50,60",
                           "button 0 down at 50,60",
                           "drag 70,80",
                           "button 0 up at 70,80",
                           "wheel 0 by 1",
                           "button 1 down at 10,5 in 2",
                           "hover 33,44"};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        child_expect(&subject, lines[i]);
    await_pixel(100, 100, 0x00FF00);
    child_stop(&subject);
}

TEST(key_repeat_can_be_ignored) {
    Child subject = start_subject("$SUBJECT verbose");
    run("xdotool key i keydown a sleep 1 keyup a key q", 0);
    child_expect(&subject, "key 97");
    const char *rest;
    assert_int_equal(child_finish(&subject, &rest), 0);
    assert_null(strstr(rest, "key 97"));
    assert_contains(rest, "up 97");
}

TEST(menus_draw_and_respond) {
    Child subject = start_subject("$SUBJECT");
    run("xdotool mousemove 190 10 click 3", 0);
    await_pixel(242, 20, 0xB3B3B3); // only now does it follow the pointer beyond the window
    run("xdotool mousemove 210 20", 0);
    await_pixel(242, 20, 0xFFFFFF); // the highlight, beyond the window
    run("xdotool mousemove 210 45 mousemove 270 50 click 1", 0);
    child_expect(&subject, "menu 1 picks 00FFFF");
    await_pixel(195, 20, 0x00FFFF);
    run("xdotool mousemove 10 10 mousedown 3 mousemove 20 20 mouseup 3", 0);
    await_pixel(20, 20, 0xFF0000);
    run("xdotool click 3", 0);
    await_pixel(72, 30, 0xB3B3B3);
    run("xdotool mousemove 600 400 click 1", 0);
    child_expect(&subject, "picks FF0000");
    child_expect(&subject, "menu in use 1");
    child_expect(&subject, "menu in use 0");
    child_stop(&subject);
}

TEST(windows_resize_and_fill_the_screen) {
    Child subject = start_subject("$SUBJECT");
    run("xdotool search --name subject windowsize 300 200", 0);
    child_expect(&subject, "reshape 300x200");
    await_pixel(299, 199, 0x0000FF);
    run("xdotool key f", 0);
    await_pixel(639, 479, 0x0000FF);
    run("xdotool key f", 0);
    child_expect(&subject, "reshape 300x200");
    child_stop(&subject);
    assert_contains(run("KILNGL_FRAMES=1 $SUBJECT game", 0), "reshape 640x480");
}

static long count_wakeups(pid_t pid) {
    char command[100];
    snprintf(command, sizeof command,
             "awk '/ctxt_switches/ {n += $2} END {print n}' /proc/%d/status", pid);
    return strtol(run(command, 0), NULL, 10);
}

TEST(a_still_program_sleeps) {
    Child subject = start_subject("$SUBJECT");
    await_pixel(0, 0, 0x0000FF);
    char command[100];
    snprintf(command, sizeof command, "cut -d' ' -f3 /proc/%d/stat", subject.pid);
    bool asleep = false;
    for (int tries = 0; tries < 20 && !asleep; tries++) {
        long before = count_wakeups(subject.pid);
        usleep(300000);
        asleep = count_wakeups(subject.pid) == before && !strcmp(run(command, 0), "S\n");
    }
    assert_true(asleep);
    child_stop(&subject);
}

// A busy machine only makes frames later, so this bound cannot fail by chance.
TEST(swaps_are_paced) {
    const char *commands[] = {"KILNGL_FRAMES=20 $SUBJECT animate clock",
                              "KILNGL_FRAMES=20 $SUBJECT animate clock single"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const char *last = strstr(run(commands[i], 0), "20: time ");
        assert_true(last && strtol(last + 9, NULL, 10) >= 16 * 16);
    }
}

TEST(scripts_play_in_a_window) {
    write_script("3 click 5 6\n4 resize 250 100\n5 menu Red\n6 click 10 10 right\n7 move 20 20\n");
    const char *output =
        run("KILNGL_INPUT=script KILNGL_FRAMES=7 KILNGL_CAPTURE=last.png $SUBJECT", 0);
    assert_contains(output, "button 0 down at 5,6");
    assert_int_equal(captured_pixel("last.png", 249, 99), 0xFF0000);
    assert_int_equal(captured_pixel("last.png", 12, 20), 0xFFFFFF);
}

TEST(the_joystick_is_polled) {
    Child subject = child_start("$SUBJECT verbose joystick");
    child_expect(&subject, "joystick 2 -500 0 0");
    child_expect(&subject, "joystick 2 -500 0 0");
    child_stop(&subject);
}

TEST(a_window_manager_fills_the_screen_and_closes) {
    Child manager = child_start("HOME=. openbox --sm-disable --startup 'echo ready'");
    child_expect(&manager, "ready");
    Child subject = start_subject("$SUBJECT verbose return");
    run("xdotool search --name subject windowactivate --sync key f", 0);
    child_expect(&subject, "reshape 640x480");
    await_pixel(0, 0, 0x0000FF);
    run("xdotool key alt+F4", 0);
    const char *rest;
    assert_int_equal(child_finish(&subject, &rest), 3);
    assert_contains(rest, ": close\n");
    child_stop(&manager);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_picture_shows_however_it_is_drawn),
        cmocka_unit_test(keys_and_buttons_arrive),
        cmocka_unit_test(key_repeat_can_be_ignored),
        cmocka_unit_test(menus_draw_and_respond),
        cmocka_unit_test(windows_resize_and_fill_the_screen),
        cmocka_unit_test(a_still_program_sleeps),
        cmocka_unit_test(swaps_are_paced),
        cmocka_unit_test(scripts_play_in_a_window),
        cmocka_unit_test(the_joystick_is_polled),
        cmocka_unit_test(a_window_manager_fills_the_screen_and_closes),
    };
    return cmocka_run_group_tests(tests, start_server, server_stop);
}
