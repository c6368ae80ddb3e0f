// Textures with 16-bit and float channels (ARB_texture_float, ARB_half_float_pixel and
// ARB_texture_rg), sRGB ones, and the bits of depth that shaders see.
#include "floats.h"

#include <math.h>

static const char LOOK_UP[] =
    "uniform sampler2D t; void main() { gl_FragColor = texture2D(t, gl_TexCoord[0].st); }";

static const float *sample_floats(float s, float t) {
    draw_texel(0, s, t, 0);
    return read_floats(0, 0);
}

static void start_sampling(GLenum filter) {
    new_target(GL_RGBA32F, 0);
    new_texture(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    use_fragment_shader(LOOK_UP);
}

static void float_formats_keep_their_channels_unclamped(void **state) {
    (void)state;
    static const struct {
        GLenum formats[2];
        float sampled[4], returned[4];
    } CASES[] = {
        {{GL_RGBA16F, GL_RGBA32F}, {-2, 3, 0.25f, 1000}, {-2, 3, 0.25f, 1000}},
        {{GL_RGB16F, GL_RGB32F}, {-2, 3, 0.25f, 1}, {-2, 3, 0.25f, 1}},
        {{GL_RG16F, GL_RG32F}, {-2, 3, 0, 1}, {-2, 3, 0, 1}},
        {{GL_R16F, GL_R32F}, {-2, 0, 0, 1}, {-2, 0, 0, 1}},
        {{GL_ALPHA16F_ARB, GL_ALPHA32F_ARB}, {0, 0, 0, 1000}, {0, 0, 0, 1000}},
        {{GL_LUMINANCE16F_ARB, GL_LUMINANCE32F_ARB}, {-2, -2, -2, 1}, {-2, 0, 0, 1}},
        {{GL_LUMINANCE_ALPHA16F_ARB, GL_LUMINANCE_ALPHA32F_ARB},
         {-2, -2, -2, 1000},
         {-2, 0, 0, 1000}},
        {{GL_INTENSITY16F_ARB, GL_INTENSITY32F_ARB}, {-2, -2, -2, -2}, {-2, 0, 0, 1}},
    };
    const float given[] = {-2, 3, 0.25f, 1000};
    start_sampling(GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, given);
    for (size_t i = 0; i < 2 * COUNT_OF(CASES); i++) {
        glTexImage2D(GL_TEXTURE_2D, 0, CASES[i / 2].formats[i % 2], 3, 3, 0, FLOAT_RGBA, NULL);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 2, 1, 1, FLOAT_RGBA, given);
        check_floats(sample_floats(0.5f, 0.9f), CASES[i / 2].sampled, 4, 0, __FILE__, __LINE__);
        check_floats(sample_floats(7, 0), CASES[i / 2].sampled, 4, 0, __FILE__, __LINE__);
        check_floats(first_floats(0) + 7 * 4, CASES[i / 2].returned, 4, 0, __FILE__, __LINE__);
    }
}

static void levels_report_their_sizes_and_types(void **state) {
    (void)state;
    static const GLint CASES[][4] = {
        {GL_RG8, 8, 0, GL_UNSIGNED_NORMALIZED},
        {GL_RGB10_A2, 16, 16, GL_UNSIGNED_NORMALIZED},
        {GL_RGB16, 16, 0, GL_UNSIGNED_NORMALIZED},
        {GL_RGBA16F, 16, 16, GL_FLOAT},
        {GL_R32F, 32, 0, GL_FLOAT},
        {GL_ALPHA12, 0, 16, GL_NONE},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        define_solid(GL_TEXTURE_2D, 0, CASES[i][0], 1, 1, RED);
        assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_RED_SIZE), CASES[i][1]);
        assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_ALPHA_SIZE), CASES[i][2]);
        assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_RED_TYPE), CASES[i][3]);
    }
}

enum { SHORTS = 1 << 16, SIDE = 1 << 8 };
static uint16_t every_short[SHORTS], shorts[SHORTS];
static float floats[SHORTS];

static void define_every_short(GLenum format, GLenum type) {
    for (int i = 0; i < SHORTS; i++)
        every_short[i] = (uint16_t)i;
    glTexImage2D(GL_TEXTURE_2D, 0, format, SIDE, SIDE, 0, GL_LUMINANCE, type, every_short);
}

static void every_16_bit_value_survives_drawing(void **state) {
    (void)state;
    new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_R16, SIDE, 0);
    new_texture(GL_TEXTURE_2D);
    define_every_short(GL_LUMINANCE16, GL_UNSIGNED_SHORT);
    glViewport(0, 0, SIDE, SIDE);
    glBegin(GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        glTexCoord2i(corner % 2, corner / 2);
        glVertex2i(corner % 2 * 2 - 1, corner / 2 * 2 - 1);
    }
    glEnd();
    glReadPixels(0, 0, SIDE, SIDE, GL_RED, GL_UNSIGNED_SHORT, shorts);
    assert_memory_equal(shorts, every_short, sizeof shorts);
}

// ARB_half_float_pixel, 2.1.2.
static float half_value(int bits) {
    int exponent = bits >> 10 & 31, mantissa = bits & 1023;
    float size = exponent == 0    ? ldexpf((float)mantissa, -24)
                 : exponent == 31 ? (mantissa ? NAN : INFINITY)
                                  : ldexpf((float)(1024 + mantissa), exponent - 25);
    return bits >> 15 ? -size : size;
}

static void every_half_float_converts_exactly(void **state) {
    (void)state;
    define_every_short(GL_R32F, GL_HALF_FLOAT);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_FLOAT, floats);
    for (int i = 0; i < SHORTS; i++)
        assert_true(isnan(floats[i]) ? isnan(half_value(i)) : floats[i] == half_value(i));
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_HALF_FLOAT, shorts);
    assert_memory_equal(shorts, every_short, sizeof shorts);
}

static void floats_round_to_the_nearest_half_and_ties_to_even(void **state) {
    (void)state;
    enum { LARGEST = 0x7bff };
    for (int side = -1; side <= 1; side++) {
        for (int i = 0; i <= LARGEST; i++) {
            float tie = i == LARGEST ? 65520 : (half_value(i) + half_value(i + 1)) / 2;
            floats[i] = side ? nextafterf(tie, (float)side * INFINITY) : tie;
        }
        glTexImage2D(GL_TEXTURE_2D, 0, GL_R16F, SIDE, SIDE, 0, GL_RED, GL_FLOAT, floats);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_HALF_FLOAT, shorts);
        for (int i = 0; i <= LARGEST; i++)
            assert_int_equal(shorts[i], i + (side ? side > 0 : i % 2));
    }
}

static void floats_are_filtered_within_and_between_mipmaps(void **state) {
    (void)state;
    start_sampling(GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, 2, 2, 0, GL_RED, GL_FLOAT, (float[]){-8, 8, 24, 104});
    assert_exactly(sample_floats(0.375f, 0.25f), -4, 0, 0, 1);
    assert_exactly(sample_floats(0.5f, 0.5f), 32, 0, 0, 1);
    assert_exactly(sample_floats(0.25f + 0x1p-14f, 0.25f), -8 + 0x1p-9f, 0, 0, 1);
    glGenerateMipmap(GL_TEXTURE_2D);
    assert_exactly(first_floats(1), 32, 0, 0, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, 0.25f);
    assert_exactly(sample_floats(0.25f, 0.25f), 2, 0, 0, 1);
}

static void volumes_of_odd_sizes_are_filtered_and_halved(void **state) {
    (void)state;
    new_target(GL_RGBA32F, 0);
    new_texture(GL_TEXTURE_3D);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 2);
    uint16_t voxels[27];
    for (int i = 0; i < 27; i++)
        voxels[i] = (uint16_t)(1000 + 2 * i);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_INTENSITY16, 3, 3, 3, 0, GL_RED, GL_UNSIGNED_SHORT, voxels);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    draw_texel(0, 2 / 3.0f, 2 / 3.0f, 2 / 3.0f);
    assert_floats_near(read_floats(0, 0), 1e-7f, (1000 + 2 * 1.5f * (1 + 3 + 9)) / 65535);
    glGenerateMipmap(GL_TEXTURE_3D);
    glGetTexImage(GL_TEXTURE_3D, 1, GL_RED, GL_UNSIGNED_SHORT, shorts);
    assert_int_equal(shorts[0], 1026);
}

static void fixed_function_clamps_only_for_a_fixed_point_target(void **state) {
    (void)state;
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 1, 1, 0, FLOAT_RGBA, (float[]){-3, 1e6f, 0.2f, 5});
    assert_int_equal(sample(0, 0, 0), 0x00ff33ff);
    glColor4f(1, 0, 1, 0.12f);
    assert_int_equal(sample(0, 0, 0), 0x00003399);
    glColor4f(1, 1, 1, 1);
    new_target(GL_RGBA32F, 0);
    assert_exactly(sample_floats(0, 0), -3, 1e6f, 0.2f, 5);
    glColor4f(0.5f, 0.25f, 1, 0);
    assert_exactly(sample_floats(0, 0), -1.5f, 250000, 0.2f, 0);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    assert_exactly(sample_floats(0, 0), -3, 1e6f, 0.2f, 5);
}

// OpenGL 2.1, equation 3.26.
static float linear_of(int byte) {
    double value = byte / 255.0;
    return (float)(value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4));
}

static void srgb_is_decoded_before_it_is_filtered(void **state) {
    (void)state;
    start_sampling(GL_LINEAR);
    for (int byte = 0; byte < 256; byte++) {
        define_solid(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, 1, 1, byte * 0x01000101u);
        assert_floats(sample_floats(0, 0), linear_of(byte), 0, linear_of(byte), byte / 255.0f);
        assert_int_equal(first_texel(GL_TEXTURE_2D, 0), byte * 0x01000101u);
    }
    glTexImage2D(GL_TEXTURE_2D, 0, GL_SLUMINANCE8, 2, 1, 0, GL_RED, GL_UNSIGNED_BYTE, "\0\xff");
    assert_exactly(sample_floats(0.5f, 0), 0.5f, 0.5f, 0.5f, 1);
    glGenerateMipmap(GL_TEXTURE_2D);
    assert_int_equal(first_texel(GL_TEXTURE_2D, 1), 188u << 24 | 0xff);
    define_solid(GL_TEXTURE_2D, 0, GL_COMPRESSED_SRGB_S3TC_DXT1_EXT, 4, 4, 0x840000ff);
    assert_floats(sample_floats(0, 0), linear_of(0x84), 0, 0, 1);
    define_solid(GL_TEXTURE_2D, 0, GL_COMPRESSED_SRGB, 1, 1, 0x840000ff);
    assert_floats(sample_floats(0, 0), linear_of(0x84), 0, 0, 1);
    GLint name;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT, &name);
    assert_int_equal(name, GL_RGB);
}

static void shaders_see_all_the_bits_of_depth(void **state) {
    (void)state;
    start_sampling(GL_LINEAR);
    const uint32_t depths[] = {0x123456 << 8, 0x123458 << 8};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH24_STENCIL8, 2, 1, 0, GL_DEPTH_STENCIL,
                 GL_UNSIGNED_INT_24_8, depths);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_RED);
    assert_floats_near(sample_floats(0.5f, 0), 1e-8f, 0x123457 / (float)0xffffff, 0, 0, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    use_fragment_shader("uniform sampler2DShadow t; void main() { gl_FragColor = shadow2D(t, "
                        "gl_TexCoord[0].stp); }");
    draw_texel(0, 0.375f, 0, 0x123457 / (float)0xffffff);
    assert_exactly(read_floats(0, 0), 0.25f, 0, 0, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(float_formats_keep_their_channels_unclamped),
        GL_TEST(levels_report_their_sizes_and_types),
        GL_TEST(every_16_bit_value_survives_drawing),
        GL_TEST(every_half_float_converts_exactly),
        GL_TEST(floats_round_to_the_nearest_half_and_ties_to_even),
        GL_TEST(floats_are_filtered_within_and_between_mipmaps),
        GL_TEST(volumes_of_odd_sizes_are_filtered_and_halved),
        GL_TEST(fixed_function_clamps_only_for_a_fixed_point_target),
        GL_TEST(srgb_is_decoded_before_it_is_filtered),
        GL_TEST(shaders_see_all_the_bits_of_depth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
