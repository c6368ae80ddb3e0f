// Habits of course programs and viewers: drawing in two dimensions, text and images.
#include "bench.h"

#include <GL/freeglut.h>
#include <math.h>
#include <stdlib.h>

enum { SCAN_SIZE = 704, SMALL_SIZE = 256, THUMBNAIL_SIZE = 64, ODD_WIDTH = 1023, ODD_HEIGHT = 767 };

static void *image;
static GLuint framebuffer, thumbnail;

// 5,000 characters.
static void draw_bitmap_text(int frame) {
    clear();
    for (int line = 0; line < scaled_count(50); line++) {
        glRasterPos2i(8, 4 + line * 14 % (workload.height - 4));
        for (int i = 0; i < 100; i++)
            glutBitmapCharacter(GLUT_BITMAP_8_BY_13, '!' + (int)(94 * hash(line + frame, i)));
    }
}

// 2,000 characters.
static void draw_stroke_text(int frame) {
    clear();
    for (int line = 0; line < scaled_count(25); line++) {
        glPushMatrix();
        glTranslatef(8, 6 + line * 28 % (workload.height - 6), 0);
        glScalef(0.15f, 0.15f, 1);
        for (int i = 0; i < 80; i++)
            glutStrokeCharacter(GLUT_STROKE_ROMAN, 'a' + (int)(26 * hash(line + frame, i)));
        glPopMatrix();
    }
}

// A cartoon landscape is mostly these.
static void draw_discs(int frame) {
    enum { SIDES = 60 };
    clear();
    for (int disc = 0; disc < scaled_count(1000); disc++) {
        float x = workload.width * hash(disc, 0) + frame, y = workload.height * hash(disc, 1);
        float radius = 5 + 50 * hash(disc, 2) * hash(disc, 3);
        glColor3f(hash(disc, 4), hash(disc, 5), hash(disc, 6));
        glBegin(GL_POLYGON);
        for (int i = 0; i < SIDES; i++)
            glVertex2f(x + radius * cosf(2 * M_PI * i / SIDES),
                       y + radius * sinf(2 * M_PI * i / SIDES));
        glEnd();
    }
}

// The first lab of a course sets pixels one at a time.
static void draw_single_pixels(int frame) {
    clear();
    for (int i = 0; i < scaled_count(100000); i++) {
        int x = i % 400, y = i / 400;
        glColor3ub(x + frame, y, x ^ y);
        glBegin(GL_POINTS);
        glVertex2f(x + 0.5f, y + 0.5f);
        glEnd();
    }
}

// A medical image, with its contrast stretched.
static void set_up_scan(void) {
    use_window_coordinates();
    GLubyte *clouds = make_image(CLOUDS, SCAN_SIZE, SCAN_SIZE, 0);
    GLushort *values = image = allocate(sizeof *values * SCAN_SIZE * SCAN_SIZE);
    for (int i = 0; i < SCAN_SIZE * SCAN_SIZE; i++)
        values[i] = 16 * clouds[4 * i];
    free(clouds);
}

static void scale_colors(float scale) {
    glPixelTransferf(GL_RED_SCALE, scale);
    glPixelTransferf(GL_GREEN_SCALE, scale);
    glPixelTransferf(GL_BLUE_SCALE, scale);
}

static void draw_scan(int frame) {
    clear();
    glRasterPos2i(frame, 4);
    scale_colors(16);
    glDrawPixels(SCAN_SIZE, SCAN_SIZE, GL_LUMINANCE, GL_UNSIGNED_SHORT, image);
    scale_colors(1);
}

static void set_up_small_image(void) {
    use_window_coordinates();
    image = make_image(BRICKS, SMALL_SIZE, SMALL_SIZE, 0);
}

static void draw_zoomed(int frame) {
    clear();
    glRasterPos2i(frame, 0);
    glPixelZoom((float)workload.width / SMALL_SIZE, (float)workload.height / SMALL_SIZE);
    glDrawPixels(SMALL_SIZE, SMALL_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, image);
}

// Many students load their textures in the display function.
static void draw_reloaded_textures(int frame) {
    clear();
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    for (int i = 0; i < 12; i++) {
        int row = i / 4;
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, SMALL_SIZE, SMALL_SIZE, 0, GL_RGB, GL_UNSIGNED_BYTE,
                     image);
        draw_rectangle(i % 4 * 250 + frame, row * 235, 240, 225, 1, 1);
    }
}

static void set_up_odd_mipmaps(void) {
    use_window_coordinates();
    image = make_image(CLOUDS, ODD_WIDTH, ODD_HEIGHT, 0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glEnable(GL_TEXTURE_2D);
}

static void draw_odd_mipmaps(int frame) {
    clear();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, ODD_WIDTH, ODD_HEIGHT, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 image);
    glGenerateMipmap(GL_TEXTURE_2D);
    draw_rectangle(frame, 0, 300, 225, 1, 1);
}

static void set_up_thumbnails(void) {
    use_window_coordinates();
    thumbnail = make_texture(CLOUDS, THUMBNAIL_SIZE, 0, GL_LINEAR);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, thumbnail, 0);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

// Each is drawn in a small framebuffer object, and then put in the window.
static void draw_thumbnails(int frame) {
    clear();
    for (int i = 0; i < scaled_count(50); i++) {
        int row = i / 10;
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glDisable(GL_TEXTURE_2D);
        glClear(GL_COLOR_BUFFER_BIT);
        glColor3f(hash(i, 0), hash(i, 1), 1);
        glRecti(4, 4, 20 + (i + frame) % 40, 60);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glEnable(GL_TEXTURE_2D);
        draw_rectangle(i % 10 * 100, row % 7 * 100, 96, 96, 1, 1);
    }
}

// A chart that scrolls.
static void draw_scrolled(int frame) {
    draw_discs(frame);
    glRasterPos2i(0, 0);
    glCopyPixels(8, 0, workload.width - 8, workload.height, GL_COLOR);
}

const Scene flat_habits[] = {
    {"bitmap-characters", "habits", use_window_coordinates, draw_bitmap_text},
    {"stroke-characters", "habits", use_window_coordinates, draw_stroke_text},
    {"discs", "habits", use_window_coordinates, draw_discs},
    {"single-pixels", "habits", use_window_coordinates, draw_single_pixels},
    {"scaled-16-bit-image", "habits", set_up_scan, draw_scan},
    {"zoomed-image", "habits", set_up_small_image, draw_zoomed},
    {"reloaded-textures", "habits", set_up_small_image, draw_reloaded_textures},
    {"odd-mipmaps", "habits", set_up_odd_mipmaps, draw_odd_mipmaps},
    {"target-switches", "habits", set_up_thumbnails, draw_thumbnails},
    {"scrolling", "habits", use_window_coordinates, draw_scrolled},
    {0},
};
