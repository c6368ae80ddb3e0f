// Drawing to several colour buffers at once (OpenGL 2.1, 4.2.1).
#include "floats.h"

#define AT(n) (GL_COLOR_ATTACHMENT0 + (n))
#define DRAW_BUFFERS(...)                                                                          \
    glDrawBuffers(COUNT_OF(((GLenum[]){__VA_ARGS__})), (GLenum[]){__VA_ARGS__})

static void attach_eight(void) {
    static const GLenum FORMATS[] = {GL_RGBA8,  GL_RGBA32F, GL_R16F,  GL_ALPHA8,
                                     GL_RGB16F, GL_RG8,     GL_RG32F, GL_RGBA16};
    new_framebuffer();
    for (int i = 0; i < 8; i++)
        attach_renderbuffer(AT(i), FORMATS[i], FIXTURE_SIZE, 0);
    use_window_coordinates();
}

static const float *read_attachment(int number) {
    glReadBuffer(AT(number));
    return read_floats(1, 1);
}

static void each_output_goes_to_its_buffer(void **state) {
    (void)state;
    attach_eight();
    DRAW_BUFFERS(AT(7), AT(6), AT(5), AT(4), AT(3), AT(2), AT(1), AT(0));
    use_fragment_shader("void main() { for (int i = 0; i < 8; i++)"
                        "    gl_FragData[i] = vec4(i, 0.2, -1, 0.2 * float(i)); }");
    glRecti(0, 0, 4, 4);
    assert_floats(read_attachment(7), 0, 0.2f, 0, 0);
    assert_floats(read_attachment(6), 1, 0.2f, 0, 1);
    assert_floats(read_attachment(5), 1, 0.2f, 0, 1);
    assert_floats_near(read_attachment(4), 1e-4f, 3, 0.2f, -1, 1);
    assert_floats(read_attachment(3), 0, 0, 0, 0.8f);
    assert_floats(read_attachment(2), 5, 0, 0, 1);
    assert_floats(read_attachment(1), 6, 0.2f, -1, 1.2f);
    assert_floats(read_attachment(0), 1, 0.2f, 0, 1);
}

static void one_colour_goes_to_every_listed_buffer(void **state) {
    (void)state;
    attach_eight();
    DRAW_BUFFERS(GL_NONE, AT(1), GL_NONE, AT(0), AT(3));
    glClearColor(2, 0, 0, 0.2f);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor4f(0, 1, 0, 0.2f);
    glRecti(0, 0, 4, 4);
    draw_floats(0, 0, 3, 0.2f);
    assert_floats(read_attachment(0), 1, 1, 1, 0.6f);
    assert_floats(read_attachment(1), 2, 1, 3, 0.6f);
    assert_floats(read_attachment(2), 0, 0, 0, 1);
    assert_floats(read_attachment(3), 0, 0, 0, 0.6f);
}

static void an_unwritten_output_leaves_its_buffer_alone(void **state) {
    (void)state;
    attach_eight();
    DRAW_BUFFERS(AT(0), AT(1));
    draw_floats(1, 0, 0, 1);
    use_fragment_shader("void main() { gl_FragData[1] = vec4(7); }");
    glRecti(0, 0, 4, 4);
    assert_floats(read_attachment(0), 1, 0, 0, 1);
    assert_floats(read_attachment(1), 7, 7, 7, 7);
}

static void the_first_output_decides_the_alpha_test(void **state) {
    (void)state;
    attach_eight();
    DRAW_BUFFERS(GL_NONE, AT(1));
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.5f);
    use_fragment_shader(
        "void main() { gl_FragData[0] = gl_Color; gl_FragData[1] = 1.0 - gl_Color; }");
    glColor4f(0, 0, 0, 1);
    glRecti(0, 0, 4, 4);
    glColor4f(1, 1, 1, 0);
    glRecti(0, 0, 4, 4);
    assert_floats(read_attachment(1), 1, 1, 1, 0);
}

static void a_bad_list_changes_nothing(void **state) {
    (void)state;
    DRAW_BUFFERS(GL_FRONT_AND_BACK);
    assert_gl_error(GL_INVALID_OPERATION);
    DRAW_BUFFERS(AT(0));
    assert_gl_error(GL_INVALID_OPERATION);
    attach_eight();
    DRAW_BUFFERS(AT(2), AT(1));
    glPushAttrib(GL_COLOR_BUFFER_BIT);
    glDrawBuffer(AT(4));
    assert_int_equal(get_integer(GL_DRAW_BUFFER1), GL_NONE);
    glPopAttrib();
    DRAW_BUFFERS(AT(0), AT(0));
    assert_gl_error(GL_INVALID_OPERATION);
    DRAW_BUFFERS(AT(0), GL_FRONT_LEFT);
    assert_gl_error(GL_INVALID_OPERATION);
    DRAW_BUFFERS(AT(0), GL_RED);
    assert_gl_error(GL_INVALID_ENUM);
    glDrawBuffers(9, (GLenum[9]){GL_NONE});
    assert_gl_error(GL_INVALID_VALUE);
    assert_int_equal(get_integer(GL_DRAW_BUFFER), AT(2));
    assert_int_equal(get_integer(GL_DRAW_BUFFER1), AT(1));
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, AT(1), GL_RENDERBUFFER, 0);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(each_output_goes_to_its_buffer),
        GL_TEST(one_colour_goes_to_every_listed_buffer),
        GL_TEST(an_unwritten_output_leaves_its_buffer_alone),
        GL_TEST(the_first_output_decides_the_alpha_test),
        GL_TEST(a_bad_list_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
