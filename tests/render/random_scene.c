#include "random_choices.h"

static void clear_all(void) {
    glDisable(GL_SCISSOR_TEST);
    glColorMask(1, 1, 1, 1);
    glDepthMask(1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

// A unit is 16 pixels. Powers of two keep the arithmetic exact.
static void look_straight_on(void) {
    glViewport(0, 0, 64, 64);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(-2, 2, -2, 2, 0, 8);
    glMatrixMode(GL_MODELVIEW);
}

static void draw_under_new_state(int width, int height) {
    glLoadIdentity();
    glTranslatef(0, 0, number(-4, -2));
    choose_state(width, height);
    if (scene_kind == SCENE_ALIGNED)
        look_straight_on();
    if (scene_kind >= SCENE_EXTENDED)
        choose_extended_state(width, height);
    if (scene_kind == SCENE_SHADED)
        choose_shaders();
    if (one_in(12))
        glClear(PICK(GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT, GL_STENCIL_BUFFER_BIT));
    if (one_in(6))
        draw_rectangle_of_pixels();
    for (int walks = 1 + random_below(3); walks > 0; walks--) {
        draw_walk();
        if (scene_kind == SCENE_SHADED)
            choose_uniforms();
    }
}

// Gives the bound framebuffer object a second colour buffer to draw to, which only the oracle sees.
static void add_draw_buffer(int width, int height) {
    GLuint renderbuffer;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorage(GL_RENDERBUFFER, PICK(GL_RGBA8, GL_RGBA16F, GL_RG8), width, height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, GL_RENDERBUFFER, renderbuffer);
    glDrawBuffers(2, (GLenum[]){GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1});
}

// Draws into a texture through a framebuffer object, and then draws the window with that texture.
static void draw_through_texture(int window_width, int window_height) {
    int width = 16 + random_below(100), height = 16 + random_below(100);
    GLuint texture, renderbuffer, framebuffer;
    glActiveTexture(GL_TEXTURE0);
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    bool is_extended = scene_kind >= SCENE_EXTENDED;
    GLenum format = is_extended && one_in(2) ? any_extended_format() : PICK(GL_RGBA8, GL_RGB8);
    glTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glBindTexture(GL_TEXTURE_2D, 0);
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH24_STENCIL8, width, height);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    if (!one_in(4))
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER,
                                  renderbuffer);
    if (is_extended && one_in(2))
        add_draw_buffer(width, height);
    glViewport(0, 0, width, height);
    clear_all();
    draw_under_new_state(width, height);

    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(0, 0, window_width, window_height);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, texture);
    glEnable(GL_TEXTURE_2D);
    draw_walk();
    glDeleteFramebuffers(1, &framebuffer);
    glDeleteRenderbuffers(1, &renderbuffer);
    glDeleteTextures(1, &texture);
}

static unsigned count_samples_of_draw(int width, int height) {
    GLuint query, samples = 0;
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    draw_under_new_state(width, height);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
    glDeleteQueries(1, &query);
    return samples;
}

unsigned draw_random_scene(unsigned seed, int width, int height, SceneKind kind) {
    random_seed(seed);
    scene_kind = kind;
    make_noise();
    glClearColor(0.2f, 0.3f, 0.4f, 0.5f);
    clear_all();
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.3, 0.3, -0.25, 0.25, 0.5, 6);
    glMatrixMode(GL_MODELVIEW);
    if (kind == SCENE_SHADED)
        choose_shader_textures();
    unsigned samples = 0;
    for (int draws = 1 + random_below(kind == SCENE_SHADED ? 3 : 8); draws > 0; draws--) {
        if (one_in(kind >= SCENE_EXTENDED ? 5 : 10))
            draw_through_texture(width, height);
        else if (one_in(6))
            samples += count_samples_of_draw(width, height);
        else
            draw_under_new_state(width, height);
    }
    return samples;
}
