// A flat square that looks studded. A texture holds a normal for each texel, the vertex colour
// holds the direction of the light, and a combiner takes their dot product.
#include "example.h"

enum { SIZE = 64 };

// Components from -1 to 1 are stored as colours from 0 to 1.
static float as_color(float component) {
    return (component + 1) / 2;
}

static void load_normals_of_a_stud(void) {
    static float normals[SIZE][SIZE][3];
    for (int row = 0; row < SIZE; row++) {
        for (int column = 0; column < SIZE; column++) {
            float s = (2 * column + 1.0f) / SIZE - 1, t = (2 * row + 1.0f) / SIZE - 1;
            if (s * s + t * t > 0.7f)
                s = t = 0;
            normals[row][column][0] = as_color(s);
            normals[row][column][1] = as_color(t);
            normals[row][column][2] = as_color(sqrtf(1 - s * s - t * t));
        }
    }
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, SIZE, SIZE, GL_RGB, GL_FLOAT, normals);
}

static void display(void) {
    double angle = 0.6 + seconds();
    glClear(GL_COLOR_BUFFER_BIT);
    use_camera(use_panel(0, 1), 8, 30, 28);
    // In the texture's own axes: along s, along t, and out of the surface.
    glColor3f(as_color(0.7 * cos(angle)), as_color(0.7 * sin(angle)), as_color(0.71f));
    draw_floor(12);
    glutSwapBuffers();
}

int main(int argc, char **argv) {
    open_window(argc, argv, "Bump mapping", 0);
    load_normals_of_a_stud();
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_DOT3_RGB);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB, GL_TEXTURE);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC1_RGB, GL_PRIMARY_COLOR);
    glEnable(GL_TEXTURE_2D);
    glutDisplayFunc(display);
    glutIdleFunc(glutPostRedisplay);
    glutMainLoop();
}
