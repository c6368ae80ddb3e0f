// habit_hashes FIRST COUNT: like scene_hashes, for the fast paths that its scenes seldom reach.
// Each scene is several frames of tiny primitives, sprites, odd mipmaps, colour maps and
// tessellated outlines, among clears and all the commands that write to a window directly.
#include "random_choices.h"
#include "scene_hash.h"

#include <GL/glu.h>
#include <stdio.h>
#include <stdlib.h>

enum { FRAMES = 4, STEPS = 4 };

static void random_vec4(float low, float high, float out[4]) {
    for (int i = 0; i < 4; i++)
        out[i] = random_between(low, high);
}

static void clear_to_one_of_two(void) {
    glClearColor(one_in(4), 0.25f, 0, 1);
    glClearDepth(one_in(4) ? 0.6 : 1);
    glClearStencil(one_in(4));
    glClear(GL_COLOR_BUFFER_BIT | (one_in(4) ? 0 : GL_DEPTH_BUFFER_BIT) |
            (one_in(3) ? GL_STENCIL_BUFFER_BIT : 0));
}

// A wandering strip, with perspective and ties in depth, and now and then a long step.
static void draw_tiny_primitives(void) {
    maybe_enable(GL_DEPTH_TEST, 2);
    maybe_enable(GL_LIGHTING, 3);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, one_in(2));
    glDepthFunc(GL_NEVER + 1 + random_below(7));
    glDepthMask(!one_in(4));
    glShadeModel(one_in(4) ? GL_FLAT : GL_SMOOTH);
    glPointSize(one_in(2) ? 1 : 1 + random_below(14));
    glLineWidth(1 + random_below(3));
    glPolygonMode(GL_BACK, one_in(6) ? GL_LINE : GL_FILL);
    float step = random_between(0.5f, 4), at[4], color[4];
    random_vec4(0, SCENE_HEIGHT, at);
    bool scatters = one_in(6), has_ties = one_in(3);
    glBegin(scatters ? GL_POINTS : PICK(GL_POINTS, GL_LINE_STRIP, GL_TRIANGLE_STRIP, GL_QUADS));
    for (int i = 0; i < 400; i++) {
        float change[4], reach = scatters || one_in(60) ? 50 : step;
        random_vec4(-1, 1, change);
        random_vec4(0, 1, color);
        at[0] = clamp_float(at[0] + reach * change[0], -3, SCENE_WIDTH + 3);
        at[1] = clamp_float(at[1] + reach * change[1], -3, SCENE_HEIGHT + 3);
        float w = has_ties ? 1 : 1.5f + change[3], z = has_ties ? 0.5f : 0.5f + change[2] / 3;
        glColor4fv(color);
        glNormal3fv(change);
        glVertex4f(at[0] * w, at[1] * w, z * w, w);
    }
    glEnd();
}

static void draw_sprites(void) {
    static const GLenum WRAPS[] = {GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
    int width = 1 + random_below(MAX_NOISE_SIZE), height = 1 + random_below(MAX_NOISE_SIZE);
    make_noise();
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, PICK(GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, pick(WRAPS, COUNT_OF(WRAPS)));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, pick(WRAPS, COUNT_OF(WRAPS)));
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    glEnable(GL_TEXTURE_2D);
    for (int sprite = 0; sprite < 4; sprite++) {
        float at[4];
        random_vec4(0, SCENE_HEIGHT, at);
        float along = at[2] / 2 - 20, across = at[3] / 4;
        glBegin(GL_QUADS);
        for (int corner = 0; corner < 4; corner++) {
            float s = corner == 1 || corner == 2, t = corner >= 2;
            glTexCoord2f(s, t);
            glVertex2f(at[0] + s * along - t * across, at[1] + s * across + t * along);
        }
        glEnd();
    }
}

// Bands through a 1D or a 3D texture, whose coordinates change slowly and pass both its ends.
static void draw_color_map(void) {
    GLenum target = one_in(3) ? GL_TEXTURE_3D : GL_TEXTURE_1D, filter = PICK(GL_NEAREST, GL_LINEAR);
    int width = 1 + random_below(16);
    make_noise();
    if (target == GL_TEXTURE_1D)
        glTexImage1D(target, 0, GL_RGBA, width, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    else
        glTexImage3D(target, 0, GL_RGBA, width, 5, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, (GLint)filter);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, (GLint)filter);
    glEnable(target);
    for (int y = 0; y < SCENE_HEIGHT; y += 20) {
        glTexParameteri(target, GL_TEXTURE_WRAP_S,
                        PICK(GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE,
                             GL_CLAMP_TO_BORDER, GL_MIRROR_CLAMP_ATI, GL_MIRROR_CLAMP_TO_EDGE_ATI));
        glBegin(GL_TRIANGLE_STRIP);
        for (int corner = 0; corner < 4; corner++) {
            bool right = corner >= 2;
            glTexCoord3f(random_between(-1.5f, 0) + 2.5f * right, 0.3f, 0.6f);
            glVertex2i(right * SCENE_WIDTH, y + corner % 2 * 18);
        }
        glEnd();
    }
}

// Each triangle gets another colour, so that a different triangulation shows.
static void on_vertex(const double *position) {
    glColor3ubv((const GLubyte *)&(uint32_t){random_bits()});
    glVertex3dv(position);
}

static void on_combine(const double at[3], void *sources[4], const float weights[4], void **made) {
    static double crossings[1024][3];
    static unsigned count;
    (void)sources, (void)weights;
    double *crossing = *made = crossings[count++ % COUNT_OF(crossings)];
    for (int i = 0; i < 3; i++)
        crossing[i] = at[i];
}

// On a coarse grid, many outlines touch themselves or each other without crossing.
static void draw_outlines(void) {
    enum { POLYGONS = 12, MAX_CORNERS = 7 };
    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, (_GLUfuncptr)glBegin);
    gluTessCallback(tess, GLU_TESS_VERTEX, (_GLUfuncptr)on_vertex);
    gluTessCallback(tess, GLU_TESS_END, glEnd);
    gluTessCallback(tess, GLU_TESS_COMBINE, (_GLUfuncptr)on_combine);
    for (int polygon = 0; polygon < POLYGONS; polygon++) {
        double corners[2][MAX_CORNERS][3] = {0};
        int row = polygon / 4;
        gluTessBeginPolygon(tess, NULL);
        for (int contour = one_in(3) ? 0 : 1; contour < 2; contour++) {
            gluTessBeginContour(tess);
            for (int i = 3 + random_below(MAX_CORNERS - 2); i-- > 0;) {
                corners[contour][i][0] = polygon % 4 * 50 + 8 * random_below(7);
                corners[contour][i][1] = row * 50 + 8 * random_below(7);
                gluTessVertex(tess, corners[contour][i], corners[contour][i]);
            }
            gluTessEndContour(tess);
        }
        gluTessEndPolygon(tess);
    }
    gluDeleteTess(tess);
}

static void write_directly(void) {
    int way = random_below(3), x = random_below(60);
    glWindowPos2i(x, 5);
    if (way == 0) {
        glCopyPixels(0, 0, 140, 140, GL_COLOR);
    } else if (way == 1) {
        glBlitFramebuffer(0, 0, 70, 70, 70 + x, 75, 140 + x, 145,
                          GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT, GL_NEAREST);
    } else {
        glAccum(GL_LOAD, 0.5f);
        glAccum(GL_RETURN, 1);
    }
}

static uint64_t hash_habits(unsigned seed) {
    static void (*const HABITS[])(void) = {draw_tiny_primitives, draw_tiny_primitives,
                                           draw_sprites,         draw_color_map,
                                           draw_outlines,        write_directly};
    HostConfig config = FIXTURE_CONFIG;
    config.alpha = seed % 2;
    Fixture fixture = fixture_open(SCENE_WIDTH, SCENE_HEIGHT, config, NULL);
    random_seed(seed);
    use_window_coordinates();
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    uint64_t hash = 0;
    for (int frame = 0; frame < FRAMES; frame++) {
        clear_to_one_of_two();
        for (int steps = random_below(STEPS); steps > 0; steps--) {
            glPushAttrib(GL_ALL_ATTRIB_BITS);
            HABITS[random_below(COUNT_OF(HABITS))]();
            glPopAttrib();
        }
        hash = 31 * hash + hash_buffers() + glGetError();
    }
    fixture_close(&fixture);
    return hash;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: habit_hashes FIRST COUNT\n");
        return 2;
    }
    unsigned first = strtoul(argv[1], NULL, 10), count = strtoul(argv[2], NULL, 10);
    for (unsigned seed = first; seed < first + count; seed++)
        printf("seed %u: %016llx\n", seed, (unsigned long long)hash_habits(seed));
    return 0;
}
