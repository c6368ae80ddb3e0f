// The format of input scripts.
#include "checks.h"
#include "glut/script/script.h"

#include <GL/freeglut.h>
#include <stdio.h>

static Script script;
static char problems[1024];

static void record(int line, const char *problem, void *data) {
    (void)data;
    size_t used = strlen(problems);
    snprintf(problems + used, sizeof problems - used, "%d: %s\n", line, problem);
}

static bool parse_bytes(const void *bytes, size_t size) {
    script_free(&script);
    problems[0] = '\0';
    return script_parse(&script, bytes, size, record, NULL);
}

static bool parse(const char *text) {
    return parse_bytes(text, strlen(text));
}

static Action parse_one(const char *text) {
    assert_true(parse(text));
    assert_int_equal(script.count, 1);
    return script.actions[0];
}

TEST(actions_are_ordered_by_frame_then_line) {
    assert_true(parse("# comment\nkilngl-input 1\n9 close\n\n 2-5\tKEY b # why\n0 key a\n2 key c"));
    assert_int_equal(script.count, 4);
    const int lines[] = {6, 5, 7, 3}, firsts[] = {1, 2, 2, 9}, lasts[] = {1, 5, 2, 9};
    for (size_t i = 0; i < script.count; i++) {
        assert_int_equal(script.actions[i].line, lines[i]);
        assert_int_equal(script.actions[i].first_frame, firsts[i]);
        assert_int_equal(script.actions[i].last_frame, lasts[i]);
    }
    assert_true(parse(""));
}

TEST(keys_have_names_and_modifiers) {
    const struct {
        const char *line;
        int code, special, modifiers;
    } cases[] = {
        {"1 key +", '+', false, 0},
        {"1 key \"#\"", '#', false, 0},
        {"1 key \"\\\"\"", '"', false, 0},
        {"1 key \\", '\\', false, 0},
        {"1 key \u00E9", 0xE9, false, 0},
        {"1 key Enter", 13, false, 0},
        {"1 key ctrl++", '+', false, GLUT_ACTIVE_CTRL},
        {"1 keyup Alt+Shift+f12", GLUT_KEY_F12, true, GLUT_ACTIVE_ALT | GLUT_ACTIVE_SHIFT},
        {"1 click -1 2 ctrl+right", GLUT_RIGHT_BUTTON, false, GLUT_ACTIVE_CTRL},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Action action = parse_one(cases[i].line);
        assert_int_equal(action.code, cases[i].code);
        assert_int_equal(action.special, cases[i].special);
        assert_int_equal(action.modifiers, cases[i].modifiers);
    }
}

static void assert_is_the_sample(void) {
    assert_string_equal(problems, "");
    assert_int_equal(script.count, 2);
    assert_int_equal(script.actions[1].line, 3);
    assert_int_equal(script.actions[1].label_count, 2);
    assert_memory_equal(script.actions[1].text, "Caf\u00E9 \U0001F375\0Large", 17);
}

TEST(it_may_be_saved_as_windows_editors_do) {
    const char *texts[] = {
        "\uFEFF1 close\r\n\r\n2 menu \"Caf\u00E9 \U0001F375\" Large\r\n\x1A",
        "1 close\r\r2\u00A0menu \u201CCaf\u00E9 \U0001F375\u201D Large",
        "1 close # caf\xE9 in a code page\n\n2 menu \"Caf\u00E9 \U0001F375\" Large",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        parse(texts[i]);
        assert_is_the_sample();
    }
    uint16_t wide[] = u"\uFEFF1 close\r\n\r\n2 menu \"Caf\u00E9 \U0001F375\" Large\r\n";
    for (int order = 0; order < 2; order++) {
        for (int without_mark = 0; without_mark < 2; without_mark++) {
            parse_bytes(wide + without_mark, sizeof wide - 2 - 2 * without_mark);
            assert_is_the_sample();
        }
        for (size_t i = 0; i < COUNT_OF(wide); i++)
            wide[i] = __builtin_bswap16(wide[i]);
    }
}

TEST(bad_lines_are_reported_by_number) {
    const char *cases[][2] = {
        {"key a", "1: expected a frame number"},
        {"\r\n5-4 key a", "2: expected a frame number"},
        {"99999999999999999999 close", "1: expected a frame number"},
        {"1", "1: unknown action"},
        {"1 key", "1: expected: FRAME key KEY"},
        {"1 key #", "1: expected: FRAME key KEY"},
        {"1 key Foo", "1: unknown key \"Foo\""},
        {"1 key ctrl+", "1: unknown key"},
        {"1 key \xE9", "saved as UTF-8"},
        {"1 type \u4E2D", "Latin-1"},
        {"1 type two words", "1: expected: FRAME type \"TEXT\""},
        {"1 click 1.5 2", "not \"1.5\""},
        {"1 click 1 2 thumb", "unknown button \"thumb\""},
        {"1 resize 0 10", "from 1 to 8192, not \"0\""},
        {"1 menu \"Open", "quote is not closed"},
        {"1 menu \"a\\", "backslash"},
        {"1 menu \"a\"b", "closing quote"},
        {"1 close\nkilngl-input 1", "2: \"kilngl-input 1\" may only be the first line"},
        {"x\n1 close\ny", "\n3: expected"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_false(parse(cases[i][0]));
        assert_contains(problems, cases[i][1]);
    }
    assert_false(parse_bytes("1 close\0\n", 9));
    assert_contains(problems, "0: this is not text");
}

TEST(a_later_version_is_refused_in_one_line) {
    assert_false(parse("kilngl-input 2\n1 pinch 3\n"));
    assert_string_equal(problems,
                        "1: the script is of version 2, and this KilnGL reads version 1\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(actions_are_ordered_by_frame_then_line),
        cmocka_unit_test(keys_have_names_and_modifiers),
        cmocka_unit_test(it_may_be_saved_as_windows_editors_do),
        cmocka_unit_test(bad_lines_are_reported_by_number),
        cmocka_unit_test(a_later_version_is_refused_in_one_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
