// Derives the renderer's texturing state: a sampler and a pair of combiners for each unit.
#include "gl/texture/texture.h"

#include <string.h>

static const Combiner PASS_THROUGH = {COMBINE_REPLACE, 0, {{.source = SOURCE_PREVIOUS}}};

// One half of tables 3.22 and 3.23. GL_DECAL is only for colour.
static Combiner fixed_combiner(GLenum mode, int unit) {
    CombineArgument texel = {.source = SOURCE_TEXTURE + unit};
    CombineArgument texel_alpha = {.source = SOURCE_TEXTURE + unit, .use_alpha = true};
    CombineArgument previous = {.source = SOURCE_PREVIOUS}, constant = {.source = SOURCE_CONSTANT};
    switch (mode) {
    case GL_REPLACE: return (Combiner){COMBINE_REPLACE, 0, {texel}};
    case GL_MODULATE: return (Combiner){COMBINE_MODULATE, 0, {texel, previous}};
    case GL_ADD: return (Combiner){COMBINE_ADD, 0, {texel, previous}};
    case GL_BLEND: return (Combiner){COMBINE_INTERPOLATE, 0, {constant, previous, texel}};
    case GL_DECAL: return (Combiner){COMBINE_INTERPOLATE, 0, {texel, previous, texel_alpha}};
    default: return PASS_THROUGH;
    }
}

// Red and RG textures count as RGB (ARB_texture_rg).
static bool is_like_rgb(Channels channels) {
    return channels == CHANNELS_RGB || channels == CHANNELS_RED || channels == CHANNELS_RG;
}

static GLenum color_mode(GLenum mode, const Texture *texture) {
    Channels channels = texture->sampled_channels;
    if (mode == GL_DECAL) // which is undefined for all but RGB and RGBA
        return is_like_rgb(channels) ? GL_REPLACE : channels == CHANNELS_RGBA ? mode : GL_NONE;
    return channels == CHANNELS_ALPHA ? GL_NONE : mode;
}

static GLenum alpha_mode(GLenum mode, const Texture *texture) {
    Channels channels = texture->sampled_channels;
    // Where a texture has no alpha it reads as 1, so modulating keeps both halves alike.
    if (mode == GL_MODULATE && texture->parameters.swizzle[3] == GL_ALPHA)
        return mode;
    if (mode == GL_DECAL || is_like_rgb(channels) || channels == CHANNELS_LUMINANCE)
        return GL_NONE;
    return mode == GL_REPLACE || channels == CHANNELS_INTENSITY ? mode : GL_MODULATE;
}

static CombineFunction translate_function(GLenum mode, GLenum function) {
    switch (function) {
    case GL_REPLACE: return COMBINE_REPLACE;
    case GL_MODULATE: return COMBINE_MODULATE;
    case GL_ADD: return mode == GL_COMBINE4_NV ? COMBINE_ADD_PRODUCTS : COMBINE_ADD;
    case GL_ADD_SIGNED:
        return mode == GL_COMBINE4_NV ? COMBINE_ADD_PRODUCTS_SIGNED : COMBINE_ADD_SIGNED;
    case GL_INTERPOLATE: return COMBINE_INTERPOLATE;
    case GL_SUBTRACT: return COMBINE_SUBTRACT;
    case GL_MODULATE_ADD_ATI: return COMBINE_MODULATE_ADD;
    case GL_MODULATE_SIGNED_ADD_ATI: return COMBINE_MODULATE_ADD_SIGNED;
    case GL_MODULATE_SUBTRACT_ATI: return COMBINE_MODULATE_SUBTRACT;
    case GL_DOT3_RGB:
    case GL_DOT3_RGB_EXT: return COMBINE_DOT3;
    default: return COMBINE_DOT3_RGBA;
    }
}

static CombineSource translate_source(GLenum source, int unit) {
    switch (source) {
    case GL_PREVIOUS: return SOURCE_PREVIOUS;
    case GL_PRIMARY_COLOR: return SOURCE_PRIMARY;
    case GL_CONSTANT: return SOURCE_CONSTANT;
    case GL_ZERO:
    case GL_ONE: return SOURCE_ZERO;
    case GL_TEXTURE: return SOURCE_TEXTURE + unit;
    default: return SOURCE_TEXTURE + (source - GL_TEXTURE0);
    }
}

// A unit that is not among the `enabled` ones reads as 1, and sets `*lacks_texture`.
static Combiner translate_combiner(GLenum mode, const CombineState *state, int unit,
                                   unsigned enabled, bool *lacks_texture) {
    Combiner combiner = {.function = translate_function(mode, state->function)};
    // EXT_texture_env_dot3, unlike its successor, ignores the scale.
    if (state->function != GL_DOT3_RGB_EXT && state->function != GL_DOT3_RGBA_EXT)
        combiner.scale_shift = (int)state->scale / 2;
    for (int i = 0; i < combine_argument_count(combiner.function); i++) {
        GLenum operand = state->operand[i];
        CombineSource source = translate_source(state->source[i], unit);
        bool is_missing = source >= SOURCE_TEXTURE && !(enabled >> (source - SOURCE_TEXTURE) & 1);
        bool is_one = is_missing || state->source[i] == GL_ONE;
        bool inverts = operand == GL_ONE_MINUS_SRC_COLOR || operand == GL_ONE_MINUS_SRC_ALPHA;
        combiner.arguments[i] = (CombineArgument){is_one ? SOURCE_ZERO : source,
                                                  .use_alpha = operand == GL_SRC_ALPHA ||
                                                               operand == GL_ONE_MINUS_SRC_ALPHA,
                                                  .invert = inverts != is_one};
        *lacks_texture |= is_missing;
    }
    return combiner;
}

static void derive_environment(Context *ctx, int unit, const Texture *texture) {
    const TextureEnvironment *env = &ctx->texture.units[unit].environment;
    TextureUnitState *derived = &ctx->derived.texturing.units[unit];
    derived->lod_bias = clamp_float(env->lod_bias + texture->parameters.lod_bias,
                                    -MAX_TEXTURE_LOD_BIAS, MAX_TEXTURE_LOD_BIAS);
    derived->constant = env->color;
    if (env->mode != GL_COMBINE && env->mode != GL_COMBINE4_NV) {
        derived->color = fixed_combiner(color_mode(env->mode, texture), unit);
        derived->alpha = fixed_combiner(alpha_mode(env->mode, texture), unit);
        return;
    }
    unsigned enabled = ctx->derived.texturing.enabled;
    bool lacks_texture = false;
    derived->color = translate_combiner(env->mode, &env->rgb, unit, enabled, &lacks_texture);
    derived->alpha =
        derived->color.function == COMBINE_DOT3_RGBA
            ? PASS_THROUGH
            : translate_combiner(env->mode, &env->alpha, unit, enabled, &lacks_texture);
    // Naming a unit that has no texture turns the environment off (ARB_texture_env_crossbar),
    // but NV_texture_env_combine4 reads it as 1.
    if (lacks_texture && env->mode == GL_COMBINE)
        derived->color = derived->alpha = PASS_THROUGH;
}

// The enabled texture of highest priority (3.8.15), if it is complete.
static Texture *texture_to_sample(Context *ctx, const TextureUnit *unit) {
    static const uint8_t PRIORITY[] = {SHAPE_CUBE, SHAPE_3D, SHAPE_RECTANGLE, SHAPE_2D, SHAPE_1D};
    static const bool NONE[TEXTURE_SHAPES];
    if (memcmp(unit->enabled, NONE, sizeof NONE) == 0 || ctx->config.color_index ||
        ctx->derived.shaders[FRAGMENT_SHADER].shader)
        return NULL;
    const uint8_t *shape = PRIORITY;
    while (!unit->enabled[*shape])
        shape++;
    Texture *texture = unit->bound[*shape];
    if (!texture->sampler)
        texture_prepare_sampler(ctx, texture);
    return texture->sampler ? texture : NULL;
}

static void set_sampler(TexturingState *texturing, int unit, Storage *sampler) {
    Storage *old = texturing->units[unit].sampler;
    if (old == sampler)
        return;
    texturing->units[unit].sampler = storage_retain(sampler);
    storage_release(old);
    texturing->enabled = (texturing->enabled & ~(1u << unit)) | (sampler ? 1u << unit : 0);
}

void derive_texturing(Context *ctx) {
    SHARED_LOCK(ctx);
    const Texture *textures[MAX_TEXTURE_UNITS];
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        textures[unit] = texture_to_sample(ctx, &ctx->texture.units[unit]);
        set_sampler(&ctx->derived.texturing, unit, textures[unit] ? textures[unit]->sampler : NULL);
    }
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        if (textures[unit])
            derive_environment(ctx, unit, textures[unit]);
}

void texturing_release(Context *ctx, const Storage *sampler) {
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        if (!sampler || ctx->derived.texturing.units[unit].sampler == sampler)
            set_sampler(&ctx->derived.texturing, unit, NULL);
    shader_textures_release(ctx, sampler);
}
