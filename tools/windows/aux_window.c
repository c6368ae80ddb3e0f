// GLaux's window and its events. It draws again after each callback, and Escape ends the program.
#include "layer.h"

#include <GL/freeglut.h>
#include <GL/glaux.h>

enum { KEYS = 256, BUTTONS = 3 };
typedef void MouseCallback(AUX_EVENTREC *);

static GLenum display_mode;
static RECT place = {0, 0, 100, 100};
static void (*on_display)(void), (*on_idle)(void), (*on_key[KEYS])(void);
static MouseCallback *on_button[BUTTONS][2], *on_drag[BUTTONS]; // by GLUT's button and state
static int held_button;
static const int BUTTON_BITS[BUTTONS] = {AUX_LEFTBUTTON, AUX_MIDDLEBUTTON, AUX_RIGHTBUTTON};

static void call_and_redraw(void (*callback)(void)) {
    if (!callback)
        return;
    callback();
    glutPostRedisplay();
}

static void key(unsigned char character, int x, int y) {
    (void)x, (void)y;
    if (character < AUX_LEFT || character > AUX_DOWN)
        call_and_redraw(on_key[character]);
    if (character == AUX_ESCAPE)
        auxQuit();
}

static void special_key(int code, int x, int y) {
    (void)x, (void)y;
    if (code >= GLUT_KEY_LEFT && code <= GLUT_KEY_DOWN)
        call_and_redraw(on_key[AUX_LEFT + code - GLUT_KEY_LEFT]);
}

static void report_mouse(MouseCallback *callback, int event, int x, int y) {
    if (!callback)
        return;
    callback(&(AUX_EVENTREC){event, {x, y, 0, BUTTON_BITS[held_button]}});
    glutPostRedisplay();
}

static void mouse(int button, int state, int x, int y) {
    if (button >= BUTTONS)
        return;
    held_button = button;
    report_mouse(on_button[button][state], state == GLUT_DOWN ? AUX_MOUSEDOWN : AUX_MOUSEUP, x, y);
}

static void drag(int x, int y) {
    report_mouse(on_drag[held_button], AUX_MOUSELOC, x, y);
}

static void display(void) {
    if (on_display)
        on_display();
}

static void idle(void) {
    call_and_redraw(on_idle);
}

WEAK void auxInitDisplayMode(GLenum mode) {
    display_mode = mode;
}

WEAK void auxInitPosition(int x, int y, int width, int height) {
    place = (RECT){x, y, x + width, y + height};
}

// Until the program says otherwise, units are pixels.
static void reshape(GLsizei width, GLsizei height) {
    glViewport(0, 0, width, height);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, width, 0, height, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}

WEAK GLenum auxInitWindow(KilnText title) {
    if (!glutGet(GLUT_INIT_STATE))
        glutInit(&(int){1}, (char *[]){"glaux", NULL});
    glutInitDisplayMode(GLUT_DEPTH | (display_mode & AUX_INDEX ? GLUT_INDEX : 0) |
                        (display_mode & AUX_DOUBLE ? GLUT_DOUBLE : 0) |
                        (display_mode & AUX_ACCUM ? GLUT_ACCUM : 0) |
                        (display_mode & AUX_ALPHA ? GLUT_ALPHA : 0) |
                        (display_mode & AUX_STENCIL ? GLUT_STENCIL : 0));
    glutInitWindowPosition(place.left, place.top);
    glutInitWindowSize(place.right - place.left, place.bottom - place.top);
    glutCreateWindow(title);
    reshape(place.right - place.left, place.bottom - place.top);
    glutDisplayFunc(display);
    glutKeyboardFunc(key);
    glutSpecialFunc(special_key);
    glutMouseFunc(mouse);
    glutMotionFunc(drag);
    return GL_TRUE;
}

WEAK void auxReshapeFunc(void (*callback)(GLsizei width, GLsizei height)) {
    glutReshapeFunc(callback);
}

WEAK void auxIdleFunc(void (*callback)(void)) {
    on_idle = callback;
    glutIdleFunc(callback ? idle : NULL);
}

WEAK void auxKeyFunc(int code, void (*pressed)(void)) {
    if (code >= 0 && code < KEYS)
        on_key[code] = pressed;
}

WEAK void auxMouseFunc(int buttons, int event, MouseCallback *callback) {
    for (int i = 0; i < BUTTONS; i++) {
        if (buttons & BUTTON_BITS[i] && event == AUX_MOUSELOC)
            on_drag[i] = callback;
        else if (buttons & BUTTON_BITS[i])
            on_button[i][event == AUX_MOUSEDOWN ? GLUT_DOWN : GLUT_UP] = callback;
    }
}

WEAK void auxMainLoop(void (*callback)(void)) {
    on_display = callback;
    glutMainLoop();
}

WEAK void auxSwapBuffers(void) {
    glutSwapBuffers();
}

WEAK void auxSetOneColor(int entry, float red, float green, float blue) {
    glutSetColor(entry, red, green, blue);
}

WEAK void auxQuit(void) {
    exit(EXIT_SUCCESS);
}
