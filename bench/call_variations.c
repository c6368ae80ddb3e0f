// Lit objects, drawn through the less usual calls or with something done between them.
#include "bench.h"

#include <math.h>
#include <stdlib.h>

static Mesh torus;

static void make_small_torus(void) {
    torus = make_torus(24, 12);
}

static void make_large_torus(void) {
    torus = make_torus(80, 25);
}

static int vertex_count(const Mesh *mesh) {
    return (mesh->columns + 1) * (mesh->rows + 1);
}

static void convert_arrays(void) {
    make_large_torus();
    double(*positions)[3] = allocate(vertex_count(&torus) * sizeof *positions);
    GLshort(*normals)[3] = allocate(vertex_count(&torus) * sizeof *normals);
    for (int i = 0; i < 3 * vertex_count(&torus); i++) {
        positions[i / 3][i % 3] = torus.vertices[i / 3].position[i % 3];
        normals[i / 3][i % 3] = (GLshort)(32767 * torus.vertices[i / 3].normal[i % 3]);
    }
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_DOUBLE, 0, positions);
    glNormalPointer(GL_SHORT, 0, normals);
}

static void draw_indices(const Mesh *mesh) {
    glDrawElements(GL_TRIANGLES, mesh->index_count, GL_UNSIGNED_INT, mesh->indices);
}

static void draw_array_elements(const Mesh *mesh) {
    point_at_vertices(mesh->vertices);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < mesh->index_count; i++)
        glArrayElement(mesh->indices[i]);
    glEnd();
}

static void draw_in_small_pieces(const Mesh *mesh) {
    enum { PIECE = 24 };
    point_at_vertices(mesh->vertices);
    for (int i = 0; i + PIECE <= mesh->index_count; i += PIECE)
        glDrawElements(GL_TRIANGLES, PIECE, GL_UNSIGNED_INT, mesh->indices + i);
}

static void draw_polygon_by_polygon(const Mesh *mesh) {
    for (int i = 0; i < mesh->index_count; i += 3) {
        glBegin(GL_POLYGON);
        for (int corner = i; corner < i + 3; corner++) {
            glNormal3fv(mesh->vertices[mesh->indices[corner]].normal);
            glVertex3fv(mesh->vertices[mesh->indices[corner]].position);
        }
        glEnd();
    }
}

static void draw_quadric(const Mesh *mesh) {
    static GLUquadric *quadric;
    if (!quadric)
        quadric = gluNewQuadric();
    gluSphere(quadric, 0.9, mesh->columns, mesh->rows);
}

static void define_patch(void) {
    float points[16][3];
    for (int i = 0; i < 16; i++) {
        int column = i % 4, row = i / 4;
        points[i][0] = 0.6f * column - 0.9f;
        points[i][1] = 0.6f * row - 0.9f;
        points[i][2] = hash(i, 0) - 0.5f;
    }
    make_small_torus();
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 4, 0, 1, 12, 4, points[0]);
    glMapGrid2f(torus.columns, 0, 1, torus.columns, 0, 1);
    glEnable(GL_MAP2_VERTEX_3);
    glEnable(GL_AUTO_NORMAL);
    glDisable(GL_CULL_FACE);
}

static void draw_patch(const Mesh *mesh) {
    glEvalMesh2(GL_FILL, 0, mesh->columns, 0, mesh->columns);
}

static void draw_and_flush(const Mesh *mesh) {
    draw_mesh(mesh);
    glFlush();
}

static void draw_and_count(const Mesh *mesh) {
    GLuint samples;
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    draw_mesh(mesh);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
}

static void draw_and_read_depth(const Mesh *mesh) {
    float depth;
    draw_mesh(mesh);
    glReadPixels(10, 10, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
}

static void draw_and_clear_depth(const Mesh *mesh) {
    draw_mesh(mesh);
    glClear(GL_DEPTH_BUFFER_BIT);
}

static void make_atlas(void) {
    make_small_torus();
    make_texture(CLOUDS, 256, 0, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
}

// As games update a lightmap for each surface that a moving light touches.
static void patch_texture_and_draw(const Mesh *mesh) {
    static GLubyte *patch;
    if (!patch)
        patch = make_image(BRICKS, 16, 16, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 32, 32, 16, 16, GL_RGBA, GL_UNSIGNED_BYTE, patch);
    draw_mesh(mesh);
}

static void make_stream_buffer(void) {
    make_small_torus();
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, 32 * sizeof(Vertex) * vertex_count(&torus), NULL, GL_STREAM_DRAW);
}

static void stream_and_draw(const Mesh *mesh) {
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof(Vertex) * vertex_count(mesh), mesh->vertices);
    point_at_vertices(NULL);
    draw_indices(mesh);
}

#define FRAME_OF(draw_object)                                                                      \
    static void draw_object##_frame(int frame) {                                                   \
        clear();                                                                                   \
        draw_tori(&torus, draw_object, frame);                                                     \
    }

FRAME_OF(draw_mesh)
FRAME_OF(draw_indices)
FRAME_OF(draw_array_elements)
FRAME_OF(draw_in_small_pieces)
FRAME_OF(draw_polygon_by_polygon)
FRAME_OF(draw_quadric)
FRAME_OF(draw_patch)
FRAME_OF(draw_and_flush)
FRAME_OF(draw_and_count)
FRAME_OF(draw_and_read_depth)
FRAME_OF(draw_and_clear_depth)
FRAME_OF(patch_texture_and_draw)
FRAME_OF(stream_and_draw)

static void compile_cube(void) {
    glNewList(1, GL_COMPILE);
    for (int side = 0; side < 6; side++) {
        int axis = side / 2, sign = side % 2 ? -1 : 1;
        float normal[3] = {0}, corner[3];
        normal[axis] = corner[axis] = sign;
        glBegin(GL_QUADS);
        glNormal3fv(normal);
        for (int i = 0; i < 4; i++) {
            corner[(axis + 1) % 3] = (i == 1 || i == 2 ? 1 : -1) * sign;
            corner[(axis + 2) % 3] = i >= 2 ? 1 : -1;
            glVertex3fv(corner);
        }
        glEnd();
    }
    glEndList();
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_NORMALIZE);
}

static void draw_cubes(int frame) {
    float size = 0.07f / sqrt(workload.scale);
    clear();
    for (int i = 0; i < scaled_count(5000); i++) {
        glPushMatrix();
        glTranslatef(18 * hash(i, 3) - 9, 10 * hash(i, 4) - 5, -8 - 2 * hash(i, 5));
        glRotatef(360 * hash(i, 6) + frame, 0.3f, 0.5f, 1);
        glScalef(size, size, size);
        glColor3f(hash(i, 0), hash(i, 1), 0.8f);
        glCallList(1);
        glPopMatrix();
    }
}

static void draw_and_magnify(int frame) {
    draw_mesh_frame(frame);
    glDisable(GL_DEPTH_TEST);
    glWindowPos2i(0, 0);
    glPixelZoom(2, 2);
    glCopyPixels(workload.width / 2, workload.height / 2, workload.width / 4, workload.height / 4,
                 GL_COLOR);
    glEnable(GL_DEPTH_TEST);
}

const Variation call_variations[] = {
    {"converted-arrays", "mesh-arrays", convert_arrays, draw_indices_frame},
    {"array-elements", "mesh-arrays", make_large_torus, draw_array_elements_frame},
    {"small-draws", "mesh-arrays", make_large_torus, draw_in_small_pieces_frame},
    {"single-polygons", "mesh-arrays", make_large_torus, draw_polygon_by_polygon_frame},
    {"small-lists", "mesh-arrays", compile_cube, draw_cubes},
    {"quadrics", "mesh-arrays", make_large_torus, draw_quadric_frame},
    {"evaluators", "mesh-arrays", define_patch, draw_patch_frame},
    {"flushes", "mesh-arrays", make_small_torus, draw_and_flush_frame},
    {"occlusion-queries", "mesh-arrays", make_small_torus, draw_and_count_frame},
    {"depth-reads", "mesh-arrays", make_small_torus, draw_and_read_depth_frame},
    {"depth-clears", "mesh-arrays", make_small_torus, draw_and_clear_depth_frame},
    {"texture-patches", "mesh-arrays", make_atlas, patch_texture_and_draw_frame},
    {"buffer-streaming", "mesh-arrays", make_stream_buffer, stream_and_draw_frame},
    {"copy-pixels", "mesh-arrays", make_small_torus, draw_and_magnify},
    {0},
};
