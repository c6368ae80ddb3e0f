// Values across a primitive, against those of a ray through each pixel's centre.
#include "support/fixture.h"

#include <math.h>

enum { NEAR_END = -3, FAR_END = 17 };

// A floor one below the eye. Red, s and t rise from 0 to 1 along it, as it runs from behind the
// eye.
static void draw_floor(float q) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-0.5, 0.5, -0.5, 0.5, 0.5, 100);
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        float along = corner >= 2, side = corner == 1 || corner == 2 ? 20 : -20;
        glColor3f(along, 0, 0);
        glTexCoord4f(along * q, along * q, 0, q);
        glVertex3f(side, -1, -(NEAR_END + along * (FAR_END - NEAR_END)));
    }
    glEnd();
}

static double distance_in_row(int y) {
    return 1 / (1 - (y + 0.5) * 2 / FIXTURE_SIZE);
}

static double along_in_row(int y) {
    return (distance_in_row(y) - NEAR_END) / (FAR_END - NEAR_END);
}

static void assert_red_rows(double red_at(int y)) {
    for (int y = 0; y < 30; y++)
        assert_rect_near(0, y, FIXTURE_SIZE, 1, (uint32_t)lround(red_at(y) * 255) << 24 | 0xff, 1);
}

static void colors_are_perspective_correct(void **state) {
    (void)state;
    draw_floor(1);
    assert_red_rows(along_in_row);
}

static double ramp_in_row(int y) {
    return (along_in_row(y) * 256 - 0.5) / 255;
}

static void textures_are_perspective_correct(void **state) {
    (void)state;
    uint8_t ramp[4][256];
    for (int i = 0; i < 4 * 256; i++)
        ramp[i / 256][i % 256] = i % 256;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 256, 4, 0, GL_RED, GL_UNSIGNED_BYTE, ramp);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glEnable(GL_TEXTURE_2D);
    for (int q = 1; q <= 3; q++) {
        clear_color_buffer(0);
        draw_floor(q);
        assert_red_rows(ramp_in_row);
    }
}

static double fogged_in_row(int y) {
    return along_in_row(y) * exp(-0.1 * distance_in_row(y));
}

static void fog_follows_the_distance_of_each_pixel(void **state) {
    (void)state;
    glEnable(GL_FOG);
    glFogf(GL_FOG_DENSITY, 0.1f);
    draw_floor(1);
    assert_red_rows(fogged_in_row);
}

static void depth_is_linear_in_the_window(void **state) {
    (void)state;
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    draw_floor(1);
    for (int y = 0; y < 30; y++)
        assert_float_equal(read_depth(y, y), (1 - 0.5 / distance_in_row(y)) * 100 / 99.5, 1e-4);
}

static void a_wide_line_repeats_each_value_across_its_width(void **state) {
    (void)state;
    use_window_coordinates();
    glLineWidth(9);
    glBegin(GL_LINES);
    glColor3ub(0, 0, 0);
    glVertex2f(0.5f, 10.5f);
    glColor3ub(250, 0, 0);
    glVertex2f(50.5f, 50.5f);
    glEnd();
    for (int x = 0; x < 50; x += 5)
        assert_rect(x, 6 + x * 4 / 5, 1, 9, (uint32_t)(5 * x) << 24 | 0xff);
}

// One quad with a light just over its middle: its corners get almost none of it.
static void phong_shading_lights_each_pixel(void **state) {
    (void)state;
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[]){0, 0, 0, 1});
    glLightfv(GL_LIGHT0, GL_POSITION, (float[]){0, 0, 0.25f, 1});
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (float[]){1, 0, 0, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (float[]){0, 1, 0, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 20);
    glShadeModel(GL_PHONG_WIN);
    glRectf(-1, -1, 1, 1);
    for (int i = 0; i < FIXTURE_SIZE; i++) {
        double offset = (i + 0.5) * 2 / FIXTURE_SIZE - 1;
        double cosine = 0.25 / sqrt(2 * offset * offset + 0.25 * 0.25);
        double highlight = pow(cos(acos(cosine) / 2), 20);
        assert_pixel_near(
            i, i, (uint32_t)lround(cosine * 255) << 24 | lround(highlight * 255) << 16 | 0xff, 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(colors_are_perspective_correct),
        GL_TEST(textures_are_perspective_correct),
        GL_TEST(fog_follows_the_distance_of_each_pixel),
        GL_TEST(depth_is_linear_in_the_window),
        GL_TEST(phong_shading_lights_each_pixel),
        GL_TEST(a_wide_line_repeats_each_value_across_its_width),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
