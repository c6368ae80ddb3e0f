// A bicubic Bézier patch and the 16 points that control it. GL's evaluator computes the vertices
// and their normals. The patch touches only its four corner points.
#include "example.h"

static float points[4][4][3];

static void draw_control_net(void) {
    for (int i = 0; i < 4; i++) {
        glBegin(GL_LINE_STRIP);
        for (int j = 0; j < 4; j++)
            glVertex3fv(points[i][j]);
        glEnd();
        glBegin(GL_LINE_STRIP);
        for (int j = 0; j < 4; j++)
            glVertex3fv(points[j][i]);
        glEnd();
    }
    glPointSize(5);
    glBegin(GL_POINTS);
    for (int i = 0; i < 16; i++)
        glVertex3fv(points[i / 4][i % 4]);
    glEnd();
}

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    use_camera(use_panel(0, 1), 2.5, 3, 4.5);
    glEnable(GL_LIGHTING);
    glColor3f(0.2f, 0.7f, 0.6f);
    glEvalMesh2(GL_FILL, 0, 32, 0, 32);
    glDisable(GL_LIGHTING);
    glColor3f(1, 0.8f, 0.3f);
    draw_control_net();
    glutSwapBuffers();
}

int main(int argc, char **argv) {
    static const float heights[4][4] = {{0, 0.6f, -0.4f, 0},
                                        {0.2f, 1.6f, 0.8f, -0.6f},
                                        {-0.5f, 1, 1.2f, 0.5f},
                                        {0, -0.4f, 0.3f, -0.3f}};
    for (int u = 0; u < 4; u++) {
        for (int v = 0; v < 4; v++) {
            points[u][v][0] = v - 1.5f;
            points[u][v][1] = heights[u][v];
            points[u][v][2] = u - 1.5f;
        }
    }
    open_window(argc, argv, "Bezier patch", 0);
    use_light();
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 12, 4, 0, 1, 3, 4, points[0][0]);
    glMapGrid2f(32, 0, 1, 32, 0, 1);
    glEnable(GL_MAP2_VERTEX_3);
    glEnable(GL_AUTO_NORMAL);
    glutDisplayFunc(display);
    glutMainLoop();
}
