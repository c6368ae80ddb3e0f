// Streams of GL calls in any order and with any arguments. Chance alone would seldom draw anything,
// so short sequences that make sense are mixed in.
#include "arguments.h"

#include <fenv.h>

enum { WIDTH = 70, HEIGHT = 40 }; // more than one tile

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
        glMultiDrawElements(mode, take_small_words(input), GL_UNSIGNED_INT, indices,
                            COUNT_OF(indices));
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
    static const GLenum FEATURES[] = {GL_LIGHTING,        GL_LIGHT0,       GL_FOG,
                                      GL_BLEND,           GL_DEPTH_TEST,   GL_STENCIL_TEST,
                                      GL_LINE_SMOOTH,     GL_POINT_SMOOTH, GL_POLYGON_SMOOTH,
                                      GL_LINE_STIPPLE,    GL_CLIP_PLANE0,  GL_TEXTURE_GEN_S,
                                      GL_POINT_SPRITE_ARB};
    glEnable(TAKE_FROM(input, FEATURES));
}

// Leaves the modes in which most calls do nothing.
static void return_to_drawing(Input *input) {
    glEnd();
    glEndList();
    glRenderMode(GL_RENDER);
    glCallList(take_name(input));
    glLoadIdentity();
    glWindowPos2i(3, 3);
}

// Whatever came before, the context can still clear a pixel and read it.
static void check_context_works(void) {
    glEnd();
    glEndList();
    glRenderMode(GL_RENDER);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    for (GLenum name = GL_PACK_SWAP_BYTES; name < GL_PACK_ALIGNMENT; name++)
        glPixelStorei(name, 0);
    glPixelTransferi(GL_MAP_STENCIL, GL_FALSE);
    glPixelTransferi(GL_INDEX_SHIFT, 0);
    glPixelTransferi(GL_INDEX_OFFSET, 0);
    glDisable(GL_SCISSOR_TEST);
    glActiveStencilFaceEXT(GL_FRONT);
    glStencilMask(~0u);
    glClearStencil(77);
    glClear(GL_STENCIL_BUFFER_BIT);
    require(read_stencil(0, 0) == 77);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static RandomCall *const SEQUENCES[] = {
        draw_primitive,    draw_primitive,      draw_primitive,   draw_arrays,
        use_texture,       use_framebuffer,     use_buffer,       enable_feature,
        return_to_drawing, draw_long_primitive, draw_large_image, use_encoded_texture,
        use_combiner,      capture_primitive};
    Input input = {data, data + size};
    HostConfig config = FIXTURE_CONFIG;
    config.color_index = take_below(&input, 8) == 1;
    config.double_buffered = take_byte(&input) & 1;
    config.samples = take_below(&input, 4);
    Fixture fixture = fixture_open(WIDTH, HEIGHT, config, NULL);
    arguments_reset();
    // The program's floating-point traps must not fire in the library.
    if (take_byte(&input) & 1)
        feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    while (input.next < input.end) {
        if (take_below(&input, 7))
            RANDOM_CALLS[take_below(&input, RANDOM_CALL_COUNT)](&input);
        else
            TAKE_FROM(&input, SEQUENCES)(&input);
    }
    check_context_works();
    fixture_close(&fixture);
    fesetenv(FE_DFL_ENV);
    return 0;
}
