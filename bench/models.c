// Meshes, cameras and lights.
#include "bench.h"

#include <math.h>

int scaled_count(int count) {
    return (int)ceil(count * workload.scale);
}

static Mesh make_grid(int columns, int rows, Vertex (*surface)(float s, float t, int seed),
                      int seed) {
    Mesh mesh = {.columns = (int)ceil(columns * sqrt(workload.scale)),
                 .rows = (int)ceil(rows * sqrt(workload.scale))};
    int stride = mesh.columns + 1;
    mesh.vertices = allocate(sizeof(Vertex) * stride * (mesh.rows + 1));
    mesh.indices = allocate(sizeof(GLuint) * 6 * mesh.columns * mesh.rows);
    const int corners[6] = {stride, 0, stride + 1, stride + 1, 0, 1};
    for (int y = 0; y <= mesh.rows; y++) {
        for (int x = 0; x <= mesh.columns; x++) {
            mesh.vertices[y * stride + x] =
                surface((float)x / mesh.columns, (float)y / mesh.rows, seed);
            for (int i = 0; i < 6 && x < mesh.columns && y < mesh.rows; i++)
                mesh.indices[mesh.index_count++] = y * stride + x + corners[i];
        }
    }
    return mesh;
}

static Vertex torus_vertex(float s, float t, int seed) {
    (void)seed;
    float around = 2 * M_PI * s, tube = 2 * M_PI * t, radius = 0.7f + 0.3f * cosf(tube);
    return (Vertex){{radius * cosf(around), radius * sinf(around), 0.3f * sinf(tube)},
                    {cosf(tube) * cosf(around), cosf(tube) * sinf(around), sinf(tube)},
                    {s, t},
                    {1, 1, 1}};
}

static Vertex wall_vertex(float s, float t, int seed) {
    int place = (int)(s * 1000) * 1001 + (int)(t * 1000);
    Vertex vertex = {{24 * s - 12, 24 * t - 12, 0}, {0, 0, 1}, {6 * s, 6 * t}, {0}};
    for (int i = 0; i < 3; i++)
        vertex.color[i] = 0.4f + 0.6f * hash(place, 3 * seed + i);
    return vertex;
}

Mesh make_torus(int columns, int rows) {
    return make_grid(columns, rows, torus_vertex, 0);
}

Mesh make_wall(int seed) {
    return make_grid(16, 16, wall_vertex, seed);
}

void point_at_vertices(const Vertex *vertices) {
    const char *base = (const char *)vertices;
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, sizeof(Vertex), base + offsetof(Vertex, position));
    glNormalPointer(GL_FLOAT, sizeof(Vertex), base + offsetof(Vertex, normal));
    glTexCoordPointer(2, GL_FLOAT, sizeof(Vertex), base + offsetof(Vertex, texcoord));
    glColorPointer(3, GL_FLOAT, sizeof(Vertex), base + offsetof(Vertex, color));
}

void draw_mesh(const Mesh *mesh) {
    point_at_vertices(mesh->vertices);
    glDrawElements(GL_TRIANGLES, mesh->index_count, GL_UNSIGNED_INT, mesh->indices);
}

void draw_mesh_immediately(const Mesh *mesh) {
    for (int y = 0; y < mesh->rows; y++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int x = 0; x <= mesh->columns; x++) {
            for (int row = y + 1; row >= y; row--) {
                const Vertex *vertex = &mesh->vertices[row * (mesh->columns + 1) + x];
                glNormal3fv(vertex->normal);
                glVertex3fv(vertex->position);
            }
        }
        glEnd();
    }
}

void draw_rectangle(float x, float y, float width, float height, float s, float t) {
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        int right = corner == 1 || corner == 2, top = corner >= 2;
        glTexCoord2f(right * s, top * t);
        glVertex2f(x + right * width, y + top * height);
    }
    glEnd();
}

void clear(void) {
    glClearColor(0.1f, 0.12f, 0.2f, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

void multiply_perspective(void) {
    gluPerspective(60, (double)workload.width / workload.height, 0.5, 100);
}

void use_perspective(void) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    multiply_perspective();
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_DEPTH_TEST);
}

void use_window_coordinates(void) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluOrtho2D(0, workload.width, 0, workload.height);
    glMatrixMode(GL_MODELVIEW);
    glDisable(GL_DEPTH_TEST);
}

// A white sun and a warm lamp, on closed objects.
void use_lights(void) {
    glLightfv(GL_LIGHT0, GL_POSITION, (const float[]){1, 2, 3, 0});
    glLightfv(GL_LIGHT1, GL_POSITION, (const float[]){-6, -2, -3, 1});
    glLightfv(GL_LIGHT1, GL_DIFFUSE, (const float[]){0.5f, 0.3f, 0.2f, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (const float[]){0.6f, 0.6f, 0.6f, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 30);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHT1);
    glEnable(GL_LIGHTING);
    glEnable(GL_CULL_FACE);
    glEnableClientState(GL_NORMAL_ARRAY);
}

void use_material(int seed) {
    float color[4] = {0, 0, 0, 0.7f};
    for (int i = 0; i < 3; i++)
        color[i] = 0.3f + 0.7f * hash(seed, i);
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, color);
}

void place_torus(int index, int frame) {
    int column = index % 7, row = index / 7;
    glTranslatef((column - 3) * 2.2f, (row - 2) * 1.7f, -8 - hash(index, 4));
    glRotatef(360 * hash(index, 5) + frame, hash(index, 6), hash(index, 7), 0.5f);
}

void draw_tori(const Mesh *mesh, void (*draw)(const Mesh *), int frame) {
    for (int i = 0; i < TORUS_COUNT; i++) {
        glPushMatrix();
        place_torus(i, frame);
        use_material(i);
        draw(mesh);
        glPopMatrix();
    }
}

void upload_mesh(const Mesh *mesh) {
    GLuint buffers[2];
    glGenBuffers(2, buffers);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, sizeof(Vertex) * (mesh->columns + 1) * (mesh->rows + 1),
                 mesh->vertices, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof(GLuint) * mesh->index_count, mesh->indices,
                 GL_STATIC_DRAW);
}
