// The rules of texture completeness, in words that a warning can quote.
#include "gl/texture/completeness.h"

#include "gl/texture/mipmap.h"

static bool same_kind(const TextureLevel *a, const TextureLevel *b) {
    return a->format == b->format && a->border == b->border;
}

const char *texture_base_incompleteness(const Texture *texture, int face) {
    int number = texture->parameters.base_level;
    if (number >= shape_levels(texture->shape))
        return "GL_TEXTURE_BASE_LEVEL is past the last level";
    const TextureLevel *base = texture_level(texture, face, number);
    if (!base->format)
        return texture->shape == SHAPE_CUBE ? "a face of the cube map has no image"
                                            : "it has no image";
    for (int axis = 0; axis < 3; axis++)
        if (base->size.axis[axis] == 2 * shape_border(texture->shape, axis, base->border))
            return "its image is empty";
    return NULL;
}

const char *texture_cube_incompleteness(const Texture *texture) {
    for (int face = 0; texture->shape == SHAPE_CUBE && face < CUBE_FACES; face++) {
        const char *problem = texture_base_incompleteness(texture, face);
        if (problem)
            return problem;
        const TextureLevel *first = texture_level(texture, 0, texture->parameters.base_level);
        const TextureLevel *level = texture_level(texture, face, texture->parameters.base_level);
        if (!same_kind(first, level) || !extent_equals(first->size, level->size))
            return "the faces of the cube map differ in size, internal format or border";
    }
    return NULL;
}

static const char *mipmap_incompleteness(const Texture *texture, int face) {
    int base = texture->parameters.base_level, last = mipmap_last_level(texture, face);
    if (base > last)
        return "GL_TEXTURE_BASE_LEVEL is above GL_TEXTURE_MAX_LEVEL";
    for (int number = base + 1; number <= last; number++) {
        const TextureLevel *level = texture_level(texture, face, number), *above = level - 1;
        if (!level->format)
            return "its GL_TEXTURE_MIN_FILTER needs mipmaps, and a level is missing; set the "
                   "filter to GL_LINEAR, or supply every level";
        if (!same_kind(level, above))
            return "its mipmap levels differ in internal format or border";
        if (!extent_equals(level->size, mipmap_next_size(texture->shape, above)))
            return "a mipmap level is not half the size of the one before it";
    }
    return NULL;
}

const char *texture_incompleteness(const Texture *texture) {
    const char *problem = texture_base_incompleteness(texture, 0);
    if (!problem)
        problem = texture_cube_incompleteness(texture);
    for (int face = 0;
         !problem && texture_uses_mipmaps(texture) && face < shape_faces(texture->shape); face++)
        problem = mipmap_incompleteness(texture, face);
    return problem;
}
