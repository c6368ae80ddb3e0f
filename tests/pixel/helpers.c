// Shorthands for the tests of pixel rectangles.
#include "helpers.h"

void draw_at_origin(int width, int height, GLenum format, GLenum type, const void *pixels) {
    glWindowPos2i(0, 0);
    glDrawPixels(width, height, format, type, pixels);
}

static void reset_transfer(void) {
    static const GLenum SCALES[] = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE,
                                    GL_DEPTH_SCALE};
    static const GLenum ZEROS[] = {GL_MAP_COLOR, GL_MAP_STENCIL, GL_INDEX_SHIFT, GL_INDEX_OFFSET};
    static const GLenum SWITCHES[] = {GL_COLOR_TABLE,
                                      GL_POST_CONVOLUTION_COLOR_TABLE,
                                      GL_POST_COLOR_MATRIX_COLOR_TABLE,
                                      GL_CONVOLUTION_2D,
                                      GL_SEPARABLE_2D,
                                      GL_HISTOGRAM,
                                      GL_MINMAX};
    for (size_t i = 0; i < COUNT_OF(SCALES); i++) {
        glPixelTransferf(SCALES[i], 1);
        glPixelTransferf(SCALES[i] + 1, 0); // its bias
    }
    for (int i = 0; i < 4; i++) {
        glPixelTransferf(GL_POST_COLOR_MATRIX_RED_SCALE + i, 1);
        glPixelTransferf(GL_POST_COLOR_MATRIX_RED_BIAS + i, 0);
        glPixelTransferi(ZEROS[i], 0);
    }
    for (size_t i = 0; i < COUNT_OF(SWITCHES); i++)
        glDisable(SWITCHES[i]);
    glLoadIdentity();
}

void read_untransferred(int x, int y, int width, int height, GLenum format, GLenum type,
                        void *pixels) {
    glPushAttrib(GL_PIXEL_MODE_BIT | GL_TRANSFORM_BIT);
    glMatrixMode(GL_COLOR);
    glPushMatrix();
    reset_transfer();
    glReadPixels(x, y, width, height, format, type, pixels);
    glPopMatrix();
    glPopAttrib();
}

uint32_t draw_and_read(GLenum format, GLenum type, const void *pixel) {
    uint32_t result = 0;
    draw_at_origin(1, 1, format, type, pixel);
    read_untransferred(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &result);
    return result;
}
