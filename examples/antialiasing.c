// Sampling. The spokes grow thinner than a pixel towards the hub, and turn into false patterns.
// Left: one sample a pixel. Middle: four, by multisampling. Right: the mean of 16 shifted frames.
#include "example.h"

static void draw_wheel(int panel, double pixel_x, double pixel_y) {
    double aspect = use_panel(panel, 3), pixel = 2 / aspect / glutGet(GLUT_WINDOW_HEIGHT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluOrtho2D(-1, 1, -1 / aspect, 1 / aspect);
    glTranslated(pixel_x * pixel, pixel_y * pixel, 0);
    glBegin(GL_TRIANGLES);
    for (int spoke = 0; spoke < 40; spoke++) {
        glVertex2d(0, 0);
        for (int side = 0; side < 2; side++) {
            double angle = (2 * spoke + side + 0.3) * M_PI / 40;
            glVertex2d(0.95 * cos(angle), 0.95 * sin(angle));
        }
    }
    glEnd();
}

static void display(void) {
    glDisable(GL_MULTISAMPLE);
    glClear(GL_ACCUM_BUFFER_BIT);
    for (int y = 0; y < 4; y++) {
        for (int x = 0; x < 4; x++) {
            glClear(GL_COLOR_BUFFER_BIT);
            draw_wheel(2, (x - 1.5) / 4, (y - 1.5) / 4);
            glAccum(GL_ACCUM, 1.0f / 16);
        }
    }
    glAccum(GL_RETURN, 1);

    draw_wheel(0, 0, 0);
    glEnable(GL_MULTISAMPLE);
    draw_wheel(1, 0, 0);
    glutSwapBuffers();
}

int main(int argc, char **argv) {
    open_window(argc, argv, "Antialiasing", GLUT_MULTISAMPLE | GLUT_ACCUM);
    glutDisplayFunc(display);
    glutMainLoop();
}
