// Procedural images and textures.
#include "bench.h"

#include <math.h>
#include <stdlib.h>

typedef struct Color {
    float red, green, blue, alpha;
} Color;

void *allocate(size_t size) {
    void *memory = calloc(1, size);
    if (!memory)
        fail("out of memory");
    return memory;
}

float hash(int a, int b) {
    unsigned bits = (unsigned)a * 0x9E3779B1u + (unsigned)b * 0x85EBCA77u + 1;
    bits = (bits ^ bits >> 15) * 0x2C1B3C6Du;
    bits = (bits ^ bits >> 13) * 0x297A2D39u;
    return (float)(bits >> 8) / (1 << 24);
}

// Random values on a repeating lattice of `cells` by `cells`, interpolated.
static float noise(float s, float t, int cells, int seed) {
    int x = (int)(s * cells), y = (int)(t * cells);
    float across = s * cells - x, up = t * cells - y, sum = 0;
    for (int j = 0; j < 2; j++)
        for (int i = 0; i < 2; i++)
            sum += hash((x + i) % cells + (y + j) % cells * cells, seed) *
                   (i ? across : 1 - across) * (j ? up : 1 - up);
    return sum;
}

static Color tinted(float brightness, float alpha, int seed) {
    return (Color){brightness * (0.6f + 0.4f * hash(seed, 1)),
                   brightness * (0.6f + 0.4f * hash(seed, 2)),
                   brightness * (0.6f + 0.4f * hash(seed, 3)), alpha};
}

static Color bricks(float s, float t, float grain, int seed) {
    int row = (int)(t * 8);
    float along = s * 4 + (row % 2) * 0.5f;
    bool mortar = t * 8 - row < 0.1f || along - floorf(along) < 0.05f;
    float shade = mortar ? 0.3f : 0.45f + 0.25f * hash((int)along % 4, row);
    return tinted(shade + 0.3f * grain, 1, seed);
}

static Color pattern_color(Pattern pattern, float s, float t, int seed) {
    float grain = noise(s, t, 64, seed), radius = 2 * hypotf(s - 0.5f, t - 0.5f);
    float disc = fmaxf(0, 1 - radius);
    switch (pattern) {
    case BRICKS: return bricks(s, t, grain, seed);
    case CLOUDS: return tinted(0.25f + 0.65f * noise(s, t, 8, seed) + 0.1f * grain, 1, seed);
    case GLOW: return tinted(0.9f + 0.1f * grain, disc * (2 - disc), seed);
    case LEAF:
        return (Color){0.1f + 0.2f * grain, 0.4f + 0.3f * grain, 0.1f,
                       fminf(1, 2.4f * noise(s, t, 8, seed) * sqrtf(disc))};
    case BUMPS: break;
    }
    float x = 0.5f * sinf(s * 16 * M_PI), y = 0.5f * sinf(t * 16 * M_PI);
    return (Color){0.5f + x / 2, 0.5f + y / 2, 0.5f + sqrtf(1 - x * x - y * y) / 2, 1};
}

GLubyte *make_image(Pattern pattern, int width, int height, int seed) {
    GLubyte *image = allocate((size_t)width * height * 4), *next = image;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            Color color = pattern_color(pattern, (x + 0.5f) / width, (y + 0.5f) / height, seed);
            *next++ = (GLubyte)(255 * color.red);
            *next++ = (GLubyte)(255 * color.green);
            *next++ = (GLubyte)(255 * color.blue);
            *next++ = (GLubyte)(255 * color.alpha);
        }
    }
    return image;
}

GLuint make_texture(Pattern pattern, int size, int seed, GLenum min_filter) {
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, min_filter);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, min_filter != GL_LINEAR);
    GLubyte *image = make_image(pattern, size, size, seed);
    GLenum format = pattern == GLOW || pattern == LEAF ? GL_RGBA : GL_RGB;
    glTexImage2D(GL_TEXTURE_2D, 0, format, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
    free(image);
    return texture;
}
