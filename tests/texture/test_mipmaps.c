// Completeness, and the generation of mipmaps.
#include "framebuffers.h"

#include <stdlib.h>
#include <string.h>

static void an_incomplete_texture_turns_its_unit_off(void **state) {
    (void)state;
    glEnable(GL_TEXTURE_2D);
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, 3, 2, RED);
    assert_int_equal(sample(0, 0, 0), WHITE);
    define_solid(GL_TEXTURE_2D, 1, GL_RGBA, 2, 1, RED);
    assert_int_equal(sample(0, 0, 0), WHITE);
    define_solid(GL_TEXTURE_2D, 1, GL_RGB, 1, 1, GREEN);
    assert_int_equal(sample(0, 0, 0), WHITE);
    define_solid(GL_TEXTURE_2D, 1, GL_RGBA, 1, 1, GREEN);
    assert_int_equal(sample(0, 0, 0), RED);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1);
    assert_int_equal(sample(0, 0, 0), GREEN);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1 << 30);
    assert_int_equal(sample(0, 0, 0), WHITE);
    glGenerateMipmap(GL_TEXTURE_2D);
}

static void a_cube_map_needs_six_like_faces(void **state) {
    (void)state;
    new_texture(GL_TEXTURE_CUBE_MAP);
    for (int face = 0; face < 5; face++)
        define_solid(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA, 2, 2, RED);
    assert_int_equal(sample(1, 0, 0), WHITE);
    glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
    assert_gl_error(GL_INVALID_OPERATION);
    define_solid(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 0, GL_RGBA, 2, 2, BLUE);
    assert_int_equal(sample(1, 0, 0), RED);
    assert_int_equal(sample(0, 0, -1), BLUE);
    glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
    assert_int_equal(first_texel(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 1), BLUE);
}

// The average of the area that a texel of the next level covers, by cutting it into equal cells.
static double box_average(const GLubyte *texels, int width, int height, int x, int y) {
    int columns = max_int(width / 2, 1), rows = max_int(height / 2, 1);
    int sum = 0;
    for (int j = 0; j < height; j++)
        for (int i = 0; i < width; i++)
            sum += texels[(y * height + j) / rows * width + (x * width + i) / columns];
    return (double)sum / (width * height);
}

static void levels_of_any_size_average_their_area(void **state) {
    (void)state;
    enum { LIMIT = 13 };
    GLubyte texels[LIMIT * LIMIT], halved[LIMIT * LIMIT];
    for (int i = 0; i < LIMIT * LIMIT; i++)
        texels[i] = i * i * 37 + i * 101;
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    for (int size = 1; size < LIMIT * LIMIT; size++) {
        int width = size % LIMIT + 1, height = size / LIMIT + 1, columns = max_int(width / 2, 1);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_ALPHA, width, height, 0, GL_ALPHA, GL_UNSIGNED_BYTE,
                     texels);
        glGetTexImage(GL_TEXTURE_2D, 1, GL_ALPHA, GL_UNSIGNED_BYTE, halved);
        for (int i = 0; i < columns * max_int(height / 2, 1); i++)
            assert_float_equal(halved[i],
                               box_average(texels, width, height, i % columns, i / columns), 0.501);
    }
}

static void automatic_mipmaps_follow_the_base_level_up_to_the_last(void **state) {
    (void)state;
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 1);
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, PACKED_RGBA, &(uint32_t){0x4080c0fc});
    assert_int_equal(first_texel(GL_TEXTURE_2D, 1), 0x1020303f);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 2, GL_TEXTURE_WIDTH), 0);
}

static void slices_borders_and_depth_are_filtered(void **state) {
    (void)state;
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 1, 1, 2, 0, PACKED_RGBA, (uint32_t[]){0x40, 0x80});
    glGenerateMipmap(GL_TEXTURE_3D);
    assert_int_equal(first_texel(GL_TEXTURE_3D, 1), 0x60);

    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 4, 1, PACKED_RGBA, (uint32_t[]){RED, 2, 4, BLUE});
    glGenerateMipmap(GL_TEXTURE_1D);
    uint32_t row[3];
    glGetTexImage(GL_TEXTURE_1D, 1, PACKED_RGBA, row);
    assert_memory_equal(row, ((uint32_t[]){RED, 3, BLUE}), sizeof row);

    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 2, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 (GLfloat[]){0.1f, 0.6f});
    glGenerateMipmap(GL_TEXTURE_2D);
    GLfloat depth;
    glGetTexImage(GL_TEXTURE_2D, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    assert_float_equal(depth, 0.35, 1e-6);
}

static void a_border_around_nothing_has_no_mipmaps(void **state) {
    (void)state;
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 10, 10, 2, 1, PACKED_RGBA, NULL);
    glGenerateMipmap(GL_TEXTURE_3D);
    assert_int_equal(level_parameter(GL_TEXTURE_3D, 1, GL_TEXTURE_WIDTH), 0);
}

static void a_long_odd_row_stays_a_ramp(void **state) {
    (void)state;
    enum { WIDTH = 601, HALF = WIDTH / 2 };
    GLfloat depths[WIDTH];
    for (int x = 0; x < WIDTH; x++)
        depths[x] = (x + 0.5f) / WIDTH;
    glTexImage1D(GL_TEXTURE_1D, 0, GL_DEPTH_COMPONENT, WIDTH, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 depths);
    glGenerateMipmap(GL_TEXTURE_1D);
    glGetTexImage(GL_TEXTURE_1D, 1, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    for (int x = 0; x < HALF; x++)
        assert_float_equal(depths[x], ((x + 0.5) / HALF), 1e-5);
}

static void a_large_chain_keeps_every_row(void **state) {
    (void)state;
    enum { SIDE = 1024 };
    uint32_t *texels = malloc(sizeof(uint32_t[SIDE][SIDE]));
    assert_non_null(texels);
    for (int i = 0; i < SIDE * SIDE; i++)
        texels[i] = i / SIDE / 4 * 0x01010101u;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIDE, SIDE, 0, PACKED_RGBA, texels);
    glGenerateMipmap(GL_TEXTURE_2D);
    glGetTexImage(GL_TEXTURE_2D, 2, PACKED_RGBA, texels);
    for (int i = 0; i < SIDE * SIDE / 16; i++)
        assert_int_equal(texels[i], i / (SIDE / 4) * 0x01010101u);
    free(texels);
}

enum { CHAIN_TEXELS = 2 * 300 * 40 };

static void read_chain(GLenum target, uint32_t *texels) {
    memset(texels, 0, CHAIN_TEXELS * sizeof *texels);
    for (int level = 0; level_parameter(target, level, GL_TEXTURE_WIDTH); level++) {
        glGetTexImage(target, level, PACKED_RGBA, texels);
        texels += (size_t)level_parameter(target, level, GL_TEXTURE_WIDTH) *
                  level_parameter(target, level, GL_TEXTURE_HEIGHT) *
                  level_parameter(target, level, GL_TEXTURE_DEPTH);
    }
}

static void assert_chain_is_as_if_made_anew(GLenum target) {
    static uint32_t updated[CHAIN_TEXELS], anew[CHAIN_TEXELS];
    read_chain(target, updated);
    glGenerateMipmap(target);
    read_chain(target, anew);
    assert_memory_equal(updated, anew, sizeof anew);
}

static void a_changed_part_reaches_every_level(void **state) {
    (void)state;
    static const int SHAPES[][4] = {
        {32, 16, 1, 0}, {299, 37, 1, 0}, {12, 1, 1, 0}, {18, 13, 1, 1}, {3, 21, 1, 1}, {9, 6, 5, 0},
    };
    static uint32_t noise[CHAIN_TEXELS];
    for (uint32_t i = 0; i < CHAIN_TEXELS; i++)
        noise[i] = i * i * 2654435761u;
    for (size_t shape = 0; shape < COUNT_OF(SHAPES); shape++) {
        int width = SHAPES[shape][0], height = SHAPES[shape][1], depth = SHAPES[shape][2];
        int border = SHAPES[shape][3];
        GLenum target = depth > 1 ? GL_TEXTURE_3D : GL_TEXTURE_2D;
        new_texture(target);
        glTexParameteri(target, GL_GENERATE_MIPMAP, GL_TRUE);
        if (depth > 1)
            glTexImage3D(target, 0, GL_RGBA, width, height, depth, 0, PACKED_RGBA, noise);
        else
            glTexImage2D(target, 0, GL_RGBA, width, height, border, PACKED_RGBA, noise);
        for (int i = 0; i < max_int(width, height); i++) {
            int x = i % width, y = i % height, columns = i % 4 ? 1 : width - x;
            if (depth > 1)
                glTexSubImage3D(target, 0, x, y, i % depth, columns, 1, 1, PACKED_RGBA, noise + i);
            else
                glTexSubImage2D(target, 0, x - border, y - border, columns, 1, PACKED_RGBA,
                                noise + 99 + i);
            assert_chain_is_as_if_made_anew(target);
        }
    }
}

// However the levels came to differ, any change to the base level makes all of them (3.8.8).
static void a_changed_part_also_mends_the_rest(void **state) {
    (void)state;
    enum { REPLACED, SWITCHED_OFF, LENGTHENED, DRAWN_TO, WAYS };
    for (int way = 0; way < WAYS; way++) {
        GLuint name = new_texture(GL_TEXTURE_2D);
        glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, way == LENGTHENED ? 0 : 1);
        define_solid(GL_TEXTURE_2D, 0, GL_RGBA, 16, 16, way == SWITCHED_OFF ? BLUE : RED);
        if (way == REPLACED) {
            define_solid(GL_TEXTURE_2D, 1, GL_RGBA, 8, 8, BLUE);
        } else if (way == SWITCHED_OFF) {
            glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_FALSE);
            define_solid(GL_TEXTURE_2D, 0, GL_RGBA, 16, 16, RED);
            glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
        } else if (way == DRAWN_TO) {
            new_framebuffer();
            glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, name, 1);
            clear_color_buffer(BLUE);
        }
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 1);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 15, 15, 1, 1, PACKED_RGBA, &(uint32_t){GREEN});
        assert_int_equal(first_texel(GL_TEXTURE_2D, 1), RED);
    }
}

static void queued_draws_keep_their_mipmaps(void **state) {
    (void)state;
    new_texture(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, 1);
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, 16, 1, RED);
    draw_texel(0, 0, 0, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 1, PACKED_RGBA, (uint32_t[]){GREEN, GREEN});
    draw_texel(1, 0, 0, 0);
    draw_texel(2, 0.9f, 0, 0);
    assert_pixel(0, 0, RED);
    assert_pixel(1, 0, GREEN);
    assert_pixel(2, 0, RED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(an_incomplete_texture_turns_its_unit_off),
        GL_TEST(a_cube_map_needs_six_like_faces),
        GL_TEST(levels_of_any_size_average_their_area),
        GL_TEST(automatic_mipmaps_follow_the_base_level_up_to_the_last),
        GL_TEST(slices_borders_and_depth_are_filtered),
        GL_TEST(a_border_around_nothing_has_no_mipmaps),
        GL_TEST(a_long_odd_row_stays_a_ramp),
        GL_TEST(a_large_chain_keeps_every_row),
        GL_TEST(a_changed_part_reaches_every_level),
        GL_TEST(a_changed_part_also_mends_the_rest),
        GL_TEST(queued_draws_keep_their_mipmaps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
