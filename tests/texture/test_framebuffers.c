// Framebuffer objects: completeness, queries, the choice of buffers, and drawing to textures.
#include "framebuffers.h"

static int attachment_parameter(GLenum attachment, GLenum pname) {
    GLint value = -1;
    glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, attachment, pname, &value);
    return value;
}

static void each_kind_of_incompleteness_is_named(void **state) {
    (void)state;
    new_framebuffer();
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_gl_error(GL_INVALID_FRAMEBUFFER_OPERATION);
    attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_RGBA, 4, 0);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT16, 4, 4);
    assert_status(GL_FRAMEBUFFER_COMPLETE);
    read_pixel(0, 0);
    assert_gl_error(GL_INVALID_OPERATION);
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER);
    glDrawBuffer(GL_COLOR_ATTACHMENT1);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    GLuint multisampled = attach_renderbuffer(GL_COLOR_ATTACHMENT3, GL_RGBA, 8, 2);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
    glDeleteRenderbuffers(1, &multisampled);
    assert_status(GL_FRAMEBUFFER_COMPLETE);
}

static void queries_describe_the_bound_framebuffer(void **state) {
    (void)state;
    assert_int_equal(attachment_parameter(GL_STENCIL, GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE), 8);
    GLuint framebuffer = new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGB5, 4, 3);
    GLuint both = attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 4, 4);
    assert_int_equal(integer_state(GL_ALPHA_BITS), 0);
    assert_int_equal(integer_state(GL_DEPTH_BITS), 24);
    assert_int_equal(integer_state(GL_SAMPLES), 4);
    assert_int_equal(
        attachment_parameter(GL_STENCIL_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME), both);
    attachment_parameter(GL_COLOR_ATTACHMENT1, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE);
    assert_gl_error(GL_INVALID_OPERATION);
    glDeleteFramebuffers(1, &framebuffer);
    assert_int_equal(integer_state(GL_READ_FRAMEBUFFER_BINDING), 0);
    assert_int_equal(integer_state(GL_SAMPLES), 0);
}

static void only_the_ext_commands_take_invented_names(void **state) {
    (void)state;
    glBindFramebuffer(GL_FRAMEBUFFER, 42);
    assert_gl_error(GL_INVALID_OPERATION);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 42);
    assert_true(glIsFramebuffer(42));
}

static void each_framebuffer_has_its_own_choice_of_buffers(void **state) {
    (void)state;
    glDrawBuffer(GL_BACK);
    assert_gl_error(GL_INVALID_OPERATION);
    glReadBuffer(GL_TEXTURE_2D);
    assert_gl_error(GL_INVALID_ENUM);
    new_framebuffer();
    glDrawBuffer(GL_FRONT);
    assert_gl_error(GL_INVALID_OPERATION);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA, 4, 0);
    attach_renderbuffer(GL_COLOR_ATTACHMENT7, GL_RGBA, 4, 0);
    glPushAttrib(GL_COLOR_BUFFER_BIT);
    glDrawBuffer(GL_COLOR_ATTACHMENT7);
    clear_color_buffer(GREEN);
    glPopAttrib();
    clear_color_buffer(RED);
    assert_pixel(0, 0, RED);
    glReadBuffer(GL_COLOR_ATTACHMENT7);
    assert_pixel(0, 0, GREEN);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    assert_int_equal(integer_state(GL_READ_BUFFER), GL_FRONT);
}

static void uploads_and_drawing_to_a_texture_keep_their_order(void **state) {
    (void)state;
    GLuint texture = new_texture(GL_TEXTURE_2D), framebuffer = new_framebuffer();
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, 2, 1, WHITE);
    clear_color_buffer(RED);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 1, 1, PACKED_RGBA, &(uint32_t){GREEN});
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    draw_texel(0, 0.25f, 0, 0);
    draw_texel(1, 0.75f, 0, 0);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    clear_color_buffer(BLUE);
    glGenerateMipmap(GL_TEXTURE_2D);
    assert_int_equal(first_texel(GL_TEXTURE_2D, 1), BLUE);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    assert_pixel(0, 0, RED);
    assert_pixel(1, 0, GREEN);
}

static void a_deleted_texture_stays_in_an_unbound_framebuffer(void **state) {
    (void)state;
    GLuint texture = new_texture(GL_TEXTURE_2D), framebuffer = new_framebuffer();
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, GREEN);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glDeleteTextures(1, &texture);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    assert_pixel(0, 0, GREEN);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(each_kind_of_incompleteness_is_named),
        GL_TEST(queries_describe_the_bound_framebuffer),
        GL_TEST(only_the_ext_commands_take_invented_names),
        GL_TEST(each_framebuffer_has_its_own_choice_of_buffers),
        GL_TEST(uploads_and_drawing_to_a_texture_keep_their_order),
        GL_TEST(a_deleted_texture_stays_in_an_unbound_framebuffer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
