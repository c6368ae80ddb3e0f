#include "scene_hash.h"

// FNV-1a, a word at a time.
static uint64_t hash_buffer(uint64_t hash, int width, int height, GLenum format, GLenum type) {
    for (int y = 0; y < height; y++) {
        uint32_t row[SCENE_WIDTH];
        glReadPixels(0, y, width, 1, format, type, row);
        for (int x = 0; x < width; x++)
            hash = (hash ^ row[x]) * 0x100000001b3u;
    }
    return hash;
}

static uint64_t hash_area(int width, int height) {
    uint64_t hash = hash_buffer(0xcbf29ce484222325u, width, height, GL_RGBA, GL_UNSIGNED_BYTE);
    return hash_buffer(hash, width, height, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8);
}

uint64_t hash_buffers(void) {
    return hash_area(SCENE_WIDTH, SCENE_HEIGHT);
}

SceneKind kind_of_seed(unsigned seed) {
    static const SceneKind KINDS[] = {SCENE_ORDINARY, SCENE_ALIGNED, SCENE_EXTENDED, SCENE_SHADED};
    SceneKind kind = KINDS[seed / 1000000 % COUNT_OF(KINDS)];
    return kind == SCENE_ORDINARY && seed % 7 == 0 ? SCENE_HOSTILE : kind;
}

uint64_t hash_scene_of(unsigned seed, int width, int height, SceneKind kind) {
    HostConfig config = FIXTURE_CONFIG;
    config.samples = seed % 5 == 0 ? 2 << seed % 2 : 0;
    Fixture fixture = fixture_open(width, height, config, NULL);
    unsigned samples = draw_random_scene(seed, width, height, kind);
    uint64_t hash = hash_area(width, height) + samples;
    fixture_close(&fixture);
    return hash;
}

uint64_t hash_scene(unsigned seed) {
    return hash_scene_of(seed, SCENE_WIDTH, SCENE_HEIGHT, kind_of_seed(seed));
}
