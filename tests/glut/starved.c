// A GLUT program that runs short of memory: starved SUCCESSES LASTING, as for allocator_fail_after.
#include "../allocation/allocator.h"

#include <GL/freeglut.h>
#include <stdio.h>

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT);
    glutSolidSphere(0.5, 6, 4);
    glutWireCube(1.5);
    glutBitmapCharacter(GLUT_BITMAP_8_BY_13, 'k');
    glutSwapBuffers();
    glutReportErrors();
}

static void on_pick(int value) {
    printf("picked %d\n", value);
}

static void on_timer(int value) {
    printf("timer %d\n", value);
}

// As programs do, it tidies up on the way out, however far it got.
static void finish(void) {
    if (!allocator_recover())
        puts("never ran short");
    glutExit();
}

int main(int argc, char **argv) {
    atexit(finish);
    allocator_fail_after((int)strtol(argv[1], NULL, 10), argv[2][0] == '1');
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE);
    glutInitWindowSize(60, 60);
    int window = glutCreateWindow("starved");
    glutDisplayFunc(display);
    glutCreateMenu(on_pick);
    glutAddMenuEntry("old", 1);
    glutChangeToMenuEntry(1, "new", 2);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    glutCreateSubWindow(window, 40, 40, 20, 20);
    glutDisplayFunc(display);
    glutTimerFunc(1, on_timer, 3);
    free(glutGetModeValues(GLUT_MULTISAMPLE, &(int){0}));
    glutMainLoop();
}
