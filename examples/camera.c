// The camera and depth. Left: a perspective view. Middle: its depth buffer, which spends most of
// its range near the eye. Right: an orthographic view, where distance does not change size.
// The left and right arrows move the camera.
#include "example.h"

static double angle = -0.5;

static void draw_scene(void) {
    glLoadIdentity();
    gluLookAt(10 * sin(angle), 4, 10 * cos(angle), 0, 0, 0, 0, 1, 0);
    for (int i = -2; i <= 2; i++) {
        glPushMatrix();
        glTranslatef(0, 0, 1.7f * i);
        glColor3f(0.6f + 0.2f * i, 0.6f, 0.6f - 0.2f * i);
        glutSolidCube(1);
        glPopMatrix();
    }
}

static void show_depth_buffer(int width, int height) {
    float *depths = malloc(sizeof(float) * width * height);
    if (!depths)
        return;
    glReadPixels(0, 0, width, height, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    glWindowPos2i(width, 0);
    glDrawPixels(width, height, GL_LUMINANCE, GL_FLOAT, depths);
    free(depths);
}

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    double aspect = use_panel(0, 3);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(65, aspect, 5, 20); // only what lies 5 to 20 units away is drawn
    glMatrixMode(GL_MODELVIEW);
    draw_scene();
    show_depth_buffer(glutGet(GLUT_WINDOW_WIDTH) / 3, glutGet(GLUT_WINDOW_HEIGHT));

    use_panel(2, 3);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(-6 * aspect, 6 * aspect, -6, 6, 5, 20);
    glMatrixMode(GL_MODELVIEW);
    draw_scene();
    glutSwapBuffers();
}

static void move_camera(int key, int x, int y) {
    (void)x, (void)y;
    angle += 0.1 * ((key == GLUT_KEY_RIGHT) - (key == GLUT_KEY_LEFT));
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    open_window(argc, argv, "Camera and depth", 0);
    use_light();
    glutDisplayFunc(display);
    glutSpecialFunc(move_camera);
    glutMainLoop();
}
