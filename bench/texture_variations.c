// The plain scenes again, each with one less usual way of texturing.
#include "bench.h"

#include <stdlib.h>

enum { MOST_TEXTURES = 16 };

static void for_every_texture(GLenum name, GLint value) {
    for (GLuint texture = 1; texture <= MOST_TEXTURES && glIsTexture(texture); texture++) {
        glBindTexture(GL_TEXTURE_2D, texture);
        glTexParameteri(GL_TEXTURE_2D, name, value);
    }
}

static void wrap_every_texture(GLenum mode) {
    for_every_texture(GL_TEXTURE_WRAP_S, mode);
    for_every_texture(GL_TEXTURE_WRAP_T, mode);
}

static void replace_every_image(GLenum format, int width, int height) {
    GLubyte *image = make_image(BRICKS, width, height, 0);
    for (GLuint texture = 1; texture <= MOST_TEXTURES && glIsTexture(texture); texture++) {
        glBindTexture(GL_TEXTURE_2D, texture);
        glTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
    }
    free(image);
}

static void scale_coordinates(float s, float t) {
    glMatrixMode(GL_TEXTURE);
    glScalef(s, t, 1);
    glMatrixMode(GL_MODELVIEW);
}

static void filter_nearest(void) {
    for_every_texture(GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    for_every_texture(GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

static void clamp(void) {
    wrap_every_texture(GL_CLAMP);
}

static void clamp_to_edge(void) {
    wrap_every_texture(GL_CLAMP_TO_EDGE);
}

static void mirror(void) {
    wrap_every_texture(GL_MIRRORED_REPEAT);
}

static void use_tiny_textures(void) {
    replace_every_image(GL_RGB, 4, 4);
    scale_coordinates(16, 16);
}

static void use_odd_sizes(void) {
    replace_every_image(GL_RGB, 500, 333);
}

// With no mipmaps, neighbouring pixels are far apart in the image.
static void minify_large_textures(void) {
    replace_every_image(GL_RGB, 1024, 1024);
    scale_coordinates(3, 3);
}

// Stretching the image one way is what a glancing view does.
static void filter_anisotropically(void) {
    glActiveTexture(GL_TEXTURE0);
    for (GLuint texture = 1; texture <= 4; texture++) {
        glBindTexture(GL_TEXTURE_2D, texture);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 8);
    }
    scale_coordinates(0.5f, 2);
}

static void use_target(GLenum target) {
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(target);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
}

static void use_1d_texture(void) {
    GLubyte *image = make_image(CLOUDS, 256, 1, 0);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 256, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
    free(image);
    use_target(GL_TEXTURE_1D);
}

static void use_3d_texture(void) {
    GLubyte *image = make_image(CLOUDS, 64, 64 * 64, 0);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, 64, 64, 64, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
    free(image);
    use_target(GL_TEXTURE_3D);
    glMatrixMode(GL_TEXTURE);
    glRotatef(40, 1, 1, 0);
    glMatrixMode(GL_MODELVIEW);
}

// Throws the texture from a point beside the eye, as a slide projector does.
static void project_texture(void) {
    static const float planes[4][4] = {
        {0.3f, 0, -0.5f, 0.2f}, {0, 0.4f, -0.5f, 0.2f}, {0, 0, -0.5f, 0}, {0.1f, 0, -1, 0}};
    for (int axis = 0; axis < 4; axis++) {
        glTexGenfv(GL_S + axis, GL_EYE_PLANE, planes[axis]);
        glEnable(GL_TEXTURE_GEN_S + axis);
    }
}

static void use_shadow_map(void) {
    enum { SIZE = 1024 };
    GLubyte *image = make_image(LEAF, SIZE, SIZE, 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, SIZE, SIZE, 0, GL_DEPTH_COMPONENT,
                 GL_UNSIGNED_INT, image);
    free(image);
    use_target(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    project_texture();
}

static void use_sphere_map(void) {
    make_texture(CLOUDS, 256, 0, GL_LINEAR_MIPMAP_LINEAR);
    glEnable(GL_TEXTURE_2D);
    for (int axis = 0; axis < 2; axis++) {
        glTexGeni(GL_S + axis, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
        glEnable(GL_TEXTURE_GEN_S + axis);
    }
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
}

static void use_decals(void) {
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);
}

const Variation texture_variations[] = {
    {"nearest", "bilinear", filter_nearest, NULL},
    {"clamp", "sprites", clamp, NULL},
    {"clamp-to-edge", "sprites", clamp_to_edge, NULL},
    {"mirrored-repeat", "bilinear", mirror, NULL},
    {"tiny-textures", "bilinear", use_tiny_textures, NULL},
    {"odd-textures", "bilinear", use_odd_sizes, NULL},
    {"no-mipmaps", "bilinear", minify_large_textures, NULL},
    {"anisotropic", "lightmap", filter_anisotropically, NULL},
    {"texture-1d", "fill", use_1d_texture, NULL},
    {"texture-3d", "fill", use_3d_texture, NULL},
    {"projected", "bilinear", project_texture, NULL},
    {"shadow-map", "fill", use_shadow_map, NULL},
    {"sphere-map", "mesh-lists", use_sphere_map, NULL},
    {"decal", "sprites", use_decals, NULL},
    {0},
};
