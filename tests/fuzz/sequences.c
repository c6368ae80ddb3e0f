// Short sequences of calls that make sense.
#include "sequences.h"

#include <limits.h>
#include <string.h>

static void call_any_command(Input *input) {
    RANDOM_CALLS[take_below(input, RANDOM_CALL_COUNT)](input);
}

static void draw_primitive(Input *input) {
    glBegin(take_below(input, GL_POLYGON + 1));
    for (int count = take_below(input, 9); count > 0; count--) {
        glColor4fv(take_floats(input));
        glNormal3fv(take_floats(input));
        glTexCoord3fv(take_floats(input));
        (take_below(input, 4) ? glVertex3fv : glVertex4fv)(take_floats(input));
    }
    glEnd();
}

// Longer than any buffer that holds a primitive's vertices.
static void draw_long_primitive(Input *input) {
    glBegin(take_below(input, GL_POLYGON + 1));
    const GLfloat *values = take_floats(input);
    for (int i = 0; i < 900; i++) {
        if (i > 300)
            glColor3fv(&values[i]);
        glVertex2fv(&values[i / 16]);
    }
    glEnd();
}

static void draw_large_image(Input *input) {
    glPixelZoom(1, take_byte(input) & 1 ? 1 : -1);
    glDrawPixels(130, 130, GL_LUMINANCE, GL_UNSIGNED_BYTE, take_bytes(input));
}

static void draw_arrays(Input *input) {
    glInterleavedArrays(GL_V2F + take_below(input, 14), 0,
                        take_offset_or(input, GL_ARRAY_BUFFER_BINDING, take_floats(input)));
    const void *indices[2];
    for (size_t i = 0; i < COUNT_OF(indices); i++)
        indices[i] =
            take_offset_or(input, GL_ELEMENT_ARRAY_BUFFER_BINDING, take_small_words(input));
    GLenum mode = take_below(input, GL_POLYGON + 1);
    if (arrays_are_readable())
        glMultiDrawElementsBaseVertex(mode, take_small_words(input), GL_UNSIGNED_INT, indices,
                                      COUNT_OF(indices),
                                      take_byte(input) & 1 ? take_small_words(input) : NULL);
}

static void add_shader(GLuint program, GLenum type, const char *source) {
    GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static void use_program(Input *input) {
    static const char *const VERTEX[] = {
        "attribute vec4 offset; uniform float scale; void main() { gl_TexCoord[0] = offset;"
        "gl_Position = ftransform() * scale + offset; gl_FrontColor = gl_FrontMaterial.diffuse; }",
        "uniform sampler3D volume; uniform mat3 m; void main() { gl_ClipVertex = gl_Color;"
        "gl_PointSize = gl_Normal.x; gl_Position = gl_Vertex + texture3D(volume, m * gl_Normal); "
        "}"};
    static const char *const FRAGMENT[] = {
        "uniform sampler2D image; uniform vec4 colors[4]; void main() {"
        "gl_FragColor = texture2D(image, gl_TexCoord[0].st) + colors[int(gl_Color.r * 9.0)]; }",
        "uniform sampler2DShadow image; void main() { if (gl_Color.a < 0.5) discard;"
        "gl_FragDepth = shadow2D(image, gl_FragCoord.xyz).r; gl_FragData[0] = gl_Fog.color; }"};
    GLuint program = glCreateProgram();
    if (take_below(input, 4))
        add_shader(program, GL_VERTEX_SHADER, TAKE_FROM(input, VERTEX));
    if (take_below(input, 4))
        add_shader(program, GL_FRAGMENT_SHADER, TAKE_FROM(input, FRAGMENT));
    glLinkProgram(program);
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, "volume"), take_small(input));
    glUniform1f(glGetUniformLocation(program, "scale"), take_float(input));
    glUniform4fv(glGetUniformLocation(program, "colors"), take_small(input), take_floats(input));
    if (take_byte(input) & 1)
        glDeleteProgram(program);
}

static void use_assembly_program(Input *input) {
    static const char *const TEXTS[] = {
        "!!ARBvp1.0 OPTION ARB_position_invariant; ADDRESS a; PARAM p[] = {program.local[0..3], "
        "state.matrix.program[0]};"
        "ARL a.x, vertex.attrib[1].x; MUL result.color, p[a.x], state.material.diffuse; END",
        "!!ARBfp1.0 OPTION ARB_fog_exp; TEMP t; TXP t, fragment.texcoord, texture[1], CUBE; KIL t;"
        "MAD result.color, t, program.env[1], program.local[2]; END"};
    bool is_fragment = take_byte(input) & 1;
    GLenum target = is_fragment ? GL_FRAGMENT_PROGRAM_ARB : GL_VERTEX_PROGRAM_ARB;
    glBindProgramARB(target, take_name(input));
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, strlen(TEXTS[is_fragment]),
                       TEXTS[is_fragment]);
    glProgramLocalParameters4fvEXT(target, 0, 4, take_floats(input));
    (take_below(input, 4) ? glEnable : glDisable)(target);
}

static void GLAPIENTRY check_message(GLenum source, GLenum type, GLuint id, GLenum severity,
                                     GLsizei length, const GLchar *message, const void *user) {
    (void)source, (void)type, (void)id, (void)severity, (void)user;
    require(message[length] == 0);
}

static void use_extension(Input *input) {
    GLuint name = 0, index = take_below(input, 3);
    switch (take_below(input, 4)) {
    case 0:
        glDebugMessageCallback(take_byte(input) & 1 ? check_message : NULL, NULL);
        glEnable(GL_DEBUG_OUTPUT);
        break;
    case 1:
        glPrimitiveRestartIndexNV(take_small(input));
        glEnableClientState(GL_PRIMITIVE_RESTART_NV);
        break;
    case 2:
        glGenVertexArrays(1, &name);
        glBindVertexArray(name);
        break;
    default:
        glVertexAttribPointer(index, 1 + take_below(input, 4), GL_BYTE + take_below(input, 7),
                              GL_TRUE, 0,
                              take_offset_or(input, GL_ARRAY_BUFFER_BINDING, take_floats(input)));
        glVertexAttribDivisorARB(index, take_below(input, 3));
        glEnableVertexAttribArray(index);
    }
}

static void use_texture(Input *input) {
    static const GLenum TARGETS[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D,
                                     GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE_ARB};
    static const GLenum FORMATS[] = {GL_RGBA, GL_RGB, GL_ALPHA, GL_DEPTH_COMPONENT};
    GLenum target = TAKE_FROM(input, TARGETS), format = TAKE_FROM(input, FORMATS);
    int width = 1 + take_below(input, 18), height = 1 + take_below(input, 18);
    int border = take_below(input, 4) == 1;
    const void *pixels = take_bytes(input);
    glBindTexture(target, take_name(input));
    glTexParameteri(target, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, take_setting(input));
    glTexParameteri(target, GL_TEXTURE_WRAP_S, take_setting(input));
    glTexImage1D(target, 0, format, width, border, format, GL_UNSIGNED_BYTE, pixels);
    glTexImage2D(target, 0, format, width, height, border, format, GL_UNSIGNED_BYTE, pixels);
    glTexImage3D(target, 0, format, width, height, 4, border, format, GL_UNSIGNED_BYTE, pixels);
    for (int face = 0; target == GL_TEXTURE_CUBE_MAP && face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, format, width, width, border, format,
                     GL_UNSIGNED_BYTE, pixels);
    glEnable(target);
}

static void use_encoded_texture(Input *input) {
    const void *data = take_bytes(input);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
    if (take_byte(input) & 1) {
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 7, 8, 0, 32,
                               data);
        return;
    }
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 8, 5, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE,
                 data);
    glColorTable(GL_TEXTURE_2D, GL_RGBA, 1 << take_below(input, 9), GL_RGBA, GL_UNSIGNED_BYTE,
                 data);
}

static void use_combiner(Input *input) {
    static const GLenum NAMES[] = {GL_COMBINE_RGB, GL_COMBINE_ALPHA, GL_SRC0_RGB, GL_SRC1_RGB,
                                   GL_SRC2_ALPHA};
    glActiveTexture(GL_TEXTURE0 + take_below(input, 2));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        glTexEnvi(GL_TEXTURE_ENV, NAMES[i], take_setting(input));
    use_encoded_texture(input);
}

static void capture_primitive(Input *input) {
    glFeedbackBuffer(take_small(input), GL_4D_COLOR_TEXTURE, output_memory());
    glSelectBuffer(take_small(input), output_memory());
    glRenderMode(take_byte(input) & 1 ? GL_FEEDBACK : GL_SELECT);
    draw_primitive(input);
    glRenderMode(GL_RENDER);
}

static void use_framebuffer(Input *input) {
    glBindFramebufferEXT(GL_FRAMEBUFFER, take_below(input, 3));
    glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH24_STENCIL8, 1 + take_below(input, 20), 9);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, take_name(input),
                           0);
}

static void use_buffer(Input *input) {
    static const GLenum TARGETS[] = {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER, GL_PIXEL_PACK_BUFFER,
                                     GL_PIXEL_UNPACK_BUFFER};
    GLenum target = TAKE_FROM(input, TARGETS);
    glBindBuffer(target, take_below(input, 2) * (target & 7));
    GLsizeiptr size = 8 * take_byte(input);
    glBufferData(target, size, take_bytes(input), GL_STATIC_DRAW);
}

static void enable_feature(Input *input) {
    static const GLenum FEATURES[] = {
        GL_LIGHTING,     GL_LIGHT0,         GL_COLOR_MATERIAL,   GL_FOG,
        GL_BLEND,        GL_DEPTH_TEST,     GL_STENCIL_TEST,     GL_LINE_SMOOTH,
        GL_POINT_SMOOTH, GL_POLYGON_SMOOTH, GL_LINE_STIPPLE,     GL_POLYGON_STIPPLE,
        GL_CLIP_PLANE0,  GL_COLOR_SUM,      GL_POINT_SPRITE_ARB, GL_POLYGON_OFFSET_FILL};
    glEnable(TAKE_FROM(input, FEATURES));
}

// Features that do nothing until a second call has set them up.
static void set_up_feature(Input *input) {
    const GLfloat *values = take_floats(input);
    GLenum coordinate = take_below(input, 4);
    switch (take_below(input, 6)) {
    case 0:
        glAlphaFunc(GL_NEVER + take_below(input, 8), values[0]);
        glEnable(GL_ALPHA_TEST);
        break;
    case 1:
        glShadeModel(GL_PHONG_WIN);
        glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, take_byte(input) & 1);
        glLightfv(GL_LIGHT0, GL_POSITION, values);
        glEnable(GL_LIGHT0);
        glEnable(GL_LIGHTING);
        break;
    case 2:
        glTexGeni(GL_S + coordinate, GL_TEXTURE_GEN_MODE, take_setting(input));
        glEnable(GL_TEXTURE_GEN_S + coordinate);
        break;
    case 3:
        glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGBA, 1 + (int)take_below(input, 3), 2, GL_RGBA,
                              GL_FLOAT, values);
        glEnable(GL_CONVOLUTION_2D);
        break;
    case 4:
        glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, values);
        glPointSize(values[3]);
        glLineWidth(values[4]);
        glPolygonMode(GL_FRONT_AND_BACK, GL_POINT + take_below(input, 3));
        break;
    default:
        glClipPlane(GL_CLIP_PLANE0 + coordinate, take_doubles(input));
        glEnable(GL_CLIP_PLANE0 + coordinate);
    }
}

static void push_and_pop(Input *input) {
    glPushAttrib(take_bits(input));
    for (int calls = take_below(input, 4); calls > 0; calls--)
        call_any_command(input);
    glPopAttrib();
}

// The draw is still queued when its texture changes.
static void change_texture_in_use(Input *input) {
    glBindTexture(GL_TEXTURE_2D, 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 take_offset_or(input, GL_PIXEL_UNPACK_BUFFER_BINDING, take_bytes(input)));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
    draw_primitive(input);
    GLint offset = take_int(input), size = take_int(input);
    glTexSubImage2D(GL_TEXTURE_2D, 0, offset, 0, size, 8, GL_RGBA, GL_UNSIGNED_BYTE,
                    take_bytes(input));
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, offset, take_int(input), 0, 8, size);
}

// Counts and indices have no limit but the ends of the buffers.
static void draw_past_buffers(Input *input) {
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glDisableVertexAttribArray(0); // if it had a divisor, no buffer would limit the count
    glBindBuffer(GL_ARRAY_BUFFER, 2);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 3);
    GLsizeiptr size = 8 * take_byte(input);
    glBufferData(GL_ARRAY_BUFFER, size, take_floats(input), GL_STATIC_DRAW);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, size / 4,
                 take_byte(input) & 1 ? take_bytes(input) : take_small_words(input),
                 GL_STATIC_DRAW);
    GLenum format = GL_V2F + take_below(input, 14);
    GLsizei stride = take_int(input);
    glInterleavedArrays(format, stride, (void *)(intptr_t)take_int(input));
    for (int draws = take_below(input, 4); draws >= 0 && arrays_are_in_buffers(); draws--) {
        GLenum mode = take_below(input, GL_POLYGON + 1),
               type = GL_UNSIGNED_BYTE + 2 * take_below(input, 3);
        GLint first = take_int(input), count = take_int(input);
        glDrawArrays(mode, first, count);
        glDrawElements(mode, count, type, (void *)(intptr_t)first);
        glDrawElementsInstancedBaseVertex(mode, count, type, NULL, 2, take_int(input));
        glBufferSubData(GL_ARRAY_BUFFER, first, 4, take_floats(input));
    }
    glPopClientAttrib();
}

// The grid points are few, but they may lie at either end of the integers.
static void draw_evaluated(Input *input) {
    static const GLint STARTS[] = {0, 0, 0, INT_MIN, INT_MAX - 8};
    int target = take_below(input, 9), order = 1 + take_below(input, 30);
    const GLfloat *points = take_floats(input);
    glMap1f(GL_MAP1_COLOR_4 + target, points[0], points[1], 4, order, points);
    glMap2f(GL_MAP2_COLOR_4 + target, points[0], points[1], 4, 31 - order, 0, 1, 120, order,
            points);
    glEnable(GL_MAP1_COLOR_4 + target);
    glEnable(GL_MAP2_COLOR_4 + target);
    GLenum mode = GL_POINT + take_below(input, 3);
    GLint first = TAKE_FROM(input, STARTS), last = first + (int)take_below(input, 9);
    glEvalMesh1(mode, first, last);
    glEvalMesh2(mode, first, last, 0, 2);
    glEvalMesh2(mode, INT_MIN, INT_MAX, first, last);
}

// Enough primitives to become a mesh, and a few steps of any kind.
static void draw_list(Input *input) {
    GLuint list = take_name(input);
    glNewList(list, take_byte(input) & 1 ? GL_COMPILE : GL_COMPILE_AND_EXECUTE);
    for (int primitives = take_below(input, 5); primitives > 0; primitives--)
        draw_primitive(input);
    for (int calls = take_below(input, 4); calls > 0; calls--)
        call_any_command(input);
    glEndList();
    glCallList(list);
}

void leave_modes(void) {
    glEnd();
    glEndList();
    glRenderMode(GL_RENDER);
}

static void return_to_drawing(Input *input) {
    leave_modes();
    glCallList(take_name(input));
    glLoadIdentity();
    glWindowPos2i(3, 3);
}

void take_step(Input *input) {
    static RandomCall *const SEQUENCES[] = {draw_primitive,
                                            draw_primitive,
                                            draw_primitive,
                                            draw_arrays,
                                            use_texture,
                                            use_framebuffer,
                                            use_buffer,
                                            enable_feature,
                                            return_to_drawing,
                                            draw_long_primitive,
                                            draw_large_image,
                                            use_encoded_texture,
                                            use_combiner,
                                            capture_primitive,
                                            draw_past_buffers,
                                            draw_evaluated,
                                            draw_list,
                                            set_up_feature,
                                            set_up_feature,
                                            push_and_pop,
                                            change_texture_in_use,
                                            use_program,
                                            use_assembly_program,
                                            use_extension};
    if (take_below(input, 4))
        call_any_command(input);
    else
        TAKE_FROM(input, SEQUENCES)(input);
}
