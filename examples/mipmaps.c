// A distant pixel covers many texels. From the left: taking the nearest sparkles; blending four
// hardly helps; mipmaps give the mean but blur; anisotropic filtering keeps the detail too.
#include "example.h"

static void display(void) {
    static const GLint filters[4] = {GL_NEAREST, GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR,
                                     GL_LINEAR_MIPMAP_LINEAR};
    glClear(GL_COLOR_BUFFER_BIT);
    for (int i = 0; i < 4; i++) {
        use_camera(use_panel(i, 4), 1, 1.5, 7);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filters[i]);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, i == 3 ? 8 : 1);
        draw_floor(60);
    }
    glutSwapBuffers();
}

int main(int argc, char **argv) {
    open_window(argc, argv, "Mipmaps", 0);
    load_checkerboard();
    glEnable(GL_TEXTURE_2D);
    glutDisplayFunc(display);
    glutMainLoop();
}
