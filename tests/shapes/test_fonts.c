// GLUT's fonts. The expected metrics are those that freeglut 3.4 reports.
#include "../glu/geometry.h"

#include <GL/freeglut.h>
#include <fenv.h>

static const unsigned char *printable_ascii(void) {
    static unsigned char text['~' - ' ' + 2];
    for (int character = ' '; character <= '~'; character++)
        text[character - ' '] = character;
    return text;
}

static void metrics_are_freegluts(void **state) {
    (void)state;
    const struct {
        void *font;
        int length, height;
    } fonts[] = {{GLUT_BITMAP_8_BY_13, 760, 14},        {GLUT_BITMAP_9_BY_15, 855, 16},
                 {GLUT_BITMAP_HELVETICA_10, 534, 14},   {GLUT_BITMAP_HELVETICA_12, 627, 16},
                 {GLUT_BITMAP_HELVETICA_18, 929, 23},   {GLUT_BITMAP_TIMES_ROMAN_10, 502, 14},
                 {GLUT_BITMAP_TIMES_ROMAN_24, 1182, 29}};
    for (size_t i = 0; i < COUNT_OF(fonts); i++) {
        assert_int_equal(glutBitmapLength(fonts[i].font, printable_ascii()), fonts[i].length);
        assert_int_equal(glutBitmapHeight(fonts[i].font), fonts[i].height);
    }
    assert_int_equal(glutStrokeLength(GLUT_STROKE_ROMAN, printable_ascii()), 6615);
    assert_int_equal(glutStrokeLength(GLUT_STROKE_MONO_ROMAN, printable_ascii()), 9952);
    assert_close(glutStrokeHeight(GLUT_STROKE_ROMAN), 152.381, 1e-3);
    assert_int_equal(glutBitmapLength(GLUT_BITMAP_8_BY_13, (const unsigned char *)"a\nbcd\nef"),
                     24);
}

static void what_is_not_a_glyph_has_no_width(void **state) {
    (void)state;
    assert_int_equal(glutBitmapWidth(GLUT_BITMAP_8_BY_13, -1), 0);
    assert_int_equal(glutBitmapWidth(GLUT_BITMAP_8_BY_13, 256), 0);
    assert_int_equal(glutBitmapWidth(GLUT_STROKE_ROMAN, 'a'), 0);
    assert_int_equal(glutStrokeWidth(GLUT_STROKE_ROMAN, 200), 0);
    assert_int_equal(glutStrokeLength(GLUT_STROKE_ROMAN, NULL), 0);
}

static void bitmap_text_stands_on_the_raster_position(void **state) {
    (void)state;
    glClear(GL_COLOR_BUFFER_BIT);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 99);
    glWindowPos2i(8, 30);
    glutBitmapString(GLUT_BITMAP_8_BY_13, (const unsigned char *)"  \n ");
    glutBitmapCharacter(GLUT_BITMAP_8_BY_13, 'L');
    assert_rect(17, 16, 6, 1, 0xffffffff);
    assert_rect(17, 16, 1, 9, 0xffffffff);
    assert_int_equal(count_pixels(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, 0xffffffff), 14);
    GLint row_length;
    glGetIntegerv(GL_UNPACK_ROW_LENGTH, &row_length);
    assert_int_equal(row_length, 99);
}

static void stroke_text_moves_the_modelview_matrix(void **state) {
    (void)state;
    RECORD(glLoadIdentity(); glScalef(0.01f, 0.01f, 1);
           glutStrokeString(GLUT_STROKE_ROMAN, (const unsigned char *)" \nI"));
    assert_int_equal(drawn.line_count, 1);
    assert_close(distance(drawn.lines[0][1].position, (Vec3){0.1086, -1.52381, 0}), 0, 1e-4);
    assert_close(drawn_length(), 1, 1e-4);
    float modelview[16];
    glGetFloatv(GL_MODELVIEW_MATRIX, modelview);
    assert_close(modelview[12], 0.213, 1e-5);
}

static double record_stroke_text(int rounding) {
    RECORD(glLoadIdentity(); glScalef(0.01f, 0.01f, 1); fesetround(rounding);
           glutStrokeString(GLUT_STROKE_ROMAN, (const unsigned char *)"Kiln\nGL");
           fesetround(FE_TONEAREST));
    return drawn_length();
}

static void the_rounding_mode_changes_nothing(void **state) {
    (void)state;
    assert_close(record_stroke_text(FE_UPWARD), record_stroke_text(FE_TONEAREST), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(metrics_are_freegluts),
        GL_TEST(what_is_not_a_glyph_has_no_width),
        GL_TEST(bitmap_text_stands_on_the_raster_position),
        GL_TEST(stroke_text_moves_the_modelview_matrix),
        GL_TEST(the_rounding_mode_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
