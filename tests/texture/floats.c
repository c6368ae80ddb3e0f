// Helpers for the tests of wide images.
#include "floats.h"

GLuint new_target(GLenum format, int samples) {
    GLuint name = new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, format, FIXTURE_SIZE, samples);
    assert_status(GL_FRAMEBUFFER_COMPLETE);
    return name;
}

const float *read_floats(int x, int y) {
    static float color[4];
    glReadPixels(x, y, 1, 1, FLOAT_RGBA, color);
    return color;
}

const float *first_floats(int level) {
    static float texels[64][4];
    glGetTexImage(GL_TEXTURE_2D, level, FLOAT_RGBA, texels);
    return texels[0];
}

GLuint use_fragment_shader(const char *source) {
    GLuint program = glCreateProgram(), shader = glCreateShader(GL_FRAGMENT_SHADER);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
    assert_gl_error(GL_NO_ERROR);
    return program;
}

void draw_floats(float red, float green, float blue, float alpha) {
    GLuint program = use_fragment_shader("uniform vec4 c; void main() { gl_FragColor = c; }");
    glUniform4f(glGetUniformLocation(program, "c"), red, green, blue, alpha);
    use_window_coordinates();
    glRecti(0, 0, FIXTURE_SIZE, FIXTURE_SIZE);
    glUseProgram(0);
}
