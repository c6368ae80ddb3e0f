// Colour-index mode, from vertices and pixels to the framebuffer.
#include "helpers.h"

enum { SIZE = 16 };

static Fixture fixture;

static int open_index_context(void **state) {
    (void)state;
    fixture = fixture_open(SIZE, SIZE, (HostConfig){.color_index = true, .depth = true}, NULL);
    use_window_coordinates();
    return 0;
}

static int close_index_context(void **state) {
    (void)state;
    GLenum error = glGetError();
    fixture_close(&fixture);
    return error != GL_NO_ERROR;
}

#define INDEX_TEST(function)                                                                       \
    cmocka_unit_test_setup_teardown(function, open_index_context, close_index_context)

static int read_index(int x, int y) {
    GLubyte index = 0;
    read_untransferred(x, y, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, &index);
    return index;
}

// Covers the window and returns the index at its middle.
static int fill(void) {
    glRecti(0, 0, SIZE, SIZE);
    return read_index(SIZE / 2, SIZE / 2);
}

static void indices_are_masked_to_the_buffer(void **state) {
    (void)state;
    assert_int_equal(get_integer(GL_INDEX_MODE), GL_TRUE);
    assert_int_equal(get_integer(GL_INDEX_BITS), 8);
    assert_int_equal(fill(), 1);
    glIndexi(0x1a5);
    assert_int_equal(fill(), 0xa5);
    glIndexMask(0x0f);
    glIndexub(0x3c);
    assert_int_equal(fill(), 0xac);
    glIndexMask(0xf0);
    glClearIndex(0x177);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_int_equal(read_index(0, 0), 0x7c);
}

static void indices_are_interpolated(void **state) {
    (void)state;
    glBegin(GL_QUAD_STRIP);
    for (int side = 0; side < 2; side++) {
        glIndexi(10 + side * 10 * SIZE);
        glVertex2i(side * SIZE, 0);
        glVertex2i(side * SIZE, SIZE);
    }
    glEnd();
    for (int x = 0; x < SIZE; x++)
        assert_int_equal(read_index(x, 3), 15 + 10 * x);
}

// Section 2.14.5, with ambient, diffuse and specular indices of 20, 120 and 220.
static void lighting_runs_along_a_ramp(void **state) {
    (void)state;
    glEnable(GL_LIGHTING);
    glMaterialfv(GL_FRONT, GL_COLOR_INDEXES, FLOATS(20, 120, 220));
    assert_int_equal(fill(), 20);

    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_DIFFUSE, FLOATS(1, 0, 0, 1)); // an intensity of 0.30
    glLightfv(GL_LIGHT0, GL_SPECULAR, FLOATS(0, 0, 0, 1));
    assert_int_equal(fill(), 50);
    glLightfv(GL_LIGHT0, GL_SPECULAR, FLOATS(0.5f, 0.5f, 0.5f, 1));
    assert_int_equal(fill(), 135); // 20 + 0.3 * 0.5 * 100 + 0.5 * 200
    glLightfv(GL_LIGHT0, GL_DIFFUSE, FLOATS(9, 9, 9, 1));
    assert_int_equal(fill(), 220);
}

// Section 3.10: the index grows by (1 - f) times the fog index.
static void fog_adds_to_the_index(void **state) {
    (void)state;
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogi(GL_FOG_INDEX, 40);
    glFogCoordf(0.25f);
    glIndexi(100);
    assert_int_equal(fill(), 110);
    draw_at_origin(1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, BYTES(7));
    assert_int_equal(read_index(0, 0), 17);
}

static void only_the_index_logic_op_applies(void **state) {
    (void)state;
    glClearIndex(0x0f);
    glClear(GL_COLOR_BUFFER_BIT);
    glLogicOp(GL_XOR);
    glEnable(GL_INDEX_LOGIC_OP);
    glIndexi(0x3c);
    assert_int_equal(fill(), 0x33);
    glDisable(GL_INDEX_LOGIC_OP);
    glEnable(GL_COLOR_LOGIC_OP);
    assert_int_equal(fill(), 0x3c);
}

static void rgba_operations_are_ignored(void **state) {
    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RED, GL_UNSIGNED_BYTE, BYTES(0));
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ZERO);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_NEVER, 0);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glIndexi(99);
    assert_int_equal(fill(), 99);
}

static void pixels_and_bitmaps_carry_indices(void **state) {
    (void)state;
    glIndexi(42);
    glWindowPos2i(5, 5);
    glBitmap(1, 1, 0, 0, 0, 0, BYTES(0x80));
    assert_int_equal(read_index(5, 5), 42);

    glPixelTransferi(GL_INDEX_OFFSET, 1);
    draw_at_origin(1, 1, GL_COLOR_INDEX, GL_UNSIGNED_SHORT, (GLushort[]){0x302});
    assert_int_equal(read_index(0, 0), 3);
    glPixelMapusv(GL_PIXEL_MAP_I_TO_I, 8, (GLushort[]){0, 0, 0, 0, 77, 0, 0, 0});
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glWindowPos2i(1, 0);
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    assert_int_equal(read_index(1, 0), 77);

    glDrawPixels(1, 1, GL_RGB, GL_UNSIGNED_BYTE, BYTES(1, 2, 3));
    assert_gl_error(GL_INVALID_OPERATION);
}

static void indices_are_read_as_colors_through_the_maps(void **state) {
    (void)state;
    glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 2, FLOATS(0, 0.4f));
    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 1, FLOATS(1));
    assert_int_equal(fill(), 1);
    assert_pixel(0, 0, 0x006600ff);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        INDEX_TEST(indices_are_masked_to_the_buffer),
        INDEX_TEST(indices_are_interpolated),
        INDEX_TEST(lighting_runs_along_a_ramp),
        INDEX_TEST(fog_adds_to_the_index),
        INDEX_TEST(only_the_index_logic_op_applies),
        INDEX_TEST(rgba_operations_are_ignored),
        INDEX_TEST(pixels_and_bitmaps_carry_indices),
        INDEX_TEST(indices_are_read_as_colors_through_the_maps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
