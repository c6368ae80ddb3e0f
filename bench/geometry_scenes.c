// Scenes whose cost is in their vertices and calls.
#include "bench.h"

#include <math.h>

enum { TEXTURE_COUNT = 16 };
static Mesh torus;
static GLuint list, textures[TEXTURE_COUNT];

// 35 tori of 4,000 triangles.
static void set_up_meshes(void) {
    use_perspective();
    use_lights();
    torus = make_torus(80, 25);
}

static void draw_immediate(int frame) {
    clear();
    draw_tori(&torus, draw_mesh_immediately, frame);
}

static void draw_arrays(int frame) {
    clear();
    draw_tori(&torus, draw_mesh, frame);
}

static void set_up_lists(void) {
    set_up_meshes();
    list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    draw_mesh_immediately(&torus);
    glEndList();
}

static void call_list(const Mesh *mesh) {
    (void)mesh;
    glCallList(list);
}

static void draw_lists(int frame) {
    clear();
    draw_tori(&torus, call_list, frame);
}

static void set_up_buffers(void) {
    set_up_meshes();
    upload_mesh(&torus);
    torus.vertices = NULL; // now offsets into the buffers
    torus.indices = NULL;
}

static void set_up_wireframe(void) {
    set_up_meshes();
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
}

static void set_up_state_changes(void) {
    use_perspective();
    use_lights();
    for (int i = 0; i < TEXTURE_COUNT; i++)
        textures[i] = make_texture(CLOUDS, 32, i, GL_LINEAR);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

// An unsorted scene graph: every tiny object sets its own matrix, material, texture and blending.
static void draw_state_changes(int frame) {
    float size = 0.18f / sqrt(workload.scale);
    clear();
    for (int i = 0; i < scaled_count(4000); i++) {
        bool translucent = hash(i, 8) < 0.25f;
        (hash(i, 9) < 0.75f ? glEnable : glDisable)(GL_TEXTURE_2D);
        (translucent ? glEnable : glDisable)(GL_BLEND);
        glDepthMask(!translucent);
        glBindTexture(GL_TEXTURE_2D, textures[i % TEXTURE_COUNT]);
        use_material(i);
        glPushMatrix();
        glTranslatef(18 * hash(i, 3) - 9, 10 * hash(i, 4) - 5, -8 - 2 * hash(i, 5));
        glRotatef(360 * hash(i, 6) + frame, 0.2f, 0.2f, 1);
        draw_rectangle(0, 0, size, size, 1, 1);
        glPopMatrix();
    }
    glDepthMask(GL_TRUE);
}

static void set_up_smooth_lines(void) {
    use_window_coordinates();
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glLineWidth(1.5f);
}

// A chart of 60 curves.
static void draw_smooth_lines(int frame) {
    int segments = scaled_count(200);
    clear();
    for (int curve = 0; curve < 60; curve++) {
        float waves = 5 + 25 * hash(curve, 3), phase = curve + 0.05f * frame;
        glColor3f(hash(curve, 0), hash(curve, 1), 0.8f);
        glBegin(GL_LINE_STRIP);
        for (int i = 0; i <= segments; i++) {
            float x = (float)i / segments, y = (curve + 3 * sinf(waves * x + phase)) / 60;
            glVertex2f(x * workload.width, y * workload.height);
        }
        glEnd();
    }
}

static void set_up_points(void) {
    use_perspective();
    int count = scaled_count(200000);
    Vertex *cloud = allocate(sizeof(Vertex) * count);
    for (int i = 0; i < count; i++) {
        for (int axis = 0; axis < 3; axis++) {
            cloud[i].color[axis] = hash(i, axis);
            cloud[i].position[axis] = (2 * hash(i, axis) - 1) * (axis == 1 ? 3 : 5);
        }
    }
    point_at_vertices(cloud);
    glEnableClientState(GL_COLOR_ARRAY);
    glPointSize(2);
}

static void draw_points(int frame) {
    clear();
    glLoadIdentity();
    glTranslatef(0, 0, -11);
    glRotatef(30 + 0.5f * frame, 0, 1, 0);
    glDrawArrays(GL_POINTS, 0, scaled_count(200000));
}

// Picks among the meshes, then draws the frame with only the objects that were hit.
static void draw_selection(int frame) {
    GLuint records[4 * TORUS_COUNT];
    bool hit[TORUS_COUNT] = {false};
    GLint viewport[4] = {0, 0, workload.width, workload.height};
    glSelectBuffer(4 * TORUS_COUNT, records);
    glRenderMode(GL_SELECT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPickMatrix(0.55 * workload.width, 0.44 * workload.height, 40, 40, viewport);
    multiply_perspective();
    glMatrixMode(GL_MODELVIEW);
    for (int i = 0; i < TORUS_COUNT; i++) {
        glPushName(i);
        place_torus(i, frame);
        call_list(&torus);
        glLoadIdentity();
        glPopName();
    }
    for (int i = glRenderMode(GL_RENDER) - 1; i >= 0; i--)
        hit[records[4 * i + 3] % TORUS_COUNT] = true;

    use_perspective();
    clear();
    for (int i = 0; i < TORUS_COUNT; i++) {
        if (hit[i]) {
            place_torus(i, frame);
            call_list(&torus);
            glLoadIdentity();
        }
    }
}

// So little to draw that the window's own costs show.
static void set_up_one_torus(void) {
    use_perspective();
    use_lights();
    torus = make_torus(24, 12);
}

static void draw_one_torus(int frame) {
    clear();
    glLoadIdentity();
    place_torus(TORUS_COUNT / 2, frame);
    draw_mesh(&torus);
}

const Scene geometry_scenes[] = {
    {"mesh-immediate", "core", set_up_meshes, draw_immediate},
    {"mesh-lists", "further", set_up_lists, draw_lists},
    {"mesh-arrays", "further", set_up_meshes, draw_arrays},
    {"wireframe", "further", set_up_wireframe, draw_arrays},
    {"state-changes", "core", set_up_state_changes, draw_state_changes},
    {"mesh-buffers", "further", set_up_buffers, draw_arrays},
    {"smooth-lines", "core", set_up_smooth_lines, draw_smooth_lines},
    {"points", "core", set_up_points, draw_points},
    {"selection", "core", set_up_lists, draw_selection},
    {"swap", "window", set_up_one_torus, draw_one_torus},
    {"first-frame", "window", set_up_one_torus, draw_one_torus},
    {0},
};
