// A mirror finish: the direction of each reflected ray picks a texel from a cube of surroundings.
#include "example.h"

enum { SIZE = 128 };

// A chequered floor under a sky that pales towards the horizon.
static void look_along(float x, float y, float z, float color[3]) {
    float height = y / sqrtf(x * x + y * y + z * z);
    int is_light = y < 0 && (int)(floorf(x / y) + floorf(z / y)) % 2;
    color[0] = y >= 0 ? 1 - 0.8f * height : 0.35f + 0.5f * is_light;
    color[1] = y >= 0 ? 0.95f - 0.5f * height : 0.2f + 0.5f * is_light;
    color[2] = y >= 0 ? 0.9f : 0.1f + 0.4f * is_light;
}

static void load_face(int face) {
    static float texels[SIZE][SIZE][3];
    for (int row = 0; row < SIZE; row++) {
        for (int column = 0; column < SIZE; column++) {
            float s = (2 * column + 1.0f) / SIZE - 1, t = (2 * row + 1.0f) / SIZE - 1;
            // The faces +X, -X, +Y, -Y, +Z and -Z, as section 3.8.6 of the specification lays out.
            const float rays[6][3] = {{1, -t, -s}, {-1, -t, s}, {s, 1, t},
                                      {s, -1, -t}, {s, -t, 1},  {-s, -t, -1}};
            look_along(rays[face][0], rays[face][1], rays[face][2], texels[row][column]);
        }
    }
    glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB, SIZE, SIZE, 0, GL_RGB, GL_FLOAT,
                 texels);
}

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    use_camera(use_panel(0, 1), 0, 0, 4);
    glRotated(20 + 30 * seconds(), 0.6, 1, 0);
    glutSolidTeapot(1);
    glutSwapBuffers();
}

int main(int argc, char **argv) {
    open_window(argc, argv, "Environment mapping", 0);
    for (int face = 0; face < 6; face++)
        load_face(face);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    for (int axis = 0; axis < 3; axis++) {
        glTexGeni(GL_S + axis, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);
        glEnable(GL_TEXTURE_GEN_S + axis);
    }
    glEnable(GL_TEXTURE_CUBE_MAP);
    glEnable(GL_NORMALIZE);
    glEnable(GL_DEPTH_TEST);
    glutDisplayFunc(display);
    glutIdleFunc(glutPostRedisplay);
    glutMainLoop();
}
