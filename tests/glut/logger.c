// A GLUT program that prints every callback, with its arguments and the current window. It is built
// against freeglut and against KilnGL, for test_freeglut.c to compare.
//
// Its command line is a little program: see `obey`. The words up to the first "/" are obeyed before
// the main loop. Each later group is obeyed from a timer, once the windows have settled.
#include <GL/freeglut.h>
#include <GL/glx.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_WINDOWS = 16, SETTLING_TURNS = 6 };

static char **words;
static int windows[MAX_WINDOWS] = {0}, window_count; // by their order of creation, from 1
static Display *display, *own_display;
static bool has_manager, watches_status, watches_visibility, watches_position, watches_context;
static char **postponed; // words for the next display, reshape, key or menu callback
static const char *postponed_until = "";

static void obey(char ***cursor);

// freeglut spends a window id on each menu, so ids themselves cannot be compared.
static int current(void) {
    int number = window_count;
    while (number > 0 && windows[number] != glutGetWindow())
        number--;
    return number;
}

static void say(const char *name, int count, const int *arguments) {
    printf("%s", name);
    for (int i = 0; i < count; i++)
        printf(" %d", arguments[i]);
    printf(" in %d\n", current());
    if (strcmp(name, postponed_until) == 0) {
        postponed_until = "";
        obey(&postponed);
    }
}

#define SAY(name, ...) say(name, sizeof((int[]){__VA_ARGS__}) / sizeof(int), (int[]){__VA_ARGS__})
#define LOGGER(name, parameters, ...)                                                              \
    static void on_##name parameters {                                                             \
        SAY(#name, __VA_ARGS__);                                                                   \
    }

// clang-format off
LOGGER(reshape, (int width, int height), width, height)
LOGGER(position, (int x, int y), x, y)
LOGGER(status, (int status), status)
LOGGER(visibility, (int state), state)
LOGGER(key, (unsigned char key, int x, int y), key, x, y, glutGetModifiers())
LOGGER(key_up, (unsigned char key, int x, int y), key, x, y)
LOGGER(special, (int key, int x, int y), key, x, y)
LOGGER(special_up, (int key, int x, int y), key, x, y)
LOGGER(button, (int button, int state, int x, int y), button, state, x, y, glutGetModifiers())
LOGGER(wheel, (int wheel, int direction, int x, int y), wheel, direction, x, y)
LOGGER(drag, (int x, int y), x, y)
LOGGER(hover, (int x, int y), x, y)
LOGGER(entry, (int state), state)
LOGGER(timer, (int value), value)
LOGGER(pick, (int value), value, glutGetMenu())
LOGGER(menu_state, (int state), state)
LOGGER(menu_destroy, (void), glutGetMenu())
LOGGER(close, (void), glutGet(GLUT_WINDOW_NUM_CHILDREN))
LOGGER(context, (void), glutGet(GLUT_WINDOW_WIDTH))
// clang-format on

// The clear value tells whose context is current.
static void on_display(void) {
    GLint owner = 0;
    glGetIntegerv(GL_STENCIL_CLEAR_VALUE, &owner);
    glClear(GL_COLOR_BUFFER_BIT);
    glutSwapBuffers();
    SAY("display", owner);
}

static void on_idle(void) {
    glutIdleFunc(NULL);
    say("idle", 0, NULL);
}

static void adopt(int window) {
    windows[++window_count] = window;
    glClearStencil(window_count);
    if (getenv("DISPLAY"))
        display = glXGetCurrentDisplay();
    glutDisplayFunc(on_display);
    glutReshapeFunc(on_reshape);
    glutCloseFunc(on_close);
    glutPositionFunc(watches_position ? on_position : NULL);
    glutInitContextFunc(watches_context ? on_context : NULL);
    if (watches_status)
        glutWindowStatusFunc(on_status);
    if (watches_visibility)
        glutVisibilityFunc(on_visibility);
}

static void create_window(void) {
    glutInitWindowPosition(20 + 120 * window_count, 40);
    glutInitWindowSize(100, 80);
    adopt(glutCreateWindow("logger"));
}

static void listen(void) {
    glutKeyboardFunc(on_key);
    glutKeyboardUpFunc(on_key_up);
    glutSpecialFunc(on_special);
    glutSpecialUpFunc(on_special_up);
    glutMouseFunc(on_button);
    glutMouseWheelFunc(on_wheel);
    glutMotionFunc(on_drag);
    glutPassiveMotionFunc(on_hover);
    glutEntryFunc(on_entry);
}

static void create_menu(void) {
    glutCreateMenu(on_pick);
    glutMenuDestroyFunc(on_menu_destroy);
    glutMenuStateFunc(on_menu_state);
    glutAddMenuEntry("An item", 7);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
}

static void describe(void) {
    SAY("place", glutGet(GLUT_WINDOW_X), glutGet(GLUT_WINDOW_Y), glutGet(GLUT_WINDOW_WIDTH),
        glutGet(GLUT_WINDOW_HEIGHT));
}

static void release_context(void) {
    glXMakeCurrent(glXGetCurrentDisplay(), None, NULL);
}

static const struct {
    const char *word;
    void (*action)(void);
    bool *option;
} PLAIN_WORDS[] = {
    {"window", create_window, NULL},
    {"listen", listen, NULL},
    {"menu", create_menu, NULL},
    {"describe", describe, NULL},
    {"release", release_context, NULL},
    {"post", glutPostRedisplay, NULL},
    {"hide", glutHideWindow, NULL},
    {"show", glutShowWindow, NULL},
    {"iconify", glutIconifyWindow, NULL},
    {"raise", glutPopWindow, NULL},
    {"lower", glutPushWindow, NULL},
    {"full", glutFullScreenToggle, NULL},
    {"leave", glutLeaveMainLoop, NULL},
    {"turn", glutMainLoopEvent, NULL},
    {"+status", NULL, &watches_status},
    {"+visibility", NULL, &watches_visibility},
    {"+position", NULL, &watches_position},
    {"+context", NULL, &watches_context},
};

static bool obey_plain_word(const char *word) {
    for (size_t i = 0; i < sizeof PLAIN_WORDS / sizeof PLAIN_WORDS[0]; i++) {
        if (strcmp(word, PLAIN_WORDS[i].word) != 0)
            continue;
        if (PLAIN_WORDS[i].action)
            PLAIN_WORDS[i].action();
        else
            *PLAIN_WORDS[i].option = true;
        return true;
    }
    return false;
}

// A word with numbers is like "resize=60,50".
static bool obey_word(const char *word) {
    int n[5] = {0};
    char *rest = strchr(word, '=');
    for (int i = 0; i < 5 && rest && *rest; i++)
        n[i] = (int)strtol(rest + 1, &rest, 10);
#define IS(name) (strncmp(word, name, strlen(name)) == 0)
    if (IS("unplaced"))
        adopt(glutCreateWindow("logger"));
    else if (IS("sub="))
        adopt(glutCreateSubWindow(windows[n[0]], n[1], n[2], n[3], n[4]));
    else if (IS("set="))
        glutSetWindow(windows[n[0]]);
    else if (IS("post="))
        glutPostWindowRedisplay(windows[n[0]]);
    else if (IS("destroy="))
        glutDestroyWindow(windows[n[0]]);
    else if (IS("resize="))
        glutReshapeWindow(n[0], n[1]);
    else if (IS("move="))
        glutPositionWindow(n[0], n[1]);
    else if (IS("timer="))
        glutTimerFunc(0, on_timer, n[0]);
    else if (IS("on-close="))
        glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, n[0]);
    else if (IS("idle"))
        glutIdleFunc(on_idle);
    else
        return IS("xdotool ") ? system(word) == 0 : obey_plain_word(word);
    return true;
}

// "@display" and the like leave the rest of the group to the next callback of that name.
static void obey(char ***cursor) {
    for (bool is_mine = true; **cursor && strcmp(**cursor, "/") != 0;) {
        const char *word = *(*cursor)++;
        if (is_mine && *word == '@') {
            postponed_until = word + 1;
            postponed = *cursor;
            is_mine = false;
        } else if (is_mine && !obey_word(word)) {
            printf("cannot obey %s\n", word);
            exit(EXIT_FAILURE);
        }
    }
}

// A window manager works in order, so its answer shows that it has dealt with all that came before.
static void await_manager(void) {
    Window root = DefaultRootWindow(own_display);
    Window asker = XCreateSimpleWindow(own_display, root, 0, 0, 1, 1, 0, 0, 0);
    XSelectInput(own_display, asker, PropertyChangeMask);
    Atom question = XInternAtom(own_display, "_NET_REQUEST_FRAME_EXTENTS", False);
    XEvent event = {
        .xclient = {ClientMessage, .window = asker, .message_type = question, .format = 32}};
    XSendEvent(own_display, root, False, SubstructureRedirectMask | SubstructureNotifyMask, &event);
    XWindowEvent(own_display, asker, PropertyChangeMask, &event);
}

static void await_events(void) {
    if (display)
        XSync(display, False);
    if (has_manager) {
        await_manager();
        XSync(display, False);
    }
}

static void settle(int turns_left) {
    if (turns_left == 0) {
        say("/", 0, NULL);
        if (*words++)
            obey(&words);
        else
            glutLeaveMainLoop();
    }
    await_events();
    glutTimerFunc(2, settle, turns_left ? turns_left - 1 : SETTLING_TURNS);
}

int main(int argc, char **argv) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    has_manager = getenv("HAS_MANAGER");
    own_display = has_manager ? XOpenDisplay(NULL) : NULL;
    glutInit(&argc, argv);
    argv[argc] = NULL;
    words = argv + 1;
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_STENCIL);
    obey(&words);
    await_events();
    glutTimerFunc(2, settle, SETTLING_TURNS);
    glutMainLoop();
    say("returned", 0, NULL);
    return 0;
}
