// Scenes of several passes, or with features that the plain ones leave off.
#include "bench.h"

#include <stdlib.h>

static Mesh torus, wall;
static GLuint bricks, copy, framebuffer;

// 35 textured tori of 576 triangles before a wall.
static void set_up_room(void) {
    use_perspective();
    use_lights();
    torus = make_torus(24, 12);
    wall = make_wall(0);
    bricks = make_texture(BRICKS, 256, 1, GL_LINEAR_MIPMAP_NEAREST);
    glEnable(GL_TEXTURE_2D);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
}

static void draw_room(int frame) {
    draw_tori(&torus, draw_mesh, frame);
    glPushMatrix();
    glTranslatef(0, 0, -11);
    use_material(0);
    draw_mesh(&wall);
    glPopMatrix();
}

static void draw_plain_room(int frame) {
    clear();
    draw_room(frame);
}

static void set_up_copy(void) {
    set_up_room();
    copy = make_texture(CLOUDS, 1, 0, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, workload.width, workload.height, 0, GL_RGB,
                 GL_UNSIGNED_BYTE, NULL);
}

static void draw_room_for_copying(int frame) {
    glBindTexture(GL_TEXTURE_2D, bricks);
    draw_plain_room(frame);
    glBindTexture(GL_TEXTURE_2D, copy);
}

// Shows the copied frame on a screen that nearly fills the view.
static void draw_with_copy(void) {
    clear();
    glDisable(GL_LIGHTING);
    glPushMatrix();
    glTranslatef(0, 0, -1.9f);
    glRotatef(12, 0.3f, 1, 0.1f);
    draw_rectangle(-1.8f, -1, 3.6f, 2, 1, 1);
    glPopMatrix();
    glEnable(GL_LIGHTING);
}

static void draw_copy(int frame) {
    draw_room_for_copying(frame);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, workload.width, workload.height);
    draw_with_copy();
}

static void draw_read_back(int frame) {
    static GLubyte *pixels;
    int width = workload.width, height = workload.height;
    if (!pixels)
        pixels = allocate((size_t)4 * width * height);
    draw_room_for_copying(frame);
    glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    draw_with_copy();
}

static void set_up_cube_map(void) {
    set_up_room();
    glDisableClientState(GL_TEXTURE_COORD_ARRAY);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    for (int face = 0; face < 6; face++) {
        GLubyte *image = make_image(CLOUDS, 256, 256, face);
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB, 256, 256, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, image);
        free(image);
    }
    for (int axis = 0; axis < 3; axis++) {
        glTexGeni(GL_S + axis, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);
        glEnable(GL_TEXTURE_GEN_S + axis);
    }
    glEnable(GL_TEXTURE_CUBE_MAP);
}

// The sides of the shadow that a card casts away from the sun.
static void draw_shadow_volume(int index, int frame) {
    static const float outline[5][2] = {{0, 0}, {1.2f, 0}, {1.2f, 1.2f}, {0, 1.2f}, {0, 0}};
    float x = 12 * hash(index, 0) - 5 + 0.01f * (frame % 100), y = 6 * hash(index, 1);
    float z = -4.5f - hash(index, 2);
    glBegin(GL_QUAD_STRIP);
    for (int i = 0; i < 5; i++) {
        glVertex3f(x + outline[i][0], y + outline[i][1], z);
        glVertex3f(x + outline[i][0] - 3, y + outline[i][1] - 6, z - 9);
    }
    glEnd();
}

// An ambient pass, shadow volumes counted in the stencil buffer, then the sun where none is left.
static void draw_stencil_shadows(int frame) {
    glDisable(GL_LIGHT0);
    draw_plain_room(frame);
    glEnable(GL_LIGHT0);

    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glDisable(GL_LIGHTING);
    glDisable(GL_TEXTURE_2D);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glDepthMask(GL_FALSE);
    glEnable(GL_STENCIL_TEST);
    for (int back = 0; back < 2; back++) {
        glCullFace(back ? GL_FRONT : GL_BACK);
        glStencilOp(GL_KEEP, GL_KEEP, back ? GL_DECR_WRAP : GL_INCR_WRAP);
        for (int i = 0; i < 30; i++)
            draw_shadow_volume(i, frame);
    }
    glPopAttrib();

    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, 0, 0xFF);
    glDepthFunc(GL_EQUAL);
    draw_room(frame);
    glPopAttrib();
}

static void attach_multisampled(GLenum attachment, GLenum format) {
    GLuint buffer;
    glGenRenderbuffers(1, &buffer);
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, format, workload.width, workload.height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
}

// Not a multisampled window: its resolve would go untimed, and llvmpipe 22 reads it unresolved.
static void set_up_multisample(void) {
    set_up_room();
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    attach_multisampled(GL_COLOR_ATTACHMENT0, GL_RGB8);
    attach_multisampled(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8);
}

static void draw_multisample(int frame) {
    int width = workload.width, height = workload.height;
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    draw_plain_room(frame);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
}

const Scene effect_scenes[] = {
    {"copy-texture", "core", set_up_copy, draw_copy},
    {"read-back", "core", set_up_copy, draw_read_back},
    {"cube-map", "core", set_up_cube_map, draw_plain_room},
    {"stencil-shadows", "core", set_up_room, draw_stencil_shadows},
    {"multisample", "core", set_up_multisample, draw_multisample},
    {0},
};
