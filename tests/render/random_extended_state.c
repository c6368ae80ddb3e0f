// Random settings for the state that random_state.c leaves as it was.
#include "random_choices.h"

static void choose_transformation(int width, int height) {
    const float *turn = numbers(-1, 1);
    glRotatef(turn[3] * 60, turn[0], turn[1], turn[2]);
    const float *size = numbers(0.7f, 1.3f);
    glScalef(size[0], size[1], size[2]);
    maybe_enable(GL_RESCALE_NORMAL, 3);
    int margin = one_in(3) ? random_below(width / 4) - 4 : 0;
    glViewport(margin, margin / 2, width - 2 * margin, height - margin);
    const float *range = numbers(0, 1);
    bool is_narrow = one_in(3);
    glDepthRange(is_narrow ? range[0] : 0, is_narrow ? range[1] : 1);
    glFrontFace(PICK(GL_CCW, GL_CW));
    glCullFace(PICK(GL_FRONT, GL_BACK));
    const float *plane = numbers(-1, 1);
    glClipPlane(GL_CLIP_PLANE3, (double[]){plane[0], plane[1], plane[2], plane[3] + 0.5});
    maybe_enable(GL_CLIP_PLANE3, 6);
    maybe_enable(GL_DEPTH_CLAMP, 5);
    glProvokingVertexEXT(PICK(GL_FIRST_VERTEX_CONVENTION, GL_LAST_VERTEX_CONVENTION));
}

static void choose_lights_and_materials(void) {
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, numbers(0, 0.3f));
    glColorMaterial(GL_FRONT, PICK(GL_EMISSION, GL_AMBIENT, GL_SPECULAR, GL_AMBIENT_AND_DIFFUSE));
    glMaterialfv(GL_FRONT, GL_EMISSION, numbers(0, 0.2f));
    glMaterialf(GL_FRONT, GL_SHININESS, number(0, 10));
    for (GLenum light = GL_LIGHT0; light < GL_LIGHT3; light++) {
        glLightfv(light, GL_AMBIENT, numbers(0, 0.3f));
        glLightfv(light, GL_SPECULAR, numbers(0, 1));
        glLightfv(light, GL_SPOT_DIRECTION, numbers(-1, 1));
        glLightf(light, GL_SPOT_EXPONENT, number(0, 8));
        glLightf(light, GL_QUADRATIC_ATTENUATION, number(0, 0.2f));
    }
}

GLenum any_extended_format(void) {
    return PICK(GL_LUMINANCE_ALPHA, GL_SRGB8, GL_SRGB8_ALPHA8, GL_RGBA16, GL_RGBA16F, GL_RGB32F,
                GL_RGBA32F, GL_R8, GL_RG16, GL_R32F);
}

void choose_extended_sampling(GLenum target) {
    if (target != GL_TEXTURE_RECTANGLE_ARB && one_in(4))
        glTexParameteri(target, GL_TEXTURE_WRAP_S,
                        PICK(GL_MIRROR_CLAMP_ATI, GL_MIRROR_CLAMP_TO_EDGE_ATI));
    bool swizzles = one_in(5);
    for (int i = 0; i < 4; i++)
        glTexParameteri(target, GL_TEXTURE_SWIZZLE_R + i,
                        swizzles ? PICK(GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_ZERO, GL_ONE)
                                 : (GLenum)GL_RED + i);
}

static void choose_texture_unit(void) {
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    if (one_in(3))
        glRotatef(number(0, 360), 0.3f, 0.2f, 1);
    glMatrixMode(GL_MODELVIEW);
    glTexGenfv(GL_S, GL_OBJECT_PLANE, numbers(-1, 1));
    glTexGenfv(GL_T, GL_EYE_PLANE, numbers(-1, 1));
    glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, PICK(GL_NORMAL_MAP, GL_REFLECTION_MAP));
    maybe_enable(GL_TEXTURE_GEN_R, 5);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, one_in(5) ? number(0, 2) : -1000);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_LOD, one_in(5) ? number(2, 3) : 1000);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE,
                    PICK(GL_LUMINANCE, GL_INTENSITY, GL_ALPHA));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, PICK(GL_LEQUAL, GL_GEQUAL));
    if (one_in(4))
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);
    if (one_in(4))
        glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB,
                  PICK(GL_REPLACE, GL_ADD, GL_DOT3_RGBA, GL_MODULATE_ADD_ATI,
                       GL_MODULATE_SIGNED_ADD_ATI, GL_MODULATE_SUBTRACT_ATI));
    if (one_in(8)) {
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE4_NV);
        glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, PICK(GL_ADD, GL_ADD_SIGNED));
        glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_ADD);
        glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE3_RGB_NV, PICK(GL_ZERO, GL_TEXTURE, GL_PRIMARY_COLOR));
    }
    glTexEnvi(GL_TEXTURE_ENV, GL_ALPHA_SCALE, PICK(1, 1, 2));
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND1_ALPHA, PICK(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA));
}

static void choose_points(void) {
    const float *terms = numbers(0.05f, 0.5f);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, one_in(2) ? terms : (float[]){1, 0, 0});
    glPointParameterf(GL_POINT_SIZE_MIN, number(0, 2));
    glPointParameterf(GL_POINT_SIZE_MAX, number(6, 20));
    glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, number(0, 5));
    glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, PICK(GL_LOWER_LEFT, GL_UPPER_LEFT));
    maybe_enable(GL_POLYGON_OFFSET_POINT, 3);
}

static GLenum any_blend_factor(void) {
    return one_in(3) ? GL_CONSTANT_COLOR + random_below(4) : GL_SRC_COLOR + random_below(8);
}

static void choose_fragment_operations(void) {
    glFogi(GL_FOG_COORD_SRC, PICK(GL_FRAGMENT_DEPTH, GL_FRAGMENT_DEPTH, GL_FOG_COORD));
    glFogi(GL_FOG_DISTANCE_MODE_NV, PICK(GL_EYE_PLANE_ABSOLUTE_NV, GL_EYE_RADIAL_NV, GL_EYE_PLANE));
    glFogf(GL_FOG_START, number(0, 2));
    maybe_enable(GL_SAMPLE_ALPHA_TO_ONE, 6);
    maybe_enable(GL_SAMPLE_COVERAGE, 4);
    float coverage = number(0, 1);
    glSampleCoverage(coverage, one_in(2));
    glStencilMask(one_in(3) ? random_below(256) : 255);
    glStencilOpSeparate(GL_BACK, GL_DECR, GL_INVERT, PICK(GL_KEEP, GL_REPLACE));
    GLenum factors[4];
    for (int i = 0; i < 4; i++)
        factors[i] = any_blend_factor();
    glBlendFuncSeparate(factors[0], factors[1], factors[2], factors[3]);
    if (one_in(6))
        glBlendEquationSeparate(GL_FUNC_REVERSE_SUBTRACT, PICK(GL_FUNC_ADD, GL_MAX));
    const float *constant = numbers(0, 1);
    glBlendColor(constant[0], constant[1], constant[2], constant[3]);
}

void choose_extended_state(int width, int height) {
    choose_transformation(width, height);
    choose_lights_and_materials();
    for (int unit = 0; unit < 2; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        choose_texture_unit();
    }
    choose_points();
    choose_fragment_operations();
}
