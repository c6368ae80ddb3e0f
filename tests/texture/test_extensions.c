// EXT_texture_swizzle, ATI_texture_mirror_once, ATI_texture_env_combine3, NV_texture_env_combine4
// and MESA_pack_invert.
#include "floats.h"

// The 16-bit filter and the floating-point one.
static const GLenum FORMATS[] = {GL_RGBA8, GL_RGBA16};

static void swizzles_follow_the_base_format(void **state) {
    (void)state;
    new_texture(GL_TEXTURE_2D);
    const GLint picks[] = {GL_ALPHA, GL_ONE, GL_ZERO, GL_GREEN};
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, picks);
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA,
                     (GLint[]){GL_RED, GL_RED, GL_RED, GL_RG});
    assert_gl_error(GL_INVALID_ENUM);
    GLint kept[4];
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, kept);
    assert_memory_equal(kept, picks, sizeof picks);
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        define_solid(GL_TEXTURE_2D, 0, FORMATS[i], 1, 1, 0x11223344);
        assert_int_equal(sample(0, 0, 0), 0x44ff0022);
    }
    define_solid(GL_TEXTURE_2D, 0, GL_LUMINANCE16_ALPHA16, 1, 1, 0x11223344);
    assert_int_equal(sample(0, 0, 0), 0x44ff0011);
    // The environment of an RGB texture does not read its alpha.
    define_solid(GL_TEXTURE_2D, 0, GL_RGB8, 1, 1, 0x11223344);
    assert_int_equal(sample(0, 0, 0), 0xffff00ff);
}

static void coordinates_mirror_once(void **state) {
    (void)state;
    new_texture(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        glTexImage2D(GL_TEXTURE_2D, 0, FORMATS[i], 2, 1, 0, PACKED_RGBA,
                     (uint32_t[]){RED, 0x00884422});
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_MIRROR_CLAMP_TO_EDGE_ATI);
        assert_int_equal(sample(-0.25f, 0, 0), RED);
        assert_int_equal(sample(-2.25f, 0, 0), 0x00884422);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_MIRROR_CLAMP_ATI);
        assert_int_equal(sample(-0.25f, 0, 0), RED);
        assert_int_equal(sample(-2.25f, 0, 0), 0x00442211);
    }
    glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_WRAP_S, GL_MIRROR_CLAMP_ATI);
    assert_gl_error(GL_INVALID_ENUM);
}

// Gives the red of a function of 0.8, 0.2, 0.4 and `last`.
static float combine(GLenum mode, GLenum function, GLenum last) {
    const GLenum sources[] = {GL_TEXTURE, GL_CONSTANT, GL_PRIMARY_COLOR, last};
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0xcccccccc);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (float[]){0.2f, 0.2f, 0.2f, 0.2f});
    glColor4f(0.4f, 0.4f, 0.4f, 0.4f);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, function);
    for (int i = 0; i < 4; i++)
        glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE0_RGB + i, sources[i]);
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND3_RGB_NV, GL_SRC_COLOR);
    draw_texel(0, 0, 0, 0);
    return read_floats(0, 0)[0];
}

// A wide target has them worked out in floats.
static void combiners_add_products(void **state) {
    (void)state;
    new_texture(GL_TEXTURE_2D);
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        new_target(FORMATS[i], 0);
        const float results[] = {
            combine(GL_COMBINE, GL_MODULATE_ADD_ATI, GL_ZERO),
            combine(GL_COMBINE, GL_MODULATE_SIGNED_ADD_ATI, GL_ZERO),
            combine(GL_COMBINE, GL_MODULATE_SUBTRACT_ATI, GL_ZERO),
            combine(GL_COMBINE4_NV, GL_ADD, GL_ZERO),
            combine(GL_COMBINE4_NV, GL_ADD, GL_TEXTURE),
            combine(GL_COMBINE4_NV, GL_ADD, GL_TEXTURE5),
            combine(GL_COMBINE4_NV, GL_ADD_SIGNED, GL_ONE),
            combine(GL_COMBINE, GL_INTERPOLATE, GL_ZERO),
            combine(GL_COMBINE, GL_SUBTRACT, GL_ZERO),
            combine(GL_COMBINE, GL_ADD_SIGNED, GL_ZERO),
            combine(GL_COMBINE, GL_DOT3_RGB, GL_ZERO),
        };
        assert_floats_near(results, 0.003f, 0.52f, 0.02f, 0.12f, 0.16f, 0.48f, 0.56f, 0.06f, 0.44f,
                           0.6f, 0.5f, 0);
    }
}

static void packing_can_put_the_top_row_first(void **state) {
    (void)state;
    glDrawPixels(1, 2, PACKED_RGBA, (uint32_t[]){RED, GREEN});
    glPixelStorei(GL_PACK_INVERT_MESA, GL_TRUE);
    glPixelStorei(GL_PACK_SKIP_ROWS, 1);
    uint32_t pixels[] = {BLUE, BLUE, BLUE, BLUE};
    glReadPixels(0, -1, 1, 3, PACKED_RGBA, pixels);
    assert_memory_equal(pixels, ((uint32_t[]){BLUE, GREEN, RED, BLUE}), sizeof pixels);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(swizzles_follow_the_base_format),
        GL_TEST(coordinates_mirror_once),
        GL_TEST(combiners_add_products),
        GL_TEST(packing_can_put_the_top_row_first),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
