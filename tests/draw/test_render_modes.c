// Selection, feedback and the raster position (OpenGL 1.5, 5.2, 5.3 and 2.13).
#include "draw/probe.h"

#define assert_depth(value, depth) assert_float_equal((value) / 4294967295.0, depth, 1e-6)

static void draw_line(float x, float near, float far) {
    glBegin(GL_LINES);
    glVertex3f(x, 1, near);
    glVertex3f(x, 9, far);
    glEnd();
}

static void hits_have_names_and_clipped_depths(void **state) {
    (void)state;
    GLuint hits[16];
    use_window_coordinates();
    glSelectBuffer(COUNT_OF(hits), hits);
    glRenderMode(GL_SELECT);
    glPushName(7);
    draw_line(1, 0.5f, 0.75f);
    draw_line(1, 0.25f, 0.5f);
    glLoadName(8);
    draw_line(-5, 0, 1);
    glPushName(9);
    draw_line(1, -3, 3);
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_int_equal(glRenderMode(GL_RENDER), 2);
    assert_int_equal(hits[0], 1);
    assert_depth(hits[1], 0.25);
    assert_depth(hits[2], 0.75);
    assert_memory_equal(hits + 3, ((GLuint[]){7, 2}), 2 * sizeof *hits);
    assert_depth(hits[5], 0);
    assert_depth(hits[6], 1);
    assert_memory_equal(hits + 7, ((GLuint[]){8, 9}), 2 * sizeof *hits);
    assert_rect(0, 0, 4, 12, 0);
    assert_state(GL_NAME_STACK_DEPTH, 0);
}

static void culled_polygons_miss_and_raster_positions_hit(void **state) {
    (void)state;
    GLuint hits[3];
    glSelectBuffer(COUNT_OF(hits), hits);
    glEnable(GL_CULL_FACE);
    glRenderMode(GL_SELECT);
    glRectf(1, 0, 0, 1);
    assert_int_equal(glRenderMode(GL_SELECT), 0);
    glRasterPos2f(0, 0);
    assert_int_equal(glRenderMode(GL_RENDER), 1);
    assert_depth(hits[1], 0.5);
}

static void full_buffers_are_filled_and_not_passed(void **state) {
    (void)state;
    GLuint hits[3] = {99, 99, 99};
    glSelectBuffer(2, hits);
    glRenderMode(GL_SELECT);
    glRectf(0, 0, 1, 1);
    float values[4] = {99, 99, 99, 99};
    glFeedbackBuffer(3, GL_2D, values);
    assert_int_equal(glRenderMode(GL_FEEDBACK), -1);
    assert_int_equal(hits[0], 0);
    assert_int_equal(hits[2], 99);
    glPassThrough(5);
    glPassThrough(6);
    assert_int_equal(glRenderMode(GL_FEEDBACK), -1);
    assert_roughly(values, GL_PASS_THROUGH_TOKEN, 5, GL_PASS_THROUGH_TOKEN, 99);
    glPassThrough(7);
    assert_int_equal(glRenderMode(GL_RENDER), 2);
}

static void the_name_stack_has_limits(void **state) {
    (void)state;
    GLuint hits[1];
    glPopName(); // ignored outside selection
    assert_gl_error(GL_NO_ERROR);
    glRenderMode(GL_SELECT);
    assert_gl_error(GL_INVALID_OPERATION);
    glSelectBuffer(1, hits);
    glRenderMode(GL_SELECT);
    glSelectBuffer(1, hits);
    assert_gl_error(GL_INVALID_OPERATION);
    glLoadName(1);
    assert_gl_error(GL_INVALID_OPERATION);
    glPopName();
    assert_gl_error(GL_STACK_UNDERFLOW);
    for (int room = *get_floats(GL_MAX_NAME_STACK_DEPTH); room > 0; room--)
        glPushName(room);
    assert_gl_error(GL_NO_ERROR);
    glPushName(0);
    assert_gl_error(GL_STACK_OVERFLOW);
    assert_int_equal(glRenderMode(GL_RENDER), 0);
}

static void feedback_types_have_their_sizes(void **state) {
    (void)state;
    static const int SIZES[] = {2, 3, 7, 11, 12};
    float values[32];
    use_window_coordinates();
    glRasterPos3f(3, 4, 0.5f);
    for (size_t i = 0; i < COUNT_OF(SIZES); i++) {
        glFeedbackBuffer(COUNT_OF(values), GL_2D + i, values);
        glRenderMode(GL_FEEDBACK);
        draw_line(2, 0, 1);
        assert_int_equal(glRenderMode(GL_FEEDBACK), 1 + 2 * SIZES[i]);
        assert_roughly(values, GL_LINE_RESET_TOKEN, 2, 1);
        assert_roughly(values + 1 + SIZES[i], 2, 9);
        glBitmap(0, 0, 0, 0, 0, 0, NULL);
        assert_int_equal(glRenderMode(GL_RENDER), 1 + SIZES[i]);
        assert_roughly(values, GL_BITMAP_TOKEN, 3, 4);
    }
}

static void the_raster_position_is_treated_as_a_point(void **state) {
    (void)state;
    glMatrixMode(GL_TEXTURE);
    glScalef(2, 2, 2);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-1, 1, -1, 1, 1, 3);
    glColor4f(2, 0.5f, -1, 1);
    glTexCoord2f(3, 4);
    glMultiTexCoord1f(GL_TEXTURE5, 6);
    glRasterPos3f(0, 0, -2);
    assert_state(GL_CURRENT_RASTER_DISTANCE, 2);
    glRasterPos3f(1, -1, -2);
    assert_state(GL_CURRENT_RASTER_POSITION, 48, 16, 0.75f, 2);
    assert_state(GL_CURRENT_RASTER_COLOR, 1, 0.5f, 0, 1);
    assert_state(GL_CURRENT_RASTER_TEXTURE_COORDS, 6, 8, 0, 1);
    glActiveTexture(GL_TEXTURE5);
    assert_state(GL_CURRENT_RASTER_TEXTURE_COORDS, 6, 0, 0, 1);

    glEnable(GL_LIGHTING);
    glRasterPos3f(0, 0, -2);
    assert_state(GL_CURRENT_RASTER_COLOR, 0.04f, 0.04f, 0.04f, 1);
    glRasterPos3f(3, 0, -2);
    assert_state(GL_CURRENT_RASTER_POSITION_VALID, 0);
}

static void window_positions_are_neither_clipped_nor_lit(void **state) {
    (void)state;
    glEnable(GL_LIGHTING);
    glDepthRange(0.5, 1);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogCoordf(7);
    glColor3f(0, 2, 0);
    glRasterPos2f(9, 9);
    glWindowPos3f(-100, 500, 0.5f);
    assert_state(GL_CURRENT_RASTER_POSITION, -100, 500, 0.75f, 1);
    assert_state(GL_CURRENT_RASTER_POSITION_VALID, 1);
    assert_state(GL_CURRENT_RASTER_COLOR, 0, 1, 0, 1);
    assert_state(GL_CURRENT_RASTER_DISTANCE, 7);
}

static void an_index_stands_in_for_the_color(void **state) {
    (void)state;
    Fixture fixture = fixture_open(2, 2, (HostConfig){.color_index = true}, NULL);
    glIndexi(200);
    glRasterPos2f(0, 0);
    assert_state(GL_CURRENT_RASTER_INDEX, 200);
    assert_state(GL_CURRENT_RASTER_COLOR, 1, 1, 1, 1);

    float values[8];
    glMap1f(GL_MAP1_INDEX, 0, 1, 1, 2, (const float[]){10, 50});
    glEnable(GL_MAP1_INDEX);
    glEnable(GL_MAP1_VERTEX_3);
    glFeedbackBuffer(COUNT_OF(values), GL_3D_COLOR, values);
    glRenderMode(GL_FEEDBACK);
    glBegin(GL_POINTS);
    glEvalCoord1f(0.25f);
    glEnd();
    assert_int_equal(glRenderMode(GL_RENDER), 5);
    assert_roughly(values, GL_POINT_TOKEN, 1, 1, 0.5f, 20);
    fixture_close(&fixture);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(hits_have_names_and_clipped_depths),
        GL_TEST(culled_polygons_miss_and_raster_positions_hit),
        GL_TEST(full_buffers_are_filled_and_not_passed),
        GL_TEST(the_name_stack_has_limits),
        GL_TEST(feedback_types_have_their_sizes),
        GL_TEST(the_raster_position_is_treated_as_a_point),
        GL_TEST(window_positions_are_neither_clipped_nor_lit),
        GL_TEST(an_index_stands_in_for_the_color),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
