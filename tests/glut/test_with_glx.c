// Programs that reach past GLUT, to GLX and Xlib.
#include "child.h"

#include "base/macros.h"

#include <GL/freeglut.h>
#include <GL/glx.h>
#include <string.h>

static Display *display;
static GLXDrawable drawable;
static GLXContext context;
static GLXFBConfig config;

static int open_window(unsigned mode) {
    glutInitDisplayMode(mode);
    int window = glutCreateWindow("Plain title");
    display = glXGetCurrentDisplay();
    drawable = glXGetCurrentDrawable();
    context = glXGetCurrentContext();
    int id = 0, count = 0;
    glXQueryContext(display, context, GLX_FBCONFIG_ID, &id);
    GLXFBConfig *found = glXChooseFBConfig(display, 0, (int[]){GLX_FBCONFIG_ID, id, None}, &count);
    assert_int_equal(count, 1);
    config = found ? *found : NULL;
    XFree(found);
    return window;
}

static int attribute(int name) {
    int value = -1;
    glXGetFBConfigAttrib(display, config, name, &value);
    return value;
}

TEST(a_window_has_the_config_of_its_buffers) {
    const unsigned modes[] = {GLUT_SINGLE, GLUT_DOUBLE | GLUT_DEPTH, GLUT_ALPHA | GLUT_STENCIL,
                              GLUT_DOUBLE | GLUT_ACCUM | GLUT_MULTISAMPLE};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        open_window(modes[i]);
        assert_int_equal(attribute(GLX_DOUBLEBUFFER), glutGet(GLUT_WINDOW_DOUBLEBUFFER));
        assert_int_equal(attribute(GLX_ALPHA_SIZE), glutGet(GLUT_WINDOW_ALPHA_SIZE));
        assert_int_equal(attribute(GLX_DEPTH_SIZE), glutGet(GLUT_WINDOW_DEPTH_SIZE));
        assert_int_equal(attribute(GLX_STENCIL_SIZE), glutGet(GLUT_WINDOW_STENCIL_SIZE));
        assert_int_equal(attribute(GLX_ACCUM_RED_SIZE), glutGet(GLUT_WINDOW_ACCUM_RED_SIZE));
        assert_int_equal(attribute(GLX_SAMPLES), glutGet(GLUT_WINDOW_NUM_SAMPLES));
        unsigned id = 0;
        glXQueryDrawable(display, drawable, GLX_FBCONFIG_ID, &id);
        assert_int_equal(id, attribute(GLX_FBCONFIG_ID));
        glutExit();
    }
}

static void show_green(void) {
    glClearColor(0, 1, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glutSwapBuffers();
}

static void assert_green(void) {
    XImage *image = XGetImage(display, drawable, 9, 9, 1, 1, 0xFFFFFF, ZPixmap);
    assert_int_equal(XGetPixel(image, 0, 0), 0x00FF00);
    XDestroyImage(image);
    glutExit();
}

TEST(glut_binds_its_context_again_for_a_callback) {
    open_window(GLUT_DOUBLE);
    glutDisplayFunc(show_green);
    glXMakeCurrent(display, None, NULL);
    glutMainLoopEvent();
    assert_green();
}

TEST(the_program_can_bind_gluts_context_again) {
    open_window(GLUT_DOUBLE);
    glXMakeCurrent(display, None, NULL);
    assert_true(glXMakeCurrent(display, drawable, context));
    show_green();
    assert_green();
}

TEST(the_program_can_draw_in_gluts_window_with_its_own_context) {
    open_window(GLUT_DOUBLE);
    GLXContext own = glXCreateNewContext(display, config, GLX_RGBA_TYPE, context, True);
    glXMakeCurrent(display, None, NULL);
    assert_true(glXMakeCurrent(display, drawable, own));
    show_green();
    glXDestroyContext(display, own);
    assert_green();
}

static void assert_title(const char *property, const char *type, const char *expected) {
    XTextProperty text = {0};
    XGetTextProperty(display, drawable, &text, XInternAtom(display, property, False));
    assert_int_equal(text.encoding, type ? XInternAtom(display, type, False) : None);
    assert_string_equal(text.value ? (char *)text.value : "", expected);
    XFree(text.value);
}

TEST(titles_are_strings_and_also_utf8_if_need_be) {
    open_window(GLUT_SINGLE);
    assert_title("WM_NAME", "STRING", "Plain title");
    assert_title("WM_ICON_NAME", "STRING", "Plain title");
    glutSetWindowTitle("caf\xC3\xA9");
    assert_title("WM_NAME", "STRING", "caf\xC3\xA9");
    assert_title("_NET_WM_NAME", "UTF8_STRING", "caf\xC3\xA9");
    glutSetWindowTitle("caf\xE9");
    assert_title("WM_NAME", "STRING", "caf\xE9");
    assert_title("_NET_WM_NAME", NULL, "");
    glutExit();
}

static int start_server(void **state) {
    return enter_scratch_folder(state) || server_start("-screen 0 320x320x24");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_window_has_the_config_of_its_buffers),
        cmocka_unit_test(glut_binds_its_context_again_for_a_callback),
        cmocka_unit_test(the_program_can_bind_gluts_context_again),
        cmocka_unit_test(the_program_can_draw_in_gluts_window_with_its_own_context),
        cmocka_unit_test(titles_are_strings_and_also_utf8_if_need_be),
    };
    return cmocka_run_group_tests(tests, start_server, server_stop);
}
