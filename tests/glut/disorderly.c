// A GLUT program that makes seeded random calls with wild arguments, from main and from inside
// every callback: disorderly SEED. Nothing that it does should do worse than warn.
#include "base/macros.h"

#include <GL/freeglut.h>
#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>

enum { CALLS = 400, MAX_NESTING = 4 };

static uint64_t random_state;
static int calls_left = CALLS, nesting;

static int below(int limit) {
    random_state = random_state * 6364136223846793005u + 1442695040888963407u;
    return (int)((random_state >> 33) % limit);
}

#define ANY(Type, ...) ((Type[]){__VA_ARGS__}[below(sizeof((Type[]){__VA_ARGS__}) / sizeof(Type))])

static int any_int(void) {
    return ANY(int, 0, 1, 2, 3, 8, 40, -1, INT_MIN, INT_MAX);
}

static double any_real(void) {
    return ANY(double, 1, 0, -1, 1e300, 1e-320, INFINITY, NAN);
}

static const char *any_text(void) {
    return ANY(const char *, "item", "", "%s%n%s%n", "\xff\n\xc3", NULL);
}

static int any_window(void) {
    return below(2) ? glutGetWindow() : below(8);
}

static int any_menu(void) {
    return below(2) ? glutGetMenu() : below(8);
}

static void make_a_call(void);

static void on_anything(void) {
    for (int count = below(4); count > 0; count--)
        make_a_call();
}

#define UNUSED __attribute__((unused))

static void on_one(UNUSED int a) {
    on_anything();
}

static void on_two(UNUSED int a, UNUSED int b) {
    on_anything();
}

static void on_three(UNUSED int a, UNUSED int b, UNUSED int c) {
    on_anything();
}

static void on_button(UNUSED int button, UNUSED int state, UNUSED int x, UNUSED int y) {
    on_anything();
}

static void on_key(UNUSED unsigned char key, UNUSED int x, UNUSED int y) {
    on_anything();
}

static void on_warning(const char *format, va_list arguments) {
    char text[200];
    vsnprintf(text, sizeof text, format, arguments);
}

static void add_menu(void) {
    glutCreateMenu(on_one);
    glutMenuDestroyFunc(on_anything);
    glutMenuStatusFunc(on_three);
    glutAddSubMenu(any_text(), any_menu());
    glutAddMenuEntry(any_text(), 1);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
}

static void add_window(void) {
    glutInitDisplayMode(ANY(int, GLUT_SINGLE, GLUT_DOUBLE, GLUT_INDEX));
    glutInitWindowSize(64, 64);
    glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_CONTINUE_EXECUTION);
    glutSetOption(GLUT_RENDERING_CONTEXT, below(2));
    if (below(3))
        glutCreateWindow(any_text());
    else
        glutCreateSubWindow(any_window(), any_int(), 0, any_int(), 40);
    glutDisplayFunc(on_anything);
    glutCloseFunc(on_anything);
    glutInitContextFunc(on_anything);
    glutReshapeFunc(on_two);
    glutPositionFunc(on_two);
    glutVisibilityFunc(on_one);
    glutEntryFunc(on_one);
    glutMotionFunc(on_two);
    glutPassiveMotionFunc(on_two);
    glutMouseFunc(on_button);
    glutKeyboardFunc(on_key);
    add_menu();
}

static void change_a_window(void) {
    switch (below(12)) {
    case 0: glutDestroyWindow(any_window()); break;
    case 1: glutSetWindow(any_window()); break;
    case 2: glutReshapeWindow(any_int(), ANY(int, INT_MIN, 0, 40)); break;
    case 3: glutPositionWindow(any_int(), any_int()); break;
    case 4: glutHideWindow(); break;
    case 5: glutShowWindow(); break;
    case 6: glutPushWindow(); break;
    case 7: glutSetWindowTitle(any_text()); break;
    case 8: glutSetColor(any_int(), any_real(), 0, 0); break;
    case 9: glutCopyColormap(any_window()); break;
    case 10: glutPostRedisplay(); break;
    default: glutSwapBuffers();
    }
}

static void change_a_menu(void) {
    switch (below(7)) {
    case 0: glutDestroyMenu(any_menu()); break;
    case 1: glutSetMenu(any_menu()); break;
    case 2: glutAddMenuEntry(any_text(), any_int()); break;
    case 3: glutChangeToSubMenu(any_int(), any_text(), any_menu()); break;
    case 4: glutRemoveMenuItem(any_int()); break;
    case 5: glutAttachMenu(any_int()); break;
    default: glutSetMenuFont(any_menu(), below(2) ? GLUT_BITMAP_8_BY_13 : NULL);
    }
}

static void do_something_else(void) {
    switch (below(8)) {
    case 0: glutTimerFunc(any_int(), on_one, 0); break;
    case 1: glutGet(GLUT_WINDOW_X + below(30)); break;
    case 2: glutSolidTorus(any_real(), any_real(), any_int(), any_int()); break;
    case 3: glutWireCone(any_real(), any_real(), any_int(), any_int()); break;
    case 4: glutBitmapString(GLUT_BITMAP_8_BY_13, (const unsigned char *)any_text()); break;
    case 5: glutStrokeCharacter(GLUT_STROKE_ROMAN, any_int()); break;
    case 6: glutGameModeString(any_text()); break;
    default: glutExit();
    }
}

static void make_a_call(void) {
    if (nesting == MAX_NESTING || calls_left == 0)
        return;
    nesting++;
    calls_left--;
    static void (*const kinds[])(void) = {
        add_window,    add_menu,      change_a_window,   change_a_window,   change_a_window,
        change_a_menu, change_a_menu, do_something_else, glutMainLoopEvent, glutMainLoopEvent};
    kinds[below(COUNT_OF(kinds))]();
    nesting--;
}

int main(int argc, char **argv) {
    random_state = argc > 1 ? strtoul(argv[1], NULL, 10) * 0x9e3779b97f4a7c15u : 0;
    glutInitWarningFunc(on_warning);
    while (calls_left > 0)
        make_a_call();
    glutExit();
    puts("survived");
    return 0;
}
