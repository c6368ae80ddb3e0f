// What the API gives to shaders as they draw: attributes, textures, lists and clip planes.
#include "program.h"

static const char FIFTH_AS_COLOR[] =
    "attribute vec4 position, fifth;"
    "void main() { gl_Position = position; gl_FrontColor = fifth; }";
static const char TEXEL[] =
    "uniform sampler2D s; void main() { gl_FragColor = texture2D(s, vec2(0.5)); }";

// Enough vertices for a list to make a mesh of.
static void draw_strip(float left, float right) {
    glBegin(GL_QUAD_STRIP);
    for (int i = 0; i <= 8; i++) {
        glVertexAttrib2f(0, left, i / 4.0f - 1);
        glVertexAttrib2f(0, right, i / 4.0f - 1);
    }
    glEnd();
}

static void generic_attributes_are_converted(void **state) {
    (void)state;
    use_expression("attribute vec4 fifth;", "fifth");
    assert_floats(expression_value(), 0, 0, 0, 1);
    glVertexAttrib2s(5, -3, 4);
    assert_floats(expression_value(), -3, 4, 0, 1);
    glVertexAttrib4ubv(5, (GLubyte[]){255, 51, 0, 2});
    assert_floats(expression_value(), 255, 51, 0, 2);
    glVertexAttrib4Nub(5, 255, 51, 0, 0);
    assert_floats(expression_value(), 1, 0.2f, 0, 0);
    glVertexAttribPointer(5, 2, GL_BYTE, GL_TRUE, 0, (const GLbyte *)"\x00\x00\x80\x7f");
    glEnableVertexAttribArray(5);
    glArrayElement(1);
    assert_floats(expression_value(), -1, 1, 0, 1);
    assert_raises(GL_INVALID_VALUE, glVertexAttrib1f(16, 0));
}

static void generic_attributes_vary_in_primitives_and_lists(void **state) {
    (void)state;
    use_program(FIFTH_AS_COLOR, NULL);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glVertexAttrib3f(5, 1, 0, 0);
    draw_strip(-1, 0);
    glVertexAttrib3f(5, 0, 1, 0);
    draw_strip(0, 1);
    glEndList();
    for (int pass = 0; pass < 2; pass++) {
        assert_rect(0, 0, 32, 64, 0xff0000ff);
        assert_rect(32, 0, 32, 64, 0x00ff00ff);
        clear_color_buffer(0);
        glCallList(1);
    }
}

static void a_shader_can_draw_without_attribute_zero(void **state) {
    (void)state;
    use_program(
        "attribute vec4 fifth; void main() { gl_Position = fifth; gl_FrontColor = gl_Color; }",
        NULL);
    static const GLbyte STRIP[] = {-1, -1, 1, -1, -1, 0, 1, 0, -1, 1, 1, 1, -1, 2, 1, 2};
    glVertexAttribPointer(5, 2, GL_BYTE, GL_FALSE, 0, STRIP);
    glEnableVertexAttribArray(5);
    for (int count = 6; count <= 8; count += 2) {
        clear_color_buffer(0);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, count);
        assert_rect(0, 0, 64, 64, 0xffffffff);
    }
}

static void a_fragment_shader_gets_the_fixed_attributes_that_it_reads(void **state) {
    (void)state;
    use_program(NULL, "void main() { gl_FragColor = vec4(gl_TexCoord[6].s, gl_FogFragCoord,"
                      "gl_SecondaryColor.b, 1); }");
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glShadeModel(GL_FLAT);
    for (int i = 0; i < 2; i++) {
        glMultiTexCoord1f(GL_TEXTURE6, i);
        glFogCoordf(i);
        glSecondaryColor3f(0, 0, i);
        glRectf(i - 1, -1, i, 1);
    }
    assert_rect(0, 0, 32, 64, 0x000000ff);
    assert_rect(32, 0, 32, 64, 0xffffffff);
}

static void a_list_is_not_culled_by_matrices_that_the_shader_ignores(void **state) {
    (void)state;
    glNewList(1, GL_COMPILE);
    draw_strip(-1, 1);
    glEndList();
    glTranslatef(50, 0, 0);
    use_program(FIFTH_AS_COLOR, NULL);
    glCallList(1);
    assert_rect(0, 0, 64, 64, 0x000000ff);
}

static void a_list_gives_each_primitive_its_tracked_material(void **state) {
    (void)state;
    glNewList(1, GL_COMPILE);
    for (int i = 0; i < 2; i++) {
        glColor3f(i, 1, 0);
        draw_strip(i - 1, i);
    }
    glEndList();
    glEnable(GL_COLOR_MATERIAL);
    use_program(NULL, "void main() { gl_FragColor = gl_FrontMaterial.diffuse; }");
    glCallList(1);
    assert_rect(0, 0, 32, 64, 0x00ff00ff);
    assert_rect(32, 0, 32, 64, 0xffff00ff);
}

static void user_planes_follow_the_projection_without_a_clip_vertex(void **state) {
    (void)state;
    use_program("void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color; }", NULL);
    glClipPlane(GL_CLIP_PLANE0, (GLdouble[]){1, 0, 0, 0});
    glEnable(GL_CLIP_PLANE0);
    glMatrixMode(GL_PROJECTION);
    for (int edge = 32; edge <= 48; edge += 16) {
        clear_color_buffer(0);
        glRectf(-2, -1, 2, 1);
        assert_rect(0, 0, edge, 64, 0);
        assert_rect(edge, 0, 64 - edge, 64, 0xffffffff);
        glTranslatef(0.5f, 0, 0);
    }
}

static void a_sampler_follows_its_unit_binding_and_image(void **state) {
    (void)state;
    use_program(NULL, TEXEL);
    assert_int_equal(drawn_color(), 0x000000ff); // incomplete
    glActiveTexture(GL_TEXTURE31);
    glBindTexture(GL_TEXTURE_2D, 1);
    load_texel(0x11223344);
    glUniform1i(location_of("s"), 31);
    assert_int_equal(drawn_color(), 0x11223344);
    glPushAttrib(GL_TEXTURE_BIT);
    glBindTexture(GL_TEXTURE_2D, 2);
    assert_int_equal(drawn_color(), 0x000000ff);
    load_texel(0x55667788);
    assert_int_equal(drawn_color(), 0x55667788);
    glPopAttrib();
    assert_int_equal(drawn_color(), 0x11223344);
    glDeleteTextures(1, &(GLuint){1});
    assert_int_equal(drawn_color(), 0x000000ff);
}

static void units_beyond_fixed_function_have_no_coordinates(void **state) {
    (void)state;
    glPushAttrib(GL_TEXTURE_BIT);
    glActiveTexture(GL_TEXTURE8);
    glBindTexture(GL_TEXTURE_2D, 1);
    assert_raises(GL_NO_ERROR, glEnable(GL_TEXTURE_2D));
    assert_raises(GL_INVALID_OPERATION, glEnable(GL_TEXTURE_GEN_S));
    assert_raises(GL_INVALID_OPERATION, get_floats(GL_CURRENT_TEXTURE_COORDS));
    assert_raises(GL_NO_ERROR, glMatrixMode(GL_TEXTURE));
    assert_raises(GL_INVALID_OPERATION, glPushMatrix());
    glPopAttrib();
    glActiveTexture(GL_TEXTURE8);
    assert_int_equal(get_integer(GL_TEXTURE_BINDING_2D), 0);
    assert_false(glIsEnabled(GL_TEXTURE_2D));
}

static void a_plain_sampler_ignores_the_comparison(void **state) {
    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 &(GLfloat){0.2f});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    use_program(NULL, TEXEL);
    assert_int_equal(drawn_color(), 0x333333ff);
    use_program(
        NULL, "uniform sampler2DShadow s; void main() { gl_FragColor = shadow2D(s, vec3(0.1)); }");
    assert_int_equal(drawn_color(), 0xffffffff);
}

static void samplers_of_two_types_cannot_share_a_unit(void **state) {
    (void)state;
    GLuint program =
        use_program(NULL, "uniform sampler2D a; uniform samplerCube b; void main() {"
                          "gl_FragColor = texture2D(a, vec2(0)) + textureCube(b, vec3(1)); }");
    glValidateProgram(program);
    assert_false(program_integer(program, GL_VALIDATE_STATUS));
    assert_raises(GL_INVALID_OPERATION, glRectf(-1, -1, 1, 1));
    assert_raises(GL_INVALID_OPERATION, glRasterPos2f(0, 0));
    assert_raises(GL_NO_ERROR, glClear(GL_COLOR_BUFFER_BIT));
    glUniform1i(location_of("b"), 1);
    glValidateProgram(program);
    assert_true(program_integer(program, GL_VALIDATE_STATUS));
    assert_int_equal(drawn_color(), 0x000000ff);
}

static void selection_and_feedback_see_the_shaded_position(void **state) {
    (void)state;
    use_program("attribute vec4 fifth; void main() { gl_Position = fifth; }", NULL);
    static const GLfloat POINTS[8][2] = {{5, 5}, {0.5f, -0.5f}, {5}, {5}, {5}, {5}, {5}, {5}};
    glVertexAttribPointer(5, 2, GL_FLOAT, GL_FALSE, 0, POINTS);
    glEnableVertexAttribArray(5);
    GLuint hits[4];
    glSelectBuffer(COUNT_OF(hits), hits);
    for (int count = 1; count <= 2; count++) {
        glRenderMode(GL_SELECT);
        glDrawArrays(GL_POINTS, 0, count);
        assert_int_equal(glRenderMode(GL_RENDER), count - 1);
    }
    GLfloat values[8];
    glFeedbackBuffer(COUNT_OF(values), GL_2D, values);
    glRenderMode(GL_FEEDBACK);
    glDrawArrays(GL_POINTS, 0, COUNT_OF(POINTS));
    assert_int_equal(glRenderMode(GL_RENDER), 3);
    assert_floats(values, GL_POINT_TOKEN, 48, 16);
}

static void each_face_has_its_own_stencil_state(void **state) {
    (void)state;
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    glStencilFuncSeparate(GL_FRONT, GL_ALWAYS, 1, ~0u);
    glStencilFuncSeparate(GL_BACK, GL_ALWAYS, 2, ~0u);
    glActiveStencilFaceEXT(GL_BACK);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INVERT);
    glRectf(-1, -1, 0, 1);
    glRectf(1, -1, 0, 1);
    assert_true(read_stencil(0, 0) == 1 && read_stencil(63, 0) == 2);
    glEnable(GL_STENCIL_TEST_TWO_SIDE_EXT);
    glRectf(1, -1, 0, 1);
    assert_int_equal(read_stencil(63, 0), 0xfd);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(generic_attributes_are_converted),
        GL_TEST(generic_attributes_vary_in_primitives_and_lists),
        GL_TEST(a_shader_can_draw_without_attribute_zero),
        GL_TEST(a_fragment_shader_gets_the_fixed_attributes_that_it_reads),
        GL_TEST(a_list_is_not_culled_by_matrices_that_the_shader_ignores),
        GL_TEST(a_list_gives_each_primitive_its_tracked_material),
        GL_TEST(user_planes_follow_the_projection_without_a_clip_vertex),
        GL_TEST(a_sampler_follows_its_unit_binding_and_image),
        GL_TEST(units_beyond_fixed_function_have_no_coordinates),
        GL_TEST(a_plain_sampler_ignores_the_comparison),
        GL_TEST(samplers_of_two_types_cannot_share_a_unit),
        GL_TEST(selection_and_feedback_see_the_shaded_position),
        GL_TEST(each_face_has_its_own_stencil_state),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
