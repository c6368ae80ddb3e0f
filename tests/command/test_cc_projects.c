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

static void dev_cxx(void **state) {
    (void)state;
    write_program();
    write_file("my lab/old.c", "int main() { return 9; }");
    write_file("my lab/lab.dev", "[Project]\r\nFileName=lab.dev\r\nName=caf\xe9\r\n"
                                 "Includes=\"C:\\Dev-Cpp\\include\";deep\\headers\r\n\r\n"
                                 "[Unit1]\r\nFileName=src\\main.c\r\nCompile=1\r\n\r\n"
                                 "[Unit2]\r\nFileName=old.c\r\nCompile=0\r\n\r\n"
                                 "[Unit3]\r\nFileName = a&b.c \r\nCompileCpp=0\r\n");
    assert_command("kilngl cc 'my lab/lab.dev' -o lab && ./lab", 3, "");
}

static const char OLD_PROJECT[] =
    "<VisualStudioProject><Tool AdditionalIncludeDirectories=\"&quot;deep\\headers&quot;\"\r\n"
    "PreprocessorDefinitions=\"WIN32;MORE=3\"/></Configuration>\r\n"
    "<Files><File\r\nRelativePath=\".\\src\\main.c\"></File>\r\n"
    "<File RelativePath=\"old.c\"><FileConfiguration ExcludedFromBuild=\"TRUE\"/></File>\r\n"
    "<File RelativePath=\"a&amp;b.c\"/></Files></VisualStudioProject>";

static void old_visual_studio_and_its_solution(void **state) {
    (void)state;
    write_program();
    write_file("my lab/old.c", "int main() { return 9; }");
    write_file("my lab/lab.vcproj", OLD_PROJECT);
    assert_command("kilngl cc 'my lab/lab.vcproj' -o lab && ./lab", 6, "");

    // The solution says which of two projects is meant.
    write_file("my lab/old.vcxproj", "<ClCompile Include=\"old.c\" />");
    write_file("lab.sln", "\xEF\xBB\xBF\r\nMicrosoft Visual Studio Solution File\r\n"
                          "Project(\"{8B}\") = \"lab\", \"My Lab\\lab.vcproj\", \"{12}\"\r\n");
    assert_command("kilngl cc lab.sln -o lab && ./lab", 6, "");
    assert_command("echo 'Project = \"old\", \"my lab/old.vcxproj\"' >>lab.sln; kilngl cc lab.sln",
                   2, "holds 2 programs");
}

static void sources_that_are_stray_or_elsewhere(void **state) {
    (void)state;
    assert_command("mkdir -p term/week term/shared/headers", 0, "");
    write_file("term/week/Makefile", "CFLAGS = -I../shared/headers\n");
    write_file("term/week/main.c", "#include \"one.h\"\n#include \"two.h\"\n"
                                   "int main() { return one() + two(); }");
    write_file("term/week/one.h", "int one(void);");
    write_file("term/week/one.c", "int one(void) { return 1; }");
    write_file("term/week/old_one.c", "int one(void) { return 7; }");
    write_file("term/week/draft.c", "#include \"lost.h\"");
    write_file("term/shared/headers/two.h", "int two(void);");
    write_file("term/shared/two.c", "int two(void) { return 2; }");
    assert_command("kilngl cc term/week -o lab 2>log && ./lab", 3, "");
    assert_command("grep -o '[a-z_]*.c was [a-z]*' log", 0,
                   "draft.c was left\nold_one.c was left\ntwo.c was compiled\n");
    write_file("term/week/one.c", "int one(void) { return typo; }");
    assert_command("rm term/week/old_one.c term/week/draft.c; kilngl cc term/week", 1, "'typo'");
}

static void a_program_that_never_reaches_the_main_loop_has_frames(void **state) {
    (void)state;
    write_file("loop.c",
               "#include <GL/glut.h>\n#include <stdio.h>\n"
               "int main() { glutInitWindowSize(8, 8); glutCreateWindow(\"\");\n"
               "  while (getchar() != 'q') { glClear(GL_COLOR_BUFFER_BIT); glFlush(); } }");
    assert_command(
        "kilngl cc loop.c && timeout 60 kilngl run --frames 3 --capture loop.png ./a.out && "
        "ls loop.png",
        0, "loop.png");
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
        cmocka_unit_test(dev_cxx),
        cmocka_unit_test(old_visual_studio_and_its_solution),
        cmocka_unit_test(sources_that_are_stray_or_elsewhere),
        cmocka_unit_test(a_program_that_never_reaches_the_main_loop_has_frames),
        cmocka_unit_test(the_manuals_recipe_grades_each_submission_afresh),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
