// Random primitives, given in each of the ways that OpenGL has.
#include "random_choices.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_WALK = 703 };

typedef struct {
    float position[4], normal[3], color[4], secondary_color[3], texcoord[2][4];
    GLubyte color_bytes[4];
} WalkVertex;

typedef struct {
    GLenum mode;
    int count;
    WalkVertex vertices[MAX_WALK];
} Walk;

// A random walk, so that primitives come in every size.
static void make_walk(Walk *walk) {
    float step = one_in(3) ? 3 : one_in(2) ? 0.5f : 0.08f, at[3] = {0};
    walk->count = 3 + random_below(step > 1 ? 12 : MAX_WALK - 3);
    bool projective = one_in(5);
    // These quads and polygons are not flat, so they look different for each way to split them.
    walk->mode = random_below(1 + (scene_kind == SCENE_PORTABLE ? GL_TRIANGLE_FAN : GL_POLYGON));
    for (WalkVertex *v = walk->vertices; v < walk->vertices + walk->count; v++) {
        for (int axis = 0; axis < 3; axis++)
            at[axis] =
                (isfinite(at[axis]) && fabsf(at[axis]) < 2 ? at[axis] : 0) + number(-step, step);
        for (int axis = 0; scene_kind == SCENE_ALIGNED && axis < 2; axis++)
            at[axis] = roundf(at[axis] * 32) / 32;
        float q = projective ? number(1, 1.1f) : 1;
        float w = scene_kind == SCENE_HOSTILE ? number(0.9f, 1) : 1;
        *v = (WalkVertex){
            .position = {at[0], at[1], at[2], w},
            .texcoord = {{at[0], at[1], at[2], q}, {at[1] / 4 + 0.5f, at[0] / 4 + 0.5f, at[2], 1}},
        };
        memcpy(v->color, numbers(0, 1), sizeof v->color);
        memcpy(v->secondary_color, numbers(0, 0.4f), sizeof v->secondary_color);
        memcpy(v->normal, numbers(-1, 1), sizeof v->normal);
        for (int i = 0; i < 4; i++)
            v->color_bytes[i] = random_bits() >> 24;
    }
}

static void set_current_values(const WalkVertex *v) {
    glColor4fv(v->color);
    glSecondaryColor3fv(v->secondary_color);
    glNormal3fv(v->normal);
    glMultiTexCoord4fv(GL_TEXTURE0, v->texcoord[0]);
    glMultiTexCoord4fv(GL_TEXTURE1, v->texcoord[1]);
}

static void set_rare_values(const WalkVertex *v) {
    glEdgeFlag(v->color_bytes[0] > 50);
    glFogCoordf((float)v->color_bytes[1] / 50);
    if (v->color_bytes[2] < 20)
        glMaterialfv(GL_BACK, GL_AMBIENT_AND_DIFFUSE, v->color);
}

static void draw_immediately(const Walk *walk) {
    glBegin(walk->mode);
    for (const WalkVertex *v = walk->vertices; v < walk->vertices + walk->count; v++) {
        set_current_values(v);
        if (scene_kind >= SCENE_EXTENDED)
            set_rare_values(v);
        glVertex4fv(v->position);
    }
    glEnd();
}

static void maybe_enable_array(GLenum array) {
    (one_in(4) ? glDisableClientState : glEnableClientState)(array);
}

// `base` is where the vertices start: in memory, or in the bound buffer.
static void point_at_vertices(uintptr_t base) {
#define FIELD(name) sizeof(WalkVertex), (const void *)(base + offsetof(WalkVertex, name))
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(PICK(2, 3, 3, 4), GL_FLOAT, FIELD(position));
    maybe_enable_array(GL_NORMAL_ARRAY);
    glNormalPointer(GL_FLOAT, FIELD(normal));
    maybe_enable_array(GL_COLOR_ARRAY);
    if (one_in(2))
        glColorPointer(PICK(3, 4), GL_FLOAT, FIELD(color));
    else
        glColorPointer(PICK(3, 4), GL_UNSIGNED_BYTE, FIELD(color_bytes));
    maybe_enable_array(GL_SECONDARY_COLOR_ARRAY);
    glSecondaryColorPointer(3, GL_FLOAT, FIELD(secondary_color));
    for (int unit = 0; unit < 2; unit++) {
        glClientActiveTexture(GL_TEXTURE0 + unit);
        maybe_enable_array(GL_TEXTURE_COORD_ARRAY);
        glTexCoordPointer(PICK(2, 3, 4), GL_FLOAT, FIELD(texcoord[unit]));
    }
#undef FIELD
}

// Each index is near the one before it, so that the primitives stay as small as the walk's steps.
static void draw_indexed(const Walk *walk, GLuint buffer) {
    GLuint wide[MAX_WALK];
    GLushort narrow[MAX_WALK];
    for (int i = 0; i < walk->count; i++)
        narrow[i] = wide[i] = i - random_below(i < 4 ? i + 1 : 4);
    bool is_wide = one_in(2);
    const void *indices = is_wide ? (const void *)wide : narrow;
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer);
    if (buffer)
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, walk->count * (is_wide ? 4 : 2), indices,
                     GL_STATIC_DRAW);
    glDrawElements(walk->mode, walk->count, is_wide ? GL_UNSIGNED_INT : GL_UNSIGNED_SHORT,
                   buffer ? NULL : indices);
}

static void draw_from_arrays(const Walk *walk) {
    GLuint buffers[2] = {0};
    if (one_in(2))
        glGenBuffers(2, buffers);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    if (buffers[0])
        glBufferData(GL_ARRAY_BUFFER, walk->count * sizeof(WalkVertex), walk->vertices,
                     GL_STATIC_DRAW);
    point_at_vertices(buffers[0] ? 0 : (uintptr_t)walk->vertices);
    if (one_in(2))
        draw_indexed(walk, buffers[1]);
    else
        glDrawArrays(walk->mode, 0, walk->count);
    glDeleteBuffers(2, buffers);
}

void draw_walk(void) {
    Walk *walk = malloc(sizeof *walk); // some tests run on small stacks
    make_walk(walk);
    GLuint list = one_in(4) ? glGenLists(1) : 0;
    if (list)
        glNewList(list, PICK(GL_COMPILE, GL_COMPILE_AND_EXECUTE));
    // An array leaves the current value of its attribute undefined, so set them before and after.
    set_current_values(&walk->vertices[0]);
    (one_in(2) ? draw_from_arrays : draw_immediately)(walk);
    set_current_values(&walk->vertices[1]);
    free(walk);
    if (list) {
        glEndList();
        glTranslatef(0.125f, 0.25f, 0);
        glCallList(list);
        glDeleteLists(list, 1);
    }
}

void draw_rectangle_of_pixels(void) {
    glRasterPos2fv(numbers(-1.5f, 1));
    const float *zoom = numbers(-2, 2);
    bool zoomed = one_in(3);
    glPixelZoom(zoomed ? zoom[0] : 1, zoomed ? zoom[1] : 1);
    if (one_in(2))
        glBitmap(45, 33, 2, 2, 0, 0, noise);
    else
        glDrawPixels(45, 33, PICK(GL_RGBA, GL_RGBA, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX),
                     GL_UNSIGNED_BYTE, noise);
}
