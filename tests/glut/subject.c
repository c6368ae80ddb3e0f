// A GLUT program that prints each callback as "<frame about to be drawn>: <event>".
// The words on its command line give it the habits of real programs.
#include "base/macros.h"

#include <GL/freeglut.h>
#include <fcntl.h>
#include <linux/joystick.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

static char **habits;
static int frame = 1, color = 0x0000FF;

static bool has(const char *habit) {
    for (char **word = habits; *word; word++)
        if (!strcmp(*word, habit))
            return true;
    return false;
}

#define SAY(format, ...) printf("%d: " format "\n", frame, __VA_ARGS__)

static void clear_to(int rgb) {
    glClearColor((rgb >> 16) / 255.0F, (rgb >> 8 & 255) / 255.0F, (rgb & 255) / 255.0F, 1);
    glClearIndex(5);
    glClear(GL_COLOR_BUFFER_BIT);
}

static void display(void) {
    static int calls;
    if (has("never-draw") || (has("late") && ++calls <= 3))
        return;
    clear_to(color);
    if (has("clock"))
        SAY("time %d", glutGet(GLUT_ELAPSED_TIME));
    else if (!has("animate"))
        SAY("%s", "display");
    frame++;
    if (has("no-flush"))
        glRectf(0, 0, 0.1F, 0.1F);
    else
        glutSwapBuffers();
    if (has("exit-in-display"))
        exit(7);
}

static void display_subwindow(void) {
    clear_to(0x00FF00);
    glutSwapBuffers();
}

static void on_key(unsigned char key, int x, int y) {
    SAY("key %d at %d,%d modifiers %d in %d", key, x, y, glutGetModifiers(), glutGetWindow());
    switch (key) {
    case 'q': glutLeaveMainLoop(); break;
    case 'x': glutExit(); break;
    case 'f': glutFullScreenToggle(); break;
    case 'h': glutHideWindow(); break;
    case 'i': glutIgnoreKeyRepeat(true); break;
    case 'c': glutSetColor(5, 0, 1, 0); break;
    case 'd': glutDestroyMenu(glutGetMenu()); break;
    case 'w':
        glutSetCursor(GLUT_CURSOR_NONE);
        glutWarpPointer(33, 44);
        break;
    default: break;
    }
}

static void on_key_up(unsigned char key, int x, int y) {
    SAY("up %d at %d,%d", key, x, y);
}

static void on_special(int key, int x, int y) {
    SAY("special %d at %d,%d", key, x, y);
}

static void on_button(int button, int state, int x, int y) {
    SAY("button %d %s at %d,%d in %d", button, state == GLUT_DOWN ? "down" : "up", x, y,
        glutGetWindow());
    if (has("draw-on-click") && state == GLUT_DOWN) {
        clear_to(0xFFFF00);
        glFlush();
    }
}

static void on_wheel(int wheel, int direction, int x, int y) {
    SAY("wheel %d by %d at %d,%d", wheel, direction, x, y);
}

static void on_drag(int x, int y) {
    SAY("drag %d,%d", x, y);
}

static void on_hover(int x, int y) {
    SAY("hover %d,%d", x, y);
}

static void on_reshape(int width, int height) {
    SAY("reshape %dx%d", width, height);
    glViewport(0, 0, width, height);
}

static void on_visibility(int state) {
    SAY("visible %d", state);
}

static void on_close(void) {
    SAY("%s", "close");
}

static void on_menu(int value) {
    SAY("menu %d picks %06X", glutGetMenu(), value);
    color = value;
    glutPostRedisplay();
}

static void on_menu_state(int state) {
    SAY("menu in use %d", state);
}

static void on_timer(int interval) {
    glutPostRedisplay();
    glutTimerFunc(interval, on_timer, interval);
}

static void on_joystick(unsigned buttons, int x, int y, int z) {
    SAY("joystick %u %d %d %d", buttons, x, y, z);
}

static void animate(void) {
    glutPostWindowRedisplay(1);
    glutPostWindowRedisplay(2);
}

static void do_nothing(void) {}

static void wait_for_enter(void) {
    SAY("stdin gave %d", getchar());
}

// Stands in for a joystick of two axes, pushed half left with its second button down.
EXPORT int open(const char *path, int flags, ...) {
    int ends[2];
    if (strcmp(path, "/dev/input/js0") != 0 || pipe2(ends, O_NONBLOCK) != 0)
        return (int)syscall(SYS_openat, AT_FDCWD, path, flags, 0644);
    struct js_event events[] = {{0, -16384, JS_EVENT_AXIS, 0}, {0, 1, JS_EVENT_BUTTON, 1}};
    return write(ends[1], events, sizeof events) > 0 ? ends[0] : -1;
}

EXPORT int ioctl(int device, unsigned long request, ...) {
    va_list arguments;
    va_start(arguments, request);
    unsigned char *result = va_arg(arguments, unsigned char *);
    va_end(arguments);
    if (request != JSIOCGAXES && request != JSIOCGBUTTONS)
        return (int)syscall(SYS_ioctl, device, request, result);
    *result = 2;
    return 0;
}

static void use_libc_clocks(void) {
    SAY("time %lld", (long long)time(NULL));
    sleep(3600);
    usleep(250000);
    struct timeval day;
    gettimeofday(&day, NULL);
    SAY("after sleeping %lld.%03d", (long long)day.tv_sec, (int)day.tv_usec / 1000);
    for (clock_t end = clock() + CLOCKS_PER_SEC / 2; clock() < end;)
        continue;
    struct timespec since_start;
    clock_gettime(CLOCK_MONOTONIC, &since_start);
    SAY("after spinning %d.%03d", (int)since_start.tv_sec, (int)(since_start.tv_nsec / 1000000));
}

static void add_menus(void) {
    int more = glutCreateMenu(on_menu);
    glutAddMenuEntry("  Light cyan ", 0x00FFFF);
    glutCreateMenu(on_menu);
    glutAddMenuEntry("Red", 0xFF0000);
    glutAddSubMenu("More", more);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    glutMenuStateFunc(on_menu_state);
}

static void listen_for_input(void) {
    glutKeyboardFunc(on_key);
    glutSpecialFunc(on_special);
    glutMouseFunc(on_button);
    glutMouseWheelFunc(on_wheel);
    glutMotionFunc(on_drag);
    if (has("verbose")) {
        glutKeyboardUpFunc(on_key_up);
        glutPassiveMotionFunc(on_hover);
        glutVisibilityFunc(on_visibility);
        glutCloseFunc(on_close);
        glutJoystickFunc(has("joystick") ? on_joystick : NULL, 100);
    }
}

static void open_windows(void) {
    glutInitDisplayMode((has("single") ? GLUT_SINGLE : GLUT_DOUBLE) |
                        (has("index") ? GLUT_INDEX : GLUT_RGB));
    glutInitWindowSize(200, 150);
    glutInitWindowPosition(0, 0);
    int window = has("game") ? glutEnterGameMode() : glutCreateWindow("subject %s");
    glutSetColor(5, 1, 0, 1);
    glutDisplayFunc(display);
    glutReshapeFunc(on_reshape);
    listen_for_input();
    add_menus();
    if (has("subwindow")) {
        glutCreateSubWindow(window, 100, 100, 200, 20);
        glutDisplayFunc(display_subwindow);
        listen_for_input();
        glutSetWindow(window);
    }
}

int main(int argc, char **argv) {
    habits = argv;
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (has("libc"))
        use_libc_clocks();
    if (!has("no-init"))
        glutInit(&argc, argv);
    if (has("no-window"))
        return 0;
    open_windows();
    if (has("animate") || has("busy"))
        glutIdleFunc(has("busy") ? do_nothing : animate);
    if (has("timer"))
        glutTimerFunc(100000, on_timer, 100000);
    if (has("wait"))
        atexit(wait_for_enter);
    if (has("return"))
        glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_GLUTMAINLOOP_RETURNS);
    while (has("own-loop"))
        display();
    while (has("own-event-loop"))
        glutMainLoopEvent();
    glutMainLoop();
    SAY("%s", "returned");
    return 3;
}
