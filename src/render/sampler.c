#include "render/sampler.h"

static int image_count(TextureShape shape, int level_count) {
    return level_count * (shape == SHAPE_CUBE ? CUBE_FACES : 1);
}

static void release_images(Storage *storage) {
    Sampler *sampler = storage->bytes;
    for (int i = 0; i < image_count(sampler->shape, sampler->level_count); i++)
        image_release(&sampler->images[i]);
}

Storage *sampler_create(TextureShape shape, int level_count) {
    Storage *storage =
        storage_create(sizeof(Sampler) + image_count(shape, level_count) * sizeof(Image));
    if (!storage)
        return NULL;
    storage->on_free = release_images;
    Sampler *sampler = storage->bytes;
    sampler->shape = shape;
    sampler->level_count = level_count;
    return storage;
}
