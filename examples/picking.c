// Click a ball to light it up. The scene is drawn again in selection mode, through a view a few
// pixels wide, and GL lists the names of whatever falls inside it.
#include "example.h"

enum { BALL_COUNT = 9 };
static GLuint picked = BALL_COUNT;

static void draw_scene(double aspect) {
    gluPerspective(40, aspect, 1, 20);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(2, 3, 6, 0, 0, 0, 0, 1, 0);
    for (GLuint ball = 0; ball < BALL_COUNT; ball++) {
        int column = ball % 3, row = ball / 3;
        glPushName(ball);
        glPushMatrix();
        glTranslatef(1.6f * (column - 1), 0, 1.6f * (row - 1));
        glColor3fv(ball == picked ? (const float[]){1, 0.7f, 0}
                                  : (const float[]){0.3f, 0.4f, 0.7f});
        glutSolidSphere(0.6, 32, 24);
        glPopMatrix();
        glPopName();
    }
}

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    draw_scene(use_panel(0, 1));
    glutSwapBuffers();
}

static void click(int button, int state, int x, int y) {
    if (button != GLUT_LEFT_BUTTON || state != GLUT_DOWN)
        return;
    struct {
        GLuint name_count, nearest, farthest, name;
    } hits[BALL_COUNT];
    GLint viewport[4];
    glGetIntegerv(GL_VIEWPORT, viewport);
    glSelectBuffer(4 * BALL_COUNT, (GLuint *)hits);
    glRenderMode(GL_SELECT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPickMatrix(x, viewport[3] - y, 3, 3, viewport); // GLUT's y runs down, and GL's up
    draw_scene(use_panel(0, 1));

    int hit_count = glRenderMode(GL_RENDER), front = 0;
    for (int i = 1; i < hit_count; i++)
        if (hits[i].nearest < hits[front].nearest)
            front = i;
    picked = hit_count > 0 ? hits[front].name : BALL_COUNT;
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    open_window(argc, argv, "Picking", 0);
    use_light();
    glutDisplayFunc(display);
    glutMouseFunc(click);
    glutMainLoop();
}
