// Integers are held as floats. Optimised and drawn, they must give C's results over the whole range
// that GLSL 1.20 section 4.1.3 asks for: 16 bits and a sign.
#include "sources.h"

#include <stdio.h>
#include <stdlib.h>

// A picture has a pixel for each `a` from -65536 to 65535.
enum { WIDTH = 512, HEIGHT = 256, COUNT = WIDTH * HEIGHT };

// Each result is written as 24 bits, with 2^23 added. `u` is a uniform; `v` is the same number, but
// the compiler must take it to differ between pixels.
static const char SHADER[] =
    GLSL_120 "uniform int u; const int TABLE[] = int[](3, 1, 4, 1, 5, 9, 2);"
             "void main() {"
             "    int a = int(gl_FragCoord.y) * 512 + int(gl_FragCoord.x) - 65536;"
             "    int v = u + int(gl_FragCoord.z), local[7] = TABLE;"
             "    local[int(gl_FragCoord.z)] = 3;"
             "    float bits = float(%s) + 8388608.0;"
             "    gl_FragColor = mod(floor(bits / vec4(1, 256, 65536, 16777216)), 256.0) / 255.0;"
             "}";

static void check(const char *expression, int u, int expected(int a, int u)) {
    static uint32_t pixels[COUNT];
    const char *source = format_text(SHADER, expression);
    GLuint shader = glCreateShader(GL_FRAGMENT_SHADER), program = glCreateProgram();
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, "u"), u);
    glRectf(-1, -1, 1, 1);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8_REV, pixels);
    for (int i = 0, a = -COUNT / 2; i < COUNT; i++, a++)
        if ((int)pixels[i] - (1 << 23) != expected(a, u))
            fail_msg("%s is %d for a = %d and u = %d", expression, (int)pixels[i] - (1 << 23), a,
                     u);
}

static int quotient(int a, int u) {
    return a / u;
}

static int inverse_quotient(int a, int u) {
    return u / (2 * a + 1);
}

static int truncated_sum(int a, int u) {
    return (int)((float)a + (float)u / 128);
}

static int table_entry(int a, int u) {
    return (int[]){3, 1, 4, 1, 5, 9, 2}[abs(a) % u];
}

static void integers_are_exact(void **state) {
    (void)state;
    Fixture fixture = fixture_open(WIDTH, HEIGHT, FIXTURE_CONFIG, NULL);
    // With a reciprocal in place of division, 41 / 41 would be 0.
    static const int DIVISORS[] = {-1, 3, -7, 16, 41, 255, -4097, 65535};
    for (const int *u = DIVISORS; u < DIVISORS + COUNT_OF(DIVISORS); u++) {
        char by_constant[20];
        snprintf(by_constant, sizeof by_constant, "a / %d", *u);
        check(by_constant, *u, quotient);
        check("a / u", *u, quotient);
        check("a / v", *u, quotient);
        check("u / (2 * a + 1)", *u, inverse_quotient);
    }
    check("int(float(a) + float(u) / 128.0)", 127, truncated_sum);
    check("int(float(a) + float(u) / 128.0)", -127, truncated_sum);
    check("TABLE[abs(a - a / u * u)]", 7, table_entry);
    check("local[abs(a - a / v * v)]", 7, table_entry);
    fixture_close(&fixture);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(integers_are_exact)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
