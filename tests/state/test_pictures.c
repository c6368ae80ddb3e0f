// The state as it appears in pixels, with values worked out from the specification.
#include "checks.h"

enum { CENTRE = FIXTURE_SIZE / 2 };

#define assert_grey(level) assert_pixel_near(CENTRE, CENTRE, 0x01010100u * (level) | 0xff, 2)

static const GLfloat BLACK[] = {0, 0, 0, 1}, WHITE[] = {1, 1, 1, 1};

// White diffuse light on white material, with no ambient light.
static void light_up(void) {
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, BLACK);
    glMaterialfv(GL_FRONT_AND_BACK, GL_DIFFUSE, WHITE);
}

static void fill(void) {
    glRectf(-1, -1, 1, 1);
}

static void draw_point_at_origin(void) {
    glPointSize(4);
    glBegin(GL_POINTS);
    glVertex2f(0, 0);
    glEnd();
}

static void normals_follow_the_inverse_transpose(void **state) {
    (void)state;
    light_up();
    glNormal3f(0, 0.6f, 0.8f);
    fill();
    assert_grey(204);
    glScalef(2, 2, 2);
    fill();
    assert_grey(102);
    glEnable(GL_RESCALE_NORMAL);
    fill();
    assert_grey(204);
    glDisable(GL_RESCALE_NORMAL);
    glEnable(GL_NORMALIZE);
    glScalef(1, 0.75f, 1); // the normal is now at 45 degrees
    fill();
    assert_grey(180);
}

static void spots_fade_with_angle_and_distance(void **state) {
    (void)state;
    light_up();
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){0, 0, 4, 2});
    glLightf(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, 0.25f);
    draw_point_at_origin();
    assert_grey(128);
    glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, (GLfloat[]){0, 3, -4}); // 36.9 degrees off
    glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 2);
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 37);
    draw_point_at_origin();
    assert_grey(82);
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 36);
    draw_point_at_origin();
    assert_grey(0);
}

static void back_faces_have_their_own_material(void **state) {
    (void)state;
    light_up();
    glMaterialfv(GL_BACK, GL_EMISSION, (GLfloat[]){0.4f, 0.4f, 0.4f, 1});
    glFrontFace(GL_CW);
    fill();
    assert_grey(255);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    fill();
    assert_grey(102);
}

static void the_material_keeps_the_last_colour_it_tracked(void **state) {
    (void)state;
    light_up();
    glPushAttrib(GL_ENABLE_BIT | GL_CURRENT_BIT);
    glEnable(GL_COLOR_MATERIAL);
    glColor3f(0.2f, 0.2f, 0.2f);
    fill();
    assert_grey(51);
    glColor3f(0.4f, 0.4f, 0.4f);
    glPopAttrib();
    fill();
    assert_grey(102);

    glPushAttrib(GL_LIGHTING_BIT);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, WHITE);
    fill();
    assert_grey(255);
    glPopAttrib();
    fill();
    assert_grey(102);
}

// The light is just above the middle of a square, where no vertex is.
static void phong_shading_lights_each_pixel(void **state) {
    (void)state;
    light_up();
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){0, 0, 0.5f, 1});
    fill();
    assert_grey(85); // 0.5 / sqrt(1 + 1 + 0.25)
    glShadeModel(GL_PHONG_WIN);
    assert_int_equal(get_integer(GL_SHADE_MODEL), GL_PHONG_WIN);
    fill();
    assert_grey(255);
    assert_pixel_near(48, CENTRE, 0xb1b1b1ff, 2); // x = 0.516
}

static void each_fog_mode_has_its_equation(void **state) {
    (void)state;
    glEnable(GL_FOG);
    glTranslatef(0, 0, -0.5f);
    fill();
    assert_grey(155);
    glFogi(GL_FOG_MODE, GL_EXP2);
    fill();
    assert_grey(199);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogf(GL_FOG_END, 2);
    fill();
    assert_grey(191);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogCoordf(1.5f);
    fill();
    assert_grey(64);
}

static void a_logic_op_turns_blending_off(void **state) {
    (void)state;
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor3ub(15, 15, 15);
    fill();
    fill();
    assert_grey(30);
    glEnable(GL_COLOR_LOGIC_OP);
    fill();
    assert_pixel(CENTRE, CENTRE, 0x0f0f0fff);
    glLogicOp(GL_OR_INVERTED);
    fill();
    assert_pixel(CENTRE, CENTRE, 0xffffffff);
}

static void extreme_boxes_are_clamped(void **state) {
    (void)state;
    glEnable(GL_SCISSOR_TEST);
    glScissor(INT32_MAX, INT32_MIN, INT32_MAX, INT32_MAX);
    fill();
    assert_rect(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, 0);
    glScissor(1, 0, INT32_MAX, INT32_MAX);
    glViewport(INT32_MAX, INT32_MAX, INT32_MAX, INT32_MAX);
    fill();
    assert_rect(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, 0);
    glViewport(0, 0, INT32_MAX, INT32_MAX);
    fill();
    assert_rect(0, 0, 1, FIXTURE_SIZE, 0);
    assert_rect(1, 0, FIXTURE_SIZE - 1, FIXTURE_SIZE, 0xffffffff);
}

static void the_old_polygon_offset_is_in_window_depth(void **state) {
    (void)state;
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_POLYGON_OFFSET_EXT);
    glPolygonOffsetEXT(0, 0.25f);
    fill();
    assert_floats(get_floats(GL_POLYGON_OFFSET_BIAS_EXT), 0.25f);
    assert_float_equal(read_depth(CENTRE, CENTRE), 0.75f, 1e-5f);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(normals_follow_the_inverse_transpose),
        GL_TEST(spots_fade_with_angle_and_distance),
        GL_TEST(back_faces_have_their_own_material),
        GL_TEST(the_material_keeps_the_last_colour_it_tracked),
        GL_TEST(phong_shading_lights_each_pixel),
        GL_TEST(each_fog_mode_has_its_equation),
        GL_TEST(a_logic_op_turns_blending_off),
        GL_TEST(extreme_boxes_are_clamped),
        GL_TEST(the_old_polygon_offset_is_in_window_depth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
