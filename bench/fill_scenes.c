// Scenes whose cost is in their pixels.
#include "bench.h"

#include <math.h>

enum { WALL_COUNT = 4, SPRITE_KINDS = 4 };
static Mesh walls[WALL_COUNT];
static GLuint textures[WALL_COUNT];

static void set_up_fill(void) {
    use_perspective();
    glEnableClientState(GL_COLOR_ARRAY);
    for (int i = 0; i < WALL_COUNT; i++)
        walls[i] = make_wall(i);
}

// Each wall covers the window. They lean different ways and cut through one another, so each is
// nearest somewhere and no drawing order is the lucky one.
static void draw_walls(int frame) {
    static const float leans[WALL_COUNT][2] = {{5, 20}, {-28, -4}, {-6, -18}, {30, 3}};
    clear();
    for (int i = 0; i < WALL_COUNT; i++) {
        if (textures[i])
            glBindTexture(GL_TEXTURE_2D, textures[i]);
        glLoadIdentity();
        glTranslatef(0, 0, -4 - 0.3f * hash(i, 0));
        glRotatef(leans[i][0], 1, 0, 0);
        glRotatef(leans[i][1], 0, 1, 0);
        glRotatef(7 + 25 * i + 0.2f * frame, 0, 0, 1);
        draw_mesh(&walls[i]);
    }
}

static void set_up_textured_walls(GLenum min_filter) {
    set_up_fill();
    for (int i = 0; i < WALL_COUNT; i++)
        textures[i] = make_texture(BRICKS, 512, i, min_filter);
    glEnable(GL_TEXTURE_2D);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
}

static void set_up_bilinear(void) {
    set_up_textured_walls(GL_LINEAR);
}

// Gives a texture unit an image that is repeated so many times across every wall.
static void add_layer(GLenum unit, Pattern pattern, int size, GLenum min_filter, float repeats) {
    glActiveTexture(unit);
    glClientActiveTexture(unit);
    make_texture(pattern, size, 9, min_filter);
    glEnable(GL_TEXTURE_2D);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    point_at_vertices(walls[0].vertices);
    glMatrixMode(GL_TEXTURE);
    glScalef(repeats / 6, repeats / 6, 1);
    glMatrixMode(GL_MODELVIEW);
}

static void return_to_first_unit(void) {
    glActiveTexture(GL_TEXTURE0);
    glClientActiveTexture(GL_TEXTURE0);
}

static void set_up_lightmap(void) {
    set_up_textured_walls(GL_LINEAR_MIPMAP_LINEAR);
    glDisableClientState(GL_COLOR_ARRAY);
    glMatrixMode(GL_TEXTURE);
    glScalef(2, 2, 1);
    add_layer(GL_TEXTURE1, CLOUDS, 128, GL_LINEAR, 1);
    return_to_first_unit();
    glFogfv(GL_FOG_COLOR, (const float[]){0.5f, 0.55f, 0.6f, 1});
    glFogf(GL_FOG_DENSITY, 0.08f);
    glEnable(GL_FOG);
}

static void combine(GLenum function, GLenum first, GLenum second, float scale) {
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, function);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB, first);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC1_RGB, second);
    glTexEnvf(GL_TEXTURE_ENV, GL_RGB_SCALE, scale);
}

// Bump mapping, with the light's direction in the vertex colour; then bricks; then detail.
static void set_up_combiners(void) {
    set_up_fill();
    add_layer(GL_TEXTURE0, BUMPS, 256, GL_LINEAR_MIPMAP_NEAREST, 12);
    combine(GL_DOT3_RGB, GL_TEXTURE, GL_PRIMARY_COLOR, 1);
    add_layer(GL_TEXTURE1, BRICKS, 512, GL_LINEAR_MIPMAP_NEAREST, 6);
    combine(GL_MODULATE, GL_TEXTURE, GL_PREVIOUS, 2);
    add_layer(GL_TEXTURE2, CLOUDS, 128, GL_LINEAR, 18);
    combine(GL_ADD_SIGNED, GL_TEXTURE, GL_PREVIOUS, 1);
    return_to_first_unit();
}

static void set_up_sprites(void) {
    use_window_coordinates();
    for (int i = 0; i < SPRITE_KINDS; i++)
        textures[i] = make_texture(GLOW, 64, i, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

// Spinning particles, 24 to 64 pixels wide at 720 lines, in one batch for each texture.
static void draw_sprites(int frame) {
    static const float corners[4][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    float unit = workload.height / 720.0f / sqrt(workload.scale);
    int count = scaled_count(2000);
    clear();
    for (int kind = 0; kind < SPRITE_KINDS; kind++) {
        glBindTexture(GL_TEXTURE_2D, textures[kind]);
        glBegin(GL_QUADS);
        for (int i = kind; i < count; i += SPRITE_KINDS) {
            float x = hash(i, 0) * workload.width, y = hash(i, 1) * workload.height;
            float radius = (12 + 20 * hash(i, 2)) * unit, angle = 7 * hash(i, 3) + 0.02f * frame;
            float cosine = radius * cosf(angle), sine = radius * sinf(angle);
            glColor4f(1, 0.4f + 0.6f * hash(i, 4), hash(i, 5), 0.4f + 0.6f * hash(i, 6));
            for (int corner = 0; corner < 4; corner++) {
                float u = corners[corner][0], v = corners[corner][1];
                glTexCoord2f((u + 1) / 2, (v + 1) / 2);
                glVertex2f(x + u * cosine - v * sine, y + u * sine + v * cosine);
            }
        }
        glEnd();
    }
}

static void set_up_foliage(void) {
    use_perspective();
    make_texture(LEAF, 256, 0, GL_LINEAR_MIPMAP_LINEAR);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.5f);
}

// Unsorted bushes, each of two crossed cards.
static void draw_foliage(int frame) {
    float size = 2.4f / sqrt(workload.scale);
    clear();
    for (int i = 0; i < scaled_count(300); i++) {
        float distance = 5 + 20 * hash(i, 0), shade = 0.7f + 0.3f * hash(i, 1);
        glLoadIdentity();
        glTranslatef((2 * hash(i, 2) - 1) * distance, (hash(i, 3) - 0.5f) * distance, -distance);
        glRotatef(360 * hash(i, 4) + 0.5f * frame, 0, 1, 0);
        glColor3f(1, shade, shade);
        for (int card = 0; card < 2; card++) {
            draw_rectangle(-size / 2, -size / 2, size, size, 1, 1);
            glRotatef(90, 0, 1, 0);
        }
    }
}

const Scene fill_scenes[] = {
    {"fill", "further", set_up_fill, draw_walls},
    {"bilinear", "further", set_up_bilinear, draw_walls},
    {"lightmap", "core", set_up_lightmap, draw_walls},
    {"sprites", "core", set_up_sprites, draw_sprites},
    {"foliage", "core", set_up_foliage, draw_foliage},
    {"combiners", "further", set_up_combiners, draw_walls},
    {"swap-bilinear", "window", set_up_bilinear, draw_walls},
    {0},
};
