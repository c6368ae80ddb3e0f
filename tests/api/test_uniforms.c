// Uniforms: those that the program sets, and the built-in state (GLSL 1.20, 7.5).
#include "program.h"

#define assert_expression(expression, ...)                                                         \
    (use_expression("", expression), assert_floats(expression_value(), __VA_ARGS__))

static void each_element_has_a_location(void **state) {
    (void)state;
    use_expression("struct S { float f[2]; }; uniform S s[2]; uniform float a[3], b;",
                   "a[1], a[2], s[1].f[1], b + gl_Fog.end");
    assert_int_equal(location_of("a[0]"), location_of("a"));
    assert_int_equal(location_of("a[2]"), location_of("a") + 2);
    static const char *const WRONG[] = {
        "a[3]", "a[-1]", "a[01]", "a[]",        "a[1",
        "b[0]", "s",     "s[1]",  "gl_Fog.end", "a[99999999999999999999]"};
    for (size_t i = 0; i < COUNT_OF(WRONG); i++)
        assert_int_equal(location_of(WRONG[i]), -1);
    glUniform1fv(location_of("a[1]"), 4, (GLfloat[]){1, 2, 3, 4});
    glUniform1f(location_of("s[1].f[1]"), 5);
    assert_floats(expression_value(), 1, 2, 5, 1);
}

static void values_are_converted(void **state) {
    (void)state;
    GLuint program =
        use_expression("uniform bvec2 b; uniform mat2x3 m; uniform int i;", "b.y, m[1].xz, i");
    glUniform2f(location_of("b"), 0, -0.5f);
    glUniform1i(location_of("i"), -70000);
    glUniformMatrix2x3fv(location_of("m"), 1, GL_FALSE, (GLfloat[]){1, 2, 3, 4, 5, 6});
    assert_floats(expression_value(), 1, 4, 6, -70000);
    glUniformMatrix2x3fv(location_of("m"), 1, GL_TRUE, (GLfloat[]){1, 2, 3, 4, 5, 6});
    assert_floats(expression_value(), 1, 2, 6, -70000);
    GLint values[7] = {[6] = 9};
    glGetUniformiv(program, location_of("m"), values);
    assert_memory_equal(values, ((GLint[]){1, 3, 5, 2, 4, 6, 9}), sizeof values);
}

static void a_command_must_suit_its_uniform(void **state) {
    (void)state;
    assert_raises(GL_INVALID_OPERATION, glUniform1f(0, 1));
    use_expression("uniform vec4 v; uniform sampler2D s;", "v + texture2D(s, v.xy)");
    const GLfloat ones[] = {1, 1, 1, 1, 1, 1, 1, 1};
    GLint v = location_of("v"), s = location_of("s");
    assert_raises(GL_NO_ERROR, glUniform1f(-1, 1));
    assert_raises(GL_INVALID_OPERATION, glUniform1f(2, 1));
    assert_raises(GL_INVALID_OPERATION, glUniform3fv(v, 1, ones));
    assert_raises(GL_INVALID_OPERATION, glUniform4fv(v, 2, ones));
    assert_raises(GL_INVALID_OPERATION, glUniform4i(v, 1, 1, 1, 1));
    assert_raises(GL_INVALID_OPERATION, glUniformMatrix2fv(v, 1, GL_FALSE, ones));
    assert_raises(GL_INVALID_VALUE, glUniform4fv(v, -1, ones));
    assert_raises(GL_INVALID_OPERATION, glUniform1f(s, 1));
    assert_raises(GL_INVALID_VALUE, glUniform1i(s, 32));
    assert_raises(GL_INVALID_VALUE, glUniform1i(s, -1));
    assert_floats(expression_value(), 0, 0, 0, 1);
}

static void a_list_keeps_its_own_copy(void **state) {
    (void)state;
    GLuint program = use_expression("uniform vec2 v[2];", "v[0], v[1]");
    GLint location = location_of("v");
    GLfloat values[] = {1, 2, 3, 4};
    glUseProgram(0);
    glNewList(1, GL_COMPILE);
    glUseProgram(program);
    glUniform2fv(location, 2, values);
    glEndList();
    assert_int_equal(get_integer(GL_CURRENT_PROGRAM), 0);
    values[3] = 0;
    glCallList(1);
    assert_floats(expression_value(), 1, 2, 3, 4);
}

static void each_draw_keeps_the_values_that_it_was_given(void **state) {
    (void)state;
    use_program("uniform float x; void main() { gl_Position = gl_Vertex + vec4(x, 0, 0, 0); }",
                "uniform float red; void main() { gl_FragColor = vec4(red, 0, 0, 1); }");
    for (int i = 0; i < 4; i++) {
        glUniform1f(location_of("x"), i / 2.0f);
        glUniform1f(location_of("red"), i / 255.0f);
        glRectf(-1, -1, -0.5f, 1);
    }
    for (int i = 0; i < 4; i++)
        assert_rect(16 * i, 0, 16, FIXTURE_SIZE, i << 24 | 0xff);
}

static void matrices_come_in_every_form(void **state) {
    (void)state;
    glTranslatef(1, 2, 3);
    glScalef(2, 4, 8);
    glMatrixMode(GL_PROJECTION);
    glScalef(3, 1, 1);
    glMatrixMode(GL_TEXTURE);
    glActiveTexture(GL_TEXTURE7);
    glTranslatef(5, 6, 7);
    glActiveTexture(GL_TEXTURE0);
    glEnable(GL_RESCALE_NORMAL);
    assert_expression("gl_ModelViewMatrix[3]", 1, 2, 3, 1);
    assert_expression("gl_ModelViewMatrixTranspose[0]", 2, 0, 0, 1);
    assert_expression("gl_ModelViewMatrixInverse[3]", -0.5f, -0.5f, -0.375f, 1);
    assert_expression("gl_ModelViewMatrixInverseTranspose[1]", 0, 0.25f, 0, -0.5f);
    assert_expression("gl_ProjectionMatrixInverse[0]", 1 / 3.0f, 0, 0, 0);
    assert_expression("gl_ModelViewProjectionMatrix[3]", 3, 2, 3, 1);
    assert_expression("gl_TextureMatrix[7][3]", 5, 6, 7, 1);
    assert_expression("gl_NormalMatrix * vec3(1), gl_NormalScale", 0.5f, 0.25f, 0.125f, 8);
    glMatrixMode(GL_MODELVIEW);
    glLoadMatrixf((GLfloat[]){1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 3, 1, 0, 0, 1, 1});
    assert_expression("gl_NormalMatrix[2], gl_NormalScale", 0, 0, 0.5f, 2);
}

static void lighting_is_built_in(void **state) {
    (void)state;
    glLightfv(GL_LIGHT3, GL_POSITION, (GLfloat[]){5, 0, 0, 0});
    glLightfv(GL_LIGHT3, GL_DIFFUSE, (GLfloat[]){0.5f, 0.25f, 1, 0});
    glLightf(GL_LIGHT3, GL_SPOT_CUTOFF, 60);
    glLightf(GL_LIGHT3, GL_SPOT_EXPONENT, 9);
    glLightf(GL_LIGHT3, GL_QUADRATIC_ATTENUATION, 4);
    glMaterialfv(GL_BACK, GL_EMISSION, (GLfloat[]){0.5f, 0, 0, 0});
    glMaterialf(GL_BACK, GL_SHININESS, 12);
    assert_expression("gl_LightSource[3].halfVector.xyz, 0", 0.707107f, 0, 0.707107f);
    assert_expression("gl_LightSource[3].spotDirection, gl_LightSource[3].spotCosCutoff", 0, 0, -1,
                      0.5f);
    assert_expression("gl_LightSource[3].spotCutoff, gl_LightSource[3].spotExponent,"
                      "gl_LightSource[3].quadraticAttenuation, gl_BackMaterial.shininess",
                      60, 9, 4, 12);
    assert_expression("gl_FrontLightProduct[3].diffuse", 0.4f, 0.2f, 0.8f, 1);
    assert_expression("gl_BackLightModelProduct.sceneColor", 0.54f, 0.04f, 0.04f, 1);
}

static void the_rest_is_built_in(void **state) {
    (void)state;
    glDepthRange(0.25, 1);
    glClipPlane(GL_CLIP_PLANE5, (GLdouble[]){1, 2, 3, 4});
    glPointSize(3);
    glFogf(GL_FOG_START, -3);
    glActiveTexture(GL_TEXTURE2);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (GLfloat[]){0.5f, 0, 1, 0});
    glTexGenfv(GL_R, GL_OBJECT_PLANE, (GLfloat[]){4, 3, 2, 1});
    glActiveTexture(GL_TEXTURE0);
    assert_expression("gl_DepthRange.diff, gl_Point.size, gl_Fog.start, gl_Fog.scale", 0.75f, 3, -3,
                      0.25f);
    glFogf(GL_FOG_END, -3);
    assert_expression("gl_Fog.scale > 1e30", 1);
    assert_expression("gl_ClipPlane[5]", 1, 2, 3, 4);
    assert_expression("gl_TextureEnvColor[2]", 0.5f, 0, 1, 0);
    assert_expression("gl_ObjectPlaneR[2] + gl_EyePlaneT[2]", 4, 4, 2, 1);
}

static void built_in_state_follows_each_change(void **state) {
    (void)state;
    use_expression(
        "",
        "gl_ModelViewMatrix[3].x, gl_LightModel.ambient.r, gl_FrontMaterial.diffuse.r, gl_Fog.end");
    assert_floats(expression_value(), 0, 0.2f, 0.8f, 1);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glTranslatef(2, 0, 0);
    assert_floats(expression_value(), 2, 0.2f, 0.8f, 1);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (GLfloat[4]){3});
    glFogf(GL_FOG_END, 5);
    assert_floats(expression_value(), 2, 3, 0.8f, 5);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (GLfloat[4]){4});
    assert_floats(expression_value(), 2, 3, 4, 5);
    glEnable(GL_COLOR_MATERIAL);
    assert_floats(expression_value(), 2, 3, 1, 5);
    glColor3f(6, 0, 0);
    assert_floats(expression_value(), 2, 3, 6, 5);
    glPopAttrib();
    assert_floats(expression_value(), 2, 0.2f, 0.8f, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(each_element_has_a_location),
        GL_TEST(values_are_converted),
        GL_TEST(a_command_must_suit_its_uniform),
        GL_TEST(a_list_keeps_its_own_copy),
        GL_TEST(each_draw_keeps_the_values_that_it_was_given),
        GL_TEST(matrices_come_in_every_form),
        GL_TEST(lighting_is_built_in),
        GL_TEST(the_rest_is_built_in),
        GL_TEST(built_in_state_follows_each_change),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
