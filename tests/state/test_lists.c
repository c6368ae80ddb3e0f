// Display lists (OpenGL 1.5, 5.4).
#include "checks.h"

#include <pthread.h>
#include <stdatomic.h>
#include <sys/mman.h>

static float translation(void) {
    return get_floats(GL_MODELVIEW_MATRIX)[12];
}

static void make_translation(GLuint list, float x) {
    glNewList(list, GL_COMPILE);
    glTranslatef(x, 0, 0);
    glEndList();
}

static void modes_decide_what_runs_at_once(void **state) {
    (void)state;
    make_translation(1, 1);
    assert_true(translation() == 0);
    glNewList(2, GL_COMPILE_AND_EXECUTE);
    assert_int_equal(get_integer(GL_LIST_INDEX), 2);
    assert_int_equal(get_integer(GL_LIST_MODE), GL_COMPILE_AND_EXECUTE);
    glCallList(1);
    glColor3f(0, 1, 0);
    glEndList();
    assert_true(translation() == 1);
    assert_floats(get_floats(GL_CURRENT_COLOR), 0, 1, 0, 1);

    make_translation(1, 10); // list 2 holds the call, not what it did
    glCallList(2);
    assert_true(translation() == 11);
}

static void a_list_is_replaced_only_at_its_end(void **state) {
    (void)state;
    make_translation(1, 1);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glCallList(1);
    glDeleteLists(1, 1);
    assert_false(glIsList(1));
    glEndList();
    assert_true(translation() == 1);
    assert_true(glIsList(1));
}

static void misuse_is_refused(void **state) {
    (void)state;
    assert_raises(GL_INVALID_VALUE, glNewList(0, GL_COMPILE));
    assert_raises(GL_INVALID_ENUM, glNewList(1, GL_RENDER));
    assert_raises(GL_INVALID_OPERATION, glEndList());
    assert_raises(GL_INVALID_VALUE, glGenLists(-1));
    assert_raises(GL_INVALID_VALUE, glDeleteLists(1, -1));
    assert_raises(GL_INVALID_VALUE, glCallLists(-1, GL_BYTE, ""));
    assert_raises(GL_INVALID_ENUM, glCallLists(1, GL_DOUBLE, ""));
    assert_raises(GL_OUT_OF_MEMORY, glGenLists(INT32_MAX));
    assert_int_equal(glGenLists(0), 0);
    glNewList(1, GL_COMPILE);
    assert_raises(GL_INVALID_OPERATION, glNewList(2, GL_COMPILE));
    assert_int_equal(get_integer(GL_LIST_INDEX), 1); // and the context ends with it open
}

static void nesting_stops_at_the_limit(void **state) {
    (void)state;
    glNewList(1, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glCallList(1);
    glEndList();
    glCallList(1);
    assert_true(translation() == get_integer(GL_MAX_LIST_NESTING));
}

static void a_list_that_calls_itself_twice_ends(void **state) {
    (void)state;
    glNewList(1, GL_COMPILE);
    glCallList(1);
    glCallList(1);
    glEndList();
    messages_begin();
    glCallList(1);
    assert_int_equal(count_occurrences(messages_end(), "calls itself"), 1);
    make_translation(2, 1);
    glCallList(2);
    assert_true(translation() == 1);
}

static void call_lists_reads_every_type(void **state) {
    (void)state;
    make_translation(0x010203, 1);
    const struct {
        GLenum type;
        GLuint base;
        const void *names;
    } cases[] = {
        {GL_BYTE, 0x010205, (GLbyte[]){-2}},     {GL_UNSIGNED_BYTE, 0x010104, (GLubyte[]){255}},
        {GL_SHORT, 0x010205, (GLshort[]){-2}},   {GL_UNSIGNED_SHORT, 0x204, (GLushort[]){0xffff}},
        {GL_INT, 0x010205, (GLint[]){-2}},       {GL_UNSIGNED_INT, 0, (GLuint[]){0x010203}},
        {GL_FLOAT, 0x010200, (GLfloat[]){3.5f}}, {GL_2_BYTES, 0x010000, (GLubyte[]){2, 3}},
        {GL_3_BYTES, 0, (GLubyte[]){1, 2, 3}},   {GL_4_BYTES, 0, (GLubyte[]){0, 1, 2, 3}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        glListBase(cases[i].base);
        glCallLists(1, cases[i].type, cases[i].names);
        assert_true(translation() == i + 1);
    }
}

static void names_may_be_sparse_and_huge(void **state) {
    (void)state;
    for (GLuint i = 0; i < 1000; i++)
        make_translation(UINT32_MAX - i * 4000000, 1);
    make_translation(3, 1);
    assert_int_equal(glGenLists(5), 4);
    assert_true(glIsList(8));
    assert_false(glIsList(9));
    assert_false(glIsList(0));
    glDeleteLists(1u << 31 | 1, INT32_MAX);
    for (GLuint i = 0; i < 1000; i++)
        assert_int_equal(glIsList(UINT32_MAX - i * 4000000), UINT32_MAX - i * 4000000 < 1u << 31);
}

static void ranges_are_found_between_scattered_names(void **state) {
    (void)state;
    enum { SPACING = 1 << 18, LAST = (1ull << 32) / SPACING - 1 };
    for (GLuint i = 1; i <= LAST; i++)
        make_translation(i * SPACING, 1);
    assert_int_equal(glGenLists(SPACING), 0);
    assert_gl_error(GL_OUT_OF_MEMORY);
    glDeleteLists((GLuint)LAST * SPACING, 1);
    assert_int_equal(glGenLists(2 * SPACING - 1), (LAST - 1u) * SPACING + 1);
    assert_true(glIsList(UINT32_MAX));
    assert_int_equal(glGenLists(1), 1);
    glDeleteLists(1, INT32_MAX);
    glDeleteLists(UINT32_MAX, INT32_MAX); // does not wrap round
    assert_false(glIsList(SPACING) || glIsList(UINT32_MAX));
    assert_true(glIsList(1u << 31));
}

static void a_list_may_hold_part_of_a_primitive(void **state) {
    (void)state;
    glNewList(1, GL_COMPILE);
    glBegin(GL_TRIANGLES);
    glVertex2f(-1, -1);
    glEndList();
    glNewList(2, GL_COMPILE);
    glVertex2f(-1, 3);
    glEnd();
    glEndList();
    glCallList(1);
    glVertex2f(3, -1);
    glCallList(2);
    assert_rect(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, 0xffffffff);
    assert_raises(GL_INVALID_OPERATION, glCallList(2));
    assert_raises(GL_INVALID_OPERATION, glCallLists(3, GL_UNSIGNED_BYTE, "\1\1\2"));
}

static void client_memory_is_read_when_compiled(void **state) {
    (void)state;
    GLubyte texels[] = {9, 9, 9, 9, 1, 2, 3, 4}, names[] = {2};
    GLfloat color[] = {0.5f, 0.5f, 0.5f, 1}, map[] = {0.25f, 0.75f};
    make_translation(2, 1);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glNewList(1, GL_COMPILE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glLightfv(GL_LIGHT1, GL_DIFFUSE, color);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 2, map);
    glCallLists(1, GL_UNSIGNED_BYTE, names);
    glEndList();
    texels[4] = names[0] = color[0] = map[0] = 0;

    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 100);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    glCallList(1);
    assert_int_equal(get_integer(GL_PIXEL_UNPACK_BUFFER_BINDING), 1);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    assert_memory_equal(texels, "\1\2\3\4", 4);
    glGetLightfv(GL_LIGHT1, GL_DIFFUSE, color);
    assert_floats(color, 0.5f, 0.5f, 0.5f, 1);
    glGetPixelMapfv(GL_PIXEL_MAP_R_TO_R, map);
    assert_floats(map, 0.25f, 0.75f);
    assert_true(translation() == 1);
}

#define assert_raises_when_called(error, call)                                                     \
    do {                                                                                           \
        glNewList(1, GL_COMPILE);                                                                  \
        assert_raises(GL_NO_ERROR, call);                                                          \
        glEndList();                                                                               \
        assert_raises(error, glCallList(1));                                                       \
    } while (0)

static void *unreadable_memory(void) {
    return mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

#define BYTES_AT(memory) GL_RGBA, GL_UNSIGNED_BYTE, memory

static void oversized_textures_are_not_read(void **state) {
    (void)state;
    const GLenum dxt1 = GL_COMPRESSED_RGB_S3TC_DXT1_EXT, too_large = GL_INVALID_VALUE;
    const GLsizei most = get_integer(GL_MAX_TEXTURE_SIZE), sizes[] = {most + 3, 1 << 20, 1 << 30};
    void *none = unreadable_memory();
    glTexImage2D(GL_TEXTURE_2D, 0, dxt1, 4, 4, 0, BYTES_AT(NULL));
    for (const GLsizei *n = sizes; n < sizes + COUNT_OF(sizes); n++) {
        assert_raises_when_called(too_large,
                                  glTexImage1D(GL_TEXTURE_1D, 0, 4, *n, 0, BYTES_AT(none)));
        assert_raises_when_called(too_large,
                                  glTexImage2D(GL_TEXTURE_2D, 0, 4, *n, *n, 1, BYTES_AT(none)));
        assert_raises_when_called(too_large,
                                  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, *n, BYTES_AT(none)));
        assert_raises_when_called(
            too_large, glCompressedTexImage2D(GL_TEXTURE_2D, 0, dxt1, 4, 4, 0, *n, none));
        assert_raises_when_called(
            too_large, glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, dxt1, *n, none));
    }
    assert_raises_when_called(too_large,
                              glTexImage2D(GL_TEXTURE_2D, 0, 4, most + 1, 1, 0, BYTES_AT(none)));
    assert_raises_when_called(too_large,
                              glTexImage2D(GL_TEXTURE_2D, 1, 4, most, 1, 0, BYTES_AT(none)));
    assert_raises_when_called(too_large,
                              glTexImage2D(GL_TEXTURE_2D, 99, 4, 1, 1, 0, BYTES_AT(none)));
    assert_raises_when_called(too_large,
                              glTexImage3D(GL_TEXTURE_3D, 0, 4, 1, 1, most, 0, BYTES_AT(none)));
    assert_raises_when_called(
        too_large, glCompressedTexImage2D(GL_TEXTURE_2D, 0, dxt1, 2 * most, 4, 0, 4 * most, none));
    munmap(none, 1);
}

static void the_largest_texture_is_read(void **state) {
    (void)state;
    static GLubyte given[1 << 16], kept[sizeof given];
    GLsizei width = get_integer(GL_MAX_TEXTURE_SIZE) + 2;
    given[width - 2] = 77;
    assert_raises_when_called(GL_NO_ERROR, glTexImage1D(GL_TEXTURE_1D, 0, GL_ALPHA, width, 1,
                                                        GL_ALPHA, GL_UNSIGNED_BYTE, given));
    glGetTexImage(GL_TEXTURE_1D, 0, GL_ALPHA, GL_UNSIGNED_BYTE, kept);
    assert_memory_equal(kept, given, width);
}

static void oversized_tables_are_not_read(void **state) {
    (void)state;
    const GLsizei sizes[] = {512, 1 << 30};
    void *none = unreadable_memory();
    for (const GLsizei *n = sizes; n < sizes + COUNT_OF(sizes); n++) {
        assert_raises_when_called(GL_INVALID_VALUE, glPixelMapfv(GL_PIXEL_MAP_R_TO_R, *n, none));
        assert_raises_when_called(GL_TABLE_TOO_LARGE,
                                  glColorTable(GL_COLOR_TABLE, GL_RGBA, *n, BYTES_AT(none)));
        assert_raises_when_called(GL_TABLE_TOO_LARGE,
                                  glColorTable(GL_TEXTURE_2D, GL_RGBA, *n, BYTES_AT(none)));
        assert_raises_when_called(GL_INVALID_VALUE,
                                  glColorSubTable(GL_COLOR_TABLE, 0, *n, BYTES_AT(none)));
        assert_raises_when_called(
            GL_INVALID_VALUE,
            glConvolutionFilter1D(GL_CONVOLUTION_1D, GL_RGBA, *n, BYTES_AT(none)));
        assert_raises_when_called(
            GL_INVALID_VALUE,
            glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGBA, 1, *n, BYTES_AT(none)));
        assert_raises_when_called(
            GL_INVALID_VALUE,
            glSeparableFilter2D(GL_SEPARABLE_2D, GL_RGBA, *n, *n, BYTES_AT(none), none));
        assert_raises_when_called(GL_INVALID_VALUE, glMap1f(GL_MAP1_INDEX, 0, 1, 1, *n, none));
    }
    munmap(none, 1);
}

static void proxies_and_client_state_are_not_compiled(void **state) {
    (void)state;
    glNewList(1, GL_COMPILE);
    glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEndList();
    GLint width;
    glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
    assert_int_equal(width, 8);
    assert_true(glIsEnabled(GL_VERTEX_ARRAY));
}

static void lists_outlive_the_context_that_made_them(void **state) {
    Fixture maker = fixture_open(1, 1, FIXTURE_CONFIG, *state);
    make_translation(1, 5);
    fixture_close(&maker);
    Fixture stranger = fixture_open(1, 1, FIXTURE_CONFIG, NULL);
    assert_false(glIsList(1));
    fixture_close(&stranger);
    fixture_make_current(*state);
    glCallList(1);
    assert_true(translation() == 5);
}

static atomic_bool replacing;

static void *replace_list_repeatedly(void *fixture) {
    fixture_make_current(fixture);
    for (int i = 0; i < 2000; i++) {
        glNewList(1, GL_COMPILE);
        for (int step = 0; step < 20; step++)
            glTranslatef(1, 0, 0);
        glEndList();
        if (i % 2)
            glDeleteLists(1, 1);
    }
    kilngl_private_host_v1()->make_current(NULL, NULL);
    replacing = false;
    return NULL;
}

static void a_list_deleted_by_another_thread_runs_to_its_end(void **state) {
    Fixture other = fixture_open(1, 1, FIXTURE_CONFIG, *state);
    fixture_make_current(*state);
    pthread_t thread;
    replacing = true;
    assert_int_equal(pthread_create(&thread, NULL, replace_list_repeatedly, &other), 0);
    int partial_runs = 0;
    while (replacing) {
        glLoadIdentity();
        glCallList(1);
        partial_runs += translation() != 0 && translation() != 20;
    }
    pthread_join(thread, NULL);
    fixture_close(&other);
    fixture_make_current(*state);
    assert_int_equal(partial_runs, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(modes_decide_what_runs_at_once),
        GL_TEST(a_list_is_replaced_only_at_its_end),
        GL_TEST(misuse_is_refused),
        GL_TEST(nesting_stops_at_the_limit),
        GL_TEST(a_list_that_calls_itself_twice_ends),
        GL_TEST(call_lists_reads_every_type),
        GL_TEST(names_may_be_sparse_and_huge),
        GL_TEST(ranges_are_found_between_scattered_names),
        GL_TEST(a_list_may_hold_part_of_a_primitive),
        GL_TEST(client_memory_is_read_when_compiled),
        GL_TEST(oversized_textures_are_not_read),
        GL_TEST(the_largest_texture_is_read),
        GL_TEST(oversized_tables_are_not_read),
        GL_TEST(proxies_and_client_state_are_not_compiled),
        GL_TEST(lists_outlive_the_context_that_made_them),
        GL_TEST(a_list_deleted_by_another_thread_runs_to_its_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
