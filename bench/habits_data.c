// Habits of scientific viewers: large sets of data.
#include "bench.h"

#include <math.h>
#include <stdlib.h>

static Mesh mesh;

static void set_up_volume(void) {
    enum { SIDE = 256, LAYERS = 128 };
    GLubyte(*voxels)[SIDE][SIDE][4] = allocate(LAYERS * sizeof *voxels);
    for (int i = 0; i < LAYERS * SIDE * SIDE; i++) {
        int x = i % SIDE, y = i / SIDE % SIDE, z = i / SIDE / SIDE;
        int from_centre = abs(x - SIDE / 2) + abs(y - SIDE / 2) + 2 * abs(z - LAYERS / 2);
        GLubyte *voxel = voxels[z][y][x];
        voxel[0] = x;
        voxel[1] = y;
        voxel[2] = 2 * z;
        voxel[3] = from_centre % 64 < 16 ? 24 : 2;
    }
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, SIDE, SIDE, LAYERS, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 voxels);
    free(voxels);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_R, GL_CLAMP_TO_EDGE);
    glEnable(GL_TEXTURE_3D);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

// Slices that face the eye, from back to front, through a turning volume.
static void draw_volume(int frame) {
    static const float CORNERS[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    clear();
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    glTranslatef(0.5f, 0.5f, 0.5f);
    glRotatef(20 + frame, 0.4f, 1, 0.2f);
    glTranslatef(-0.5f, -0.5f, -0.5f);
    glMatrixMode(GL_MODELVIEW);
    int slices = scaled_count(64);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4 * slices; i++) {
        const float *corner = CORNERS[i % 4];
        int slice = i / 4;
        glTexCoord3f(corner[0], corner[1], (slice + 0.5f) / slices);
        glVertex2f(corner[0] - 0.5f, 1.4f * corner[1] - 0.7f);
    }
    glEnd();
}

// Half a million vertices, and a million triangles, in buffer objects.
static void set_up_large_mesh(void) {
    use_perspective();
    use_lights();
    use_material(0);
    mesh = make_torus(scaled_count(1000), 500);
    upload_mesh(&mesh);
    point_at_vertices(NULL);
}

static void fill_the_view(int frame) {
    glLoadIdentity();
    glTranslatef(0, 0, -3);
    glRotatef(40 + frame, 1, 0.3f, 0);
}

static void draw_large_mesh(int frame) {
    clear();
    fill_the_view(frame);
    glDrawElements(GL_TRIANGLES, mesh.index_count, GL_UNSIGNED_INT, NULL);
}

static void set_up_point_cloud(void) {
    set_up_large_mesh();
    glDisable(GL_LIGHTING);
}

static void draw_point_cloud(int frame) {
    clear();
    for (int half = 0; half < 2; half++) {
        fill_the_view(frame + 70 * half);
        glDrawArrays(GL_POINTS, 0, mesh.columns * mesh.rows);
    }
}

const Scene data_habits[] = {
    {"volume-slices", "habits", set_up_volume, draw_volume},
    {"million-triangles", "habits", set_up_large_mesh, draw_large_mesh},
    {"million-points", "habits", set_up_point_cloud, draw_point_cloud},
    {0},
};
