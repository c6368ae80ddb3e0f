// S3TC: blocks decoded as EXT_texture_compression_s3tc specifies, and the encoder's quality.
#include "textures.h"

#include <stdlib.h>

#define DXT1_RGB GL_COMPRESSED_RGB_S3TC_DXT1_EXT
#define DXT1_RGBA GL_COMPRESSED_RGBA_S3TC_DXT1_EXT
#define DXT3 GL_COMPRESSED_RGBA_S3TC_DXT3_EXT
#define DXT5 GL_COMPRESSED_RGBA_S3TC_DXT5_EXT

// Colour halves whose first row has the codes 0, 1, 2 and 3.
#define RED_TO_BLUE 0x00, 0xf8, 0x1f, 0x00, 0xe4, 0, 0, 0
#define BLUE_TO_RED 0x1f, 0x00, 0x00, 0xf8, 0xe4, 0, 0, 0

static void blocks_decode_as_specified(void **state) {
    (void)state;
    static const struct {
        GLenum format;
        int size;
        GLubyte block[16];
        uint32_t texels[4];
    } CASES[] = {
        {DXT1_RGBA, 8, {RED_TO_BLUE}, {RED, BLUE, 0xaa0055ff, 0x5500aaff}},
        {DXT1_RGB, 8, {BLUE_TO_RED}, {BLUE, RED, 0x7f007fff, 0x000000ff}},
        {DXT1_RGBA, 8, {BLUE_TO_RED}, {BLUE, RED, 0x7f007fff, 0}},
        {DXT3, 16, {0x10, 0xf8, [8] = BLUE_TO_RED}, {0xff00, 0xff000011, 0x5500aa88, 0xaa0055ff}},
        // The alpha codes are 0, 2, 6 and 7.
        {DXT5, 16, {70, 0, 0x90, 0x0f}, {70, 60, 20, 10}},
        {DXT5, 16, {0, 50, 0x90, 0x0f}, {0, 10, 0, 255}},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, CASES[i].format, 4, 1, 0, CASES[i].size,
                               CASES[i].block);
        uint32_t texels[4];
        glGetTexImage(GL_TEXTURE_2D, 0, PACKED_RGBA, texels);
        assert_memory_equal(texels, CASES[i].texels, sizeof texels);
        GLubyte block[16];
        glGetCompressedTexImage(GL_TEXTURE_2D, 0, block);
        assert_memory_equal(block, CASES[i].block, CASES[i].size);
    }
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_GREEN_SIZE), 6);
}

static void sub_images_replace_whole_blocks(void **state) {
    (void)state;
    static const GLubyte BLOCK[] = {RED_TO_BLUE};
    new_texture(GL_TEXTURE_2D);
    define_solid(GL_TEXTURE_2D, 0, DXT1_RGB, 6, 6, GREEN);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 4, 2, 2, DXT1_RGB, 8, BLOCK);
    assert_int_equal(sample(0.95f, 0.75f, 0), BLUE);
    assert_int_equal(sample(0.95f, 0.25f, 0), GREEN);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 2, 0, 4, 4, DXT1_RGB, 8, BLOCK);
    assert_gl_error(GL_INVALID_OPERATION);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, DXT1_RGB, 7, BLOCK);
    assert_gl_error(GL_INVALID_VALUE);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB, 4, 4, 0, 8, BLOCK);
    assert_gl_error(GL_INVALID_ENUM);
}

// In each block the colours lie on a line, 16 steps of at most 3 long. Four evenly spread colours
// come within 1.5 steps of them all, and rounding to 5 bits adds at most 4.
static void gradients_survive_and_blocks_match_texels(void **state) {
    (void)state;
    enum { SIDE = 16, TOLERANCE = 9 };
    GLubyte image[SIDE * SIDE][4], decoded[SIDE * SIDE][4], again[SIDE * SIDE][4];
    for (int i = 0; i < SIDE * SIDE; i++) {
        int step = i % SIDE + i / SIDE * 4;
        image[i][0] = 10 + 3 * step;
        image[i][1] = 250 - 2 * step;
        image[i][2] = 90;
        image[i][3] = 20 + 3 * step;
    }
    static const GLenum FORMATS[] = {DXT1_RGB, DXT3, DXT5};
    for (size_t f = 0; f < COUNT_OF(FORMATS); f++) {
        glTexImage2D(GL_TEXTURE_2D, 0, FORMATS[f], SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, decoded);
        for (int i = 0; i < SIDE * SIDE; i++)
            for (int c = 0; c < (FORMATS[f] == DXT1_RGB ? 3 : 4); c++)
                assert_in_range(abs(decoded[i][c] - image[i][c]), 0, TOLERANCE);

        GLubyte blocks[SIDE * SIDE];
        glGetCompressedTexImage(GL_TEXTURE_2D, 0, blocks);
        int size = level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE);
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, FORMATS[f], SIDE, SIDE, 0, size, blocks);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, again);
        assert_memory_equal(again, decoded, sizeof again);
    }
}

static void dxt1_keeps_cut_out_texels_transparent(void **state) {
    (void)state;
    uint32_t texels[4] = {RED, 0x00ff007f, 0x0000ff80, 0};
    glTexImage2D(GL_TEXTURE_2D, 0, DXT1_RGBA, 2, 2, 0, PACKED_RGBA, texels);
    glGetTexImage(GL_TEXTURE_2D, 0, PACKED_RGBA, texels);
    assert_memory_equal(texels, ((uint32_t[]){RED, 0, BLUE, 0}), sizeof texels);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(blocks_decode_as_specified),
        GL_TEST(sub_images_replace_whole_blocks),
        GL_TEST(gradients_survive_and_blocks_match_texels),
        GL_TEST(dxt1_keeps_cut_out_texels_transparent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
