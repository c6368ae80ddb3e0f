// A lit, textured scene in fog, mirrored in its floor.
#include "example.h"

static void draw_objects(void) {
    static const float colors[3][3] = {{0.2f, 0.55f, 1}, {0.3f, 0.85f, 0.45f}, {1, 0.8f, 0.2f}};
    glLightfv(GL_LIGHT0, GL_POSITION, (const float[]){-2, 4, 4, 0});
    glPushMatrix();
    glTranslatef(0, 0.75f, 0);
    glColor3f(1, 0.45f, 0.2f);
    glutSolidTeapot(1);
    glPopMatrix();

    glDisable(GL_TEXTURE_2D);
    for (int i = 0; i < 6; i++) {
        glPushMatrix();
        glRotated(60 * i + 30, 0, 1, 0);
        glTranslatef(0, 0.5f, 2.8f);
        glColor3fv(colors[i % 3]);
        if (i % 2)
            glutSolidSphere(0.5, 48, 32);
        else
            glutSolidTorus(0.15, 0.35, 24, 48);
        glPopMatrix();
    }
    glEnable(GL_TEXTURE_2D);
}

static void display(void) {
    double angle = 0.15 + 0.3 * seconds();
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    use_camera(use_panel(0, 1), 7 * sin(angle), 2.8, 7 * cos(angle));

    // The reflection is the scene upside down, seen through a floor that is not quite opaque.
    glPushMatrix();
    glScalef(1, -1, 1);
    draw_objects();
    glPopMatrix();
    glDisable(GL_LIGHTING);
    glEnable(GL_BLEND);
    glColor4f(0.6f, 0.62f, 0.7f, 0.75f);
    draw_floor(20);
    glDisable(GL_BLEND);
    glEnable(GL_LIGHTING);

    draw_objects();
    glutSwapBuffers();
}

int main(int argc, char **argv) {
    open_window(argc, argv, "KilnGL", 0);
    use_light();
    // Added after texturing, a highlight stays white on dark squares.
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    load_checkerboard();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glEnable(GL_TEXTURE_2D);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glFogfv(GL_FOG_COLOR, (const float[]){0.1f, 0.11f, 0.15f, 1});
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogf(GL_FOG_START, 6);
    glFogf(GL_FOG_END, 18);
    glEnable(GL_FOG);
    glutDisplayFunc(display);
    glutIdleFunc(glutPostRedisplay);
    glutMainLoop();
}
