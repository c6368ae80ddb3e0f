// Building programs, and seeing what they compute.
#include "program.h"

#include <stdio.h>

GLuint compile_shader(GLenum type, const char *source) {
    GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    return shader;
}

static void attach(GLuint program, GLenum type, const char *source) {
    if (!source)
        return;
    GLuint shader = compile_shader(type, source);
    char log[1024];
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    if (!shader_integer(shader, GL_COMPILE_STATUS))
        fail_msg("%s: %s", source, log);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

GLuint use_program(const char *vertex, const char *fragment) {
    GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER, vertex);
    attach(program, GL_FRAGMENT_SHADER, fragment);
    glBindAttribLocation(program, 0, "position");
    glBindAttribLocation(program, 5, "fifth");
    glLinkProgram(program);
    assert_true(program_integer(program, GL_LINK_STATUS));
    glUseProgram(program);
    return program;
}

GLuint use_expression(const char *declarations, const char *expression) {
    char source[1024];
    snprintf(source, sizeof source,
             "#version 120\n%s void main() { gl_Position = gl_Vertex; gl_TexCoord[0] = vec4(%s); }",
             declarations, expression);
    return use_program(source, NULL);
}

const float *expression_value(void) {
    glRasterPos2f(0, 0);
    return get_floats(GL_CURRENT_RASTER_TEXTURE_COORDS);
}

GLint location_of(const char *uniform) {
    return glGetUniformLocation(get_integer(GL_CURRENT_PROGRAM), uniform);
}

GLint program_integer(GLuint program, GLenum pname) {
    GLint value = -1;
    glGetProgramiv(program, pname, &value);
    return value;
}

GLint shader_integer(GLuint shader, GLenum pname) {
    GLint value = -1;
    glGetShaderiv(shader, pname, &value);
    return value;
}

void load_texel(uint32_t rgba) {
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &rgba);
}

uint32_t drawn_color(void) {
    glRectf(-1, -1, 1, 1);
    return read_pixel(0, 0);
}
