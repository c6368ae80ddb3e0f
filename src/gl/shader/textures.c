// Finds the textures that the active shaders sample (OpenGL 2.1, 2.15.4 and 3.11.2).
#include "gl/shader/executable.h"
#include "gl/texture/texture.h"

#include <string.h>

// Every lookup in it gives (0, 0, 0, 1). NULL when out of memory.
static Storage *create_black_sampler(void) {
    Storage *storage = sampler_create(SHAPE_2D, 1);
    if (!storage)
        return NULL;
    Sampler *sampler = storage->bytes;
    sampler->max_anisotropy = 1;
    if (!image_create(&sampler->images[0], 1, 1, 1)) {
        storage_release(storage);
        return NULL;
    }
    *sampler->images[0].pixels = ALPHA_BITS;
    return storage;
}

// A sampler that is not a shadow sampler reads depths, whatever GL_TEXTURE_COMPARE_MODE says.
static Storage *copy_without_comparison(const Sampler *original) {
    Storage *storage = sampler_create(original->shape, original->level_count);
    if (!storage)
        return NULL;
    Sampler *copy = memcpy(storage->bytes, original, storage->size);
    copy->shadow = false;
    for (int i = 0; i < shape_faces(copy->shape) * copy->level_count; i++)
        storage_retain(copy->images[i].storage);
    return storage;
}

// Gives a new reference. NULL when out of memory.
static Storage *find_sampler(Context *ctx, Texture *texture, bool is_shadow) {
    if (!texture->sampler)
        texture_prepare_sampler(ctx, texture);
    if (texture->sampler) {
        const Sampler *sampler = texture->sampler->bytes;
        return sampler->shadow && !is_shadow ? copy_without_comparison(sampler)
                                             : storage_retain(texture->sampler);
    }
    if (!ctx->shader.black_sampler)
        ctx->shader.black_sampler = create_black_sampler();
    return storage_retain(ctx->shader.black_sampler);
}

// Takes over the reference in `texture`.
static void set_texture(Context *ctx, ShaderKind kind, int number, ShaderTexture texture) {
    ShaderTexture *derived = &ctx->derived.shaders[kind].textures[number];
    if (derived->sampler != texture.sampler || derived->lod_bias != texture.lod_bias)
        ctx->derived.changed |= PART_VERTEX_SHADER << kind;
    storage_release(derived->sampler);
    *derived = texture;
}

static void derive_stage(Context *ctx, ShaderKind kind) {
    const ActiveStage *stage = &ctx->shader.stages[kind];
    unsigned samplers = stage->code ? stage_shader(stage->code)->samplers : 0;
    for (int number = 0; number < MAX_SHADER_SAMPLERS; number++) {
        if (!(samplers >> number & 1)) {
            if (ctx->derived.shaders[kind].textures[number].sampler)
                set_texture(ctx, kind, number, (ShaderTexture){0});
            continue;
        }
        const SamplerBinding *binding = &stage->code->samplers[number];
        int unit = sampler_unit(stage->executable, binding);
        const TextureUnit *bindings = &ctx->texture.units[unit];
        Texture *texture = bindings->bound[binding->shape];
        float bias = clamp_float(bindings->environment.lod_bias + texture->parameters.lod_bias,
                                 -MAX_TEXTURE_LOD_BIAS, MAX_TEXTURE_LOD_BIAS);
        Storage *sampler = find_sampler(ctx, texture, binding->is_shadow);
        set_texture(ctx, kind, number, (ShaderTexture){sampler, bias});
        ctx->shader.sampled_units |= 1u << unit;
        if (!sampler) {
            gl_error_memory(ctx);
            ctx->shader.problem = "there is not enough memory for the shader's textures";
            ctx->dirty |= PART_TEXTURING; // to try again
        }
    }
}

void derive_shader_textures(Context *ctx) {
    SHARED_LOCK(ctx);
    ShaderUse *use = &ctx->shader;
    use->problem = use->choice_problem;
    if (!use->problem && use->linked)
        use->problem = executable_sampler_problem(use->linked);
    use->sampled_units = 0;
    for (int kind = 0; kind < SHADER_KINDS; kind++)
        derive_stage(ctx, kind);
}

// By their first image, so that a copy without comparison counts as its original.
static bool share_images(const Storage *a, const Storage *b) {
    return ((const Sampler *)a->bytes)->images[0].storage ==
           ((const Sampler *)b->bytes)->images[0].storage;
}

void shader_textures_release(Context *ctx, const Storage *sampler) {
    for (int kind = 0; ctx->shader.sampled_units && kind < SHADER_KINDS; kind++) {
        for (int number = 0; number < MAX_SHADER_SAMPLERS; number++) {
            const Storage *held = ctx->derived.shaders[kind].textures[number].sampler;
            if (held && (!sampler || share_images(held, sampler)))
                set_texture(ctx, kind, number, (ShaderTexture){0});
        }
    }
    if (!sampler)
        ctx->shader.sampled_units = 0;
}
