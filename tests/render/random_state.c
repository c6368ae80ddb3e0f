// Random settings for every stage of the fixed-function pipeline.
#include "random_choices.h"

static GLenum any_function(void) {
    return GL_NEVER + random_below(8);
}

static void load_images(GLenum target) {
    int border = target != GL_TEXTURE_RECTANGLE_ARB && peculiar_one_in(8);
    int width = (one_in(2) ? 1 << random_below(7) : 1 + random_below(64)) + 2 * border;
    int height = target == GL_TEXTURE_CUBE_MAP ? width : 1 + random_below(64) + 2 * border;
    GLenum format = PICK(GL_RGBA, GL_RGBA, GL_RGB, GL_RGB, GL_ALPHA, GL_LUMINANCE, GL_INTENSITY);
    if (scene_kind >= SCENE_EXTENDED && one_in(3))
        format = any_extended_format();
    make_noise();
    if (target == GL_TEXTURE_1D)
        glTexImage1D(target, 0, format, width, border, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    else if (target == GL_TEXTURE_3D)
        glTexImage3D(target, 0, format, width, 8, 7, border, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    else if (target == GL_TEXTURE_CUBE_MAP)
        for (int face = 0; face < 6; face++)
            glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, format, width, height, border,
                         GL_RGBA, GL_UNSIGNED_BYTE, noise + face);
    else if (one_in(8))
        glTexImage2D(target, 0, GL_DEPTH_COMPONENT, width, height, border, GL_DEPTH_COMPONENT,
                     GL_UNSIGNED_INT, noise);
    else
        glTexImage2D(target, 0, format, width, height, border, GL_RGBA, GL_UNSIGNED_BYTE, noise);
}

void choose_texture(GLenum target) {
    bool rectangle = target == GL_TEXTURE_RECTANGLE_ARB;
    glTexParameteri(target, GL_GENERATE_MIPMAP, !rectangle);
    load_images(target);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, PICK(GL_NEAREST, GL_LINEAR, GL_LINEAR));
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER,
                    rectangle || one_in(3) ? PICK(GL_NEAREST, GL_LINEAR)
                                           : GL_NEAREST_MIPMAP_NEAREST + random_below(4));
    const GLenum axes[] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R};
    for (int i = 0; i < 3; i++)
        glTexParameteri(target, axes[i],
                        rectangle || one_in(3)
                            ? PICK(GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER)
                            : PICK(GL_REPEAT, GL_REPEAT, GL_MIRRORED_REPEAT));
    glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, numbers(0, 1));
    glTexParameterf(target, GL_TEXTURE_MAX_ANISOTROPY_EXT, peculiar_one_in(6) ? 8 : 1);
    glTexParameteri(target, GL_TEXTURE_COMPARE_MODE, PICK(GL_NONE, GL_COMPARE_R_TO_TEXTURE));
    if (scene_kind >= SCENE_EXTENDED)
        choose_extended_sampling(target);
    glEnable(target);
}

static void choose_environment(void) {
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE,
              PICK(GL_MODULATE, GL_MODULATE, GL_REPLACE, GL_BLEND, GL_ADD, GL_COMBINE, GL_COMBINE));
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, numbers(0, 1));
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB,
              PICK(GL_MODULATE, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT, GL_DOT3_RGB));
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, PICK(GL_MODULATE, GL_REPLACE, GL_ADD));
    glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, PICK(1, 1, 2, 4));
    for (int i = 0; i < 3; i++) {
        glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE0_RGB + i,
                  PICK(GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT, GL_PRIMARY_COLOR));
        glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_RGB + i, GL_SRC_COLOR + random_below(4));
    }
    glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, one_in(4) ? number(-2, 2) : 0);
    // llvmpipe 22.3 replaces the coordinates of lines and triangles too.
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, peculiar_one_in(2));
    for (int i = 0; i < 2; i++) {
        glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE,
                  PICK(GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP, GL_REFLECTION_MAP));
        maybe_enable(GL_TEXTURE_GEN_S + i, 5);
    }
}

static void choose_texturing(void) {
    static const GLenum TARGETS[] = {GL_TEXTURE_2D, GL_TEXTURE_1D, GL_TEXTURE_3D,
                                     GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE_ARB};
    for (int unit = 0; unit < 2; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        for (int i = 0; i < 5; i++)
            glDisable(TARGETS[i]);
        if (one_in(2 + unit)) {
            choose_texture(TARGETS[one_in(3) ? random_below(5) : 0]);
            choose_environment();
        }
    }
}

static void choose_lighting(void) {
    maybe_enable(GL_LIGHTING, 3);
    maybe_enable(GL_COLOR_MATERIAL, 2);
    maybe_enable(GL_NORMALIZE, 2);
    glShadeModel(peculiar_one_in(5) ? GL_PHONG_WIN : PICK(GL_SMOOTH, GL_SMOOTH, GL_FLAT));
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, one_in(3));
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, one_in(3));
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, PICK(GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR));
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, numbers(0, 1));
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, number(0, 128));
    for (GLenum light = GL_LIGHT0; light < GL_LIGHT3; light++) {
        maybe_enable(light, 2);
        const float *at = numbers(-2, 2);
        glLightfv(light, GL_POSITION, (float[]){at[0], at[1], at[2], one_in(2)});
        glLightfv(light, GL_DIFFUSE, numbers(0, 1));
        glLightf(light, GL_SPOT_CUTOFF, one_in(4) ? number(20, 90) : 180);
        glLightf(light, GL_LINEAR_ATTENUATION, number(0, 0.3f));
    }
}

static void choose_rasterization(int width, int height) {
    static const GLenum RARE[] = {
        GL_POLYGON_STIPPLE,     GL_POINT_SPRITE, GL_CULL_FACE,    GL_POLYGON_OFFSET_FILL,
        GL_POLYGON_OFFSET_LINE, GL_CLIP_PLANE0,  GL_SCISSOR_TEST, GL_FOG,
        GL_COLOR_SUM,           GL_ALPHA_TEST,   GL_STENCIL_TEST, GL_SAMPLE_ALPHA_TO_COVERAGE};
    for (size_t i = 0; i < sizeof RARE / sizeof *RARE; i++)
        maybe_enable(RARE[i], 6);
    static const GLenum PECULIAR[] = {GL_POINT_SMOOTH, GL_LINE_SMOOTH, GL_POLYGON_SMOOTH,
                                      GL_LINE_STIPPLE};
    for (size_t i = 0; i < sizeof PECULIAR / sizeof *PECULIAR; i++)
        (peculiar_one_in(6) ? glEnable : glDisable)(PECULIAR[i]);
    (one_in(5) ? glDisable : glEnable)(GL_MULTISAMPLE);
    glPolygonMode(GL_FRONT, one_in(5) ? PICK(GL_LINE, GL_POINT) : GL_FILL);
    glPolygonMode(GL_BACK, one_in(5) ? PICK(GL_LINE, GL_POINT) : GL_FILL);
    glPointSize(number(0.5f, 12));
    glLineWidth(one_in(2) ? 1 : number(0.5f, 6));
    glLineStipple(2, random_bits());
    glPolygonStipple(noise);
    const float *v = numbers(-1, 1);
    glPolygonOffset(v[0], v[1] * 10);
    glClipPlane(GL_CLIP_PLANE0, (double[]){v[0], v[1], v[2], v[3]});
    int x = random_below(width / 2), y = random_below(height / 2);
    glScissor(x, y, width / 2, height / 2);
}

static void choose_fragment_operations(void) {
    (one_in(4) ? glDisable : glEnable)(GL_DEPTH_TEST);
    glDepthFunc(one_in(3) ? any_function() : GL_LESS);
    glDepthMask(!one_in(5));
    glAlphaFunc(any_function(), 0.4f);
    glStencilFunc(any_function(), 1, 3);
    GLenum operation = PICK(GL_KEEP, GL_INCR, GL_DECR_WRAP, GL_INVERT, GL_REPLACE, GL_ZERO);
    glStencilOp(GL_INCR_WRAP, operation, PICK(GL_KEEP, GL_INCR, GL_DECR));
    maybe_enable(GL_BLEND, 3);
    GLenum source = PICK(GL_SRC_ALPHA, GL_SRC_ALPHA, GL_ONE, GL_DST_COLOR, GL_SRC_ALPHA_SATURATE);
    glBlendFunc(source, PICK(GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ZERO, GL_DST_ALPHA));
    glBlendEquation(one_in(5) ? PICK(GL_FUNC_SUBTRACT, GL_MIN, GL_MAX) : GL_FUNC_ADD);
    maybe_enable(GL_COLOR_LOGIC_OP, 15);
    glLogicOp(GL_CLEAR + random_below(16));
    glColorMask(!one_in(12), 1, 1, 1);
    glFogi(GL_FOG_MODE, PICK(GL_LINEAR, GL_EXP, GL_EXP2));
    glFogf(GL_FOG_END, number(3, 8));
    glFogf(GL_FOG_DENSITY, number(0, 0.5f));
    glFogfv(GL_FOG_COLOR, numbers(0, 1));
}

void choose_state(int width, int height) {
    choose_texturing();
    choose_lighting();
    choose_rasterization(width, height);
    choose_fragment_operations();
}
