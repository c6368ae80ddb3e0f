// Compares the callbacks that logger.c gets from KilnGL with those that it gets from freeglut: on a
// bare X server, under a window manager, and headless. docs/glut.md lists what may differ.
#include "child.h"

#include "base/macros.h"

#include <stdlib.h>
#include <string.h>

typedef enum {
    BARE = 1,
    MANAGED = 2,
    HEADLESS = 4,
    UNMANAGED = BARE | HEADLESS,
    ALL = UNMANAGED | MANAGED,
    // It uncovers part of a window. X then asks for that to be drawn again, and headless GLUT,
    // which has kept it, does not. So there, displays after the first step are left out.
    UNCOVERS = 8,
} Places;

#define INSET "sub=1,5,5,30,30 "
#define FAMILY "window window " INSET "sub=2,5,5,30,30 sub=1,50,5,30,30 sub=3,2,2,9,9 "
#define AT(x, y) "'xdotool mousemove " #x " " #y "' "

// clang-format off
static const struct {
    Places places;
    const char *words;
} ARRANGEMENTS[] = {
    // Starting: which window is left current, and in what order the first callbacks come.
    {ALL, "window idle timer=1 timer=2"},
    {ALL, "window " INSET "idle / post"},
    {ALL, FAMILY "set=4 idle timer=1 / post=6 post=2 post=5 post=1"},
    {ALL, "+status " FAMILY "idle"},
    {ALL, "+visibility +context window " INSET "idle timer=1"},
    {ALL, "window menu window menu idle"},
    {UNMANAGED | UNCOVERS, "+position window sub=1,0,0,9,9 " INSET "/ move=7,8 / set=3 move=9,9"},
    {ALL, "window " INSET "turn set=2 post turn"},
    {UNMANAGED, "-geometry 60x50-10-20 unplaced resize=61,51 / window set=1 move=9,9 / describe"},
    {UNMANAGED, "-geometry =60X50+-10+-20 unplaced describe"},
    {UNMANAGED, "window / sub=1,-10,-10,20,20 describe sub=1,10,10,-40,-10 describe"},
    // Hiding and showing.
    {ALL, "+status window hide idle / post / show"},
    {ALL, "+visibility window window hide / set=1 hide post / set=2 show"},
    {ALL | UNCOVERS, "+status window " INSET "hide / show / post hide"},
    {ALL, "+status window " INSET "set=1 hide / post=2 / set=1 show"},
    {ALL, "+status window hide show / hide show / show"},
    {MANAGED, "+visibility window / iconify / post / show"},
    {BARE, "+status window window move=20,40 / post=1 / set=2 lower / set=2 move=50,50 / set=2 raise"},
    {BARE, "+visibility window " INSET "sub=1,9,9,30,30 / set=2 raise"},
    // Changing size.
    {ALL, "window " INSET "/ set=1 resize=120,90 / set=2 resize=40,40 set=1 / resize=40,40"},
    {ALL, "window @reshape resize=90,70"},
    {MANAGED, "window / full / full"},
    // Callbacks that change the current window, or its context.
    {ALL, "window window @display set=2"},
    {ALL, "window window @reshape set=1 idle"},
    {ALL, "window window / release post=1 / release post"},
    // Windows made and destroyed while the loop runs.
    {ALL, "+status window / window " INSET "idle"},
    {ALL, "+context window @display window"},
    {ALL, FAMILY "/ destroy=1 / post=2"},
    {ALL | UNCOVERS, FAMILY "/ destroy=5 destroy=3 / destroy=4"},
    {ALL, "window window destroy=1 idle"},
    {ALL, "on-close=1 window " INSET "/ destroy=1"},
    {ALL, "on-close=2 window menu " INSET "menu / leave"},
    // Input. The first window's corner is at 20,40.
    {BARE, "window listen " INSET "listen / " AT(90, 90) "/ " AT(30, 50) "/ " AT(400, 400)},
    {BARE, "window listen / " AT(90, 90) "/ 'xdotool key a shift+b ctrl+c F3 Left Delete'"},
    {BARE, "window listen " INSET "/ " AT(90, 90) "/ 'xdotool mousedown 1' / " AT(95, 99)
           "/ 'xdotool mouseup 1 click 4 click 5 click 2 click 8'"},
    {BARE, "window window listen / " AT(150, 50) "/ 'xdotool key a' @key window idle"},
    {BARE, "window window menu / " AT(150, 50) "/ 'xdotool click 3' / " AT(170, 62)
           "/ 'xdotool click 1' @pick set=2 post"},
    {MANAGED, "on-close=2 window window " INSET "/ 'xdotool key alt+F4'"},
};
// clang-format on

enum { MAX_LINES = 256, LOG_SIZE = 8192, MAX_TRIES = 3 };

static int compare_lines(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static bool is_of(const char *line, const char *callback) {
    return strncmp(line, callback, strlen(callback)) == 0;
}

static bool is_reshape_of_same_window(const char *line, const char *other) {
    return is_of(line, "reshape") && strcmp(strrchr(line, ' '), strrchr(other, ' ')) == 0;
}

// How often a window is exposed depends on timing, so in each step only its first display at its
// final size counts. freeglut reports each crossing, and the hiding of a subwindow, twice.
static bool counts(char **lines, int count, int index) {
    const char *line = lines[index];
    if (is_of(line, "status 0") || is_of(line, "visibility 0"))
        return index == 0 || strcmp(lines[index - 1], line) != 0;
    if (!is_of(line, "display") && !is_of(line, "entry"))
        return true;
    for (int later = index + 1; later < count; later++)
        if (is_of(line, "display") && is_reshape_of_same_window(lines[later], line))
            return false;
    while (index-- > 0 && !is_reshape_of_same_window(lines[index], line))
        if (strcmp(lines[index], line) == 0)
            return false;
    return true;
}

static void append(char log[LOG_SIZE], const char *line) {
    snprintf(log + strlen(log), LOG_SIZE - strlen(log), "%s\n", line);
}

// A window manager's answers race with the program, so under one the order within a step is left
// out, but for the first step's.
static void normalise(const char *output, Places how, char log[LOG_SIZE]) {
    char *copy = strdup(output), *rest = copy, *lines[MAX_LINES];
    int count = 0, step = 0;
    *log = '\0';
    for (char *line; (line = strtok_r(rest, "\n", &rest)) || count;) {
        if (line && *line != '/' && count < MAX_LINES) {
            lines[count++] = line;
            continue;
        }
        char *kept[MAX_LINES];
        int kept_count = 0;
        for (int i = 0; i < count; i++)
            if (counts(lines, count, i) && !(how & UNCOVERS && step && is_of(lines[i], "display")))
                kept[kept_count++] = lines[i];
        if (how & MANAGED && line && step)
            qsort(kept, kept_count, sizeof *kept, compare_lines);
        for (int i = 0; i < kept_count; i++)
            append(log, kept[i]);
        append(log, line ? line : "");
        step++;
        count = 0;
    }
    free(copy);
}

// The caller frees it.
static char *record(const char *program, const char *words) {
    char command[900];
    if (strstr(words, "xdotool"))
        run("xdotool mousemove 1900 1000", 0);
    snprintf(command, sizeof command, "%s %s", program, words);
    return strdup(run(command, 0));
}

// freeglut draws with KilnGL's libGL here, which starts sooner than Mesa.
#define ON_FREEGLUT "LD_PRELOAD=" GL_LIBRARY " " FREEGLUT_LOGGER
#define ON_KILNGL "KILNGL_VSYNC=0 $SUBJECT"
#define WITH_NO_DISPLAY "-u DISPLAY KILNGL_FRAMES=1000 $SUBJECT"

static bool matches(const char *reference, const char *words, Places how) {
    char expected[LOG_SIZE], actual[LOG_SIZE];
    char *output = record(how & HEADLESS ? WITH_NO_DISPLAY : ON_KILNGL, words);
    normalise(reference, how, expected);
    normalise(output, how, actual);
    free(output);
    assert_contains(expected, "reshape");
    if (strcmp(expected, actual) == 0)
        return true;
    fprintf(stderr, "== %s\n-- freeglut:\n%s-- KilnGL%s:\n%s", words, expected,
            how & HEADLESS ? ", headless" : "", actual);
    return false;
}

static bool matches_on(Places server, Places places, const char *words) {
    char *reference = record(ON_FREEGLUT, words);
    bool is_same = matches(reference, words, server) &&
                   (server != BARE || !(places & HEADLESS) ||
                    matches(reference, words, HEADLESS | (places & UNCOVERS)));
    free(reference);
    return is_same;
}

// freeglut does not wait for the server, so on a busy machine its own log can vary a little.
static void compare_on(Places server) {
    int differences = 0;
    for (size_t i = 0; i < COUNT_OF(ARRANGEMENTS); i++) {
        Places places = ARRANGEMENTS[i].places;
        const char *words = ARRANGEMENTS[i].words;
        int tries = 0;
        while (places & server && tries < MAX_TRIES && !matches_on(server, places, words))
            tries++;
        differences += tries == MAX_TRIES;
    }
    assert_int_equal(differences, 0);
}

TEST(callbacks_match_on_a_bare_server_and_headless) {
    compare_on(BARE);
}

TEST(callbacks_match_under_a_window_manager) {
    write_script("<openbox_config xmlns='http://openbox.org/3.4/rc'>"
                 "<theme><animateIconify>no</animateIconify></theme>"
                 "<keyboard><keybind key='A-F4'><action name='Close'/></keybind></keyboard>"
                 "</openbox_config>");
    Child manager =
        child_start("HOME=. openbox --sm-disable --config-file script --startup 'echo ready'");
    child_expect(&manager, "ready");
    setenv("HAS_MANAGER", "1", true);
    compare_on(MANAGED);
    child_stop(&manager);
}

static int start_server(void **state) {
    return enter_scratch_folder(state) || server_start("-screen 0 1920x1080x24");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(callbacks_match_on_a_bare_server_and_headless),
        cmocka_unit_test(callbacks_match_under_a_window_manager),
    };
    return cmocka_run_group_tests(tests, start_server, server_stop);
}
