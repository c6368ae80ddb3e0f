// S3TC textures of any size and content, in memory of exactly their size.
#include "input.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_SIZE = 23 };

static size_t compressed_size(GLenum format, int width, int height) {
    size_t block_size = format <= GL_COMPRESSED_RGBA_S3TC_DXT1_EXT ? 8 : 16;
    return block_size * ((width + 3) / 4) * ((height + 3) / 4);
}

static uint8_t *take_memory(Input *input, size_t size) {
    uint8_t *memory = malloc(size);
    require(memory);
    take_pattern(input, memory, size);
    return memory;
}

// Whatever made the texture, its blocks make the same texels again, and come back unchanged.
static void check_blocks_match_texels(Input *input, GLenum format, int width, int height) {
    size_t size = compressed_size(format, width, height), texel_size = 4 * width * height;
    uint8_t *blocks[2], *texels[2];
    for (int round = 0; round < 2; round++) {
        blocks[round] = take_memory(input, size);
        texels[round] = take_memory(input, texel_size);
        glGetCompressedTexImage(GL_TEXTURE_2D, 0, blocks[round]);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels[round]);
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, size, blocks[round]);
    }
    require(glGetError() == GL_NO_ERROR);
    require(memcmp(blocks[0], blocks[1], size) == 0);
    require(memcmp(texels[0], texels[1], texel_size) == 0);
    for (int round = 0; round < 2; round++) {
        free(blocks[round]);
        free(texels[round]);
    }
}

// The part need not be aligned or inside the texture: then it is refused.
static void replace_part(Input *input, GLenum format) {
    int step = take_byte(input) & 3 ? 4 : 1;
    int x = step * take_below(input, 4), y = step * take_below(input, 4);
    int width = step * (1 + take_below(input, 3)), height = step * (1 + take_below(input, 3));
    bool compressed = take_byte(input) & 1;
    size_t size = compressed ? compressed_size(format, width, height) : 4u * width * height;
    uint8_t *data = take_memory(input, size);
    if (compressed)
        glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, x, y, width, height, format, size, data);
    else
        glTexSubImage2D(GL_TEXTURE_2D, 0, x, y, width, height, GL_RGBA, GL_UNSIGNED_BYTE, data);
    free(data);
    glGetError();
}

static void make_texture(Input *input) {
    GLenum format = GL_COMPRESSED_RGB_S3TC_DXT1_EXT + take_below(input, 4);
    int width = 1 + take_below(input, MAX_SIZE), height = 1 + take_below(input, MAX_SIZE);
    bool compressed = take_byte(input) & 1;
    size_t size = compressed ? compressed_size(format, width, height) : 4u * width * height;
    uint8_t *data = take_memory(input, size);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, take_byte(input) & 1);
    if (compressed)
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, size, data);
    else
        glTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, data);
    free(data);
    require(glGetError() == GL_NO_ERROR);
    replace_part(input, format);
    check_blocks_match_texels(input, format, width, height);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Input input = {data, data + size};
    Fixture fixture = fixture_open(1, 1, FIXTURE_CONFIG, NULL);
    while (input.next < input.end)
        make_texture(&input);
    fixture_close(&fixture);
    return 0;
}
