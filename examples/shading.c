// One coarse sphere, lit once for each face (flat), each vertex (Gouraud) and each pixel (Phong).
// Only the last finds the highlight that falls between vertices.
#include "example.h"

static void display(void) {
    GLenum per_pixel = glutExtensionSupported("GL_WIN_phong_shading") ? GL_PHONG_WIN : GL_SMOOTH;
    const GLenum models[3] = {GL_FLAT, GL_SMOOTH, per_pixel};
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glColor3f(0.85f, 0.25f, 0.2f);
    for (int i = 0; i < 3; i++) {
        use_camera(use_panel(i, 3), 0, 1.5, 5.5);
        glRotatef(-90, 1, 0, 0);
        glShadeModel(models[i]);
        glutSolidSphere(1, 14, 10);
    }
    glutSwapBuffers();
}

int main(int argc, char **argv) {
    open_window(argc, argv, "Flat, Gouraud and Phong shading", 0);
    use_light();
    glutDisplayFunc(display);
    glutMainLoop();
}
