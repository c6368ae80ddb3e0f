// Habits of course programs and viewers: shapes from GLUT, GLU and evaluators.
#include "bench.h"

#include <GL/freeglut.h>
#include <math.h>

static GLUquadric *quadric;
static GLUnurbs *nurbs;
static GLUtesselator *tessellator;
static float patch[4][4][3];

static void set_up_lit(void) {
    use_perspective();
    use_lights();
    glDisable(GL_CULL_FACE);
    glEnable(GL_NORMALIZE);
    glEnable(GL_COLOR_MATERIAL);
}

// Calls `draw` for each of `count` turning objects of unit size, on a grid that fills the view.
static void draw_grid(int count, int frame, void (*draw)(int index)) {
    int columns = (int)ceil(sqrt(scaled_count(count) * 1.5));
    float step = 12.0f / columns;
    clear();
    for (int i = 0; i < scaled_count(count); i++) {
        int row = i / columns;
        glPushMatrix();
        glTranslatef((i % columns + 0.5f) * step - 6, (row + 0.5f) * step - 4, -10 - hash(i, 0));
        glRotatef(360 * hash(i, 1) + 3 * frame, 1, hash(i, 2), 0.3f);
        glScalef(0.6f * step, 0.6f * step, 0.6f * step);
        glColor3f(hash(i, 3), hash(i, 4), hash(i, 5));
        draw(i);
        glPopMatrix();
    }
}

// Defines the scene `name`, of `count` objects that the rest of the arguments draw.
#define GRID_SCENE(name, count, ...)                                                               \
    static void one_of_##name(int index) {                                                         \
        (void)index;                                                                               \
        __VA_ARGS__;                                                                               \
    }                                                                                              \
    static void name(int frame) {                                                                  \
        draw_grid(count, frame, one_of_##name);                                                    \
    }

static void draw_cube_by_hand(void) {
    glBegin(GL_QUADS);
    for (int face = 0; face < 6; face++) {
        float normal[3] = {0}, corner[3];
        int axis = face / 2;
        normal[axis] = face % 2 ? -1 : 1;
        glNormal3fv(normal);
        for (int i = 0; i < 4; i++) {
            corner[axis] = normal[axis] / 2;
            corner[(axis + 1) % 3] = i == 1 || i == 2 ? 0.5f : -0.5f;
            corner[(axis + 2) % 3] = (i >= 2 ? 0.5f : -0.5f) * normal[axis];
            glVertex3fv(corner);
        }
    }
    glEnd();
}

static void draw_cube_within_push(int index) {
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glMaterialf(GL_FRONT, GL_SHININESS, 10 + index % 50);
    draw_cube_by_hand();
    glPopAttrib();
}

// As for a label or for picking.
static void draw_cube_and_project(void) {
    double modelview[16], projection[16], window[3];
    GLint viewport[4];
    glGetDoublev(GL_MODELVIEW_MATRIX, modelview);
    glGetDoublev(GL_PROJECTION_MATRIX, projection);
    glGetIntegerv(GL_VIEWPORT, viewport);
    gluProject(0, 0, 0, modelview, projection, viewport, &window[0], &window[1], &window[2]);
    draw_cube_by_hand();
}

static void draw_cube_from_new_list(void) {
    GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    draw_cube_by_hand();
    glEndList();
    glCallList(list);
    glDeleteLists(list, 1);
}

static void set_up_quadrics(void) {
    set_up_lit();
    make_texture(CLOUDS, 256, 0, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
    quadric = gluNewQuadric();
    gluQuadricTexture(quadric, GL_TRUE);
}

static void set_up_patches(void) {
    set_up_lit();
    for (int i = 0; i < 16; i++) {
        int row = i / 4, column = i % 4;
        float *point = patch[row][column];
        point[0] = column / 2.0f - 0.75f;
        point[1] = row / 2.0f - 0.75f;
        point[2] = hash(i, 0) - 0.5f;
    }
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 4, 0, 1, 12, 4, &patch[0][0][0]);
    glMapGrid2f(30, 0, 1, 30, 0, 1);
    glEnable(GL_MAP2_VERTEX_3);
    glEnable(GL_AUTO_NORMAL);
    nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_DOMAIN_DISTANCE);
    gluNurbsProperty(nurbs, GLU_U_STEP, 30);
    gluNurbsProperty(nurbs, GLU_V_STEP, 30);
}

static void draw_nurbs_surface(void) {
    float knots[8] = {0, 0, 0, 0, 1, 1, 1, 1};
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 8, knots, 8, knots, 3, 12, &patch[0][0][0], 4, 4, GL_MAP2_VERTEX_3);
    gluEndSurface(nurbs);
}

static void set_up_tessellator(void) {
    use_perspective();
    tessellator = gluNewTess();
    gluTessCallback(tessellator, GLU_TESS_BEGIN, (_GLUfuncptr)glBegin);
    gluTessCallback(tessellator, GLU_TESS_VERTEX, (_GLUfuncptr)glVertex3dv);
    gluTessCallback(tessellator, GLU_TESS_END, glEnd);
}

// A ragged outline, as of a country on a map.
static void draw_outline(int index) {
    enum { CORNERS = 24 };
    double corners[CORNERS][3];
    gluTessBeginPolygon(tessellator, NULL);
    gluTessBeginContour(tessellator);
    for (int i = 0; i < CORNERS; i++) {
        float radius = 0.4f + 0.5f * hash(index, i), angle = 2 * M_PI * i / CORNERS;
        corners[i][0] = radius * cosf(angle);
        corners[i][1] = radius * sinf(angle);
        corners[i][2] = 0;
        gluTessVertex(tessellator, corners[i], corners[i]);
    }
    gluTessEndContour(tessellator);
    gluTessEndPolygon(tessellator);
}

GRID_SCENE(solid_cubes, 5000, glutSolidCube(1))
GRID_SCENE(solid_spheres, 150, glutSolidSphere(0.8, 24, 24))
GRID_SCENE(wire_spheres, 96, glutWireSphere(0.8, 20, 20))
GRID_SCENE(teapots, 24, glutSolidTeapot(0.6))
GRID_SCENE(pushed_cubes, 2000, draw_cube_within_push(index))
GRID_SCENE(projected_cubes, 2000, draw_cube_and_project())
GRID_SCENE(listed_cubes, 1000, draw_cube_from_new_list())
GRID_SCENE(quadrics, 54, gluSphere(quadric, 0.7, 32, 32),
           gluCylinder(quadric, 0.3, 0.1, 1.2, 32, 4))
GRID_SCENE(patches, 54, glEvalMesh2(GL_FILL, 0, 30, 0, 30))
GRID_SCENE(nurbs_surfaces, 24, draw_nurbs_surface())
GRID_SCENE(outlines, 2000, draw_outline(index))

const Scene shape_habits[] = {
    {"solid-cubes", "habits", set_up_lit, solid_cubes},
    {"solid-spheres", "habits", set_up_lit, solid_spheres},
    {"wire-spheres", "habits", set_up_lit, wire_spheres},
    {"teapots", "habits", set_up_lit, teapots},
    {"push-attrib", "habits", set_up_lit, pushed_cubes},
    {"get-matrices", "habits", set_up_lit, projected_cubes},
    {"new-lists", "habits", set_up_lit, listed_cubes},
    {"quadrics", "habits", set_up_quadrics, quadrics},
    {"eval-mesh", "habits", set_up_patches, patches},
    {"nurbs", "habits", set_up_patches, nurbs_surfaces},
    {"tessellate", "habits", set_up_tessellator, outlines},
    {0},
};
