// What the GLSL compiler refuses, and what it says.
#include "sources.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static void messages_give_place_and_cause(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"void main() {\n  float x = y;\n}", "0:2(13): error: `y' is not declared\n"},
        {"void main() {\n  vec3(1) + vec2(1);\n}",
         "0:2(11): error: the operator `+' cannot take vec3 and vec2"},
        {"float x = 1;", "0:1(9): error: float cannot be initialized with int"},
        {"void main() { sin(true); }", "0:1(15): error: no function matches the call `sin(bool)'"},
        {"void main() { int x }", "0:1(21): error: syntax error: expected `;', but found `}'"},
        {"#line 9 2\n#error no \"way\"", "2:10(1): error: #error no \"way\""},
        {"#define A \\\n\n/*\n*/ int class;", "0:4(8): error: `class' is a reserved word"},
        {"#version 130", "GLSL version 130 is not supported"},
        {"int x;\n#version 120", "#version must come before"},
        {"#extension GL_NO_such : require", "`GL_NO_such' is not supported"},
        {"#if 1\n", "0:1(1): error: this #if has no #endif"},
        {"/* ", "this comment has no end"},
        {"#define F(a) a\nint x = F(1, 2);", "`F' takes 1 arguments"},
        {"int x = 09;", "`09' is not a number"},
        {"int x = 5 % 2;", "`%' is reserved"},
        {"int \xc3\xa9;", "`\\xc3'"},
        {"float a[2] = float[](1., 2.);", "needs `#version 120'"},
        {"uniform float u; void main() { u = 1.; }", "`u' is read-only"},
        {"void main() { gl_FragColor.xx = vec2(1); }", "repeats a component"},
        {"void main() { gl_FragColor.xg; }", "`xg' is not a swizzle of vec4"},
        {"void main() { gl_TexCoord[8]; }", "the index 8 is not within 0 and 7"},
        {"void main() { int i; gl_TexCoord[i]; }", "must be declared with a size"},
        {"uniform sampler2D s; void main() { texture2DLod(s, vec2(0), 0.); }",
         "no function matches"},
        {"void main() { gl_FragData[0] = gl_FragColor = vec4(0); }",
         "both gl_FragColor and gl_FragData"},
        {"float f() {}", "no return statement"},
        {GLSL_120 "void f(int a, float b); void f(float a, int b); void main() { f(1, 1); }",
         "more than one function"},
        {"void f(); void g() { f(); } void f() { g(); } void main() {}", "no recursion"},
        {"void f(); void main() { f(); }", "`f' is called, but it is never defined"},
        {"void f() {}", "no fragment shader defines `main'"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        assert_refused(FRAGMENT_SHADER, CASES[i][0], CASES[i][1]);
}

static void warnings_leave_room_for_an_error(void **state) {
    (void)state;
    const char *source = "#extension GL_NO_such : enable\nfloat x = 1.0f;";
    GlslUnit *unit = glsl_compile(VERTEX_SHADER, source, strlen(source));
    assert_true(glsl_unit_is_valid(unit));
    assert_non_null(strstr(glsl_unit_log(unit), "0:1(1): warning: "));
    assert_non_null(strstr(glsl_unit_log(unit), "\n0:2(11): warning: "));
    glsl_unit_release(unit);
    assert_refused(VERTEX_SHADER, format_text("%s oops", repeat_text("float x@ = 1.0f;", 500)),
                   "`oops'");
}

// `piece` is repeated between the other two.
static const char *long_source(const char *before, const char *piece, int count,
                               const char *after) {
    return format_text("%s%s%s", before, repeat_text(piece, count), after);
}

static void assert_too_much(const char *before, const char *piece, int count, const char *after,
                            const char *message) {
    assert_refused(FRAGMENT_SHADER, long_source(before, piece, count, after), message);
}

static void *go_too_deep(void *unused) {
    const char *deep = "nested more than 200 levels";
    static const char *const PIECES[] = {"(",         "- ",     "{",           "if (true) ",
                                         "for (;;) ", "x = ",   "true ? x : ", "sin(",
                                         "x + (",     "float[", "vec2(x)[int("};
    for (size_t i = 0; i < COUNT_OF(PIECES); i++)
        assert_too_much(GLSL_120 "float x; void main() {", PIECES[i], 500, "", deep);
    assert_too_much("", "struct {", 500, "", deep);
    assert_too_much("#if ", "(", 500, "", deep);
    assert_refused(FRAGMENT_SHADER,
                   format_text("#define F(a) a\n%s1%.300s", repeat_text("F(", 300),
                               (char *)memset((char[300]){0}, ')', 300)),
                   deep);
    assert_too_much("void main() { gl_Color", ".xy", 500, "; }", deep);
    assert_too_much("void f0() {}", "void f$() { f@(); }", 500, "void main() { f500(); }", deep);
    assert_too_much("int f0() { return 0; }", "int f$() { for (;;) if (f@() > 0) return 1; }", 150,
                    "void main() { f150(); }", deep);
    assert_too_much("struct S0 { int i; };", "struct S$ { S@ s; };", 40, "",
                    "nested more than 32 deep");
    assert_too_much("float x; void main() {", "if (gl_Color.x < @.) x++; else ", 300, "; }",
                    "nested more than 256 deep");
    return unused;
}

static void nesting_is_refused_on_a_small_stack(void **state) {
    (void)state;
#ifdef __SANITIZE_ADDRESS__
    enum { STACK_BYTES = 1 << 20 };
#else
    enum { STACK_BYTES = 128 << 10 };
#endif
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    assert_int_equal(pthread_attr_setstacksize(&attributes, STACK_BYTES), 0);
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, &attributes, go_too_deep, NULL), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
}

static void explosions_are_refused(void **state) {
    (void)state;
    assert_too_much("#define A0 x\n", "#define A$ A@ A@\n", 60, "A60",
                    "macros expand to more than");
    assert_too_much("#define A0\n", "#define A$ A@ A@\n", 60, "A60", "macros expand to more than");
    assert_too_much("void f0() { gl_FragColor++; }", "void f$() { f@(); f@(); }", 40,
                    "void main() { f40(); }", "with its calls inlined");
    assert_too_much("void f0() {}", "void f$() { f@(); f@(); }", 40, "void main() { f40(); }",
                    "too large");
    assert_too_much("struct S0 { mat4 m; };", "struct S$ { S@ a, b; };", 30, "",
                    "at most 1048576 components");
    assert_too_much("", "                                ", 140000, "",
                    "longer than 4194304 bytes");
    assert_refused(FRAGMENT_SHADER, "float a[2000000000];", "at most 1048576 components");
    assert_refused(FRAGMENT_SHADER, "void main() { vec4 a[50000]; }", "scalar variables");
}

static void long_chains_are_no_nesting(void **state) {
    (void)state;
    assert_floats(fragment_color(long_source("void main() { gl_FragColor = vec4(0)", " + gl_Color",
                                             2000, "; }")),
                  0, 2000, 4000, 6000);
    assert_floats(fragment_color(long_source(
                      "void main() {", "if (gl_Color.w * 80. < @.) gl_FragColor = vec4(@); else ",
                      250, "; }")),
                  241, 241, 241, 241);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(messages_give_place_and_cause),
        cmocka_unit_test(warnings_leave_room_for_an_error),
        cmocka_unit_test(nesting_is_refused_on_a_small_stack),
        cmocka_unit_test(explosions_are_refused),
        cmocka_unit_test(long_chains_are_no_nesting),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
