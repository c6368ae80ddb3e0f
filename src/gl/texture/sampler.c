// Decides whether a texture is complete, and turns a complete one into the renderer's Sampler.
#include "base/settings.h"
#include "gl/debug/debug.h"
#include "gl/texture/mipmap.h"

static bool uses_mipmaps(const Texture *texture) {
    return texture->parameters.min_filter != GL_NEAREST &&
           texture->parameters.min_filter != GL_LINEAR;
}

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

static const char *incompleteness(const Texture *texture) {
    const char *problem = texture_base_incompleteness(texture, 0);
    if (!problem)
        problem = texture_cube_incompleteness(texture);
    for (int face = 0; !problem && uses_mipmaps(texture) && face < shape_faces(texture->shape);
         face++)
        problem = mipmap_incompleteness(texture, face);
    return problem;
}

static Wrap translate_wrap(GLenum wrap) {
    switch (wrap) {
    case GL_REPEAT: return WRAP_REPEAT;
    case GL_MIRRORED_REPEAT: return WRAP_MIRRORED_REPEAT;
    case GL_CLAMP: return settings()->clamp_to_edge ? WRAP_CLAMP_TO_EDGE : WRAP_CLAMP;
    case GL_CLAMP_TO_BORDER: return WRAP_CLAMP_TO_BORDER;
    default: return WRAP_CLAMP_TO_EDGE;
    }
}

static Channels sampled_channels(const Texture *texture, const InternalFormat *format) {
    if (content_has_depth(format->content))
        format = internal_format_find(texture->parameters.depth_mode, FOR_TEXTURES);
    else if (format->content == CONTENT_INDEX && texture->palette.format)
        format = texture->palette.format;
    return format->channels;
}

static uint32_t pack_color(Vec4 color) {
    Vec4 scaled = color * 255 + 0.5f;
    return (uint32_t)scaled[0] << RED_SHIFT | (uint32_t)scaled[1] << GREEN_SHIFT |
           (uint32_t)scaled[2] << BLUE_SHIFT | (uint32_t)scaled[3] << ALPHA_SHIFT;
}

static void describe_filtering(Sampler *sampler, const TextureParameters *parameters) {
    GLenum minify = parameters->min_filter;
    sampler->magnify = parameters->mag_filter == GL_LINEAR ? FILTER_LINEAR : FILTER_NEAREST;
    sampler->minify = minify & 1 ? FILTER_LINEAR : FILTER_NEAREST; // GL_LINEAR* are the odd names
    sampler->mipmap = minify >= GL_NEAREST_MIPMAP_LINEAR    ? MIPMAP_LINEAR
                      : minify >= GL_NEAREST_MIPMAP_NEAREST ? MIPMAP_NEAREST
                                                            : MIPMAP_NONE;
    for (int axis = 0; axis < 3; axis++)
        sampler->wrap[axis] = translate_wrap(parameters->wrap[axis]);
    sampler->min_lod = parameters->min_lod;
    sampler->max_lod = parameters->max_lod;
    sampler->max_anisotropy = parameters->max_anisotropy;
}

static void describe_texels(Sampler *sampler, const TextureParameters *parameters,
                            const TextureLevel *base, Channels channels) {
    sampler->border = base->border;
    sampler->is_depth = content_has_depth(base->format->content);
    if (!sampler->is_depth) {
        sampler->border_pixel = reduce_to_channels(channels, pack_color(parameters->border_color));
        return;
    }
    sampler->border_pixel = (uint32_t)(parameters->border_color[0] * (double)DEPTH_BITS + 0.5);
    sampler->depth_channels = channels;
    sampler->shadow = parameters->compare_mode == GL_COMPARE_R_TO_TEXTURE;
    sampler->shadow_compare = parameters->compare_function - GL_NEVER;
    sampler->shadow_fail_value = parameters->compare_fail_value;
}

void texture_prepare_sampler(Context *ctx, Texture *texture) {
    const char *problem = incompleteness(texture);
    if (problem) {
        debug_warn(ctx, "texture %u is incomplete, so texturing is off: %s", texture->name,
                   problem);
        return;
    }
    int first = texture->parameters.base_level;
    int count = uses_mipmaps(texture) ? mipmap_last_level(texture, 0) - first + 1 : 1;
    texture->sampler = sampler_create(texture->shape, count);
    if (!texture->sampler) {
        gl_error_memory(ctx);
        ctx->dirty |= PART_TEXTURING; // to try again
        return;
    }

    Sampler *sampler = texture->sampler->bytes;
    const TextureLevel *base = texture_level(texture, 0, first);
    texture->sampled_channels = sampled_channels(texture, base->format);
    describe_filtering(sampler, &texture->parameters);
    describe_texels(sampler, &texture->parameters, base, texture->sampled_channels);
    for (int i = 0; i < shape_faces(texture->shape) * count; i++) {
        sampler->images[i] = texture_level(texture, i / count, first + i % count)->image;
        storage_retain(sampler->images[i].storage);
    }
}
