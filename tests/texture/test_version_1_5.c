// With KILNGL_GL_VERSION=1.5, every colour format has 8 bits a channel.
#include "floats.h"

#include <stdlib.h>

static void sized_formats_have_8_bits(void **state) {
    (void)state;
    uint16_t texel = 0x1280;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16, 1, 1, 0, GL_RED, GL_UNSIGNED_SHORT, &texel);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_SHORT, &texel);
    assert_int_equal(texel, 0x1212);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_RED_SIZE), 8);
    new_target(GL_RGB10_A2, 0);
    assert_int_equal(get_integer(GL_RED_BITS), 8);
}

static void later_formats_are_refused(void **state) {
    (void)state;
    static const GLenum FORMATS[] = {GL_RGBA16F, GL_R8, GL_SRGB8, GL_COMPRESSED_SRGB};
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        define_solid(GL_TEXTURE_2D, 0, FORMATS[i], 1, 1, RED);
        assert_gl_error(GL_INVALID_VALUE);
    }
}

int main(void) {
    setenv("KILNGL_GL_VERSION", "1.5", 1);
    const struct CMUnitTest tests[] = {GL_TEST(sized_formats_have_8_bits),
                                       GL_TEST(later_formats_are_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
