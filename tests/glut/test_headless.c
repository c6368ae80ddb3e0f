// Whole GLUT programs with no display: frames, the virtual clock, scripts and the end of a run.
#include "child.h"

#include <string.h>
#include <unistd.h>

#define LIMITED "KILNGL_FRAMES=100 KILNGL_CAPTURE=last.png $SUBJECT "
#define SCRIPTED "KILNGL_INPUT=script " LIMITED
#define START "1: reshape 200x150\n"
#define FIRST_FRAME START "1: display\n"

TEST(a_still_program_ends_after_its_picture) {
    const char *commands[] = {LIMITED, LIMITED "single", LIMITED "single no-flush",
                              LIMITED "no-init"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        unlink("last.png");
        assert_string_equal(run(commands[i], 0), FIRST_FRAME);
        assert_int_equal(captured_pixel("last.png", 199, 149), 0x0000FF);
    }
}

TEST(display_calls_that_draw_nothing_are_not_frames) {
    const char *commands[] = {
        "KILNGL_FRAMES=1 KILNGL_CAPTURE=last.png $SUBJECT late animate",
        "KILNGL_FRAMES=1 KILNGL_CAPTURE=last.png $SUBJECT late animate single"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        unlink("last.png");
        run(commands[i], 0);
        assert_int_equal(captured_pixel("last.png", 0, 0), 0x0000FF);
    }
}

TEST(a_capture_with_no_picture_fails) {
    write_script("3 click 5 5\n");
    unlink("last.png");
    assert_contains(run(LIMITED "no-window", 1), "without opening an OpenGL window");
    assert_contains(run(LIMITED "never-draw", 1), "last.png: the program drew nothing");
    assert_contains(run(LIMITED "no-flush", 1), "never swapped");
    assert_contains(run(LIMITED "never-draw return", 3), "drew nothing");
    assert_contains(run(SCRIPTED "never-draw", 1), "drew nothing while the input script played");
    assert_contains(run("KILNGL_INPUT=script KILNGL_FRAMES=2 KILNGL_CAPTURE=last.png "
                        "$SUBJECT never-draw",
                        1),
                    "drew nothing");
    assert_int_equal(access("last.png", F_OK), -1);
}

TEST(the_frame_limit_is_suggested_once) {
    const char *hint = strstr(run("$SUBJECT subwindow", 0), "--frames");
    assert_true(hint && !strstr(hint + 1, "--frames"));
}

TEST(an_unusable_display_is_named) {
    assert_contains(run("DISPLAY=/no/such/display " LIMITED, 0), "/no/such/display");
}

TEST(frames_are_a_sixtieth_of_a_second_apart) {
    const char *commands[] = {"KILNGL_FRAMES=4 $SUBJECT clock animate subwindow",
                              "KILNGL_FRAMES=4 $SUBJECT clock animate single",
                              "KILNGL_FRAMES=4 $SUBJECT clock own-loop",
                              "KILNGL_FRAMES=4 $SUBJECT clock own-loop single"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const char *times = strstr(run(commands[i], 0), "1: time");
        assert_non_null(times);
        assert_string_equal(times, "1: time 0\n2: time 16\n3: time 33\n4: time 50\n");
    }
}

TEST(the_clock_jumps_to_the_next_timer) {
    assert_string_equal(run("KILNGL_FRAMES=3 $SUBJECT clock timer", 0),
                        START "1: time 0\n2: time 100000\n3: time 200000\n");
}

TEST(libc_clocks_and_sleeps_are_virtual) {
#ifdef SANITIZED
    skip();
#endif
    const char *times = "1: time 1000000000\n"
                        "1: after sleeping 1000003600.250\n"
                        "1: after spinning 3600.750\n";
    assert_contains(run(LIMITED "libc", 0), times);
    assert_contains(run("DISPLAY=/no/such/display " LIMITED "libc", 0), times);
    assert_contains(run(LIMITED "libc -display /no/such/display", 0), times);
}

TEST(a_program_that_has_stopped_drawing_is_ended) {
    assert_contains(run(LIMITED "busy", 0), "drawn nothing");
    assert_contains(run(LIMITED "own-event-loop", 0), "drawn nothing");
    assert_string_equal(run(LIMITED "return", 3), FIRST_FRAME "2: returned\n");
}

TEST(nothing_waits_for_a_key_at_exit) {
    assert_contains(run(LIMITED "wait", 0), "stdin gave -1");
    assert_contains(run(LIMITED "wait animate", 0), "101: stdin gave -1");
    assert_contains(run(LIMITED "wait exit-in-display", 7), "stdin gave -1");
}

TEST(a_picture_flushed_just_before_exit_is_captured) {
    unlink("last.png");
    run("KILNGL_FRAMES=1 KILNGL_CAPTURE=last.png $SUBJECT single exit-in-display", 7);
    assert_int_equal(captured_pixel("last.png", 0, 0), 0x0000FF);
}

TEST(a_missing_swap_is_explained_when_asked) {
    assert_contains(run("KILNGL_DEBUG=1 " LIMITED "no-flush", 1), "glutSwapBuffers");
    assert_string_equal(run("KILNGL_DEBUG=1 " LIMITED, 0), FIRST_FRAME);
}

TEST(keys_arrive_before_their_frame) {
    write_script("3 key A\n3 key ctrl+s\n5-6 key Left\n2 type \"a \"\n");
    assert_string_equal(run(SCRIPTED "animate", 0), START "2: key 97 at 0,0 modifiers 0 in 1\n"
                                                          "2: key 32 at 0,0 modifiers 0 in 1\n"
                                                          "3: key 65 at 0,0 modifiers 1 in 1\n"
                                                          "3: key 19 at 0,0 modifiers 2 in 1\n"
                                                          "5: special 100 at 0,0\n"
                                                          "6: special 100 at 0,0\n");
    write_script("2 keydown a\n4 keyup a\n");
    assert_contains(run(SCRIPTED "animate verbose", 0), "in 1\n4: up 97");
}

TEST(a_drag_is_spread_over_its_frames) {
    write_script("2-4 drag 10 10 30 50 middle\n5 click 1 2 wheeldown\n");
    assert_string_equal(run(SCRIPTED "animate", 0), START "2: button 1 down at 10,10 in 1\n"
                                                          "3: drag 20,30\n"
                                                          "4: drag 30,50\n"
                                                          "4: button 1 up at 30,50 in 1\n"
                                                          "5: wheel 0 by -1 at 1,2\n");
}

TEST(frames_go_by_while_a_program_waits_for_a_click) {
    write_script("4 click 5 5\n");
    const char *commands[] = {
        "KILNGL_INPUT=script KILNGL_FRAMES=9 KILNGL_CAPTURE=a%d.png $SUBJECT single draw-on-click",
        "KILNGL_INPUT=script KILNGL_CAPTURE=a%d.png $SUBJECT single draw-on-click busy"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        run(commands[i], 0);
        assert_int_equal(captured_pixel("a3.png", 0, 0), 0x0000FF);
        assert_int_equal(captured_pixel("a4.png", 0, 0), 0xFFFF00);
        assert_int_equal(access("a5.png", F_OK), -1);
        unlink("a4.png");
    }
}

TEST(subwindows_are_captured_and_get_their_own_input) {
    write_script("2 drag 110 105 10 10\n3 move 150 110\n3 key a\n");
    assert_string_equal(run(SCRIPTED "subwindow", 0),
                        FIRST_FRAME "2: button 0 down at 10,5 in 2\n"
                                    "2: drag -90,-90\n"
                                    "2: button 0 up at -90,-90 in 2\n"
                                    "2: key 97 at 50,10 modifiers 0 in 2\n");
    assert_int_equal(captured_pixel("last.png", 99, 100), 0x0000FF);
    assert_int_equal(captured_pixel("last.png", 100, 100), 0x00FF00);
    assert_int_equal(captured_pixel("last.png", 199, 119), 0x00FF00);
    assert_int_equal(captured_pixel("last.png", 199, 120), 0x0000FF);

    write_script("2 window 2\n2 key h\n");
    run(SCRIPTED "subwindow", 0);
    assert_int_equal(captured_pixel("last.png", 100, 100), 0x0000FF);
}

TEST(menu_items_are_picked_by_label) {
    write_script("2 menu More \"Light cyan\"\n");
    assert_string_equal(run(SCRIPTED, 0), FIRST_FRAME "2: menu in use 1\n2: menu in use 0\n"
                                                      "2: menu 1 picks 00FFFF\n2: display\n");
    assert_int_equal(captured_pixel("last.png", 0, 0), 0x00FFFF);
}

TEST(menus_draw_and_follow_the_pointer) {
    write_script("2 click 10 10 right\n3 move 20 20\n");
    run(SCRIPTED, 0);
    assert_int_equal(captured_pixel("last.png", 9, 20), 0x0000FF);
    assert_int_equal(captured_pixel("last.png", 12, 20), 0xFFFFFF);
    assert_in_range(captured_pixel("last.png", 12, 45), 0xB2B2B2, 0xB3B3B3);

    write_script("2 click 10 10 right\n3 move 20 45\n4 click 85 50\n");
    assert_contains(run(SCRIPTED, 0), "in use 0\n2: menu 1 picks 00FFFF\n");
    write_script("2 drag 10 10 20 20 right\n");
    assert_contains(run(SCRIPTED, 0), "menu 2 picks FF0000");
}

TEST(menus_close_without_a_pick) {
    const char *scripts[] = {"2 click 10 10 right\n3 click 150 140\n",
                             "2 click 10 10 right\n3 key Escape\n",
                             "2 click 10 10 right\n3 move 20 45\n3 key d\n"};
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        write_script(scripts[i]);
        const char *output = run(SCRIPTED, 0);
        assert_contains(output, "menu in use 0");
        assert_false(strstr(output, "picks") || strstr(output, "button"));
        assert_int_equal(captured_pixel("last.png", 12, 20), 0x0000FF);
    }
}

TEST(windows_resize_and_fill_the_screen) {
    write_script("2 resize 64 32\n3 key f\n4 key f\n");
    const char *output = run(SCRIPTED, 0);
    assert_contains(output, "2: reshape 64x32\n2: display\n");
    assert_contains(output, "3: reshape 1920x1080\n3: display\n");
    assert_contains(output, "4: reshape 64x32\n4: display\n");
}

TEST(a_new_palette_shows_without_a_redisplay) {
    run(LIMITED "index", 0);
    assert_int_equal(captured_pixel("last.png", 0, 0), 0xFF00FF);
    write_script("2 key c\n");
    run(SCRIPTED "index", 0);
    assert_int_equal(captured_pixel("last.png", 0, 0), 0x00FF00);
}

TEST(the_loop_can_be_left_from_a_callback) {
    const char *scripts[] = {"3 close\n", "3 key q\n", "3 type xa\n"};
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        write_script(scripts[i]);
        assert_contains(run(SCRIPTED "animate verbose subwindow", 0), ": close\n");
    }
    write_script("3 close\n");
    assert_contains(run(SCRIPTED "animate verbose return", 3), "3: close\n3: returned\n");
}

TEST(a_bad_script_stops_the_run) {
    write_script("1 key a\n2 jump\n\n4 click 1\n");
    const char *output = run(SCRIPTED, 1);
    assert_contains(output, "script:2: unknown action \"jump\"");
    assert_contains(output, "script:4: expected: FRAME click X Y [BUTTON]");
    write_script("\n2 menu Green\n");
    assert_contains(run(SCRIPTED, 1), "script:2: the menu has no item \"Green\"; it has \"Red\"");
    write_script("2 window 9\n");
    assert_contains(run(SCRIPTED, 1), "script:1: there is no window 9");
    assert_contains(run("KILNGL_INPUT=absent " LIMITED, 1), "absent: cannot read");
    assert_contains(run("KILNGL_INPUT=. " LIMITED, 1), ".: cannot read");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_still_program_ends_after_its_picture),
        cmocka_unit_test(display_calls_that_draw_nothing_are_not_frames),
        cmocka_unit_test(a_capture_with_no_picture_fails),
        cmocka_unit_test(the_frame_limit_is_suggested_once),
        cmocka_unit_test(an_unusable_display_is_named),
        cmocka_unit_test(frames_are_a_sixtieth_of_a_second_apart),
        cmocka_unit_test(the_clock_jumps_to_the_next_timer),
        cmocka_unit_test(libc_clocks_and_sleeps_are_virtual),
        cmocka_unit_test(a_program_that_has_stopped_drawing_is_ended),
        cmocka_unit_test(nothing_waits_for_a_key_at_exit),
        cmocka_unit_test(a_picture_flushed_just_before_exit_is_captured),
        cmocka_unit_test(a_missing_swap_is_explained_when_asked),
        cmocka_unit_test(keys_arrive_before_their_frame),
        cmocka_unit_test(a_drag_is_spread_over_its_frames),
        cmocka_unit_test(frames_go_by_while_a_program_waits_for_a_click),
        cmocka_unit_test(subwindows_are_captured_and_get_their_own_input),
        cmocka_unit_test(menu_items_are_picked_by_label),
        cmocka_unit_test(menus_draw_and_follow_the_pointer),
        cmocka_unit_test(menus_close_without_a_pick),
        cmocka_unit_test(windows_resize_and_fill_the_screen),
        cmocka_unit_test(a_new_palette_shows_without_a_redisplay),
        cmocka_unit_test(the_loop_can_be_left_from_a_callback),
        cmocka_unit_test(a_bad_script_stops_the_run),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
