// GLUT's functions, called one by one with no display.
#include "checks.h"

#include <GL/freeglut.h>
#include <stdio.h>

static char events[512];

static void add_event(const char *format, va_list arguments) {
    size_t used = strlen(events);
    vsnprintf(events + used, sizeof events - used, format, arguments);
}

static PRINTF_LIKE(1) void note(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_event(format, arguments);
    va_end(arguments);
}

static void assert_events(const char *expected) {
    assert_string_equal(events, expected);
    events[0] = '\0';
}

static void on_display(void) {
    note("display%d ", glutGetWindow());
}

static void on_close(void) {
    note("close%d ", glutGetWindow());
}

static void on_timer(int value) {
    note("timer%d ", value);
}

static void on_reshape(int width, int height, void *name) {
    note("%s%dx%d ", (char *)name, width, height);
}

static void on_status(int status) {
    note("status%d ", status);
}

static int start(void **state) {
    (void)state;
    events[0] = '\0';
    glutInitWarningFunc(add_event);
    glutInit(NULL, NULL);
    return 0;
}

static int stop(void **state) {
    (void)state;
    glutExit();
    return 0;
}

static int watch(int window) {
    glutDisplayFunc(on_display);
    glutCloseFunc(on_close);
    return window;
}

TEST(options_leave_the_command_line) {
    glutExit();
    assert_false(glutGet(GLUT_INIT_STATE));
    char *argv[] = {"lab", "-geometry", "64x48-10+20", "model.obj", "-sync", "-v", NULL};
    int argc = 6;
    glutInit(&argc, argv);
    assert_int_equal(argc, 3);
    assert_string_equal(argv[1], "model.obj");
    assert_string_equal(argv[2], "-v");
    assert_null(argv[3]);
    glutCreateWindow("");
    assert_int_equal(glutGet(GLUT_WINDOW_HEIGHT), 48);
    assert_int_equal(glutGet(GLUT_WINDOW_X), glutGet(GLUT_SCREEN_WIDTH) - 64 - 10);
    assert_int_equal(glutGet(GLUT_WINDOW_Y), 20);
}

static void assert_buffers(int depth, int stencil, int alpha, int double_buffered) {
    const int rows[][3] = {{GLUT_WINDOW_DEPTH_SIZE, GL_DEPTH_BITS, depth},
                           {GLUT_WINDOW_STENCIL_SIZE, GL_STENCIL_BITS, stencil},
                           {GLUT_WINDOW_ALPHA_SIZE, GL_ALPHA_BITS, alpha},
                           {GLUT_WINDOW_DOUBLEBUFFER, GL_DOUBLEBUFFER, double_buffered}};
    glutCreateWindow("");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        GLint value = -1;
        glGetIntegerv(rows[i][1], &value);
        assert_int_equal(value, rows[i][2]);
        assert_int_equal(glutGet(rows[i][0]), rows[i][2]);
    }
}

TEST(windows_have_the_buffers_that_freeglut_on_mesa_gives) {
    assert_buffers(24, 0, 0, false);
    assert_int_equal(glutGet(GLUT_WINDOW_WIDTH), 300);
    glutInitDisplayMode(GLUT_DOUBLE);
    assert_buffers(0, 0, 0, true);
    glutInitDisplayMode(GLUT_STENCIL | GLUT_ALPHA);
    assert_buffers(24, 8, 8, false);
    glutInitDisplayString("rgb double\tdepth>=16 stencil=0 samples");
    assert_buffers(24, 0, 0, true);
    assert_int_equal(glutGet(GLUT_WINDOW_NUM_SAMPLES), 4);
    glutInitDisplayString("stereo sparkle");
    assert_false(glutGet(GLUT_DISPLAY_MODE_POSSIBLE));
    assert_events("glutInitDisplayString: unknown capability \"sparkle\"");
}

TEST(changes_wait_for_the_loop) {
    watch(glutCreateWindow(""));
    glutReshapeFuncUcall(on_reshape, "size");
    glutWindowStatusFunc(on_status);
    glutMainLoopEvent();
    assert_events("size300x300 status1 display1 ");
    glutReshapeWindow(10, 10);
    glutReshapeWindow(40, 1 << 30);
    glutPostRedisplay();
    assert_int_equal(glutGet(GLUT_WINDOW_WIDTH), 300);
    glutMainLoopEvent();
    assert_events("size40x8192 display1 ");
    glutHideWindow();
    glutPostRedisplay();
    glutMainLoopEvent();
    assert_events("display1 "); // as on freeglut
    glutPostRedisplay();
    glutMainLoopEvent();
    assert_events("status0 ");
    glutShowWindow();
    glutMainLoopEvent();
    assert_events("status1 display1 ");
}

TEST(subwindows_close_before_their_parent) {
    int parent = watch(glutCreateWindow(""));
    int child = watch(glutCreateSubWindow(parent, -10, 20, 50, -30));
    assert_int_equal(glutGet(GLUT_WINDOW_PARENT), parent);
    assert_int_equal(glutGet(GLUT_WINDOW_X), 240);
    assert_int_equal(glutGet(GLUT_WINDOW_HEIGHT), 250);
    watch(glutCreateSubWindow(child, 0, 0, 5, 5));
    watch(glutCreateWindow(""));
    glutSetWindow(parent);
    assert_int_equal(glutGet(GLUT_WINDOW_NUM_CHILDREN), 1);
    glutDestroyWindow(parent);
    assert_int_equal(glutGetWindow(), 0);
    glutMainLoopEvent();
    assert_events("display4 close3 close2 close1 ");
    glutSetWindow(child);
    assert_events("glutSetWindow: there is no window 2");
}

TEST(windows_have_a_context_each_unless_told_to_share) {
    int first = glutCreateWindow("");
    glEnable(GL_FOG);
    glutCreateWindow("");
    assert_false(glIsEnabled(GL_FOG));
    glutSetWindow(first);
    glutSetOption(GLUT_RENDERING_CONTEXT, GLUT_USE_CURRENT_CONTEXT);
    int sharer = glutCreateWindow("");
    glutDestroyWindow(first);
    glutMainLoopEvent();
    glutSetWindow(sharer);
    assert_true(glIsEnabled(GL_FOG));
}

static GLuint use_shaders(const char *vertex_source, const char *fragment_source) {
    GLuint program = glCreateProgram();
    for (int i = 0; i < 2; i++) {
        GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 1, i ? &fragment_source : &vertex_source, NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glBindAttribLocation(program, 3, "place");
    glLinkProgram(program);
    glUseProgram(program);
    return program;
}

static unsigned centre_color(void) {
    GLubyte rgb[3] = {0};
    glReadPixels(150, 150, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, rgb);
    return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

TEST(shapes_feed_a_shaders_attributes) {
    glutInitContextVersion(2, 1);
    glutInitDisplayMode(GLUT_DEPTH);
    glutCreateWindow("");
    GLuint program = use_shaders("attribute vec3 place, normal; attribute vec2 st; varying vec4 c;"
                                 "void main() { gl_Position = vec4(place, 1.0);"
                                 "  c = vec4(st.s + st.t > 0.0, 0.0, abs(normal.z) > 0.5, 1.0); }",
                                 "varying vec4 c; void main() { gl_FragColor = c; }");
    glutSetVertexAttribCoord3(3);
    glutSetVertexAttribNormal(glGetAttribLocation(program, "normal"));
    glutSetVertexAttribTexCoord2(glGetAttribLocation(program, "st"));
    glutSolidSphere(0.5, 8, 8);
    assert_int_equal(centre_color(), 0x0000FF);
    glutSolidTeapot(0.5); // which has texture coordinates
    assert_int_equal(centre_color(), 0xFF00FF);
    GLint is_enabled = GL_TRUE;
    glGetVertexAttribiv(3, GL_VERTEX_ATTRIB_ARRAY_ENABLED, &is_enabled);
    assert_false(is_enabled);
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

static void on_eager_timer(int value) {
    on_timer(value);
    glutTimerFunc(0, on_eager_timer, value + 1);
}

TEST(timers_run_in_order_and_let_the_loop_go_on) {
    glutTimerFunc(20, on_timer, 3);
    glutTimerFunc(10, on_timer, 1);
    glutTimerFunc(10, on_timer, 2);
    while (glutGet(GLUT_ELAPSED_TIME) <= 20)
        glutMainLoopEvent();
    assert_events("timer1 timer2 timer3 ");
    glutTimerFunc(0, on_eager_timer, 7);
    glutMainLoopEvent();
    assert_events("timer7 ");
}

static void on_numbered_timer(int value, void *count) {
    assert_int_equal(value, (*(int *)count)++);
}

// If each had to pass all the others, this would outlast the test's time limit.
TEST(a_million_timers_may_wait) {
    int count = 0;
    for (int i = 0; i < 1000000; i++)
        glutTimerFuncUcall(0, on_numbered_timer, i, &count);
    glutMainLoopEvent();
    assert_int_equal(count, 1000000);
}

static void on_busy_close(void) {
    glutMainLoopEvent();
    glutExit();
    note("initialised%d ", glutGet(GLUT_INIT_STATE));
    glutTimerFunc(0, on_timer, 1);
}

TEST(close_callbacks_may_use_glut_while_it_exits) {
    glutCreateWindow("");
    glutCloseFunc(on_busy_close);
    glutExit();
    assert_events("initialised1 ");
    assert_false(glutGet(GLUT_INIT_STATE));
}

TEST(menus_can_be_edited) {
    int menu = glutCreateMenu(NULL);
    glutSetMenuData(events);
    glutAddMenuEntry("one", 1);
    glutAddSubMenu("itself", menu);
    glutChangeToMenuEntry(2, "two", 2);
    glutRemoveMenuItem(1);
    glutRemoveMenuItem(2);
    assert_events("glutRemoveMenuItem: the current menu has no item 2");
    glutCreateMenu(NULL);
    glutSetMenu(menu);
    assert_int_equal(glutGet(GLUT_MENU_NUM_ITEMS), 1);
    assert_ptr_equal(glutGetMenuData(), events);
    glutMenuDestroyFunc(on_close);
    glutDestroyMenu(menu);
    assert_events("close0 ");
    assert_int_equal(glutGetMenu(), 0);
}

TEST(colour_maps_are_set_and_copied) {
    glutInitDisplayMode(GLUT_INDEX);
    int first = glutCreateWindow("");
    assert_int_equal(glutGet(GLUT_WINDOW_COLORMAP_SIZE), 256);
    glutSetColor(255, 0.2F, 2, -1);
    glutCreateWindow("");
    glutCopyColormap(first);
    assert_float_equal(glutGetColor(255, GLUT_RED), 0.2F, 0.002F);
    assert_float_equal(glutGetColor(255, GLUT_GREEN), 1, 0);
    assert_float_equal(glutGetColor(255, GLUT_BLUE), 0, 0);
    assert_float_equal(glutGetColor(256, GLUT_RED), -1, 0);
}

TEST(game_mode_has_the_size_asked_for) {
    glutGameModeString("320x200:16@70");
    assert_true(glutGameModeGet(GLUT_GAME_MODE_POSSIBLE));
    glutEnterGameMode();
    assert_true(glutGameModeGet(GLUT_GAME_MODE_ACTIVE));
    assert_int_equal(glutGet(GLUT_WINDOW_HEIGHT), 200);
    glutLeaveGameMode();
    assert_false(glutGameModeGet(GLUT_GAME_MODE_ACTIVE));
    glutGameModeString("large");
    assert_contains(events, "not \"large\"");
}

TEST(absent_hardware_says_so) {
    assert_false(glutLayerGet(GLUT_OVERLAY_POSSIBLE));
    assert_int_equal(glutLayerGet(GLUT_TRANSPARENT_INDEX), -1);
    assert_false(glutVideoResizeGet(GLUT_VIDEO_RESIZE_POSSIBLE));
    assert_false(glutDeviceGet(GLUT_HAS_SPACEBALL));
    assert_false(glutDeviceGet(GLUT_HAS_JOYSTICK));
    assert_int_equal(glutDeviceGet(GLUT_NUM_DIALS), 0);
    assert_true(glutDeviceGet(GLUT_HAS_KEYBOARD));
}

TEST(gl_can_be_asked_about) {
    glutCreateWindow("");
    assert_true(glutExtensionSupported("GL_ARB_multitexture"));
    assert_false(glutExtensionSupported("GL_ARB_multi"));
    assert_true(glutGetProcAddress("glutSolidCube") == (GLUTproc)glutSolidCube);
    assert_non_null(glutGetProcAddress("glActiveTextureARB"));
    assert_null(glutGetProcAddress("malloc"));
    glEnable(0);
    glutReportErrors();
    assert_contains(events, "GL error: invalid enum");
}

TEST(all_213_functions_of_freeglut_are_there) {
    const char *headers[] = {HEADERS "/freeglut_std.h", HEADERS "/freeglut_ext.h",
                             HEADERS "/freeglut_ucall.h"};
    int count = 0;
    for (size_t i = 0; i < COUNT_OF(headers); i++) {
        FILE *header = fopen(headers[i], "r");
        assert_non_null(header);
        char word[100];
        while (fscanf(header, "%99s", word) == 1) {
            char *name = strstr(word, "glut"), *end = strchr(word, '(');
            if (name && end && name < end) {
                *end = '\0';
                count += glutGetProcAddress(name) != NULL;
            }
        }
        fclose(header);
    }
    assert_int_equal(count, 213);
}

TEST(calls_without_a_window_warn_and_do_nothing) {
    glutPostRedisplay();
    glutPostRedisplay();
    assert_events("glutPostRedisplay needs a current window");
    assert_int_equal(glutGet(GLUT_WINDOW_WIDTH), 0);
    assert_int_equal(glutGet(12345), -1);
    assert_events("glutGet: unknown query 12345");
}

#define GLUT_TEST(function) cmocka_unit_test_setup_teardown(function, start, stop)

int main(void) {
    unsetenv("DISPLAY");
    const struct CMUnitTest tests[] = {
        GLUT_TEST(options_leave_the_command_line),
        GLUT_TEST(windows_have_the_buffers_that_freeglut_on_mesa_gives),
        GLUT_TEST(changes_wait_for_the_loop),
        GLUT_TEST(subwindows_close_before_their_parent),
        GLUT_TEST(windows_have_a_context_each_unless_told_to_share),
        GLUT_TEST(shapes_feed_a_shaders_attributes),
        GLUT_TEST(timers_run_in_order_and_let_the_loop_go_on),
        GLUT_TEST(a_million_timers_may_wait),
        GLUT_TEST(close_callbacks_may_use_glut_while_it_exits),
        GLUT_TEST(menus_can_be_edited),
        GLUT_TEST(colour_maps_are_set_and_copied),
        GLUT_TEST(game_mode_has_the_size_asked_for),
        GLUT_TEST(absent_hardware_says_so),
        GLUT_TEST(gl_can_be_asked_about),
        GLUT_TEST(all_213_functions_of_freeglut_are_there),
        GLUT_TEST(calls_without_a_window_warn_and_do_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
