// Turns a complete texture into the renderer's Sampler.
#include "base/settings.h"
#include "gl/debug/debug.h"
#include "gl/enums.h"
#include "gl/texture/completeness.h"
#include "gl/texture/mipmap.h"
#include "pixel/lanes.h"

static Wrap translate_wrap(GLenum wrap) {
    switch (wrap) {
    case GL_REPEAT: return WRAP_REPEAT;
    case GL_MIRRORED_REPEAT: return WRAP_MIRRORED_REPEAT;
    case GL_CLAMP: return settings()->clamp_to_edge ? WRAP_CLAMP_TO_EDGE : WRAP_CLAMP;
    case GL_CLAMP_TO_BORDER: return WRAP_CLAMP_TO_BORDER;
    case GL_MIRROR_CLAMP_ATI: return WRAP_MIRROR_CLAMP;
    case GL_MIRROR_CLAMP_TO_EDGE_ATI: return WRAP_MIRROR_CLAMP_TO_EDGE;
    default: return WRAP_CLAMP_TO_EDGE;
    }
}

static Channels sampled_channels(const Texture *texture, const InternalFormat *format) {
    GLenum depth_mode = texture->parameters.depth_mode;
    if (content_has_depth(format->content))
        return depth_mode == GL_RED ? CHANNELS_RED
                                    : internal_format_find(depth_mode, FOR_TEXTURES)->channels;
    if (format->content == CONTENT_INDEX && texture->palette.format)
        format = texture->palette.format;
    return format->channels;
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

static void describe_swizzle(Sampler *sampler, const TextureParameters *parameters) {
    static const uint16_t PICKS[PICK_KINDS] = {GL_RED,   GL_GREEN, GL_BLUE,
                                               GL_ALPHA, GL_ZERO,  GL_ONE};
    for (int channel = 0; channel < 4; channel++) {
        sampler->swizzle[channel] = POSITION_IN(PICKS, parameters->swizzle[channel]);
        sampler->has_swizzle |= sampler->swizzle[channel] != channel;
    }
}

static void describe_texels(Sampler *sampler, const TextureParameters *parameters,
                            const TextureLevel *base, Channels channels) {
    sampler->border = base->border;
    sampler->is_depth = content_has_depth(base->format->content);
    sampler->is_srgb = base->format->is_srgb;
    Vec4 border = parameters->border_color;
    if (!format_is_float(base->image.format))
        border = lanes_saturate(border);
    if (!sampler->is_depth) {
        const ChannelLayout *layout = &CHANNEL_LAYOUTS[channels];
        sampler->border_color = pick_four(pick_four(border, layout->from_color), layout->to_color);
        sampler->border_pixel = reduce_to_channels(channels, color_to_pixel(border));
        return;
    }
    sampler->border_pixel = (uint32_t)(border[0] * (double)DEPTH_BITS + 0.5);
    sampler->depth_channels = channels;
    sampler->shadow = parameters->compare_mode == GL_COMPARE_R_TO_TEXTURE;
    sampler->shadow_compare = parameters->compare_function - GL_NEVER;
    sampler->shadow_fail_value = parameters->compare_fail_value;
}

void texture_prepare_sampler(Context *ctx, Texture *texture) {
    const char *problem = texture_incompleteness(texture);
    if (problem) {
        debug_incomplete_texture(ctx, texture, problem);
        return;
    }
    int first = texture->parameters.base_level;
    int count = texture_uses_mipmaps(texture) ? mipmap_last_level(texture, 0) - first + 1 : 1;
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
    describe_swizzle(sampler, &texture->parameters);
    describe_texels(sampler, &texture->parameters, base, texture->sampled_channels);
    for (int i = 0; i < shape_faces(texture->shape) * count; i++) {
        sampler->images[i] = texture_level(texture, i / count, first + i % count)->image;
        storage_retain(sampler->images[i].storage);
    }
}
