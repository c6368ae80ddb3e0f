// What GLSL computes. gl_Color is (0, 1, 2, 3), which keeps the compiler from folding everything.
#include "sources.h"

#include <math.h>

// n0 to n3 are those numbers as integers.
#define PRELUDE                                                                                    \
    GLSL_120 "int n0 = int(gl_Color.x), n1 = int(gl_Color.y), n2 = int(gl_Color.z), n3 = "         \
             "int(gl_Color.w);\n"

static const float *result_of(const char *globals, const char *statements, const char *expression) {
    return fragment_color(format_text(PRELUDE "%s\nvoid main() { %s; gl_FragColor = vec4(%s); }",
                                      globals, statements, expression));
}

static const float *value_of(const char *expression) {
    return result_of("", "", expression);
}

static void operators_follow_their_types(void **state) {
    (void)state;
    assert_floats(value_of("7 / n2, -7 / n2, 7.0 / n2, 1 + n2 * n3"), 3, -3, 3.5f, 7);
    assert_floats(value_of("int(-1.75), bool(0.25), float(true), 010 + 0x10"), -1, 1, 1, 24);
    assert_floats(
        value_of("n1 < n2 == true, true ^^ n1 > 0, !(n1 >= 1), vec2(n1, 2) != vec2(1, 3)"), 1, 0, 0,
        1);
    assert_floats(value_of("1.5e1, .5, 5., 125e-3f"), 15, 0.5f, 5, 0.125f);
    assert_floats(value_of("gl_Color.wzyx.stst"), 3, 2, 3, 2);
    assert_floats(
        result_of("", "int i = n1; int a = i++, b = ++i, c = (i *= 2, i--)", "a, b, c, i"), 1, 3, 6,
        5);
    assert_floats(result_of("", "vec4 v = gl_Color; v.wx = v.xw; v.yz += 10", "v"), 3, 11, 12, 0);
}

static void matrices_go_by_columns(void **state) {
    (void)state;
    const char *matrix = "mat2x3 m = mat2x3(1, 2, 3, 4, 5, 6)";
    assert_floats(result_of("", matrix, "m * vec2(1, 10), m[n1][n2]"), 41, 52, 63, 6);
    assert_floats(result_of("", matrix, "vec3(1, 10, 100) * m, transpose(m)[2]"), 321, 654, 3, 6);
    assert_floats(result_of("", matrix, "transpose(m) * m"), 14, 32, 32, 77);
    assert_floats(result_of("", matrix, "mat4(m)[1].zw, mat4(m)[2].zw"), 6, 0, 1, 0);
    assert_floats(value_of("mat2(n3)"), 3, 0, 0, 3);
    assert_floats(value_of("outerProduct(vec2(1, 2), vec2(3, 4))"), 3, 6, 4, 8);
}

static void unchosen_operands_have_no_effect(void **state) {
    (void)state;
    assert_floats(result_of("",
                            "int a = 0, b = 0, c = 0, d = 0; n0 > 0 && ++a > 0; n0 > 0 || ++b > 0; "
                            "n1 > 0 ? ++c : ++d",
                            "a, b, c, d"),
                  0, 1, 1, 0);
}

static void arguments_are_copied_in_and_out(void **state) {
    (void)state;
    const char *functions =
        "int g = 1;"
        "int change(int a, out int b, inout int c) { g = 9; b = a; c += a; return ++a; }"
        "int pair(int a, int b) { return 10 * a + b; }"
        "int pair(float a, int b) { return -1; }";
    assert_floats(result_of(functions, "int b, c = 5, r = change(g, b, c)", "r, b, c, g"), 2, 1, 6,
                  9);
    assert_floats(
        result_of(functions, "int i = 0; ivec3 v = ivec3(0); change(7, v[i++], v[2])", "v, i"), 7,
        0, 7, 1);
    assert_floats(result_of(functions, "int i = n1",
                            "pair(pair(1, 2), pair(3, 4)), pair(i++, i), pair(1., 1), 0"),
                  154, 12, -1, 0);
}

static void jumps_leave_the_right_place(void **state) {
    (void)state;
    const char *find =
        "int find(int n) { for (int i = 0; i < 5; i++) while (true) { if (i == n) return 10 * i; "
        "break; } return -1; }"
        "int pick(int n) { if (n == 0) return 5; else if (n == 1) return 6; else return 7; }";
    assert_floats(result_of(find, "", "find(n3), find(n3 + 9), pick(n1), pick(n2)"), 30, -1, 6, 7);
    assert_floats(
        result_of(
            "",
            "int a = 0, b = 0, c = 0;"
            "for (int i = 0; i < 9; i++) { if (i == n1) continue; if (i > n3) break; a += i; }"
            "do { b++; continue; } while (b < n3);"
            "while (bool more = c < 4) c += n3",
            "a, b, c, 0"),
        5, 3, 6, 0);
    assert_floats(fragment_color("void main() { gl_FragColor = gl_Color; if (gl_Color.y > 0.) "
                                 "return; gl_FragColor *= 2.; }"),
                  0, 1, 2, 3);
}

static void indices_stay_within_their_arrays(void **state) {
    (void)state;
    const char *types =
        "struct S { float before, a[2], after; }; const float TABLE[] = float[](5, 6, 7);"
        "uniform S u[2] = S[](S(1, float[](2, 3), 4), S(5, float[](6, 7), 8));";
    assert_floats(result_of(types, "", "u[n0].a[n3], u[n3].a[-n3], TABLE[n1], TABLE[n3]"), 3, 6, 6,
                  7);
    assert_floats(result_of(types, "S s[2] = u; s[n0].a[n2] = 9",
                            "s[0].a[1], s[0].after, s[1].before, s == u"),
                  9, 4, 5, 0);
    assert_floats(result_of("", "vec4 v = vec4(0); v.wy[n0] = 1; v.wy[n3] = 2", "v"), 0, 2, 0, 1);
    assert_floats(value_of("gl_Color[n2], (gl_Color * 2)[n3], gl_Color.zx[n1], vec2(8, 9)[n1]"), 2,
                  6, 0, 9);
}

static void lookups_find_their_sampler_and_coordinates(void **state) {
    (void)state;
    const char *samplers =
        "uniform sampler2D a[3]; uniform sampler1DShadow b; struct S { float f; sampler3D t; }; "
        "uniform S s;"
        "vec4 through(sampler2D t) { return texture2D(t, vec2(1, 2), 3); }"
        "vec4 changed(S copy) { copy.f = 4; return texture3D(copy.t, vec3(copy.f)); }";
    assert_floats(result_of(samplers, "", "through(a[n2])"), 1, 2, 0, 203);
    assert_floats(result_of(samplers, "", "texture2DProj(a[n3 + 5], vec4(2, 4, 6, 8))"), 0.25f,
                  0.5f, 0, 200);
    assert_floats(result_of(samplers, "", "shadow1DProj(b, vec4(2, 4, 6, 8))"), 0.25f, 0, 0.75f, 0);
    assert_floats(result_of(samplers, "through(a[0])", "changed(s)"), 4, 4, 4, 100);
}

static void builtins_match_their_definitions(void **state) {
    (void)state;
    assert_floats(value_of("mod(-1., 3.), fract(-.25), ceil(1.25), sign(-2.)"), 2, 0.75f, 2, -1);
    assert_floats(
        value_of("mix(2., 6., .25), step(1., 1.), smoothstep(1., 3., 1.5), clamp(n3, 0, 2) / 4"), 3,
        1, 0.15625f, 0);
    assert_floats(value_of("cross(vec3(1, 2, 3), vec3(4, 5, 6)), distance(vec2(1), vec2(4, 5))"),
                  -3, 6, -3, 5);
    assert_floats(
        value_of("reflect(vec2(1, -2), vec2(0, 1)), refract(vec2(.6, -.8), vec2(0, 1), .5)"), 1, 2,
        0.3f, -sqrtf(0.91f));
    assert_floats(
        value_of(
            "refract(vec2(.8, -.6), vec2(0, 1), 2.), faceforward(vec2(1, 2), vec2(1), vec2(1))"),
        0, 0, -1, -2);
    assert_floats(value_of("pow(-gl_Color.w, 2.), max(0., sqrt(-gl_Color.y)), exp(1.), log(10.)"),
                  9, 0, M_E, M_LN10);
}

static void min_and_max_pass_over_nan(void **state) {
    (void)state;
    assert_floats(result_of("", "float nan = sqrt(-gl_Color.y), x = gl_Color.z",
                            "min(x, nan), min(nan, x), max(x, nan), max(nan, x)"),
                  2, 2, 2, 2);
}

static const float *sweep(const GlslProgram *program, float x, float y) {
    static Invocation result;
    result = run_stage(program, FRAGMENT_SHADER, (Invocation){.inputs[PORT_COLOR] = {x, y}});
    return result.outputs[PORT_FRAG_COLOR];
}

static void inverse_trigonometry_is_precise(void **state) {
    (void)state;
    const GlslProgram *program =
        link_sources(NULL, "void main() { float x = gl_Color.x, y = gl_Color.y;"
                           "gl_FragColor = vec4(asin(x), acos(x), atan(y), atan(y, x)); }");
    for (int i = -50; i <= 50; i++) {
        for (int j = -10; j <= 10; j++) {
            double x = i / 50.f, y = j * j * j / 100.f;
            assert_floats_near(sweep(program, x, y), 5e-7f, asin(x), acos(x), atan(y), atan2(y, x));
        }
    }
}

// Section 8.9
static void noise_is_smooth_and_balanced(void **state) {
    (void)state;
    enum { STEPS = 4000 };
    const GlslProgram *program =
        link_sources(NULL, "void main() { gl_FragColor = vec4(noise1(gl_Color.x), "
                           "noise2(gl_Color.xy), noise1(gl_Color.xyyx)); }");
    for (int channel = 0; channel < 4; channel++) {
        float least = 0, most = 0, sum = 0, last = sweep(program, -100, 0)[channel];
        for (int i = 1; i < STEPS; i++) {
            float value = sweep(program, i * 0.05f - 100, i * 0.02f)[channel];
            assert_true(fabsf(value) <= 1 && fabsf(value - last) < 0.3f);
            least = fminf(least, value);
            most = fmaxf(most, value);
            sum += last = value;
        }
        assert_true(least < -0.6f && most > 0.6f && fabsf(sum / STEPS) < 0.1f);
    }
}

static void macros_expand_as_in_c(void **state) {
    (void)state;
    const char *macros = "#define TWICE(x) (2 * (x))\n#define CALL TWICE\n#define JOIN(a, b) a ## "
                         "b\n#define n1 (n1 + 4)\n"
                         "#if defined CALL && !defined(NONE) && (1 << 3) / 2 == 4 || 1 / "
                         "0\n#define A \\\n 5\n#elif 1\n#error\n#endif\n";
    assert_floats(result_of(macros, "", "CALL(TWICE(n3)), JOIN(n, 2) + JOIN(, 1), n1, A"), 12, 3, 5,
                  5);
    assert_floats(result_of("#line 40 7\n/*\r\n*/ int line = __LINE__;", "",
                            "line, __FILE__, __VERSION__, GL_ARB_draw_buffers"),
                  42, 7, 120, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_follow_their_types),
        cmocka_unit_test(matrices_go_by_columns),
        cmocka_unit_test(unchosen_operands_have_no_effect),
        cmocka_unit_test(arguments_are_copied_in_and_out),
        cmocka_unit_test(jumps_leave_the_right_place),
        cmocka_unit_test(indices_stay_within_their_arrays),
        cmocka_unit_test(lookups_find_their_sampler_and_coordinates),
        cmocka_unit_test(builtins_match_their_definitions),
        cmocka_unit_test(min_and_max_pass_over_nan),
        cmocka_unit_test(inverse_trigonometry_is_precise),
        cmocka_unit_test(noise_is_smooth_and_balanced),
        cmocka_unit_test(macros_expand_as_in_c),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
