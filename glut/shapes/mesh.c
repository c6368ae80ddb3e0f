// Draws a shape from vertex arrays.
#define GL_GLEXT_PROTOTYPES
#include "glut/shapes/mesh.h"

#include "base/settings.h"
#include "glut/report.h"
#include "glut/window/window.h"

#include <stdlib.h>

enum { MAX_VERTICES = 1 << 24, INDICES_PER_VERTEX = 6 };

static int client_stack_depth(void) {
    GLint depth = 0;
    glGetIntegerv(GL_CLIENT_ATTRIB_STACK_DEPTH, &depth);
    return depth;
}

// False if the stack is full, or there is no memory for it.
static bool save_arrays(void) {
    int depth = client_stack_depth();
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    return client_stack_depth() > depth;
}

void glutSetVertexAttribCoord3(GLint attribute) {
    if (current_window)
        current_window->shape_attributes.position = attribute;
}

void glutSetVertexAttribNormal(GLint attribute) {
    if (current_window)
        current_window->shape_attributes.normal = attribute;
}

void glutSetVertexAttribTexCoord2(GLint attribute) {
    if (current_window)
        current_window->shape_attributes.texcoord = attribute;
}

// As in freeglut, texture coordinates alone are not enough to use them.
static ShapeAttributes shape_attributes(void) {
    ShapeAttributes none = {-1, -1, -1};
    ShapeAttributes asked = current_window ? current_window->shape_attributes : none;
    return settings_offer_gl_2_1() && (asked.position >= 0 || asked.normal >= 0) ? asked : none;
}

static void point_attribute(int attribute, int size, const float *first) {
    if (attribute < 0)
        return;
    glEnableVertexAttribArray(attribute);
    glVertexAttribPointer(attribute, size, GL_FLOAT, GL_FALSE, sizeof(MeshVertex), first);
}

static void disable_attribute(int attribute) {
    if (attribute >= 0)
        glDisableVertexAttribArray(attribute);
}

// Either way, no array is left reading the mesh.
static void release_arrays(const Mesh *mesh) {
    if (mesh->saved_arrays) {
        glPopClientAttrib();
        return;
    }
    ShapeAttributes attributes = shape_attributes();
    disable_attribute(attributes.position);
    disable_attribute(attributes.normal);
    disable_attribute(attributes.texcoord);
    glDisableClientState(GL_VERTEX_ARRAY);
    glDisableClientState(GL_NORMAL_ARRAY);
    glDisableClientState(GL_TEXTURE_COORD_ARRAY);
}

bool mesh_begin(Mesh *mesh, int64_t vertex_count, bool textured) {
    if (vertex_count > MAX_VERTICES) {
        glut_warn("a shape of more than %d vertices is too large to draw", MAX_VERTICES);
        return false;
    }
    MeshVertex *vertices =
        malloc(vertex_count * (sizeof(MeshVertex) + INDICES_PER_VERTEX * sizeof(GLuint)));
    if (!vertices) {
        glut_warn("out of memory for a shape of %d vertices", (int)vertex_count);
        return false;
    }
    *mesh = (Mesh){.vertices = vertices,
                   .indices = (GLuint *)(vertices + vertex_count),
                   .program_mode = float_mode_enter(),
                   .saved_arrays = save_arrays()};
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
    glInterleavedArrays(textured ? GL_T2F_N3F_V3F : GL_N3F_V3F, sizeof(MeshVertex),
                        textured ? &vertices->texcoord[0] : &vertices->normal[0]);
    ShapeAttributes attributes = shape_attributes();
    point_attribute(attributes.position, 3, vertices->position);
    point_attribute(attributes.normal, 3, vertices->normal);
    point_attribute(textured ? attributes.texcoord : -1, 2, vertices->texcoord);
    return true;
}

// Attribute 0 is the position that glVertex gives.
static void send_position(float x, float y, float z) {
    if (shape_attributes().position > 0)
        glVertexAttrib3f(shape_attributes().position, x, y, z);
    glVertex3f(x, y, z);
}

static void draw_normals(const Mesh *mesh) {
    glPushAttrib(GL_CURRENT_BIT);
    float color[4] = {0};
    glGetFloatv(GL_CURRENT_COLOR, color);
    glColor4f(1 - color[0], 1 - color[1], 1 - color[2], color[3]);
    glBegin(GL_LINES);
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        const float *at = mesh->vertices[i].position, *normal = mesh->vertices[i].normal;
        send_position(at[0], at[1], at[2]);
        send_position(at[0] + normal[0] / 4, at[1] + normal[1] / 4, at[2] + normal[2] / 4);
    }
    glEnd();
    glPopAttrib();
}

void mesh_end(Mesh *mesh) {
    if (mesh->index_count) {
        glDrawRangeElements(GL_TRIANGLES, 0, mesh->vertex_count - 1, mesh->index_count,
                            GL_UNSIGNED_INT, mesh->indices);
        if (glutGet(GLUT_GEOMETRY_VISUALIZE_NORMALS) > 0)
            draw_normals(mesh);
    }
    release_arrays(mesh);
    free(mesh->vertices);
    float_mode_leave(mesh->program_mode);
}

void mesh_draw_line(Mesh *mesh, GLenum mode, int first, int step, int count) {
    for (int i = 0; i < count; i++)
        mesh->indices[i] = first + i * step;
    glDrawElements(mode, count, GL_UNSIGNED_INT, mesh->indices);
}
