// scene_hashes FIRST COUNT: draws random scenes and prints a hash of all buffers for each seed.
#include "random_scene.h"
#include "support/fixture.h"

#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 203, HEIGHT = 150 };

// FNV-1a, a word at a time.
static uint64_t hash_buffer(uint64_t hash, GLenum format, GLenum type) {
    static uint32_t pixels[WIDTH * HEIGHT];
    glReadPixels(0, 0, WIDTH, HEIGHT, format, type, pixels);
    for (size_t i = 0; i < COUNT_OF(pixels); i++)
        hash = (hash ^ pixels[i]) * 0x100000001b3u;
    return hash;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: scene_hashes FIRST COUNT\n");
        return 2;
    }
    unsigned first = strtoul(argv[1], NULL, 10), count = strtoul(argv[2], NULL, 10);
    for (unsigned seed = first; seed < first + count; seed++) {
        HostConfig config = FIXTURE_CONFIG;
        config.samples = seed % 5 == 0 ? 2 << seed % 2 : 0;
        Fixture fixture = fixture_open(WIDTH, HEIGHT, config, NULL);
        draw_random_scene(seed, WIDTH, HEIGHT, seed % 7 == 0);
        uint64_t hash = hash_buffer(0xcbf29ce484222325u, GL_RGBA, GL_UNSIGNED_BYTE);
        hash = hash_buffer(hash, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8);
        printf("seed %u: %016llx\n", seed, (unsigned long long)hash);
        fixture_close(&fixture);
    }
    return 0;
}
