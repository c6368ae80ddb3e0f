// scene_pictures FIRST COUNT: writes SEED.ppm for each portable random scene, through whichever
// OSMesa the process loads, and prints its name. scripts/compare-scenes runs it on KilnGL and on
// llvmpipe.
#include "random_scene.h"

#include <GL/osmesa.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 320, HEIGHT = 240 };

static GLubyte pixels[HEIGHT][WIDTH][4];

static int write_picture(unsigned seed) {
    char name[32];
    snprintf(name, sizeof name, "%u.ppm", seed);
    FILE *file = fopen(name, "wb");
    if (!file)
        return EOF;
    fprintf(file, "P6 %d %d 255\n", WIDTH, HEIGHT);
    for (int y = HEIGHT - 1; y >= 0; y--)
        for (int x = 0; x < WIDTH; x++)
            fwrite(pixels[y][x], 1, 3, file);
    return fclose(file);
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: scene_pictures FIRST COUNT\n");
        return 2;
    }
    unsigned first = strtoul(argv[1], NULL, 10), count = strtoul(argv[2], NULL, 10);
    for (unsigned seed = first; seed < first + count; seed++) {
        OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);
        if (!OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, WIDTH, HEIGHT)) {
            fprintf(stderr, "scene_pictures: OSMesa gave no context\n");
            return 1;
        }
        if (seed == first)
            puts((const char *)glGetString(GL_RENDERER));
        draw_random_scene(seed, WIDTH, HEIGHT, SCENE_PORTABLE);
        glFinish();
        OSMesaDestroyContext(context);
        if (write_picture(seed) != 0) {
            perror("scene_pictures");
            return 1;
        }
    }
    return 0;
}
