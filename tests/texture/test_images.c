// Defining, replacing, copying and reading back texture images.
#include "textures.h"

#include <limits.h>

static void formats_keep_their_own_channels(void **state) {
    (void)state;
    static const uint32_t CASES[][2] = {
        // tables 3.15 and 6.1
        {GL_RGBA4, 0x11223344},      {3, 0x112233ff},
        {GL_ALPHA16, 0x00000044},    {GL_LUMINANCE, 0x110000ff},
        {GL_INTENSITY8, 0x110000ff}, {GL_COMPRESSED_LUMINANCE_ALPHA, 0x11000044},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        define_solid(GL_TEXTURE_2D, 0, CASES[i][0], 3, 5, 0x11223344);
        assert_int_equal(first_texel(GL_TEXTURE_2D, 0), CASES[i][1]);
    }
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT),
                     GL_LUMINANCE_ALPHA);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_RED_SIZE), 0);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_ALPHA_SIZE), 8);
}

static void bad_images_leave_the_level_alone(void **state) {
    (void)state;
    static const struct {
        GLenum target, format;
        GLint level, width, height, border;
        GLenum error;
    } CASES[] = {
        {GL_TEXTURE_2D, GL_RGBA, 0, 1 << 30, 1 << 30, 0, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, GL_RGBA, 0, INT_MIN, 1, 0, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, GL_RGBA, 0, 1, 1, 1, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, GL_RGBA, 0, 8, 8, 2, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, GL_RGBA, 99, 1, 1, 0, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, 5, 0, 1, 1, 0, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, GL_DEPTH_COMPONENT, 0, 1, 1, 0, GL_INVALID_OPERATION},
        {GL_TEXTURE_2D, GL_COLOR_INDEX8_EXT, 0, 1, 1, 0, GL_INVALID_OPERATION},
        {GL_TEXTURE_3D, GL_RGBA, 0, 1, 1, 0, GL_INVALID_ENUM},
        {GL_TEXTURE_CUBE_MAP, GL_RGBA, 0, 1, 1, 0, GL_INVALID_ENUM},
        {GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, GL_RGBA, 0, 2, 1, 0, GL_INVALID_VALUE},
        {GL_TEXTURE_RECTANGLE, GL_RGBA, 1, 1, 1, 0, GL_INVALID_VALUE},
    };
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, RED);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        glTexImage2D(CASES[i].target, CASES[i].level, CASES[i].format, CASES[i].width,
                     CASES[i].height, CASES[i].border, PACKED_RGBA, NULL);
        assert_gl_error(CASES[i].error);
    }
    glTexSubImage2D(GL_TEXTURE_2D, 0, INT_MAX, 0, 1, 1, PACKED_RGBA, &(uint32_t){GREEN});
    assert_gl_error(GL_INVALID_VALUE);
    glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 1, 1, PACKED_RGBA, &(uint32_t){GREEN});
    assert_gl_error(GL_INVALID_OPERATION);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, 3, 0, 0, 1, 1, 0);
    assert_gl_error(GL_INVALID_ENUM);
    assert_int_equal(first_texel(GL_TEXTURE_2D, 0), RED);
}

static void a_proxy_answers_without_an_error(void **state) {
    (void)state;
    int limit = integer_state(GL_MAX_TEXTURE_SIZE);
    glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB8, limit + 2, 3, 1, PACKED_RGBA, NULL);
    assert_int_equal(level_parameter(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), limit + 2);
    glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB8, limit + 1, 3, 0, PACKED_RGBA, NULL);
    assert_int_equal(level_parameter(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
}

static void offsets_count_from_inside_the_border(void **state) {
    (void)state;
    new_texture(GL_TEXTURE_1D);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 3, 1, PACKED_RGBA, (uint32_t[]){RED, GREEN, RED});
    glTexSubImage1D(GL_TEXTURE_1D, 0, -1, 1, PACKED_RGBA, &(uint32_t){BLUE});
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    assert_int_equal(sample(-2, 0, 0), BLUE);
    assert_int_equal(sample(0.5f, 0, 0), GREEN);
    assert_int_equal(sample(3, 0, 0), RED);
}

static void a_copy_reaches_one_slice_of_a_3d_texture(void **state) {
    (void)state;
    glClearColor(0, 1, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    new_texture(GL_TEXTURE_3D);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 1, 1, 3, 0, PACKED_RGBA, (uint32_t[]){RED, RED, BLUE});
    glCopyTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, 1, 5, 5, 1, 1);
    assert_int_equal(sample(0, 0, 0.1f), RED);
    assert_int_equal(sample(0, 0, 0.5f), GREEN);
    assert_int_equal(sample(0, 0, 0.9f), BLUE);
}

static void copied_depth_is_compared_with_r(void **state) {
    (void)state;
    glClearDepth(0.5);
    glClear(GL_DEPTH_BUFFER_BIT);
    new_texture(GL_TEXTURE_2D);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 0, 0, 2, 2, 0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    assert_int_equal(sample(0, 0, 0.49f), WHITE);
    assert_int_equal(sample(0, 0, 0.51f), 0x000000ff);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FAIL_VALUE_ARB, 0.2f);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
    assert_int_equal(sample(0, 0, 0.51f), 0xffffff33);
}

static void a_cube_map_may_hold_depth(void **state) {
    (void)state;
    new_texture(GL_TEXTURE_CUBE_MAP);
    for (int face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_DEPTH_COMPONENT, 1, 1, 0,
                     GL_DEPTH_COMPONENT, GL_FLOAT, &(GLfloat){face * 0.2f});
    assert_int_equal(sample(0, 1, 0), 0x666666ff);
}

static void a_paletted_texture_follows_its_palette(void **state) {
    (void)state;
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 2, 1, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE,
                 (GLubyte[]){0, 3});
    glColorTableEXT(GL_TEXTURE_2D, GL_RGB, 2, PACKED_RGBA, (uint32_t[]){0xff000000, GREEN});
    assert_int_equal(sample(0.25f, 0, 0), RED);
    draw_texel(1, 0.75f, 0, 0); // index 3 wraps to 1
    glColorSubTableEXT(GL_TEXTURE_2D, 1, 1, PACKED_RGBA, &(uint32_t){BLUE});
    assert_int_equal(sample(0.75f, 0, 0), BLUE);
    assert_pixel(1, 0, GREEN);

    GLubyte indices[4];
    glGetTexImage(GL_TEXTURE_2D, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, indices);
    assert_int_equal(indices[1], 3);
    assert_int_equal(first_texel(GL_TEXTURE_2D, 0), RED);
    uint32_t palette[2];
    glGetColorTableEXT(GL_TEXTURE_2D, PACKED_RGBA, palette);
    assert_int_equal(palette[1], BLUE);
    GLint width;
    glGetColorTableParameterivEXT(GL_TEXTURE_2D, GL_COLOR_TABLE_WIDTH, &width);
    assert_int_equal(width, 2);
    glColorSubTableEXT(GL_TEXTURE_2D, 1, 2, PACKED_RGBA, palette);
    assert_gl_error(GL_INVALID_VALUE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(formats_keep_their_own_channels),
        GL_TEST(bad_images_leave_the_level_alone),
        GL_TEST(a_proxy_answers_without_an_error),
        GL_TEST(offsets_count_from_inside_the_border),
        GL_TEST(a_copy_reaches_one_slice_of_a_3d_texture),
        GL_TEST(copied_depth_is_compared_with_r),
        GL_TEST(a_cube_map_may_hold_depth),
        GL_TEST(a_paletted_texture_follows_its_palette),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
