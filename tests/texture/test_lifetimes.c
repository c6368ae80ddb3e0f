// Images that are replaced or deleted while queued draws, another context or another thread use
// them.
#include "framebuffers.h"

#include <pthread.h>
#include <stdatomic.h>

enum { SIDE = 8, ROUNDS = 300 };

static void queued_drawing_outlives_its_framebuffer(void **state) {
    (void)state;
    GLuint texture = new_texture(GL_TEXTURE_2D), framebuffer = new_framebuffer();
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, SIDE, SIDE, RED);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    GLuint depth = attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT, SIDE, 0);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glDisable(GL_TEXTURE_2D);
    glRecti(-1, -1, 1, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT, 1, 1);
    glDeleteRenderbuffers(1, &depth);
    glDeleteFramebuffers(1, &framebuffer);
    assert_int_equal(first_texel(GL_TEXTURE_2D, 0), WHITE);
    assert_pixel(0, 0, 0);
}

static void queued_draws_keep_their_palette_and_blocks(void **state) {
    (void)state;
    new_texture(GL_TEXTURE_2D);
    glColorTable(GL_TEXTURE_2D, GL_RGBA, 1, PACKED_RGBA, &(uint32_t){RED});
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 1, 1, 0, GL_COLOR_INDEX, GL_BYTE, NULL);
    draw_texel(0, 0, 0, 0);
    glColorSubTable(GL_TEXTURE_2D, 0, 1, PACKED_RGBA, &(uint32_t){GREEN});
    draw_texel(1, 0, 0, 0);
    define_solid(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, SIDE, SIDE, BLUE);
    draw_texel(2, 0, 0, 0);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8,
                              (GLubyte[8]){0xff, 0xff});
    draw_texel(3, 0, 0, 0);
    static const uint32_t EXPECTED[] = {RED, GREEN, BLUE, WHITE};
    for (int x = 0; x < 4; x++)
        assert_pixel(x, 0, EXPECTED[x]);
}

static void a_bound_framebuffer_follows_another_context_and_outlives_deletion(void **state) {
    GLuint framebuffer = new_framebuffer();
    GLuint color = attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA, SIDE, 0);
    clear_color_buffer(RED);

    Fixture other = fixture_open(1, 1, FIXTURE_CONFIG, *state);
    glBindRenderbuffer(GL_RENDERBUFFER, color);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA, 2 * SIDE, 2 * SIDE);
    glDeleteRenderbuffers(1, &color);
    glDeleteFramebuffers(1, &framebuffer);
    fixture_close(&other);

    fixture_make_current(*state);
    assert_false(glIsFramebuffer(framebuffer));
    clear_color_buffer(GREEN);
    assert_pixel(SIDE, SIDE, GREEN);
}

// A thread that changes what the test's own thread is using, until it is told to stop.
typedef struct {
    const Fixture *fixture;
    void (*change)(const Fixture *fixture, int side);
    Fixture own;
    pthread_t thread;
    atomic_bool stop;
    atomic_int changes;
} Meddler;

static void *meddle(void *argument) {
    Meddler *meddler = argument;
    fixture_make_current(&meddler->own);
    while (!meddler->stop)
        meddler->change(meddler->fixture, SIDE + meddler->changes++ % SIDE);
    fixture_close(&meddler->own);
    return NULL;
}

// Returns how often `use` failed.
static int use_while_changed(const Fixture *fixture, bool (*use)(void),
                             void (*change)(const Fixture *fixture, int side)) {
    Meddler meddler = {fixture, change, .own = fixture_open(1, 1, FIXTURE_CONFIG, fixture)};
    fixture_make_current(fixture);
    assert_int_equal(pthread_create(&meddler.thread, NULL, meddle, &meddler), 0);
    int failures = 0;
    for (int round = 0; round < ROUNDS || meddler.changes < ROUNDS; round++)
        failures += !use();
    meddler.stop = true;
    pthread_join(meddler.thread, NULL);
    return failures;
}

static void replace_shared_images(const Fixture *fixture, int side) {
    (void)fixture;
    glBindTexture(GL_TEXTURE_2D, 1);
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, side, side, RED);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, PACKED_RGBA, &(uint32_t){RED});
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT, side, side);
}

static bool samples_red(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    return sample(0, 0, 0) == RED;
}

static void another_thread_replaces_textures_and_renderbuffers(void **state) {
    assert_int_equal(new_texture(GL_TEXTURE_2D), 1);
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, SIDE, SIDE, RED);
    new_framebuffer();
    assert_int_equal(attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT, SIDE, 0), 1);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA, SIDE, 0);
    assert_int_equal(use_while_changed(*state, samples_red, replace_shared_images), 0);
}

static void resize_window(const Fixture *fixture, int side) {
    kilngl_private_host_v1()->resize(fixture->surface, side, side);
}

// It writes no colour, which would race with the copy that a resize makes.
static bool accumulates_and_reads_red(void) {
    glAccum(GL_ACCUM, 1);
    return read_pixel(0, 0) == RED;
}

static void another_thread_resizes_the_window(void **state) {
    clear_color_buffer(RED);
    assert_int_equal(use_while_changed(*state, accumulates_and_reads_red, resize_window), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(queued_drawing_outlives_its_framebuffer),
        GL_TEST(queued_draws_keep_their_palette_and_blocks),
        GL_TEST(a_bound_framebuffer_follows_another_context_and_outlives_deletion),
        GL_TEST(another_thread_replaces_textures_and_renderbuffers),
        GL_TEST(another_thread_resizes_the_window),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
