// Textures and colour buffers of the largest size, where 16-bit and 32-bit arithmetic would
// overflow.
#include "floats.h"

#include <stdlib.h>
#include <sys/resource.h>

enum { LARGEST = 16384, LAST_LEVEL = 14 };

// The 16-bit filter and the floating-point one.
static const GLenum FORMATS[] = {GL_RGBA8, GL_RGBA16F};

// A strip along one axis whose first texels are red and last ones green.
static void define_strip(GLenum format, int axis, int border) {
    int length = LARGEST + 2 * border, across = 8 + 2 * border;
    uint32_t *texels = malloc((size_t)length * across * sizeof *texels);
    assert_non_null(texels);
    for (int i = 0; i < length * across; i++) {
        int along = (axis ? i / across : i % length) - border;
        texels[i] = along == 0 ? RED : along == LARGEST - 1 ? GREEN : BLUE;
    }
    glTexImage2D(GL_TEXTURE_2D, 0, format, axis ? across : length, axis ? length : across, border,
                 PACKED_RGBA, texels);
    free(texels);
}

static void check_along(int axis, GLenum wrap, float texel, uint32_t expected) {
    glTexParameteri(GL_TEXTURE_2D, axis ? GL_TEXTURE_WRAP_T : GL_TEXTURE_WRAP_S, wrap);
    draw_texel(0, axis ? 0.5f : texel / LARGEST, axis ? texel / LARGEST : 0.5f, 0);
    assert_pixel_near(0, 0, expected, 1);
}

static void the_longest_textures_are_filtered_to_their_ends(void **state) {
    (void)state;
    assert_int_equal(get_integer(GL_MAX_TEXTURE_SIZE), LARGEST);
    new_texture(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    for (int i = 0; i < 4; i++) {
        int axis = i % 2;
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        define_strip(FORMATS[i / 2], axis, 1);
        check_along(axis, GL_CLAMP, LARGEST, 0x008080ff);
        define_strip(FORMATS[i / 2], axis, 0);
        check_along(axis, GL_REPEAT, LARGEST - 0.5f, GREEN);
        check_along(axis, GL_REPEAT, LARGEST - 1, 0x008080ff);
        check_along(axis, GL_REPEAT, LARGEST - 0.25f, 0x40bf00ff);
        check_along(axis, GL_REPEAT, 0, 0x808000ff);
        check_along(axis, GL_CLAMP_TO_EDGE, LARGEST, GREEN);
        check_along(axis, GL_CLAMP_TO_BORDER, LARGEST, 0x00800080);
        check_along(axis, GL_CLAMP_TO_BORDER, 2 * LARGEST + 1, 0);
        check_along(axis, GL_CLAMP_TO_BORDER, -LARGEST, 0);
        glGenerateMipmap(GL_TEXTURE_2D);
        assert_int_equal(level_parameter(GL_TEXTURE_2D, LAST_LEVEL, GL_TEXTURE_WIDTH), 1);
        define_solid(GL_TEXTURE_2D, LAST_LEVEL, FORMATS[i / 2], 1, 1, WHITE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, LAST_LEVEL);
        check_along(axis, GL_REPEAT, 0, WHITE);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, -1000);
    }
}

// Neighbouring pixels read the two ends of the texture, which are a whole width apart.
static void one_block_reads_both_ends(void **state) {
    (void)state;
    new_texture(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    define_strip(GL_RGBA8, 0, 0);
    use_window_coordinates();
    glEnable(GL_TEXTURE_GEN_S);
    glTexGenfv(GL_S, GL_EYE_PLANE, (float[]){0.5f / LARGEST, 0, 0, -1.0f / LARGEST});
    glRecti(0, 0, 4, 4);
    assert_pixel_near(1, 1, 0x40bf00ff, 1);
    assert_pixel_near(2, 1, 0xbf4000ff, 1);
}

static long peak_megabytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss / 1024;
}

// The images take 1 GB and 4 GB of addresses, but only the corner is touched.
static void check_far_corner(GLenum format) {
    enum { AT = LARGEST - 4 };
    GLuint texture = new_texture(GL_TEXTURE_2D);
    glDisable(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, format, LARGEST, LARGEST, 0, PACKED_RGBA, NULL);
    if (glGetError() == GL_OUT_OF_MEMORY)
        skip();
    glTexSubImage2D(GL_TEXTURE_2D, 0, AT, LARGEST - 1, 1, 1, PACKED_RGBA, (uint32_t[]){RED});
    GLuint framebuffer = new_framebuffer();
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    glWindowPos2i(AT + 1, LARGEST - 1);
    glDrawPixels(1, 1, PACKED_RGBA, (uint32_t[]){GREEN});
    glBlitFramebuffer(AT, LARGEST - 1, AT + 2, LARGEST, LARGEST, LARGEST - 1, AT + 2, LARGEST,
                      GL_COLOR_BUFFER_BIT, GL_NEAREST);
    assert_pixel(AT + 2, LARGEST - 1, GREEN);
    assert_pixel(AT + 3, LARGEST - 1, RED);
    glDeleteFramebuffers(1, &framebuffer);
    glEnable(GL_TEXTURE_2D);
    assert_int_equal(sample((AT + 2.5f) / LARGEST, (LARGEST - 0.5f) / LARGEST, 0), GREEN);
    glDeleteTextures(1, &texture);
}

static void the_far_corner_of_a_poster_is_reached(void **state) {
    (void)state;
    long before = peak_megabytes();
    check_far_corner(GL_RGBA8);
    assert_in_range(peak_megabytes() - before, 0, 512);
}

static void the_far_corner_of_a_float_poster_is_reached(void **state) {
    (void)state;
    check_far_corner(GL_RGBA32F);
}

static void volumes_are_limited_by_their_memory(void **state) {
    (void)state;
    new_texture(GL_TEXTURE_3D);
    glTexImage3D(GL_PROXY_TEXTURE_3D, 0, GL_R16, 512, 513, 2048, 0, PACKED_RGBA, NULL);
    assert_int_equal(level_parameter(GL_PROXY_TEXTURE_3D, 0, GL_TEXTURE_DEPTH), 0);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_R16, 512, 513, 2048, 0, PACKED_RGBA, NULL);
    assert_gl_error(GL_OUT_OF_MEMORY);
    static const GLenum VOLUME_FORMATS[] = {GL_R16, GL_RGBA8};
    for (size_t i = 0; i < COUNT_OF(VOLUME_FORMATS); i++) {
        int width = i == 0 ? 512 : 256;
        glTexImage3D(GL_TEXTURE_3D, 0, VOLUME_FORMATS[i], width, 512, 2048, 0, PACKED_RGBA, NULL);
        if (glGetError() == GL_OUT_OF_MEMORY && sizeof(void *) == 4)
            skip();
        glTexSubImage3D(GL_TEXTURE_3D, 0, width - 1, 511, 2047, 1, 1, 1, PACKED_RGBA,
                        (uint32_t[]){RED});
        assert_int_equal(sample(0.9999f, 0.9999f, 0.9999f), RED);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(the_longest_textures_are_filtered_to_their_ends),
        GL_TEST(one_block_reads_both_ends),
        GL_TEST(the_far_corner_of_a_poster_is_reached),
        GL_TEST(the_far_corner_of_a_float_poster_is_reached),
        GL_TEST(volumes_are_limited_by_their_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
