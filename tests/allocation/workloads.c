// Short programs that between them reach the library's allocations.
#include "workloads.h"

#include "support/fixture.h"

static const GLubyte TEXELS[8 * 8 * 4] = "Any bytes will do, so long as they are not all the same.";
static const GLshort CORNERS[] = {-1, -1, 1, -1, 0, 1, -1, 1};
static const GLubyte INDICES[] = {0, 1, 2, 0, 2, 3};

static void draw_quad(void) {
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        glTexCoord2sv(&CORNERS[2 * corner]);
        glVertex2sv(&CORNERS[2 * corner]);
    }
    glEnd();
}

static void draw_long_primitive(GLenum mode) {
    glBegin(mode);
    for (int i = 0; i < 1200; i++) {
        glColor3ub(i, 255 - i, 7 * i);
        int column = i % 40, row = i / 40 + i % 2;
        glVertex3f(column / 16.0f - 1.2f, row / 16.0f - 1, i % 3 - 0.9f);
    }
    glEnd();
}

void draw_immediate(void) {
    glEnable(GL_DEPTH_TEST);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    draw_long_primitive(GL_TRIANGLE_STRIP);
    glEndQuery(GL_SAMPLES_PASSED);
    draw_long_primitive(GL_LINE_LOOP);
    draw_long_primitive(GL_POINTS);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glPopClientAttrib();
    glPopAttrib();
}

void draw_from_arrays(void) {
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_SHORT, 0, CORNERS);
    glColor3f(1, 0, 0);
    glDrawElements(GL_TRIANGLES, COUNT_OF(INDICES), GL_UNSIGNED_BYTE, INDICES);

    GLint bound = 0;
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glGetIntegerv(GL_ARRAY_BUFFER_BINDING, &bound);
    glBufferData(GL_ARRAY_BUFFER, 6 * sizeof(GLfloat), (GLfloat[]){0, 0, 1, 0, 0, 1},
                 GL_STATIC_DRAW);
    if (bound)
        glVertexPointer(2, GL_FLOAT, 0, NULL);
    glColor3f(0, 1, 0);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof(GLfloat), &(GLfloat){-1});
    glDrawArrays(GL_LINE_LOOP, 0, 3);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
}

void draw_from_lists(void) {
    glNewList(1, GL_COMPILE);
    draw_long_primitive(GL_TRIANGLES);
    glWindowPos2i(1, 1);
    glBitmap(8, 8, 0, 0, 9, 0, TEXELS);
    glDrawPixels(4, 4, GL_RGB, GL_UNSIGNED_BYTE, TEXELS);
    glPolygonStipple(TEXELS);
    glEndList();
    glNewList(70000, GL_COMPILE_AND_EXECUTE);
    glCallLists(1, GL_UNSIGNED_BYTE, &INDICES[1]);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_SHORT, 0, CORNERS);
    glDrawElements(GL_LINES, COUNT_OF(INDICES), GL_UNSIGNED_BYTE, INDICES);
    glEndList();
    glNewList(3, GL_COMPILE); // in the way of the next names
    glEndList();
    GLuint first = glGenLists(5);
    glDeleteLists(first, first ? 5 : 0);
}

void draw_textured(void) {
    static const GLenum FORMATS[] = {GL_RGBA, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT,
                                     GL_COLOR_INDEX8_EXT};
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        GLuint name = 0;
        GLenum format = FORMATS[i] == GL_COLOR_INDEX8_EXT ? GL_COLOR_INDEX : GL_RGBA;
        glGenTextures(1, &name);
        glBindTexture(GL_TEXTURE_2D, name);
        glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
        glColorTable(GL_TEXTURE_2D, GL_RGB, 4, GL_RGB, GL_UNSIGNED_BYTE, TEXELS);
        glTexImage2D(GL_TEXTURE_2D, 0, FORMATS[i], 8, 8, 0, format, GL_UNSIGNED_BYTE, TEXELS);
        draw_quad();
        glTexSubImage2D(GL_TEXTURE_2D, 0, 4, 4, 4, 4, format, GL_UNSIGNED_BYTE, TEXELS);
        draw_quad();
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 8, 8, format, GL_UNSIGNED_BYTE, TEXELS);
        draw_quad();
        glColorSubTable(GL_TEXTURE_2D, 0, 1, GL_RGB, GL_UNSIGNED_BYTE, TEXELS + 9);
        glTexImage2D(GL_TEXTURE_2D, 0, FORMATS[i], 4, 4, 0, format, GL_UNSIGNED_BYTE, NULL);
        draw_quad();
        glDeleteTextures(1, &name);
    }
}

void draw_through_framebuffer(void) {
    glBindTexture(GL_TEXTURE_2D, 1);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, -2, -2, 16, 16, 0);
    glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH24_STENCIL8, 16, 16);
    glBindFramebufferEXT(GL_DRAW_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    glFramebufferRenderbuffer(GL_DRAW_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, 1);
    draw_quad();
    glGenerateMipmap(GL_TEXTURE_2D);
    glBindFramebufferEXT(GL_DRAW_FRAMEBUFFER, 0);
    glEnable(GL_TEXTURE_2D);
    draw_quad();
    glDisable(GL_TEXTURE_2D);
    glBlitFramebuffer(0, 0, 40, 40, 10, 10, 60, 60, GL_COLOR_BUFFER_BIT, GL_LINEAR);
}

// Large enough to be copied with no help from the renderer, and then over its own source.
static void copy_in_large_framebuffer(void) {
    enum { SIDE = 130 };
    static const GLenum ATTACHMENTS[][2] = {{GL_COLOR_ATTACHMENT0, GL_RGB},
                                            {GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT},
                                            {GL_STENCIL_ATTACHMENT, GL_STENCIL_INDEX}};
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    for (size_t i = 0; i < COUNT_OF(ATTACHMENTS); i++) {
        glBindRenderbufferEXT(GL_RENDERBUFFER, i + 1);
        glRenderbufferStorage(GL_RENDERBUFFER, ATTACHMENTS[i][1], SIDE, SIDE);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, ATTACHMENTS[i][0], GL_RENDERBUFFER, i + 1);
    }
    glDrawPixels(4, 4, GL_RGB, GL_UNSIGNED_BYTE, TEXELS);
    glCopyPixels(1, 1, SIDE, SIDE, GL_COLOR);
    glCopyPixels(1, 1, 4, 4, GL_DEPTH_STENCIL);
    glBindFramebufferEXT(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, 4, 4, 60, 60, 64, 64, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
}

void draw_pixel_rectangles(void) {
    glWindowPos2i(0, 0);
    copy_in_large_framebuffer();
    glBitmap(8, 8, 0, 0, 9, 0, TEXELS);
    glDrawPixels(8, 8, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, TEXELS);
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGB, 2, 2, GL_RGB, GL_UNSIGNED_BYTE, TEXELS);
    glEnable(GL_CONVOLUTION_2D);
    glDrawPixels(8, 8, GL_RGBA, GL_UNSIGNED_BYTE, TEXELS);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, TEXELS);
    glDisable(GL_CONVOLUTION_2D);
    glCopyPixels(0, 0, 30, 30, GL_COLOR);
    glAccum(GL_LOAD, 0.5f);
    glAccum(GL_RETURN, 1);
}

void draw_evaluated(void) {
    static const GLfloat POINTS[] = {-1, -1, 0, 1, -1, 0, -1, 0, 0, 1, 1, 0};
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, POINTS);
    glEnable(GL_MAP2_VERTEX_3);
    glMapGrid2f(9, 0, 1, 9, 0, 1);
    glEvalMesh2(GL_FILL, 0, 9, 0, 9);
}

void draw_what_was_selected(void) {
    static GLuint hits[16];
    glSelectBuffer(COUNT_OF(hits), hits);
    glRenderMode(GL_SELECT);
    draw_long_primitive(GL_TRIANGLES);
    glColor3f(glRenderMode(GL_RENDER), 0, 0);
    glRasterPos2f(0, 0);
    glBitmap(8, 8, 0, 0, 0, 0, TEXELS);
}

static void add_shader(GLuint program, GLenum type, const char *source) {
    GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

void draw_with_shaders(void) {
    GLuint program = glCreateProgram();
    add_shader(
        program, GL_VERTEX_SHADER,
        "attribute vec4 a; varying vec4 v; void main() { gl_Position = ftransform(); v = a; }");
    add_shader(program, GL_FRAGMENT_SHADER,
               "uniform sampler2D s; uniform vec4 u; varying vec4 v;"
               "void main() { gl_FragColor = u * v + gl_Fog.color + texture2D(s, v.xy); }");
    glBindAttribLocation(program, 3, "a");
    glLinkProgram(program);
    glUseProgram(program);
    glVertexAttrib3f(3, 1, 0.5f, 0.25f);
    glUniform4f(glGetUniformLocation(program, "u"), 1, 1, 1, 1);
    draw_quad();
    glUseProgram(0);
    glDeleteProgram(program);
}

void draw_with_assembly_programs(void) {
    static const char TEXT[] =
        "!!ARBfp1.0 MAD result.color, program.local[1], fragment.color, state.fog.color; END";
    glBindProgramARB(GL_FRAGMENT_PROGRAM_ARB, 1);
    glProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, sizeof TEXT - 1, TEXT);
    glProgramLocalParameter4fARB(GL_FRAGMENT_PROGRAM_ARB, 1, 1, 0.5f, 0.25f, 1);
    glEnable(GL_FRAGMENT_PROGRAM_ARB);
    draw_quad();
    glDisable(GL_FRAGMENT_PROGRAM_ARB);
    glDeleteProgramsARB(1, &(GLuint){1});
}

void draw_with_extensions(void) {
    static const GLubyte STRIPS[] = {0, 1, 2, 9, 0, 2, 3, 9};
    GLuint object = 0;
    glEnable(GL_DEBUG_OUTPUT);
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 1, -1, "group");
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_TRUE);
    glGenVertexArrays(1, &object);
    glBindVertexArray(object);
    glObjectLabel(GL_VERTEX_ARRAY, object, -1, "label");
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_SHORT, 0, CORNERS);
    glEnableClientState(GL_PRIMITIVE_RESTART_NV);
    glPrimitiveRestartIndexNV(9);
    glDrawElements(GL_TRIANGLE_STRIP, COUNT_OF(STRIPS), GL_UNSIGNED_BYTE, STRIPS);
    glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    glPopDebugGroup();
}
