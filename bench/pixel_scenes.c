// Scenes that move images from the program's memory.
#include "bench.h"

enum { GLYPH_COUNT = 96, GLYPH_HEIGHT = 13, PHOTO_WIDTH = 1000, PHOTO_HEIGHT = 750 };
static GLubyte glyphs[GLYPH_COUNT][GLYPH_HEIGHT];
static GLubyte *images[2];

// Letter-like shapes: stems, joined by bars at the top, middle and bottom.
static void set_up_text(void) {
    static const GLubyte stems[4] = {0x40, 0x02, 0x42, 0x10};
    use_window_coordinates();
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int i = 0; i < GLYPH_COUNT; i++) {
        for (int row = 2; row <= 10; row++) {
            bool bar = row % 4 == 2 && hash(i, row) < 0.6f;
            glyphs[i][row] = bar ? 0x7E : stems[(int)(4 * hash(i, row / 6))];
        }
    }
}

// 40 lines of 100 characters, one glBitmap each as in GLUT.
static void draw_text(int frame) {
    clear();
    for (int line = 0; line < scaled_count(40); line++) {
        glColor3f(1, 0.5f + 0.5f * hash(line, 0), hash(line, 1));
        glRasterPos2i(10 + line / 40, 4 + line * 17 % (workload.height - 4));
        for (int i = 0; i < 100; i++) {
            int glyph = (int)(GLYPH_COUNT * hash(line + frame, i));
            glBitmap(8, GLYPH_HEIGHT, 0, 2, 9, 0, glyphs[glyph]);
        }
    }
}

static void set_up_video(void) {
    use_window_coordinates();
    for (int i = 0; i < 2; i++)
        images[i] = make_image(i ? CLOUDS : BRICKS, workload.width, workload.height, i);
}

static void draw_pixels(int frame) {
    clear();
    glRasterPos2i(0, 0);
    glDrawPixels(workload.width, workload.height, GL_RGBA, GL_UNSIGNED_BYTE, images[frame % 2]);
}

static void set_up_streaming(void) {
    set_up_video();
    make_texture(CLOUDS, 1, 0, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, workload.width, workload.height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, NULL);
    glEnable(GL_TEXTURE_2D);
}

// A video player: a new image every frame, scaled into a border.
static void draw_streaming(int frame) {
    clear();
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, workload.width, workload.height, GL_RGBA,
                    GL_UNSIGNED_BYTE, images[frame % 2]);
    draw_rectangle(16, 9, workload.width - 32, workload.height - 18, 1, 1);
}

static void set_up_mipmaps(void) {
    use_window_coordinates();
    images[0] = make_image(CLOUDS, PHOTO_WIDTH, PHOTO_HEIGHT, 0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glEnable(GL_TEXTURE_2D);
}

// Loads a photograph whose sides are not powers of two, and shows it at shrinking sizes.
static void draw_mipmaps(int frame) {
    (void)frame;
    clear();
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, PHOTO_WIDTH, PHOTO_HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE,
                      images[0]);
    for (int size = 400; size > 10; size /= 2)
        draw_rectangle(size, 10, size, size, 1, 1);
}

const Scene pixel_scenes[] = {
    {"bitmap-text", "core", set_up_text, draw_text},
    {"draw-pixels", "core", set_up_video, draw_pixels},
    {"texture-streaming", "core", set_up_streaming, draw_streaming},
    {"build-mipmaps", "core", set_up_mipmaps, draw_mipmaps},
    {0},
};
