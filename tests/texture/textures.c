// Helpers for the texture tests.
#include "textures.h"

enum { MAX_TEXELS = 256, UNITS = 8 };

GLuint new_texture(GLenum target) {
    GLuint name;
    glGenTextures(1, &name);
    glBindTexture(target, name);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(target);
    return name;
}

void define_solid(GLenum target, int level, GLenum format, int width, int height, uint32_t rgba) {
    uint32_t texels[MAX_TEXELS];
    for (int i = 0; i < MAX_TEXELS; i++)
        texels[i] = rgba;
    glTexImage2D(target, level, format, width, height, 0, PACKED_RGBA, texels);
}

void draw_texel(int x, float s, float t, float r) {
    use_window_coordinates();
    for (int unit = 0; unit < UNITS; unit++)
        glMultiTexCoord3f(GL_TEXTURE0 + unit, s, t, r);
    glRecti(x, 0, x + 1, 1);
}

uint32_t sample(float s, float t, float r) {
    draw_texel(0, s, t, r);
    return read_pixel(0, 0);
}

uint32_t first_texel(GLenum target, int level) {
    uint32_t texels[MAX_TEXELS] = {0};
    glGetTexImage(target, level, PACKED_RGBA, texels);
    return texels[0];
}

int level_parameter(GLenum target, int level, GLenum pname) {
    GLint value = -1;
    glGetTexLevelParameteriv(target, level, pname, &value);
    return value;
}

int integer_state(GLenum pname) {
    GLint value = -1;
    glGetIntegerv(pname, &value);
    return value;
}
