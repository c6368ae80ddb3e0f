// lab [MISTAKE]: a student's scene, sound or with one of six classic mistakes.
#include <GL/glut.h>
#include <math.h>
#include <string.h>

static const char *mistake = "";
static float angle = 20;

static int has(const char *name) {
    return strcmp(mistake, name) == 0;
}

static void make_texture(void) {
    GLubyte texels[64][64][3];
    for (int i = 0; i < 64 * 64; i++)
        memset(texels[i / 64][i % 64], (i / 8 + i / 512) % 2 ? 240 : 120, 3);
    glBindTexture(GL_TEXTURE_2D, 1);
    if (has("incomplete")) // the filter wants mipmaps
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 64, 64, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    else
        gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, 64, 64, GL_RGB, GL_UNSIGNED_BYTE, texels);
}

static void draw_floor(void) {
    static const float CORNERS[][2] = {{-1, 1}, {1, 1}, {1, -1}, {-1, -1}};
    glBegin(GL_QUADS);
    glNormal3f(0, 1, 0);
    for (int i = 0; i < 4; i++) {
        glTexCoord2f(CORNERS[i][0] * 2, CORNERS[i][1] * 2);
        glVertex3f(CORNERS[i][0] * 3, 0, CORNERS[i][1] * 3);
    }
    glEnd();
}

static void draw_rug(float height) {
    glBegin(GL_TRIANGLE_FAN);
    glVertex3f(0, height, 0);
    for (int i = 0; i <= 12; i++)
        glVertex3d(2 * sin(i * M_PI / 6), height, 2 * cos(i * M_PI / 6));
    glEnd();
}

static void set_camera_and_light(void) {
    const float lamp[] = {-2, 3, 1.5f, 1};
    glLoadIdentity();
    if (has("light"))
        glLightfv(GL_LIGHT0, GL_POSITION, lamp);
    gluLookAt(1, 2.5, 6, 0, 0.4, 0, 0, 1, 0);
    if (!has("light"))
        glLightfv(GL_LIGHT0, GL_POSITION, lamp);
}

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT | (has("no-clear") ? 0 : GL_DEPTH_BUFFER_BIT));
    set_camera_and_light();
    glColor3f(0.7f, 0.8f, 0.7f);
    glEnable(GL_TEXTURE_2D);
    draw_floor();
    glDisable(GL_TEXTURE_2D);
    glColor3f(0.9f, 0.3f, 0.2f);
    draw_rug(has("fighting") ? 0 : 0.02f);

    glTranslatef(0, 0.8f, has("behind") ? 9 : 0);
    glRotatef(angle += 15, 0, 1, 0);
    if (has("winding"))
        glScalef(-1, 1, 1); // a mirror image has its vertices the other way round
    glColor3f(0.3f, 0.5f, 1);
    glutSolidTorus(0.25, 0.55, 12, 24);
    glutSwapBuffers();
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    glutInitWindowSize(480, 360);
    glutInit(&argc, argv);
    mistake = argc > 1 ? argv[1] : "";
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
    glutCreateWindow("lab");
    glutDisplayFunc(display);
    glMatrixMode(GL_PROJECTION);
    gluPerspective(40, 4.0 / 3, 1, 10);
    glMatrixMode(GL_MODELVIEW);
    const GLenum enabled[] = {GL_DEPTH_TEST, GL_CULL_FACE, GL_LIGHTING, GL_LIGHT0,
                              GL_COLOR_MATERIAL};
    for (int i = 0; i < 5; i++)
        glEnable(enabled[i]);
    glClearColor(0.1f, 0.12f, 0.18f, 1);
    make_texture();
    glutMainLoop();
}
