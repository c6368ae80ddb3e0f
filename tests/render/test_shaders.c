// What the renderer does with shaders, and with the states that came with them.
#include "api/program.h"

static const uint32_t RED = 0xff0000ff, GREEN = 0x00ff00ff, BLUE = 0x0000ffff;

static void a_loop_without_end_stops_after_its_own_turns(void **state) {
    (void)state;
    glViewport(0, 0, 4, 1);
    use_program(NULL, "uniform float never;"
                      "void main() {"
                      "    float turns = 0.0;"
                      "    for (float i = 0.0; i < floor(gl_FragCoord.x) * 100.0 + never; i++)"
                      "        turns++;"
                      "    while (never == 0.0)"
                      "        turns++;"
                      "    gl_FragColor = vec4(0, turns == 65535.0, 0, 1);"
                      "}");
    glRectf(-1, -1, 1, 1);
    assert_rect(0, 0, 4, 1, GREEN);
}

static void an_index_out_of_range_stays_in_its_array(void **state) {
    (void)state;
    use_expression("uniform int i; uniform float before, table[2], after;"
                   "vec4 try() {"
                   "    float low = 1.0, a[2], high = 2.0;"
                   "    a[0] = a[1] = 3.0;"
                   "    a[i] = 4.0;"
                   "    return vec4(low * 10.0 + high + before + after, a[0], a[1], table[i]);"
                   "}",
                   "try()");
    glUniform1fv(location_of("table"), 2, (float[]){5, 6});
    glUniform1i(location_of("i"), -7);
    assert_floats(expression_value(), 12, 4, 3, 5);
    glUniform1i(location_of("i"), 1 << 30);
    assert_floats(expression_value(), 12, 3, 4, 6);
}

// A shader that forgets to clamp a cosine must get no highlight on the far side, as in Mesa.
static void a_whole_power_of_a_negative_number_is_nan(void **state) {
    (void)state;
    use_expression("uniform float n;",
                   "vec4(pow(gl_Normal.x, n), pow(gl_Normal.x, 6.0),"
                   "     pow(gl_Normal.y, n) >= 0.0, pow(gl_Normal.y, 6.0) >= 0.0)");
    glNormal3f(0.9f, -0.9f, 0);
    glUniform1f(location_of("n"), 10);
    assert_floats(expression_value(), 0.3486784f, 0.531441f, 0, 0);
    glUniform1f(location_of("n"), 2.5f);
    assert_floats(expression_value(), 0.7684335f, 0.531441f, 0, 0);
}

static void discard_works_with_colors_masked(void **state) {
    (void)state;
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    use_program(NULL, "void main() { if (gl_FragCoord.x > 3.0) discard; }");
    glRectf(-1, -1, 1, 1);
    assert_floats((float[]){read_depth(2, 0)}, 0.5f);
    assert_floats((float[]){read_depth(3, 0)}, 1);
}

// The rectangle itself is behind the cleared depth, so an early test would drop all of it.
static void a_written_depth_is_the_one_that_is_tested(void **state) {
    (void)state;
    glEnable(GL_DEPTH_TEST);
    glClearDepth(0.25);
    glClear(GL_DEPTH_BUFFER_BIT);
    use_program(NULL, "void main() {"
                      "    gl_FragDepth = floor(gl_FragCoord.x) / 10.0;"
                      "    gl_FragColor = vec4(0, 1, 0, 1);"
                      "}");
    glRectf(-1, -1, 1, 1);
    assert_rect(0, 0, 3, 1, GREEN);
    assert_pixel(3, 0, 0);
    assert_floats((float[]){read_depth(2, 0)}, 0.2f);
}

static void the_position_has_the_inverse_of_w(void **state) {
    (void)state;
    use_program("void main() { gl_Position = gl_Vertex * 4.0; }",
                "void main() { gl_FragColor = gl_FragCoord / vec4(2.5, 2.5, 2.5, 1.25); }");
    assert_int_equal(drawn_color(), 0x33333333);
}

// Only one pixel of the 2x2 square is drawn, and its neighbours must be looked up all the same.
static void a_looked_up_value_has_derivatives_at_an_edge(void **state) {
    (void)state;
    use_window_coordinates();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 2, 2, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                 (GLubyte[]){10, 30, 0, 0, 60, 0, 0, 0});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    use_program(NULL, "uniform sampler2D image;"
                      "void main() {"
                      "    float value = texture2D(image, gl_FragCoord.xy / 2.0).r;"
                      "    gl_FragColor = vec4(dFdx(value), dFdy(value), value, 1);"
                      "}");
    glRecti(0, 0, 1, 1);
    assert_pixel(0, 0, 0x14320aff);
}

static void depth_clamping_draws_what_is_past_the_far_plane(void **state) {
    (void)state;
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    glDepthRange(0.25, 0.75);
    glTranslatef(0, 0, 5);
    assert_int_equal(drawn_color(), 0);
    glEnable(GL_DEPTH_CLAMP);
    assert_int_equal(drawn_color(), 0xffffffff);
    assert_floats((float[]){read_depth(0, 0)}, 0.75f);
}

// Table 2.12 of EXT_provoking_vertex, for the primitive that covers the bottom left corner.
static void the_first_vertex_can_provoke(void **state) {
    (void)state;
    static const float CORNERS[][2] = {{-1, -1}, {4, -1}, {-1, 4}};
    const uint32_t colors[] = {RED, GREEN, BLUE};
    static const struct {
        GLenum mode;
        int provoking;
    } CASES[] = {{GL_TRIANGLES, 0}, {GL_TRIANGLE_STRIP, 0}, {GL_TRIANGLE_FAN, 1}, {GL_POLYGON, 0}};
    glShadeModel(GL_FLAT);
    glProvokingVertexEXT(GL_FIRST_VERTEX_CONVENTION);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        glBegin(CASES[i].mode);
        for (int corner = 0; corner < 3; corner++) {
            glColor3f(corner == 0, corner == 1, corner == 2);
            glVertex2fv(CORNERS[corner]);
        }
        glEnd();
        assert_pixel(0, 0, colors[CASES[i].provoking]);
    }
}

// The point is 0.4 along the view and 0.5 from the eye.
static void fog_can_be_radial(void **state) {
    (void)state;
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogi(GL_FOG_DISTANCE_MODE_NV, GL_EYE_RADIAL_NV);
    glPointSize(3);
    glBegin(GL_POINTS);
    glVertex3f(0.3f, 0, -0.4f);
    glEnd();
    assert_pixel_near((int)(0.65f * FIXTURE_SIZE), FIXTURE_SIZE / 2, 0x808080ff, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(a_loop_without_end_stops_after_its_own_turns),
        GL_TEST(an_index_out_of_range_stays_in_its_array),
        GL_TEST(a_whole_power_of_a_negative_number_is_nan),
        GL_TEST(discard_works_with_colors_masked),
        GL_TEST(a_written_depth_is_the_one_that_is_tested),
        GL_TEST(the_position_has_the_inverse_of_w),
        GL_TEST(a_looked_up_value_has_derivatives_at_an_edge),
        GL_TEST(depth_clamping_draws_what_is_past_the_far_plane),
        GL_TEST(the_first_vertex_can_provoke),
        GL_TEST(fog_can_be_radial),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
