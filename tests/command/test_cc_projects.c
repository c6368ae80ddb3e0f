// kilngl cc on a folder or a project file.
#include "shell.h"

static void write_program(void) {
    assert_command("rm -rf 'my lab'; mkdir -p 'my lab/Src' 'my lab/deep/headers'", 0, "");
    write_file("my lab/Src/Main.c", "#include \"two.h\"\n#include \"part.c\"\n#ifndef MORE\n"
                                    "#define MORE 0\n#endif\n#ifdef WIN32\n#error\n#endif\n"
                                    "int main() { return one() + two() + MORE; }");
    write_file("my lab/Src/part.c", "int one(void) { return 1; }");
    write_file("my lab/deep/headers/two.h", "int two(void);");
    write_file("my lab/a&b.c", "int two(void) { return 2; }");
}

static void a_folder_stands_for_its_sources(void **state) {
    (void)state;
    write_program();
    assert_command("kilngl cc 'my lab/' -o lab && ./lab", 3, "");
    write_file("my lab/old.c", "int main() { return 9; }");
    assert_command("kilngl cc 'my lab'", 2, "holds 2 programs");
    assert_command("kilngl cc 'my lab' 'my lab/old.c' -o lab && ./lab", 9, "");
    assert_command("mkdir empty; kilngl cc empty", 2, "has no C or C++ sources");
}

static void visual_studio(void **state) {
    (void)state;
    write_program();
    write_file("my lab/old.c", "int main() { return 9; }");
    write_file(
        "project",
        "<Project><ItemDefinitionGroup><ClCompile><PreprocessorDefinitions>WIN32;MORE=4;"
        "%(PreprocessorDefinitions)</PreprocessorDefinitions></ClCompile>"
        "</ItemDefinitionGroup>\r\n<ItemGroup><ClCompile Include=\"src\\main.c\" />\r\n"
        "<ClCompile Include=\"old.c\"><ExcludedFromBuild>true</ExcludedFromBuild></ClCompile>"
        "<ClCompile Include=\"..\\..\\Desktop\\a&amp;b.c\" /></ItemGroup></Project>");
    assert_command("iconv -t UTF-16 project >'my lab/lab.vcxproj'", 0, "");
    assert_command("kilngl cc 'my lab/lab.vcxproj' -o lab && ./lab", 7, "");
    assert_command("cd 'my lab'; kilngl cc . && ./a.out", 7, "");
}

static void code_blocks(void **state) {
    (void)state;
    write_program();
    write_file("my lab/old.c", "int main() { return 9; }");
    write_file("my lab/lab.cbp",
               "<Build><Target></Target></Build><Compiler><Add option=\"-DMORE=2\" /></Compiler>\n"
               "<Unit filename=\"old.c\"><Option compile=\"0\" /></Unit>\n"
               "<Unit filename=\"Src/Main.c\" /><Unit filename=\"a&amp;b.c\" />");
    assert_command("kilngl cc 'my lab/lab.cbp' -o lab && ./lab", 5, "");
    assert_command("rm 'my lab/a&b.c'; kilngl cc 'my lab'", 1, "lists a&b.c, which is missing");
}

// The function is taken from the manual itself.
#define GRADE "eval \"$(sed -n '/^grade()/,/^}/p' " SOURCE_FOLDER "/docs/courses.md)\"; grade "

static void the_manuals_recipe_grades_each_submission_afresh(void **state) {
    (void)state;
    assert_command("mkdir -p good/lab bad; echo 1 >good/lab/Red.txt; touch clicks.txt; "
                   "echo '<Unit filename=\"lab.cpp\"/>' >good/lab/lab.cbp",
                   0, "");
    write_file("good/lab/lab.cpp",
               "#include <GL/glut.h>\n#include <stdio.h>\n"
               "void draw() { glClearColor(getc(fopen(\"red.txt\", \"r\")) == '1', 0, 0, 1);\n"
               "  glClear(GL_COLOR_BUFFER_BIT); glFlush(); }\n"
               "int main() { glutCreateWindow(\"\"); glutDisplayFunc(draw); glutMainLoop(); }");
    write_file("bad/lab.c", "int main() { return 0; }");
    assert_command("kilngl cc good && kilngl run --frames 5 --capture expected.png ./a.out", 0,
                   "/good/lab/Red.txt");
    assert_command(GRADE "good && ! grade bad && echo fair", 0, "fair");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_folder_stands_for_its_sources),
        cmocka_unit_test(visual_studio),
        cmocka_unit_test(code_blocks),
        cmocka_unit_test(the_manuals_recipe_grades_each_submission_afresh),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
