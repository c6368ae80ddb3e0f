// kilngl cc on programs with the habits of Windows and macOS.
#include "shell.h"

#define OPEN_WINDOW "glutInit(&argc, argv); glutCreateWindow(\"\");"

static void gl_included_only_on_other_systems(void **state) {
    (void)state;
    write_file("main.cpp", "#ifdef _WIN32\r\n#include <Windows.h>\r\n#include \"glut.h\"\r\n"
                           "#elif __APPLE__\r\n#include <GLUT/GLUT.h>\r\n#endif\r\n"
                           "int main(int argc, char **argv) {" OPEN_WINDOW
                           "glWindowPos2i(0, 0); puts((char *)glGetString(GL_RENDERER)); }");
    assert_command("kilngl cc main.cpp -framework GLUT -lopengl32 -o lab && ./lab", 0, "KilnGL");
}

static void names_in_any_case_with_backslashes(void **state) {
    (void)state;
    assert_command("mkdir -p 'my lab/src/include' 'my lab/Common'", 0, "");
    write_file("my lab/Common/vector.h", "#pragma once\n#include \"..\\SRC\\two.h\"\nint one = 1;");
    write_file("my lab/src/Two.h", "#include <OpenGL/gl.h>\nGLint two = 2;");
    write_file("my lab/src/include/three.h", "int three = 3;");
    write_file("my lab/src/Main.CPP",
               "#include \"stdafx.h\"\n#include \"GL\\glut.h\"\n#include <GLUT/GLUT.h>\n"
               "#include \"../common/Vector.h\"\n#include \"../Common/vector.h\"\n"
               "#include <three.h>\n#include <StdIO.h >\n"
               "int main() { printf(\"%d%d%d\", one, two, three); }");
    assert_command("kilngl cc 'my lab/src/Main.CPP' -o lab && ./lab", 0, "123");
}

static void void_main_exits_with_zero(void **state) {
    (void)state;
    write_file("main.c", "#include <stdio.h>\n"
                         "void main(int count, char *words[]) { puts(words[count - 1]); return; }");
    assert_command("kilngl cc main.c -O2 -o lab && ./lab a b", 0, "b\n");
    assert_command("cp main.c main.cpp; kilngl cc main.cpp -o lab && ./lab a b", 0, "b\n");
}

static void visual_cxx_dialect(void **state) {
    (void)state;
    write_file("main.cpp",
               "#include <GL/glut.h>\n#include <iostream>\nusing namespace std;\n"
               "GLfloat M_PI = 3; __int64 size = 1LL << 40; BOOL on = TRUE;\n"
               "int y1 = 4, index[1] = {5}; float random() { return 6; }\n"
               "void CALLBACK show() { char line[40];\n"
               "  sprintf_s(line, \"%g %lld %d %d %d %g %g %g\", M_PI, size >> 39, on, y1,\n"
               "            index[0], random(), max(7, 7.5), max(abs(-8.5), sqrt(1.0)));\n"
               "  Sleep(1); cout << line << sizeof(BITMAPFILEHEADER); }\n"
               "void main() { show(); }");
    assert_command("kilngl cc main.cpp -o lab && ./lab", 0, "3 2 1 4 5 6 7.5 8.514");
}

static void undeclared_functions_in_c(void **state) {
    (void)state;
    write_file("main.c", "int main() { printf(\"%g\", atof(\"2.5\")); return later(); }\n"
                         "int later() { return 0; }");
    assert_command("kilngl cc main.c -o lab && ./lab", 0, "2.5");
    assert_command("kilngl cc main.c -w -o lab && ./lab | grep -qx 2.5", 0, "");
}

static void portable_programs_get_no_help(void **state) {
    (void)state;
    write_file("main.cpp", "#include <GL/glut.h>\n#include <optional>\n// void main()\n"
                           "enum { FALSE, TRUE }; std::optional<int> Sleep = TRUE;\n"
                           "int main() { return *Sleep + 2; }");
    assert_command("kilngl cc main.cpp -Wall -Werror -o lab && ./lab", 3, "");
}

static void glew_goes_first_and_works_headless(void **state) {
    (void)state;
    write_file("main.c", "#include <GL/glut.h>\n#include <GL/glew.h>\n"
                         "int main(int argc, char **argv) {" OPEN_WINDOW
                         "if (glewInit() != GLEW_OK || !GLEW_VERSION_1_4) return 1;\n"
                         "float depth; glClearDepthf(0); glGetFloatv(GL_DEPTH_CLEAR_VALUE, "
                         "&depth); return depth; }");
    assert_command("kilngl cc -c main.c && kilngl cc main.o -o lab", 0, "");
    assert_command("kilngl run --frames 1 ./lab", 0, "");
}

static void a_window_that_windows_would_grant(void **state) {
    (void)state;
    write_file("main.c", "#include <GL/freeglut.h>\n"
                         "int main(int argc, char **argv) { glutInitContextVersion(4, 3);\n"
                         "glutInitDisplayMode(GLUT_DOUBLE | GL_RGB);" OPEN_WINDOW
                         "return !glutGet(GLUT_WINDOW_RGBA); }");
    assert_command("kilngl cc main.c && kilngl run --frames 1 ./a.out", 0, "so it gets 2.1");
}

static void c_and_cxx_mix(void **state) {
    (void)state;
    write_file("part.c", "int class = 4;\nint four(void) { return class; }");
    write_file("main.cpp", "extern \"C\" int four();\nint main() { return *new int(four()); }");
    assert_command("kilngl cc main.cpp part.c -o lab && ./lab", 4, "");
    assert_command("kilngl cc -c main.cpp part.c && kilngl cc main.o part.o && ./a.out", 4, "");
    write_file("main.c", "#include <new>\nint main() { return std::strlen(\"five.\"); }");
    assert_command("kilngl cc main.c && ./a.out", 5, "");
}

static void only_the_programs_own_errors_show(void **state) {
    (void)state;
    write_file("main.c", "int main() {\nreturn TRUE + typo; }");
    assert_command("mkdir tmp; TMPDIR=$PWD/tmp kilngl cc main.c 2>log", 1, "");
    assert_command("grep -c error: log; grep -o \"^main.c:2:.*'typo'\" log", 0, "1\nmain.c:2:");
    assert_command("ls tmp", 0, "");
    assert_command("kilngl cc", 2, "no files");
    assert_command("kilngl cc absent.c", 2, "cannot read absent.c");
    assert_command("kilngl cc main.c -o", 2, "-o needs a value");
    assert_command("CC=absent kilngl cc main.c", 127, "cannot run absent");
}

static void errors_that_visual_cxx_does_not_give(void **state) {
    (void)state;
    write_file("main.cpp", "struct V { int x; V(int x) : x(x) {}\n"
                           "  V operator+(V &v) { return V(x + v.x); } };\n"
                           "struct RGB { RGB(int, int, int) {} }; struct POINT { int z; };\n"
                           "#include <stdlib.h>\nint random(int from = 0) { return from; }\n"
                           "int main() { V a(1 + random());\n\tV b = a + (a + V(TRUE));\n"
                           "  for (int i = 0; i < 2; i++) b.x++;\n"
                           "  for (i = 0; i < 2; i++) b.x++;\n"
                           "  if (b.x < 0) throw std::exception(\"negative\");\n  return b.x; }");
    assert_command("kilngl cc main.cpp -o lab && ./lab", 7, "");
}

static void what_only_other_compilers_take(void **state) {
    (void)state;
    write_file("main.cpp", "#include <GL/glut.h>\n#include <iosfwd>\n"
                           "static struct Shape { virtual int sides() = NULL; };\n"
                           "int *copy(int *from) { int to[1] = {*from}; return to; }\n"
                           "template <class T> int first(T &list) {\n"
                           "  T::iterator i = list.begin(); return *i; }\n"
                           "int main() { std::array<int, 2> list = {1, 2}; int sum = first(list);\n"
                           "  for each (int item in list) sum += item;\n"
                           "  sum += unsigned char(260) + *copy((int[]){sum, 0});\n"
                           "  int font = (int)GLUT_BITMAP_9_BY_15;\n"
                           "  return sum + ((void *)font == GLUT_BITMAP_9_BY_15); }");
    assert_command("kilngl cc -w main.cpp -o lab && ./lab", 13, "");
}

static void a_long_that_is_read_from_a_file_has_32_bits(void **state) {
    (void)state;
    write_file("data", "AAAABBBBCCCCDDDD");
    write_file("main.c",
               "#ifndef GUARD\n#define GUARD\n#include <windows.h>\n#endif\n"
               "typedef struct { long a, b; } Header;\n"
               "int main() { Header h; unsigned long size; long other;\n"
               "  FILE *f = fopen(\"data\", \"rb\"); fread(&h, sizeof h, 1, f);\n"
               "  fread(&size, sizeof(unsigned long), 1, f);\n"
               "  printf(\"%x %x %c %d\", h.b, size, getc(f), sizeof other == sizeof f); }");
    assert_command("kilngl cc main.c -o lab && ./lab", 0, "42424242 43434343 D 1");
    write_file("main.c", "#include <stdio.h>\n#include <stdlib.h>\n"
                         "int main() { long *rows = (long *)malloc(2 * sizeof(long));\n"
                         "  FILE *f = fopen(\"data\", \"rb\"); fread(rows, sizeof(long), 2, f);\n"
                         "  printf(\"%x %c\", (int)rows[1], getc(f)); }");
    assert_command("kilngl cc main.c -o lab && ./lab", 0, "42424242 C");
}

static void sources_in_any_encoding(void **state) {
    (void)state;
    write_file("text", "int two = 2; // \u00e9\r\n");
    write_file("main.c", "#include \"wide.h\"\r\nint main() {\u00a0return two; }\r\n\x1a");
    assert_command("iconv -f UTF-8 -t UTF-16BE text >wide.h; kilngl cc main.c && ./a.out", 2, "");
    assert_command("iconv -f UTF-8 -t UTF-16 main.c >wide.c; kilngl cc wide.c && ./a.out", 2, "");

    // In Shift-JIS, GBK and Big5 the second byte of a character may be a backslash.
    write_file("main.c", "#include <stdio.h>\nint main() { int wrong = 1; // \x95\\\r\n"
                         "wrong = 0; printf(\"\x95\\\"); return wrong; }");
    assert_command("kilngl cc main.c && ./a.out", 0, "\x95\\");
    write_file("main.c", "#include <stdio.h>\nint main() { int y\xfcksek = 3; /* caf\xe9 */\n"
                         "printf(\"caf\xe9\\t\\\"%s\", __FILE__); return y\xfcksek; }");
    assert_command("kilngl cc main.c && ./a.out >out; grep -c kilngl-.*/copies out; cat out", 0,
                   "0\ncaf\xe9\t\"");
    assert_command("echo typo >>main.c; kilngl cc main.c 2>&1 | grep -c '^main.c:3:.*error'", 0,
                   "1");
}

static void it_serves_as_the_compiler_of_a_makefile(void **state) {
    (void)state;
    assert_command("mkdir made", 0, "");
    write_file("made/Makefile", "CFLAGS = -MMD -MP\nlab: lab.o\n-include lab.d\n");
    write_file("made/lab.c", "#include \"value.h\"\nint main() { return VALUE; } // \xe9\n");
    write_file("made/Value.h", "#define VALUE 4\n");
    assert_command("cd made; make -s CC='kilngl cc' && ./lab", 4, "");
    assert_command("cd made; make -q lab", 0, "");
    write_file("made/Value.h", "#define VALUE 5\n");
    assert_command("cd made; make -s -W Value.h CC='kilngl cc' && ./lab", 5, "");
    assert_command("cd made; kilngl cc -MM lab.c | tr -d '\\\\\\n' | xargs", 0,
                   "lab.o: lab.c " BUILD_FOLDER "/include/kilngl/dialect.h Value.h\n");
    assert_command("readelf -d made/lab", 0, "[libGLU.so.1]");
    assert_command("[ \"$(kilngl cc -dumpmachine)\" = \"$(${CC:-cc} -dumpmachine)\" ]", 0, "");
    assert_command("echo A | kilngl cc -DA=7 -E -P -", 0, "7");
}

static void a_known_cause_comes_before_the_errors(void **state) {
    (void)state;
    write_file("main.c",
               "#include <windows.h>\n"
               "int WINAPI WinMain(HINSTANCE a, HINSTANCE b, LPSTR c, int d) { return 0; }");
    assert_command("kilngl cc main.c 2>&1 | head -1", 0, "kilngl run wine program.exe");
    write_file("main.c", "#include <fmod.h>\nint main() { return 0; }\n");
    assert_command("kilngl cc main.c && echo 'FMOD_SOUND *used;' >>main.c", 0, "");
    assert_command("kilngl cc main.c 2>&1 | head -1", 0, "kilngl: this program uses FMOD");
    write_file("main.c", "void other(void); int main() { other(); }");
    assert_command("kilngl cc main.c 2>&1 | head -1", 0, "no source defines other: name all");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gl_included_only_on_other_systems),
        cmocka_unit_test(names_in_any_case_with_backslashes),
        cmocka_unit_test(void_main_exits_with_zero),
        cmocka_unit_test(visual_cxx_dialect),
        cmocka_unit_test(undeclared_functions_in_c),
        cmocka_unit_test(portable_programs_get_no_help),
        cmocka_unit_test(glew_goes_first_and_works_headless),
        cmocka_unit_test(a_window_that_windows_would_grant),
        cmocka_unit_test(c_and_cxx_mix),
        cmocka_unit_test(only_the_programs_own_errors_show),
        cmocka_unit_test(errors_that_visual_cxx_does_not_give),
        cmocka_unit_test(what_only_other_compilers_take),
        cmocka_unit_test(a_long_that_is_read_from_a_file_has_32_bits),
        cmocka_unit_test(sources_in_any_encoding),
        cmocka_unit_test(it_serves_as_the_compiler_of_a_makefile),
        cmocka_unit_test(a_known_cause_comes_before_the_errors),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
