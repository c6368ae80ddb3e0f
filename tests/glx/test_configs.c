// Choosing configs and visuals (GLX 1.4, sections 3.3.3 and 3.4.1), on a server with few visuals.
#include "x_fixture.h"

#include <string.h>

static void the_smallest_config_that_suffices_comes_first(void **state) {
    (void)state;
    GLXFBConfig config = choose_config((int[]){GLX_DEPTH_SIZE, 16, None});
    assert_int_equal(config_attribute(config, GLX_DEPTH_SIZE), 24);
    static const int ABSENT[] = {GLX_ALPHA_SIZE, GLX_DOUBLEBUFFER, GLX_STENCIL_SIZE, GLX_SAMPLES,
                                 GLX_ACCUM_RED_SIZE};
    for (size_t i = 0; i < COUNT_OF(ABSENT); i++)
        assert_int_equal(config_attribute(config, ABSENT[i]), 0);
    config = choose_config((int[]){GLX_SAMPLE_BUFFERS, 1, GLX_SAMPLES, 3, None});
    assert_int_equal(config_attribute(config, GLX_SAMPLES), 4);
}

static void asking_for_alpha_does_not_make_a_window_translucent(void **state) {
    (void)state;
    XVisualInfo *visual = glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_ALPHA_SIZE, 8, None});
    assert_int_equal(visual->depth, 24);
    XFree(visual);
}

// SDL can set a window's gamma only on such a visual.
static void direct_color_is_given_to_those_who_ask(void **state) {
    (void)state;
    XVisualInfo *plain = glXChooseVisual(display, 0, (int[]){GLX_RGBA, None});
    assert_int_equal(plain->class, TrueColor);
    XFree(plain);
    XVisualInfo *visual =
        glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_X_VISUAL_TYPE, GLX_DIRECT_COLOR, None});
    assert_non_null(visual);
    assert_int_equal(visual->class, DirectColor);
    int type = GLX_NONE;
    assert_int_equal(glXGetConfig(display, visual, GLX_X_VISUAL_TYPE, &type), Success);
    assert_int_equal(type, GLX_DIRECT_COLOR);
    TestWindow window = window_open_with(visual);
    glClearColor(1, 0.2f, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();
    assert_int_equal(server_pixel(window.id, 1, 1) & 0xffffff, 0xff3300);
    window_close(&window);
}

static void wishes_that_mesa_forgives_give_a_visual(void **state) {
    (void)state;
    int *lists[] = {(int[]){None}, (int[]){GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, None},
                    (int[]){GLX_RGBA, GLX_DEPTH_SIZE, 32, None}};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        XVisualInfo *visual = glXChooseVisual(display, 0, lists[i]);
        int is_rgba = False;
        assert_int_equal(glXGetConfig(display, visual, GLX_RGBA, &is_rgba), Success);
        assert_true(is_rgba);
        XFree(visual);
    }
}

static void an_id_overrides_every_other_wish(void **state) {
    (void)state;
    GLXFBConfig config = choose_config((int[]){GLX_STENCIL_SIZE, 8, None});
    int id = config_attribute(config, GLX_FBCONFIG_ID);
    assert_ptr_equal(choose_config((int[]){GLX_FBCONFIG_ID, id, GLX_STEREO, True, None}), config);
}

static void impossible_wishes_give_nothing(void **state) {
    (void)state;
    int count = -1;
    assert_null(glXChooseFBConfig(display, 0, (int[]){GLX_SAMPLES, 8, None}, &count));
    assert_int_equal(count, 0);
    assert_null(glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_STEREO, None}));
    assert_null(glXChooseVisual(display, 7, (int[]){GLX_RGBA, None}));
    assert_int_equal(glXGetFBConfigAttrib(display, choose_config(NULL), -5, &count),
                     GLX_BAD_ATTRIBUTE);
}

static void configs_that_share_a_visual_stay_apart(void **state) {
    (void)state;
    XVisualInfo *single = glXChooseVisual(display, 0, (int[]){GLX_RGBA, None});
    XVisualInfo *twin = glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    XVisualInfo copy = *twin;
    assert_int_equal(single->visualid, twin->visualid);
    XVisualInfo *visuals[] = {single, twin, &copy};
    for (int i = 0; i < 3; i++) {
        int value = -1;
        assert_int_equal(glXGetConfig(display, visuals[i], GLX_DOUBLEBUFFER, &value), Success);
        assert_int_equal(value, i > 0);
    }
    int count;
    GLXFBConfig *all = glXGetFBConfigs(display, 0, &count);
    assert_ptr_equal(all[0], glXGetFBConfigFromVisualSGIX(display, twin));
    XFree(all);
    XFree(single);
    XFree(twin);
}

static void gl_has_the_buffers_that_each_config_states(void **state) {
    (void)state;
    static const int SAME[][2] = {
        {GLX_RED_SIZE, GL_RED_BITS},         {GLX_ALPHA_SIZE, GL_ALPHA_BITS},
        {GLX_DEPTH_SIZE, GL_DEPTH_BITS},     {GLX_STENCIL_SIZE, GL_STENCIL_BITS},
        {GLX_DOUBLEBUFFER, GL_DOUBLEBUFFER}, {GLX_ACCUM_BLUE_SIZE, GL_ACCUM_BLUE_BITS},
        {GLX_SAMPLES, GL_SAMPLES},           {GLX_RGBA, GL_RGBA_MODE}};
    int count = 0;
    GLXFBConfig *configs = glXGetFBConfigs(display, 0, &count);
    assert_true(count > 0);
    for (int i = 0; i < count; i++) {
        int type = config_attribute(configs[i], GLX_RGBA) ? GLX_RGBA_TYPE : GLX_COLOR_INDEX_TYPE;
        GLXContext context = glXCreateNewContext(display, configs[i], type, NULL, True);
        GLXPbuffer pbuffer = glXCreatePbuffer(display, configs[i], NULL);
        assert_true(glXMakeCurrent(display, pbuffer, context));
        for (size_t pair = 0; pair < COUNT_OF(SAME); pair++) {
            GLint value = -1;
            glGetIntegerv(SAME[pair][1], &value);
            assert_int_equal(value, config_attribute(configs[i], SAME[pair][0]));
        }
        glXDestroyPbuffer(display, pbuffer);
        glXDestroyContext(display, context);
    }
    glXMakeCurrent(display, None, NULL);
    XFree(configs);
    assert_int_equal(take_x_error(), Success);
}

// GLEW makes these calls, and gives up if there is no current display.
static void a_headless_context_has_a_display_to_ask_about(void **state) {
    (void)state;
    Display *current = glXGetCurrentDisplay();
    assert_non_null(current);
    assert_non_null(glXGetCurrentContext());
    int major = 0, minor = 0;
    assert_true(glXQueryVersion(current, &major, &minor));
    assert_int_equal(major * 10 + minor, 14);
    const char *extensions = glXQueryExtensionsString(current, DefaultScreen(current));
    assert_non_null(strstr(extensions, "GLX_EXT_swap_control"));
    glXSwapIntervalEXT(current, glXGetCurrentDrawable(), 2);
    assert_int_equal(glXGetSwapIntervalMESA(), 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_smallest_config_that_suffices_comes_first),
        cmocka_unit_test(asking_for_alpha_does_not_make_a_window_translucent),
        cmocka_unit_test(direct_color_is_given_to_those_who_ask),
        cmocka_unit_test(wishes_that_mesa_forgives_give_a_visual),
        cmocka_unit_test(an_id_overrides_every_other_wish),
        cmocka_unit_test(impossible_wishes_give_nothing),
        cmocka_unit_test(configs_that_share_a_visual_stay_apart),
        cmocka_unit_test(gl_has_the_buffers_that_each_config_states),
        GL_TEST(a_headless_context_has_a_display_to_ask_about),
    };
    return cmocka_run_group_tests(tests, x_start_default, x_stop);
}
