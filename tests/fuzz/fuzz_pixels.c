// Images of any format, type, storage mode and transfer state, in memory of exactly the size that
// the specification gives them, so that a sanitizer sees any access outside it.
#include "input.h"

#include <stdlib.h>
#include <string.h>

enum { SURFACE_SIZE = 24, MAX_WIDTH = 150, MAX_HEIGHT = 5 };

typedef struct {
    GLenum name;
    int count; // of a format's elements; of a type's bits
} Named;

static const Named FORMATS[] = {
    {GL_RED, 1},
    {GL_RG, 2},
    {GL_GREEN, 1},
    {GL_BLUE, 1},
    {GL_ALPHA, 1},
    {GL_RGB, 3},
    {GL_BGR, 3},
    {GL_RGBA, 4},
    {GL_BGRA, 4},
    {GL_ABGR_EXT, 4},
    {GL_LUMINANCE, 1},
    {GL_LUMINANCE_ALPHA, 2},
    {GL_COLOR_INDEX, 1},
    {GL_STENCIL_INDEX, 1},
    {GL_DEPTH_COMPONENT, 1},
    {GL_DEPTH_STENCIL, 2},
};
static const Named ELEMENT_TYPES[] = {
    {GL_UNSIGNED_BYTE, 8}, {GL_BYTE, 8},          {GL_UNSIGNED_SHORT, 16},
    {GL_SHORT, 16},        {GL_UNSIGNED_INT, 32}, {GL_INT, 32},
    {GL_FLOAT, 32},        {GL_HALF_FLOAT, 16},   {GL_BITMAP, 1},
};
static const Named PACKED_TYPES[] = {
    {GL_UNSIGNED_BYTE_3_3_2, 8},      {GL_UNSIGNED_BYTE_2_3_3_REV, 8},
    {GL_UNSIGNED_SHORT_5_6_5, 16},    {GL_UNSIGNED_SHORT_5_6_5_REV, 16},
    {GL_UNSIGNED_SHORT_4_4_4_4, 16},  {GL_UNSIGNED_SHORT_4_4_4_4_REV, 16},
    {GL_UNSIGNED_SHORT_5_5_5_1, 16},  {GL_UNSIGNED_SHORT_1_5_5_5_REV, 16},
    {GL_UNSIGNED_INT_8_8_8_8, 32},    {GL_UNSIGNED_INT_8_8_8_8_REV, 32},
    {GL_UNSIGNED_INT_10_10_10_2, 32}, {GL_UNSIGNED_INT_2_10_10_10_REV, 32},
    {GL_UNSIGNED_INT_24_8, 32},
};
static const GLenum INTERNAL_FORMATS[] = {
    GL_LUMINANCE16,
    GL_RG16F,
    GL_RGB32F,
    GL_SRGB8_ALPHA8,
    GL_RGBA,
    GL_RGB,
    GL_ALPHA,
    GL_LUMINANCE,
    GL_LUMINANCE_ALPHA,
    GL_INTENSITY,
    GL_DEPTH_COMPONENT,
    GL_DEPTH_STENCIL,
    GL_COLOR_INDEX8_EXT,
};

typedef struct {
    int width, height;
    GLenum format, type;
    void *pixels;
} Picture;

static void set_store(GLenum unpack_name, int value) {
    glPixelStorei(unpack_name, value);
    glPixelStorei(unpack_name - GL_UNPACK_SWAP_BYTES + GL_PACK_SWAP_BYTES, value);
}

// Also sets the storage modes. The caller frees the pixels.
static Picture take_picture(Input *input, int width, int height, bool is_bitmap) {
    Named format = TAKE_FROM(input, FORMATS);
    bool is_packed = format.count > 1 && take_byte(input) & 1;
    Named type = is_packed ? TAKE_FROM(input, PACKED_TYPES) : TAKE_FROM(input, ELEMENT_TYPES);
    size_t bits = is_bitmap ? 1 : type.count * (is_packed ? 1 : format.count);
    int row_length = take_byte(input) & 1 ? take_below(input, MAX_WIDTH) : 0;
    int alignment = 1 << take_below(input, 4);
    int skip_pixels = take_below(input, 11), skip_rows = take_below(input, 3);
    set_store(GL_UNPACK_SWAP_BYTES, take_byte(input) & 1);
    set_store(GL_UNPACK_LSB_FIRST, take_byte(input) & 1);
    set_store(GL_UNPACK_ROW_LENGTH, row_length);
    set_store(GL_UNPACK_ALIGNMENT, alignment);
    set_store(GL_UNPACK_SKIP_PIXELS, skip_pixels);
    set_store(GL_UNPACK_SKIP_ROWS, skip_rows);

    size_t stride =
        (((row_length ? row_length : width) * bits + 7) / 8 + alignment - 1) & -alignment;
    size_t size = (skip_rows + height - 1) * stride + ((skip_pixels + width) * bits + 7) / 8;
    Picture picture = {width, height, format.name, type.name, malloc(size)};
    require(picture.pixels);
    take_pattern(input, picture.pixels, size);
    return picture;
}

static void change_transfer(Input *input, const Picture *picture) {
    static const GLenum MODES[] = {GL_MAP_COLOR,
                                   GL_MAP_STENCIL,
                                   GL_INDEX_SHIFT,
                                   GL_INDEX_OFFSET,
                                   GL_RED_SCALE,
                                   GL_ALPHA_BIAS,
                                   GL_DEPTH_SCALE,
                                   GL_POST_CONVOLUTION_RED_BIAS,
                                   GL_POST_COLOR_MATRIX_BLUE_SCALE};
    static const GLenum SWITCHES[] = {GL_COLOR_TABLE, GL_CONVOLUTION_2D, GL_SEPARABLE_2D,
                                      GL_HISTOGRAM, GL_MINMAX};
    static const GLenum BORDERS[] = {GL_REDUCE, GL_CONSTANT_BORDER, GL_REPLICATE_BORDER};
    GLenum mode = TAKE_FROM(input, MODES), format = TAKE_FROM(input, INTERNAL_FORMATS);
    glPixelTransferf(mode, take_float(input));
    GLenum cap = TAKE_FROM(input, SWITCHES);
    (glIsEnabled(cap) ? glDisable : glEnable)(cap);

    GLfloat map[8];
    for (size_t i = 0; i < COUNT_OF(map); i++)
        map[i] = take_float(input);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_I + take_below(input, 10), COUNT_OF(map), map);
    int width = min_int(picture->width, 1 + take_below(input, 8));
    glColorTable(GL_COLOR_TABLE, format, width, picture->format, picture->type, picture->pixels);
    glConvolutionFilter2D(GL_CONVOLUTION_2D, format, width, picture->height, picture->format,
                          picture->type, picture->pixels);
    glSeparableFilter2D(GL_SEPARABLE_2D, format, width, width, picture->format, picture->type,
                        picture->pixels, picture->pixels);
    glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE,
                            TAKE_FROM(input, BORDERS));
    glHistogram(GL_HISTOGRAM, width, format, GL_FALSE);
}

static void upload(const Picture *picture, GLenum internal_format) {
    glTexImage2D(GL_TEXTURE_2D, 0, internal_format, picture->width, picture->height, 0,
                 picture->format, picture->type, picture->pixels);
}

// After an upload that is refused, there must be no larger image to download.
static void empty_texture(void) {
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 0, GL_RGBA, GL_FLOAT, NULL);
}

static void download(int level, uint32_t *texels) {
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    for (GLenum name = GL_PACK_SWAP_BYTES; name < GL_PACK_ALIGNMENT; name++)
        glPixelStorei(name, 0);
    glPixelStorei(GL_PACK_ALIGNMENT, 4);
    memset(texels, 0, sizeof *texels * MAX_WIDTH * MAX_HEIGHT);
    glGetTexImage(GL_TEXTURE_2D, level, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glPopClientAttrib();
}

// A list's copy of an image, sent down the general path by minmax, makes the same texture.
static void compare_uploads(const Picture *picture, GLenum internal_format) {
    static uint32_t texels[2][MAX_WIDTH * MAX_HEIGHT];
    upload(picture, internal_format);
    download(0, texels[0]);
    glNewList(1, GL_COMPILE);
    upload(picture, internal_format);
    glEndList();
    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_MINMAX);
    glCallList(1);
    glPopAttrib();
    download(0, texels[1]);
    require(memcmp(texels[0], texels[1], sizeof texels[0]) == 0);
}

// Mipmaps that follow a sub-image are those that the whole image gives.
static void replace_part(Input *input, const Picture *picture, int x, int y) {
    static uint32_t texels[2][MAX_WIDTH * MAX_HEIGHT];
    glGetError();
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    int width = 2 + take_below(input, MAX_WIDTH),
        height = 2 + take_below(input, 2 * MAX_HEIGHT - 2);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, TAKE_FROM(input, INTERNAL_FORMATS), x, y, width, height,
                     take_byte(input) & 1);
    glTexSubImage2D(GL_TEXTURE_2D, 0, x, y % MAX_HEIGHT, picture->width, picture->height,
                    picture->format, picture->type, picture->pixels);
    if (glGetError() == GL_NO_ERROR) {
        download(1, texels[0]);
        glGenerateMipmap(GL_TEXTURE_2D);
        download(1, texels[1]);
        require(memcmp(texels[0], texels[1], sizeof texels[0]) == 0);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_FALSE);
    empty_texture();
}

static void move_within_window(Input *input, int x, int y, int width, int height) {
    static const GLenum BUFFERS[] = {GL_COLOR, GL_DEPTH, GL_STENCIL, GL_DEPTH_STENCIL};
    float zoom_x = take_float(input), offset = take_float(input);
    glPixelZoom(zoom_x, take_float(input));
    glBitmap(0, 0, 0, 0, offset, take_float(input), NULL);
    glCopyPixels(x, y, width, height, TAKE_FROM(input, BUFFERS));
    GLenum operation = GL_ACCUM + take_below(input, 5);
    glAccum(operation, take_float(input));
    int to_x = take_below(input, 40) - 10, to_y = take_below(input, 40) - 10;
    glBlitFramebuffer(x, y, x + width, y + height, to_x, to_y, y, x, GL_COLOR_BUFFER_BIT,
                      take_byte(input) & 1 ? GL_LINEAR : GL_NEAREST);
}

static void run_command(Input *input) {
    enum {
        DRAW,
        BITMAP,
        READ,
        UPLOAD,
        UPLOAD_AND_GET,
        CHANGE_TRANSFER,
        REPLACE_PART,
        MOVE,
        COMMAND_COUNT
    };
    int command = take_below(input, COMMAND_COUNT);
    int width = 1 + take_below(input, MAX_WIDTH), height = 1 + take_below(input, MAX_HEIGHT);
    int x = take_below(input, 40) - 10, y = take_below(input, 32) - 4;
    Picture picture = take_picture(input, width, height, command == BITMAP);
    glWindowPos2i(x, y);
    switch (command) {
    case DRAW: glDrawPixels(width, height, picture.format, picture.type, picture.pixels); break;
    case BITMAP: glBitmap(width, height, 0, 0, 0, 0, picture.pixels); break;
    case READ:
        glReadPixels(x, y, width, height, picture.format, picture.type, picture.pixels);
        break;
    case UPLOAD: compare_uploads(&picture, TAKE_FROM(input, INTERNAL_FORMATS)); break;
    case UPLOAD_AND_GET:
        empty_texture();
        upload(&picture, TAKE_FROM(input, INTERNAL_FORMATS));
        glGetTexImage(GL_TEXTURE_2D, 0, picture.format, picture.type, picture.pixels);
        break;
    case REPLACE_PART: replace_part(input, &picture, x, y); break;
    case MOVE: move_within_window(input, x, y, width, height); break;
    default: change_transfer(input, &picture);
    }
    free(picture.pixels);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Input input = {data, data + size};
    HostConfig config = FIXTURE_CONFIG;
    config.color_index = take_below(&input, 8) == 1;
    config.samples = take_below(&input, 3);
    Fixture fixture = fixture_open(SURFACE_SIZE, SURFACE_SIZE, config, NULL);
    while (input.next < input.end)
        run_command(&input);
    fixture_close(&fixture);
    return 0;
}
