// wide_hashes FIRST COUNT: like scene_hashes, for what those scenes lack. Each seed draws random
// textures of 16-bit, float, sRGB and depth formats into several buffers of mixed formats.
#include "random.h"
#include "support/fixture.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 131, HEIGHT = 70, BUFFERS = 3, MOST_TEXELS = 12, DRAWS = 4 };

#define ANY_OF(...)                                                                                \
    ((const GLenum[]){__VA_ARGS__})[random_below(COUNT_OF(((GLenum[]){__VA_ARGS__})))]
#define ANY_FACTOR ANY_OF(GL_ZERO, GL_ONE, GL_SRC_ALPHA, GL_ONE_MINUS_DST_COLOR, GL_CONSTANT_COLOR)

static GLenum any_format(void) {
    return ANY_OF(GL_RGBA8, GL_RG8, GL_SRGB8_ALPHA8, GL_RGBA16, GL_LUMINANCE16, GL_RG16, GL_RGBA16F,
                  GL_RGB16F, GL_ALPHA16F_ARB, GL_RGBA32F, GL_R32F, GL_LUMINANCE_ALPHA32F_ARB);
}

static void fill(float *values, int count, bool has_extremes) {
    static const float EXTREMES[] = {INFINITY, -INFINITY, NAN, 7e4f, 1e-6f, 1e-40f, -0.0f, 3e38f};
    for (int i = 0; i < count; i++)
        values[i] = has_extremes && one_in(20) ? EXTREMES[random_below(COUNT_OF(EXTREMES))]
                                               : random_between(-0.5f, 1.5f);
}

static void define_texture(GLenum target) {
    static float texels[MOST_TEXELS * MOST_TEXELS * MOST_TEXELS * 4];
    int size[3];
    for (int axis = 0; axis < 3; axis++)
        size[axis] = 1 + random_below(MOST_TEXELS);
    fill(texels, size[0] * size[1] * size[2] * 4, one_in(3));
    if (target == GL_TEXTURE_3D)
        glTexImage3D(target, 0, any_format(), size[0], size[1], size[2], 0, GL_RGBA, GL_FLOAT,
                     texels);
    else if (one_in(5))
        glTexImage2D(target, 0, GL_DEPTH_COMPONENT, size[0], size[1], 0, GL_DEPTH_COMPONENT,
                     GL_FLOAT, texels);
    else
        glTexImage2D(target, 0, any_format(), size[0], size[1], 0, GL_RGBA, GL_FLOAT, texels);
    glGenerateMipmap(target);
    glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, texels);
}

static void choose_sampling(GLenum target) {
    static const GLenum WRAPS[] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R};
    for (int axis = 0; axis < 3; axis++)
        glTexParameteri(target, WRAPS[axis],
                        ANY_OF(GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_BORDER, GL_MIRROR_CLAMP_ATI,
                               GL_MIRROR_CLAMP_TO_EDGE_ATI));
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, ANY_OF(GL_NEAREST, GL_LINEAR));
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER,
                    ANY_OF(GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR));
    glTexParameteri(target, GL_TEXTURE_MAX_ANISOTROPY_EXT, ANY_OF(1, 1, 4));
    glTexParameteri(target, GL_TEXTURE_SWIZZLE_G, ANY_OF(GL_GREEN, GL_GREEN, GL_ALPHA, GL_ONE));
}

static void choose_fragment_state(void) {
    float constant[4];
    fill(constant, 4, false);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, ANY_OF(GL_MODULATE, GL_COMBINE, GL_COMBINE4_NV));
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB,
              ANY_OF(GL_ADD, GL_ADD_SIGNED, GL_MODULATE_SUBTRACT_ATI));
    (one_in(2) ? glEnable : glDisable)(GL_BLEND);
    GLenum source = ANY_FACTOR;
    glBlendFunc(source, ANY_FACTOR);
    glBlendEquation(ANY_OF(GL_FUNC_ADD, GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_MIN, GL_MAX));
    glBlendColor(constant[0], constant[1], constant[2], constant[3]);
    glColorMask(GL_TRUE, !one_in(5), GL_TRUE, GL_TRUE);
    glClearColor(constant[3], constant[2], constant[1], constant[0]);
}

static void draw(GLuint program) {
    GLenum target = ANY_OF(GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_3D);
    define_texture(target);
    choose_sampling(target);
    choose_fragment_state();
    if (one_in(6))
        glClear(GL_COLOR_BUFFER_BIT);
    glUseProgram(target == GL_TEXTURE_2D && one_in(2) ? program : 0);
    glEnable(target);
    float scale = one_in(2) ? 2 : 30, values[10];
    glBegin(GL_TRIANGLES);
    for (int vertex = 0; vertex < 6; vertex++) {
        fill(values, COUNT_OF(values), false);
        glColor4fv(values);
        glTexCoord3f(values[4] * scale, values[5] * scale, values[6] * scale);
        glVertex4f(values[7] * 2 - 1, values[8] * 2 - 1, 0, 1 + values[9] / 2);
    }
    glEnd();
    glDisable(target);
}

static uint64_t hash_read_buffer(uint64_t hash) {
    static float pixels[WIDTH * HEIGHT * 4];
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_FLOAT, pixels);
    for (size_t i = 0; i < COUNT_OF(pixels); i++) {
        uint32_t bits;
        memcpy(&bits, &pixels[i], sizeof bits);
        hash = (hash ^ bits) * 0x100000001b3u;
        hash ^= hash >> 32;
    }
    return hash;
}

static void attach(int framebuffer, int buffer, GLenum format, int samples) {
    glBindFramebufferEXT(GL_FRAMEBUFFER, framebuffer);
    glBindRenderbufferEXT(GL_RENDERBUFFER, framebuffer * BUFFERS + buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, WIDTH, HEIGHT);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0 + buffer, GL_RENDERBUFFER,
                              framebuffer * BUFFERS + buffer);
}

static uint64_t hash_scene(unsigned seed, GLuint program) {
    enum { DRAWN = 1, RESOLVED };
    random_seed(seed);
    int samples = one_in(4) ? 4 : 0;
    attach(RESOLVED, 0, GL_RGBA32F, 0);
    for (int buffer = 0; buffer < BUFFERS; buffer++)
        attach(DRAWN, buffer, any_format(), samples);
    glDrawBuffers(1 + random_below(BUFFERS),
                  (GLenum[]){GL_COLOR_ATTACHMENT2, GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1});
    for (int i = 0; i < DRAWS; i++)
        draw(program);
    uint64_t hash = 0;
    for (int buffer = 0; buffer < BUFFERS; buffer++) {
        glBindFramebuffer(GL_READ_FRAMEBUFFER, DRAWN);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, RESOLVED);
        glReadBuffer(GL_COLOR_ATTACHMENT0 + buffer);
        glBlitFramebuffer(0, 0, WIDTH, HEIGHT, 0, 0, WIDTH, HEIGHT, GL_COLOR_BUFFER_BIT,
                          GL_NEAREST);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, RESOLVED);
        hash = hash_read_buffer(hash);
    }
    return hash;
}

static GLuint create_program(void) {
    const char *source = "uniform sampler2D t; void main() {"
                         "    vec4 texel = texture2D(t, gl_TexCoord[0].st);"
                         "    gl_FragData[0] = texel; gl_FragData[1] = texel * gl_Color * 9.0; }";
    GLuint program = glCreateProgram(), shader = glCreateShader(GL_FRAGMENT_SHADER);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    return program;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: wide_hashes FIRST COUNT\n");
        return 2;
    }
    Fixture fixture = fixture_open(WIDTH, HEIGHT, FIXTURE_CONFIG, NULL);
    GLuint program = create_program();
    unsigned first = strtoul(argv[1], NULL, 10), count = strtoul(argv[2], NULL, 10);
    for (unsigned seed = first; seed < first + count; seed++)
        printf("seed %u: %016llx\n", seed, (unsigned long long)hash_scene(seed, program));
    GLenum error = glGetError();
    fixture_close(&fixture);
    return error != GL_NO_ERROR;
}
