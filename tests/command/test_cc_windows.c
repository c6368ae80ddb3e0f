// The Windows layer, through the programs in windows/. Each checks its own values with assert.
#include "shell.h"

#define BUILD(name) "kilngl cc " SOURCE_FOLDER "/tests/command/windows/" name " -o lab && "

static void the_c_library(void **state) {
    (void)state;
    assert_command(BUILD("library.cpp") "printf 'k\\n' | ./lab", 0, "plays sound");
}

static void files_by_their_windows_paths(void **state) {
    (void)state;
    assert_command("mkdir Data elsewhere; echo wall >Data/Wall.txt; echo beside >beside.txt; "
                   "echo legacy >\u7eb9\u7406.txt",
                   0, "");
    assert_command(BUILD("paths.cpp") "./lab 2>log; echo $?; grep -c . log", 0, "0\n1\n");
    assert_command("cat log", 0, "reading ./Data/Wall.txt for \"Data\\Wall.txt\"");
}

static void a_projects_files_are_found_from_any_folder(void **state) {
    (void)state;
    assert_command("mkdir -p game/src/art; printf 5 >game/src/art/wall.txt", 0, "");
    write_file("game/src/main.c", "#include <stdio.h>\n"
                                  "int main() { return getc(fopen(\"../art/wall.txt\", \"r\")); }");
    assert_command("kilngl cc game -o lab && ./lab", '5', "/game/src/art/wall.txt for");
}

static void timers_keys_and_sound_on_the_virtual_clock(void **state) {
    (void)state;
    write_file("keys", "5 keydown Left\n9 keyup Left\n12 key a\n14 move 30 40\n");
    assert_command(BUILD("game.c") "kilngl run --input keys --frames 100 ./lab 2>log", 0, "done");
    assert_command("grep -c 'plays sound' log; grep box log", 0,
                   "1\nkilngl: message box \"Game\": Again? [No]");
}

static void glaux_images_and_shapes(void **state) {
    (void)state;
    assert_command("echo 'void APIENTRY auxInitPosition(unknown_type);' >glaux.h; cp " SOURCE_FOLDER
                   "/tests/command/windows/glaux.c .",
                   0, "");
    write_file("keys", "2 key Up\n");
    assert_command("kilngl cc glaux.c -o lab && kilngl run --input keys --frames 9 ./lab 2>log", 0,
                   "done");
    assert_command("cat log", 0, "cannot load the image image: it is cut short");
}

static void a_glut_program_may_start_at_win_main(void **state) {
    (void)state;
    write_file("main.c",
               "#include <windows.h>\n#include <GL/glut.h>\n"
               "int WINAPI WinMain(HINSTANCE a, HINSTANCE b, LPSTR words, int d) {\n"
               "  glutInit(&__argc, __argv); glutCreateWindow(\"\"); return !puts(words); }");
    assert_command("kilngl cc main.c -o lab && ./lab one two", 0, "one two");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_c_library),
        cmocka_unit_test(files_by_their_windows_paths),
        cmocka_unit_test(a_projects_files_are_found_from_any_folder),
        cmocka_unit_test(timers_keys_and_sound_on_the_virtual_clock),
        cmocka_unit_test(glaux_images_and_shapes),
        cmocka_unit_test(a_glut_program_may_start_at_win_main),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
