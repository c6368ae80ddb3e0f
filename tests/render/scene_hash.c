#include "scene_hash.h"

#include "random_scene.h"

// FNV-1a, a word at a time.
static uint64_t hash_buffer(uint64_t hash, GLenum format, GLenum type) {
    for (int y = 0; y < SCENE_HEIGHT; y++) {
        uint32_t row[SCENE_WIDTH];
        glReadPixels(0, y, SCENE_WIDTH, 1, format, type, row);
        for (int x = 0; x < SCENE_WIDTH; x++)
            hash = (hash ^ row[x]) * 0x100000001b3u;
    }
    return hash;
}

uint64_t hash_buffers(void) {
    uint64_t hash = hash_buffer(0xcbf29ce484222325u, GL_RGBA, GL_UNSIGNED_BYTE);
    return hash_buffer(hash, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8);
}

uint64_t hash_scene(unsigned seed) {
    HostConfig config = FIXTURE_CONFIG;
    config.samples = seed % 5 == 0 ? 2 << seed % 2 : 0;
    Fixture fixture = fixture_open(SCENE_WIDTH, SCENE_HEIGHT, config, NULL);
    unsigned samples = draw_random_scene(seed, SCENE_WIDTH, SCENE_HEIGHT,
                                         seed % 7 == 0 ? SCENE_HOSTILE : SCENE_ORDINARY);
    uint64_t hash = hash_buffers() + samples;
    fixture_close(&fixture);
    return hash;
}
