// The plain scenes again, each with one less usual state of lighting, rasterization or blending.
#include "bench.h"

static void shade_flat(void) {
    glShadeModel(GL_FLAT);
}

static void light_both_sides(void) {
    glDisable(GL_CULL_FACE);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
}

static void use_eight_spotlights(void) {
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE);
    for (int i = 0; i < 8; i++) {
        const float color[] = {hash(i, 0), hash(i, 1), hash(i, 2), 1};
        glLightfv(GL_LIGHT0 + i, GL_POSITION, (const float[]){2.0f * i - 7, i % 3 * 2 - 2, 0, 1});
        glLightfv(GL_LIGHT0 + i, GL_DIFFUSE, color);
        glLightfv(GL_LIGHT0 + i, GL_SPECULAR, color);
        glLightf(GL_LIGHT0 + i, GL_SPOT_CUTOFF, 35);
        glLightf(GL_LIGHT0 + i, GL_SPOT_EXPONENT, 8);
        glEnable(GL_LIGHT0 + i);
    }
}

static void use_clip_planes(void) {
    glClipPlane(GL_CLIP_PLANE0, (const double[]){0, 0.1, -1, -8.2});
    glClipPlane(GL_CLIP_PLANE1, (const double[]){1, 0.3, 0, 6});
    glEnable(GL_CLIP_PLANE0);
    glEnable(GL_CLIP_PLANE1);
}

// The same triangles, on a sixteenth of the pixels.
static void shrink_view(void) {
    glViewport(workload.width / 2, workload.height / 2, workload.width / 4, workload.height / 4);
}

static void widen_lines(void) {
    glLineWidth(3);
}

static void stipple_lines(void) {
    glDisable(GL_LINE_SMOOTH);
    glLineWidth(1);
    glLineStipple(2, 0x3f33);
    glEnable(GL_LINE_STIPPLE);
}

static void blend_by_alpha(void) {
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_BLEND);
}

static void smooth_points(void) {
    glPointSize(4);
    glEnable(GL_POINT_SMOOTH);
    blend_by_alpha();
}

static void use_point_sprites(void) {
    glPointSize(4);
    make_texture(GLOW, 32, 0, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    glEnable(GL_POINT_SPRITE);
    glDepthMask(GL_FALSE);
    glDisable(GL_DEPTH_TEST);
    blend_by_alpha();
}

static void stipple_polygons(void) {
    GLubyte pattern[32 * 4];
    for (int i = 0; i < 32 * 4; i++)
        pattern[i] = i / 4 % 2 ? 0xaa : 0x55;
    glPolygonStipple(pattern);
    glEnable(GL_POLYGON_STIPPLE);
}

static void use_logic_op(void) {
    glLogicOp(GL_XOR);
    glEnable(GL_COLOR_LOGIC_OP);
}

static void mask_green(void) {
    glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
}

static void multiply_twice(void) {
    glDisable(GL_DEPTH_TEST);
    glBlendFunc(GL_DST_COLOR, GL_SRC_COLOR);
    glEnable(GL_BLEND);
}

static void blend_layers(void) {
    glDisable(GL_DEPTH_TEST);
    glDisableClientState(GL_COLOR_ARRAY);
    glColor4f(0.9f, 0.6f, 0.3f, 0.3f);
    blend_by_alpha();
}

static void count_in_stencil(void) {
    glStencilOp(GL_KEEP, GL_DECR, GL_INCR);
    glEnable(GL_STENCIL_TEST);
}

// Most programs clear depth alone.
static void keep_stencil(void) {
    glStencilMask(0);
}

const Variation state_variations[] = {
    {"flat-shading", "mesh-lists", shade_flat, NULL},
    {"two-sided", "mesh-lists", light_both_sides, NULL},
    {"spotlights", "mesh-lists", use_eight_spotlights, NULL},
    {"clip-planes", "mesh-lists", use_clip_planes, NULL},
    {"tiny-triangles", "mesh-lists", shrink_view, NULL},
    {"wide-lines", "wireframe", widen_lines, NULL},
    {"stippled-lines", "smooth-lines", stipple_lines, NULL},
    {"smooth-points", "points", smooth_points, NULL},
    {"point-sprites", "points", use_point_sprites, NULL},
    {"polygon-stipple", "fill", stipple_polygons, NULL},
    {"logic-op", "fill", use_logic_op, NULL},
    {"color-mask", "fill", mask_green, NULL},
    {"multiply-blend", "fill", multiply_twice, NULL},
    {"blended-layers", "fill", blend_layers, NULL},
    {"blended-textures", "bilinear", blend_layers, NULL},
    {"stencil-count", "fill", count_in_stencil, NULL},
    {"stencil-kept", "fill", keep_stencil, NULL},
    {0},
};
