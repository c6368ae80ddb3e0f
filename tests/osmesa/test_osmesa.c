// OSMesa: formats, row order, the depth buffer, sharing and refusals.
#include "support/fixture.h"

#include <GL/osmesa.h>
#include <fenv.h>
#include <math.h>
#include <sys/mman.h>
#include <unistd.h>

static OSMesaContext open_context(GLenum format, void *pixels, GLenum type, int width, int height) {
    OSMesaContext context = OSMesaCreateContext(format, NULL);
    assert_true(OSMesaMakeCurrent(context, pixels, type, width, height));
    return context;
}

// The buffer is wide enough to go through both vector and scalar code.
static void check_format(GLenum format, GLenum type, const void *expected, size_t size) {
    enum { WIDTH = 17 };
    _Alignas(float) uint8_t pixels[(WIDTH + 1) * 16] = {0};
    OSMesaContext context = open_context(format, pixels, type, WIDTH, 1);
    glClearIndex(77);
    clear_color_buffer(0xff0033cc);
    glFinish();
    for (int x = 0; x < WIDTH; x++)
        assert_memory_equal(pixels + x * size, expected, size);
    assert_int_equal(pixels[WIDTH * size], 0);
    OSMesaDestroyContext(context);

    if (format == OSMESA_COLOR_INDEX)
        return;
    context = open_context(format, pixels, type, WIDTH, 1);
    assert_in_range(read_pixel(WIDTH - 1, 0) >> 8, 0xff0031, 0xff0033);
    OSMesaDestroyContext(context);
}

static void every_format_is_written_and_read(void **state) {
    (void)state;
    check_format(OSMESA_RGBA, GL_UNSIGNED_BYTE, "\xff\x00\x33\xcc", 4);
    check_format(OSMESA_BGRA, GL_UNSIGNED_BYTE, "\x33\x00\xff\xcc", 4);
    check_format(OSMESA_ARGB, GL_UNSIGNED_BYTE, "\xcc\xff\x00\x33", 4);
    check_format(OSMESA_RGB, GL_UNSIGNED_BYTE, "\xff\x00\x33", 3);
    check_format(OSMESA_BGR, GL_UNSIGNED_BYTE, "\x33\x00\xff", 3);
    check_format(OSMESA_COLOR_INDEX, GL_UNSIGNED_BYTE, (uint8_t[]){77}, 1);
    check_format(OSMESA_RGB_565, GL_UNSIGNED_SHORT_5_6_5, (uint16_t[]){31 << 11 | 6}, 2);
    check_format(OSMESA_RGBA, GL_UNSIGNED_SHORT, (uint16_t[]){0xffff, 0, 0x3333, 0xcccc}, 8);
    check_format(OSMESA_RGBA, GL_FLOAT, (float[]){1, 0, 0.2f, 0.8f}, 16);
}

static void a_background_is_delivered_with_every_picture(void **state) {
    (void)state;
    enum { SIDE = 96 };
    static uint8_t pixels[SIDE][SIDE][4];
    OSMesaContext context = open_context(OSMESA_RGBA, pixels, GL_UNSIGNED_BYTE, SIDE, SIDE);
    use_window_coordinates();
    for (int corner = 0; corner < SIDE; corner += 24) {
        pixels[SIDE - 1][0][0] = 99; // the program may write in its own buffer
        clear_color_buffer(0x10203040);
        glRecti(corner, corner, corner + 12, corner + 12);
        glFinish();
        for (int i = 0; i < SIDE * SIDE; i++) {
            int x = i % SIDE, y = i / SIDE;
            bool is_drawn = min_int(x, y) >= corner && max_int(x, y) < corner + 12;
            assert_memory_equal(pixels[y][x], is_drawn ? "\xff\xff\xff\xff" : "\x10\x20\x30\x40",
                                4);
        }
    }
    OSMesaDestroyContext(context);
}

static void rows_follow_the_pixel_store(void **state) {
    (void)state;
    uint32_t pixels[6] = {0};
    OSMesaContext context = open_context(OSMESA_RGBA, pixels, GL_UNSIGNED_BYTE, 2, 2);
    glRecti(-1, -1, 1, 0);
    glFlush();
    assert_memory_equal(pixels, ((uint32_t[]){~0u, ~0u, 0, 0, 0, 0}), sizeof pixels);
    OSMesaPixelStore(OSMESA_Y_UP, GL_FALSE);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, 3);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, -1);
    assert_gl_error(GL_INVALID_VALUE);
    glRecti(-1, -1, 1, 0);
    glFlush();
    assert_memory_equal(pixels, ((uint32_t[]){0, 0, 0, ~0u, ~0u, 0}), sizeof pixels);
    GLint row_length = 0;
    OSMesaGetIntegerv(OSMESA_ROW_LENGTH, &row_length);
    assert_int_equal(row_length, 3);
    OSMesaDestroyContext(context);
}

static void the_depth_buffer_can_be_read(void **state) {
    (void)state;
    uint32_t pixels[2] = {0}, *depth = NULL;
    OSMesaContext context = open_context(OSMESA_RGBA, pixels, GL_UNSIGNED_BYTE, 1, 2);
    glClearStencil(5);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    GLint width, height, size;
    assert_true(OSMesaGetDepthBuffer(context, &width, &height, &size, (void **)&depth));
    assert_int_equal(width * 100 + height * 10 + size, 124);
    glEnable(GL_DEPTH_TEST);
    glRecti(-1, -1, 1, 0);
    glFinish();
    assert_in_range(depth[0], 0x7fffff, 0x800000);
    assert_int_equal(depth[1], 0xffffff);
    OSMesaDestroyContext(context);
}

static void a_buffer_that_is_given_up_is_not_touched(void **state) {
    (void)state;
    uint32_t first = 0, second[4] = {0};
    OSMesaContext context = open_context(OSMESA_RGBA, &first, GL_UNSIGNED_BYTE, 1, 1);
    clear_color_buffer(~0u);
    assert_true(OSMesaMakeCurrent(context, second, GL_UNSIGNED_BYTE, 2, 2));
    clear_color_buffer(~0u);
    assert_pixel(1, 1, ~0u);
    OSMesaDestroyContext(context);
    assert_null(OSMesaGetCurrentContext());
    assert_int_equal(first | second[0], 0);
}

static void sixteen_bits_of_depth_come_in_two_bytes(void **state) {
    (void)state;
    uint32_t pixels[2];
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 16, 0, 0, NULL);
    assert_true(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 2, 1));
    assert_int_equal(get_integer(GL_DEPTH_BITS), 16);
    GLint width, height, size;
    uint16_t *depth;
    glClear(GL_DEPTH_BUFFER_BIT);
    assert_true(OSMesaGetDepthBuffer(context, &width, &height, &size, (void **)&depth));
    assert_int_equal(size, 2);
    assert_int_equal(depth[1], 0xffff);
    glClearDepth(0.5);
    glClear(GL_DEPTH_BUFFER_BIT);
    glFinish();
    assert_int_equal(depth[1], 0x8000);
    OSMesaDestroyContext(context);
}

static void leaving_a_context_delivers_its_picture(void **state) {
    (void)state;
    uint32_t first = 0, second = 0;
    OSMesaContext one = open_context(OSMESA_RGBA, &first, GL_UNSIGNED_BYTE, 1, 1);
    clear_color_buffer(~0u);
    OSMesaContext other = open_context(OSMESA_RGBA, &second, GL_UNSIGNED_BYTE, 1, 1);
    assert_int_equal(first, ~0u);
    clear_color_buffer(~0u);
    assert_true(OSMesaMakeCurrent(NULL, NULL, 0, 0, 0));
    assert_int_equal(second, ~0u);
    OSMesaDestroyContext(one);
    OSMesaDestroyContext(other);
}

enum { GUARDED_PAGES = 64 };

// One usable page, followed by many that must not be touched.
static uint32_t *map_guarded_page(void) {
    uint32_t *page =
        mmap(NULL, GUARDED_PAGES * getpagesize(), PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_int_equal(mprotect(page, getpagesize(), PROT_READ | PROT_WRITE), 0);
    return page;
}

static void an_old_row_length_is_not_used_to_read_a_new_buffer(void **state) {
    (void)state;
    for (int draws_first = 0; draws_first < 2; draws_first++) {
        uint32_t wide = 0, *narrow = map_guarded_page();
        OSMesaContext context = open_context(OSMESA_RGBA, &wide, GL_UNSIGNED_BYTE, 1, 1);
        OSMesaPixelStore(OSMESA_ROW_LENGTH, getpagesize());
        assert_true(OSMesaMakeCurrent(context, narrow, GL_UNSIGNED_BYTE, 4, 4));
        if (!draws_first)
            OSMesaPixelStore(OSMESA_ROW_LENGTH, 4);
        clear_color_buffer(~0u);
        OSMesaPixelStore(OSMESA_ROW_LENGTH, 4);
        glFinish();
        assert_int_equal(narrow[15], ~0u);
        OSMesaDestroyContext(context);
        munmap(narrow, GUARDED_PAGES * getpagesize());
    }
}

static void the_starting_picture_follows_the_pixel_store(void **state) {
    (void)state;
    uint32_t pixels[] = {0, 0, 0, ~0u};
    OSMesaContext context = open_context(OSMESA_RGBA, pixels, GL_UNSIGNED_BYTE, 1, 2);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, 3);
    OSMesaPixelStore(OSMESA_Y_UP, GL_FALSE);
    assert_pixel(0, 0, ~0u);
    assert_pixel(0, 1, 0);
    OSMesaDestroyContext(context);
}

static void a_buffer_may_be_freed_when_no_drawing_is_owed_to_it(void **state) {
    (void)state;
    for (int draws = 0; draws < 2; draws++) {
        uint32_t *pixels = map_guarded_page();
        OSMesaContext context = open_context(OSMESA_RGBA, pixels, GL_UNSIGNED_BYTE, 4, 4);
        if (draws) {
            clear_color_buffer(~0u);
            glFinish();
            assert_true(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 4, 4));
            assert_pixel(3, 3, ~0u);
        }
        assert_int_equal(mprotect(pixels, getpagesize(), PROT_NONE), 0);
        OSMesaPixelStore(OSMESA_ROW_LENGTH, 8);
        glFinish();
        assert_true(OSMesaMakeCurrent(NULL, NULL, 0, 0, 0));
        OSMesaDestroyContext(context);
        munmap(pixels, GUARDED_PAGES * getpagesize());
    }
}

// A buffer that is fresh from malloc may hold any bits.
static void floats_ignore_the_programs_traps_and_rounding(void **state) {
    (void)state;
    float pixel[4] = {NAN, INFINITY, 0.2f, -1};
    fesetround(FE_DOWNWARD);
    feenableexcept(FE_ALL_EXCEPT);
    OSMesaContext context = open_context(OSMESA_RGBA, pixel, GL_FLOAT, 1, 1);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();
    fesetenv(FE_DFL_ENV);
    assert_memory_equal(pixel, ((float[]){0, 1, 0.2f, 0}), sizeof pixel);
    OSMesaDestroyContext(context);
}

static void a_buffer_may_be_as_wide_as_a_poster(void **state) {
    (void)state;
    enum { WIDTH = 16384 };
    static uint32_t pixels[WIDTH];
    OSMesaContext context = open_context(OSMESA_RGBA, pixels, GL_UNSIGNED_BYTE, WIDTH, 1);
    GLint widest = 0;
    OSMesaGetIntegerv(OSMESA_MAX_WIDTH, &widest);
    assert_int_equal(widest, WIDTH);
    glRectf(0, -1, 1, 1);
    glFinish();
    assert_int_equal(pixels[WIDTH / 2 - 1], 0);
    assert_int_equal(pixels[WIDTH - 1], ~0u);
    OSMesaDestroyContext(context);
}

static void contexts_share_lists(void **state) {
    (void)state;
    uint32_t pixel = 0;
    OSMesaContext first = open_context(OSMESA_RGBA, &pixel, GL_UNSIGNED_BYTE, 1, 1);
    GLuint list = glGenLists(1);
    OSMesaContext second = OSMesaCreateContextAttribs((int[]){OSMESA_ACCUM_BITS, 8, 0}, first);
    assert_true(OSMesaMakeCurrent(second, &pixel, GL_UNSIGNED_BYTE, 1, 1));
    OSMesaDestroyContext(first);
    assert_true(glIsList(list));
    assert_ptr_equal(OSMesaGetCurrentContext(), second);
    OSMesaDestroyContext(second);
}

static void what_cannot_be_done_is_refused(void **state) {
    (void)state;
    assert_null(OSMesaCreateContext(GL_LUMINANCE, NULL));
    assert_null(OSMesaCreateContextAttribs((int[]){OSMESA_CONTEXT_MAJOR_VERSION, 3, 0}, NULL));
    assert_null(OSMesaCreateContextAttribs((int[]){OSMESA_PROFILE, OSMESA_CORE_PROFILE, 0}, NULL));
    uint32_t pixel = 0;
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    assert_false(OSMesaMakeCurrent(context, NULL, GL_UNSIGNED_BYTE, 1, 1));
    assert_false(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_SHORT_5_6_5, 1, 1));
    assert_false(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 0, 1));
    assert_false(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 1, 1 << 30));
    assert_false(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 1 << 16, 1 << 16));
    assert_false(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, INT32_MIN, -1));
    assert_true(OSMesaGetProcAddress("glFinish") != NULL);
    assert_true(OSMesaGetProcAddress("malloc") == NULL);
    OSMesaDestroyContext(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_is_written_and_read),
        cmocka_unit_test(a_background_is_delivered_with_every_picture),
        cmocka_unit_test(rows_follow_the_pixel_store),
        cmocka_unit_test(the_depth_buffer_can_be_read),
        cmocka_unit_test(a_buffer_that_is_given_up_is_not_touched),
        cmocka_unit_test(sixteen_bits_of_depth_come_in_two_bytes),
        cmocka_unit_test(leaving_a_context_delivers_its_picture),
        cmocka_unit_test(an_old_row_length_is_not_used_to_read_a_new_buffer),
        cmocka_unit_test(the_starting_picture_follows_the_pixel_store),
        cmocka_unit_test(a_buffer_may_be_freed_when_no_drawing_is_owed_to_it),
        cmocka_unit_test(floats_ignore_the_programs_traps_and_rounding),
        cmocka_unit_test(a_buffer_may_be_as_wide_as_a_poster),
        cmocka_unit_test(contexts_share_lists),
        cmocka_unit_test(what_cannot_be_done_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
