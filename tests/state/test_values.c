// Matrices, conversions between types, and the errors of commands that only set state.
#include "checks.h"

#include <fenv.h>
#include <math.h>

static void transformations_multiply_on_the_right(void **state) {
    (void)state;
    glTranslated(1, 2, 3);
    glRotatef(90, 0, 0, 5);
    glScalef(2, 3, 4);
    assert_floats(get_floats(GL_MODELVIEW_MATRIX), 0, 2, 0, 0, -3, 0, 0, 0, 0, 0, 4, 0, 1, 2, 3, 1);
    glLoadIdentity();
    glRotated(120, 1, 1, 1); // takes x to y, y to z and z to x
    glRotatef(45, 0, 0, 0);
    assert_floats(get_floats(GL_MODELVIEW_MATRIX), 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1);
}

static void projections_are_as_specified(void **state) {
    (void)state;
    glFrustum(-1, 3, 0, 2, 1, 3);
    assert_floats(get_floats(GL_TRANSPOSE_MODELVIEW_MATRIX), 0.5f, 0, 0.5f, 0, 0, 1, 1, 0, 0, 0, -2,
                  -3, 0, 0, -1, 0);
    glLoadIdentity();
    glOrtho(-1, 3, 0, 2, 1, 3);
    assert_floats(get_floats(GL_TRANSPOSE_MODELVIEW_MATRIX), 0.5f, 0, 0, -0.5f, 0, 1, 0, -1, 0, 0,
                  -1, -2, 0, 0, 0, 1);
    glLoadTransposeMatrixd((GLdouble[]){1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16});
    assert_floats(get_floats(GL_MODELVIEW_MATRIX), 1, 5, 9, 13, 2);
}

static void check_stack(void (*push)(void), void (*pop)(void), int room) {
    assert_raises(GL_STACK_UNDERFLOW, pop());
    for (int i = 0; i < room; i++)
        assert_raises(GL_NO_ERROR, push());
    assert_raises(GL_STACK_OVERFLOW, push());
    for (int i = 0; i < room; i++)
        assert_raises(GL_NO_ERROR, pop());
    assert_raises(GL_STACK_UNDERFLOW, pop());
}

static void push_all(void) {
    glPushAttrib(GL_ALL_ATTRIB_BITS);
}

static void push_all_client(void) {
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
}

static void stacks_are_as_deep_as_they_say(void **state) {
    (void)state;
    const GLenum stacks[][2] = {{GL_MODELVIEW, GL_MAX_MODELVIEW_STACK_DEPTH},
                                {GL_PROJECTION, GL_MAX_PROJECTION_STACK_DEPTH},
                                {GL_TEXTURE, GL_MAX_TEXTURE_STACK_DEPTH},
                                {GL_COLOR, GL_MAX_COLOR_MATRIX_STACK_DEPTH}};
    for (size_t i = 0; i < COUNT_OF(stacks); i++) {
        glMatrixMode(stacks[i][0]);
        check_stack(glPushMatrix, glPopMatrix, get_integer(stacks[i][1]) - 1);
    }
    check_stack(push_all, glPopAttrib, get_integer(GL_MAX_ATTRIB_STACK_DEPTH));
    check_stack(push_all_client, glPopClientAttrib, get_integer(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH));
    push_all(); // the context ends with something on its stacks
    push_all_client();
}

static void planes_and_lights_are_kept_in_eye_space(void **state) {
    (void)state;
    glTranslatef(1, 2, 3);
    glRotatef(90, 0, 0, 1);
    glClipPlane(GL_CLIP_PLANE2, (GLdouble[]){1, 0, 0, 0});
    glLightiv(GL_LIGHT3, GL_POSITION, (GLint[]){1, 0, 0, 1});
    glLightfv(GL_LIGHT3, GL_SPOT_DIRECTION, (GLfloat[]){1, 0, 0});
    glLoadIdentity();
    GLdouble plane[4];
    GLfloat values[4];
    glGetClipPlane(GL_CLIP_PLANE2, plane);
    assert_floats(((float[]){plane[0], plane[1], plane[2], plane[3]}), 0, 1, 0, -2);
    glGetLightfv(GL_LIGHT3, GL_POSITION, values);
    assert_floats(values, 1, 3, 3, 1);
    glGetLightfv(GL_LIGHT3, GL_SPOT_DIRECTION, values);
    assert_floats(values, 0, 1, 0);
}

// Table 2.9 and section 6.1.2.
static void integers_are_scaled_only_for_colours(void **state) {
    (void)state;
    glColor4b(127, -128, 0, 63);
    assert_floats(get_floats(GL_CURRENT_COLOR), 1, -1, 1 / 255.0f, 127 / 255.0f);
    glColor3ub(255, 51, 0);
    assert_floats(get_floats(GL_CURRENT_COLOR), 1, 0.2f, 0, 1);
    glColor3uiv((GLuint[]){UINT32_MAX, 1u << 31, 0});
    assert_floats(get_floats(GL_CURRENT_COLOR), 1, 0.5f, 0, 1);
    glNormal3s(INT16_MAX, INT16_MIN, INT16_MAX);
    assert_floats(get_floats(GL_CURRENT_NORMAL), 1, -1, 1);
    glTexCoord2s(300, -2);
    assert_floats(get_floats(GL_CURRENT_TEXTURE_COORDS), 300, -2, 0, 1);
    glFogiv(GL_FOG_COLOR, (GLint[]){INT32_MAX, 1 << 30, INT32_MIN, 0});
    assert_floats(get_floats(GL_FOG_COLOR), 1, 0.5f, 0, 0);

    GLint color[4];
    glColor4f(1, -1, 0, 7);
    glGetIntegerv(GL_CURRENT_COLOR, color);
    assert_memory_equal(color, ((GLint[]){INT32_MAX, INT32_MIN, 0, INT32_MAX}), sizeof color);
    glFogf(GL_FOG_START, -2.6f);
    assert_int_equal(get_integer(GL_FOG_START), -3);
    glFogf(GL_FOG_START, INFINITY);
    assert_int_equal(get_integer(GL_FOG_START), INT32_MAX);
}

// Not specified: it is what programs written on Mesa expect.
static void one_value_for_a_vector_leaves_zeros(void **state) {
    (void)state;
    glLightModelf(GL_LIGHT_MODEL_AMBIENT, 0.5f);
    assert_floats(get_floats(GL_LIGHT_MODEL_AMBIENT), 0.5f, 0, 0, 0);
}

static void bad_arguments_change_nothing(void **state) {
    (void)state;
    assert_raises(GL_INVALID_VALUE, glFrustum(-1, 1, -1, 1, 0, 1));
    assert_raises(GL_INVALID_VALUE, glOrtho(1, 1, -1, 1, 0, 1));
    assert_raises(GL_INVALID_VALUE, glViewport(5, 0, -1, 1));
    assert_raises(GL_INVALID_VALUE, glScissor(5, 0, 1, -1));
    assert_raises(GL_INVALID_VALUE, glPointSize(0));
    assert_raises(GL_INVALID_VALUE, glLineWidth(NAN));
    assert_raises(GL_INVALID_VALUE, glFogf(GL_FOG_DENSITY, -1));
    assert_raises(GL_INVALID_VALUE, glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91));
    assert_raises(GL_INVALID_VALUE, glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 129));
    assert_raises(GL_INVALID_VALUE, glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, -1));
    assert_raises(GL_INVALID_VALUE, glMaterialf(GL_FRONT, GL_SHININESS, 129));
    assert_raises(GL_INVALID_ENUM, glLightf(GL_LIGHT0 + 8, GL_SPOT_CUTOFF, 1));
    assert_raises(GL_INVALID_ENUM, glClipPlane(GL_CLIP_PLANE0 + 6, (GLdouble[4]){0}));
    assert_raises(GL_INVALID_ENUM, glColorMaterial(GL_FRONT, GL_SHININESS));
    assert_raises(GL_INVALID_ENUM, glBlendFunc(GL_ZERO, GL_SRC_ALPHA_SATURATE));
    assert_raises(GL_INVALID_ENUM, glEnable(GL_FOG_MODE));
    assert_raises(GL_INVALID_ENUM, glEnable(0x10000 + GL_FOG));
    assert_raises(GL_INVALID_ENUM, glEnableClientState(GL_FOG));
    assert_raises(GL_INVALID_ENUM, get_integer(GL_SPOT_CUTOFF));
    assert_raises(GL_INVALID_ENUM, get_integer(0));
    assert_floats(get_floats(GL_VIEWPORT), 0, 0, FIXTURE_SIZE, FIXTURE_SIZE);
    assert_floats(get_floats(GL_MODELVIEW_MATRIX), 1, 0, 0, 0, 0, 1);
    assert_int_equal(get_integer(GL_BLEND_SRC), GL_ONE);
    assert_int_equal(get_integer(GL_LINE_WIDTH), 1);

    glPopMatrix();
    glEnable(0);
    assert_gl_error(GL_STACK_UNDERFLOW); // the first error is the one that is kept
}

static void compute_matrix(GLfloat matrix[16]) {
    glLoadIdentity();
    glFrustum(-0.1, 0.3, -0.7, 0.9, 0.3, 17);
    glRotated(33.3, 0.1, 0.2, 0.3);
    glTranslatef(0.1f, 0.2f, 0.3f);
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
}

static void the_programs_float_mode_does_not_matter(void **state) {
    (void)state;
    GLfloat expected[16], actual[16];
    compute_matrix(expected);
    fesetround(FE_UPWARD);
    feenableexcept(FE_INVALID | FE_OVERFLOW | FE_DIVBYZERO);
    compute_matrix(actual);
    glScaled(1e300, 0, 1);
    glRotatef(INFINITY, 1, 0, 0);
    glFogf(GL_FOG_START, NAN);
    glColor3d(1e300, 0, 0);
    glRectf(0, 0, 1, 1);
    glFinish();
    int rounding = fegetround();
    fesetenv(FE_DFL_ENV);
    assert_int_equal(rounding, FE_UPWARD);
    assert_memory_equal(actual, expected, sizeof expected);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(transformations_multiply_on_the_right),
        GL_TEST(projections_are_as_specified),
        GL_TEST(stacks_are_as_deep_as_they_say),
        GL_TEST(planes_and_lights_are_kept_in_eye_space),
        GL_TEST(integers_are_scaled_only_for_colours),
        GL_TEST(one_value_for_a_vector_leaves_zeros),
        GL_TEST(bad_arguments_change_nothing),
        GL_TEST(the_programs_float_mode_does_not_matter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
