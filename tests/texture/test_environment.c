// Texture environments and coordinate generation.
#include "textures.h"

static void set_environment(GLenum pname, GLint value) {
    glTexEnvi(GL_TEXTURE_ENV, pname, value);
}

// Tables 3.22 and 3.23, for the texel (0.2, 0.4, 0.6, 0.8), the fragment (0.4, 0.6, 0.2, 0.4) and
// the environment colour (1, 0, 1, 0.8).
static void fixed_environments_follow_the_tables(void **state) {
    (void)state;
    static const uint32_t CASES[][3] = {
        {GL_REPLACE, GL_ALPHA, 0x669933cc},       {GL_REPLACE, GL_LUMINANCE, 0x33333366},
        {GL_REPLACE, GL_INTENSITY, 0x33333333},   {GL_REPLACE, GL_RGB, 0x33669966},
        {GL_MODULATE, GL_ALPHA, 0x66993352},      {GL_MODULATE, GL_RGB, 0x143d1f66},
        {GL_MODULATE, GL_RGBA, 0x143d1f52},       {GL_MODULATE, GL_INTENSITY, 0x141f0a14},
        {GL_DECAL, GL_RGB, 0x33669966},           {GL_DECAL, GL_RGBA, 0x3d708566},
        {GL_BLEND, GL_RGBA, 0x855cad52},          {GL_BLEND, GL_INTENSITY, 0x857a5c7a},
        {GL_ADD, GL_LUMINANCE_ALPHA, 0x99cc6652}, {GL_ADD, GL_INTENSITY, 0x99cc6699},
    };
    new_texture(GL_TEXTURE_2D);
    glColor4f(0.4f, 0.6f, 0.2f, 0.4f);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (GLfloat[]){1, 0, 1, 0.8f});
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        set_environment(GL_TEXTURE_ENV_MODE, CASES[i][0]);
        define_solid(GL_TEXTURE_2D, 0, CASES[i][1], 1, 1, 0x336699cc);
        draw_texel(0, 0, 0, 0);
        assert_pixel_near(0, 0, CASES[i][2], 1);
    }
}

static void dot3_scales_only_in_its_later_form(void **state) {
    (void)state;
    new_texture(GL_TEXTURE_2D);
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0xff8080ff);
    glColor4f(0.6f, 0.5f, 0.5f, 1);
    set_environment(GL_TEXTURE_ENV_MODE, GL_COMBINE);
    set_environment(GL_RGB_SCALE, 4);
    set_environment(GL_COMBINE_RGB, GL_DOT3_RGB);
    draw_texel(0, 0, 0, 0);
    assert_pixel_near(0, 0, 0xccccccff, 4);
    set_environment(GL_COMBINE_RGB, GL_DOT3_RGBA_EXT);
    draw_texel(0, 0, 0, 0);
    assert_pixel_near(0, 0, 0x33333333, 1);
    set_environment(GL_COMBINE_ALPHA, GL_DOT3_RGB);
    assert_gl_error(GL_INVALID_ENUM);
    set_environment(GL_ALPHA_SCALE, 3);
    assert_gl_error(GL_INVALID_VALUE);
}

static void the_crossbar_reads_any_unit_that_has_a_texture(void **state) {
    (void)state;
    new_texture(GL_TEXTURE_2D);
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, RED);
    set_environment(GL_TEXTURE_ENV_MODE, GL_COMBINE);
    set_environment(GL_COMBINE_RGB, GL_ADD);
    set_environment(GL_SOURCE1_RGB, GL_TEXTURE7);
    glColor3f(0, 1, 0);
    assert_int_equal(sample(0, 0, 0), GREEN);

    glActiveTexture(GL_TEXTURE7);
    new_texture(GL_TEXTURE_2D);
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, BLUE);
    set_environment(GL_TEXTURE_ENV_MODE, GL_COMBINE);
    set_environment(GL_COMBINE_RGB, GL_REPLACE);
    set_environment(GL_SOURCE0_RGB, GL_PREVIOUS);
    assert_int_equal(sample(0, 0, 0), 0xff00ffff);
}

static void an_eye_plane_is_fixed_when_it_is_given(void **state) {
    (void)state;
    glTranslatef(2, 0, 0);
    glTexGenfv(GL_S, GL_EYE_PLANE, (GLfloat[]){0.25f, 0, 0, 0.5f});
    GLfloat plane[4];
    glGetTexGenfv(GL_S, GL_EYE_PLANE, plane);
    assert_true(plane[0] == 0.25f && plane[3] == 0);

    glEnable(GL_TEXTURE_GEN_S);
    new_texture(GL_TEXTURE_1D);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 2, 0, PACKED_RGBA, (uint32_t[]){RED, GREEN});
    use_window_coordinates();
    glRecti(0, 0, 4, 1);
    assert_rect(0, 0, 2, 1, RED);
    assert_rect(2, 0, 2, 1, GREEN);
    glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    assert_gl_error(GL_INVALID_ENUM);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(fixed_environments_follow_the_tables),
        GL_TEST(dot3_scales_only_in_its_later_form),
        GL_TEST(the_crossbar_reads_any_unit_that_has_a_texture),
        GL_TEST(an_eye_plane_is_fixed_when_it_is_given),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
