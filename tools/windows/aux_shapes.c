// GLaux's shapes, with its sizes and numbers of slices, drawn by GLU and GLUT.
#include "layer.h"

#include <GL/freeglut.h>
#include <GL/glaux.h>
#include <stdbool.h>

static GLUquadric *quadric(bool is_solid) {
    static GLUquadric *shared;
    if (!shared && !(shared = gluNewQuadric())) {
        SAY("there is no memory for a shape");
        exit(EXIT_FAILURE);
    }
    gluQuadricDrawStyle(shared, is_solid ? GLU_FILL : GLU_LINE);
    return shared;
}

// GLUT's polyhedra come in one size. Scaling them must not dim them.
static void draw_scaled(void (*draw)(void), double x, double y, double z) {
    glPushAttrib(GL_TRANSFORM_BIT);
    glEnable(GL_NORMALIZE);
    glPushMatrix();
    glScaled(x, y, z);
    draw();
    glPopMatrix();
    glPopAttrib();
}

static void solid_unit_cube(void) {
    glutSolidCube(1);
}

static void wire_unit_cube(void) {
    glutWireCube(1);
}

// It hangs from y = 1, and has no caps.
static void cylinder(bool is_solid, double radius, double height) {
    glPushMatrix();
    glRotatef(90, 1, 0, 0);
    glTranslatef(0, 0, -1);
    gluCylinder(quadric(is_solid), radius, radius, height, 12, 2);
    glPopMatrix();
}

#define POLYHEDRON(Style, Name, glut_radius)                                                       \
    WEAK void aux##Style##Name(GLdouble radius) {                                                  \
        double scale = radius / (glut_radius);                                                     \
        draw_scaled(glut##Style##Name, scale, scale, scale);                                       \
    }

#define SHAPES(Style, is_solid, unit_cube)                                                         \
    WEAK void aux##Style##Sphere(GLdouble radius) {                                                \
        gluSphere(quadric(is_solid), radius, 16, 16);                                              \
    }                                                                                              \
    WEAK void aux##Style##Cube(GLdouble size) {                                                    \
        glut##Style##Cube(size);                                                                   \
    }                                                                                              \
    WEAK void aux##Style##Box(GLdouble width, GLdouble height, GLdouble depth) {                   \
        draw_scaled(unit_cube, width, height, depth);                                              \
    }                                                                                              \
    WEAK void aux##Style##Torus(GLdouble tube_radius, GLdouble ring_radius) {                      \
        glut##Style##Torus(tube_radius, ring_radius, (is_solid) ? 8 : 5, (is_solid) ? 15 : 10);    \
    }                                                                                              \
    WEAK void aux##Style##Cylinder(GLdouble radius, GLdouble height) {                             \
        cylinder(is_solid, radius, height);                                                        \
    }                                                                                              \
    WEAK void aux##Style##Cone(GLdouble radius, GLdouble height) {                                 \
        gluCylinder(quadric(is_solid), radius, 0, height, 15, 10);                                 \
    }                                                                                              \
    WEAK void aux##Style##Teapot(GLdouble size) {                                                  \
        glut##Style##Teapot(size);                                                                 \
    }                                                                                              \
    POLYHEDRON(Style, Tetrahedron, 1)                                                              \
    POLYHEDRON(Style, Octahedron, 1)                                                               \
    POLYHEDRON(Style, Dodecahedron, sqrt(3))                                                       \
    POLYHEDRON(Style, Icosahedron, 1)

SHAPES(Solid, true, solid_unit_cube)
SHAPES(Wire, false, wire_unit_cube)
