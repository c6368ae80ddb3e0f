// The names, lifetimes and bindings of texture objects (OpenGL 1.5, 3.8.12).
#include "gl/texture/texture.h"

#include "base/settings.h"
#include "gl/commands.h"
#include "gl/framebuffer/object.h"
#include "gl/texture/level.h"

#include <stdlib.h>

static const struct {
    GLenum target, proxy;
} TARGETS[TEXTURE_SHAPES] = {
    [SHAPE_1D] = {GL_TEXTURE_1D, GL_PROXY_TEXTURE_1D},
    [SHAPE_2D] = {GL_TEXTURE_2D, GL_PROXY_TEXTURE_2D},
    [SHAPE_3D] = {GL_TEXTURE_3D, GL_PROXY_TEXTURE_3D},
    [SHAPE_CUBE] = {GL_TEXTURE_CUBE_MAP, GL_PROXY_TEXTURE_CUBE_MAP},
    [SHAPE_RECTANGLE] = {GL_TEXTURE_RECTANGLE, GL_PROXY_TEXTURE_RECTANGLE},
};

static size_t texture_size(TextureShape shape) {
    return sizeof(Texture) + shape_faces(shape) * MAX_TEXTURE_LEVELS * sizeof(TextureLevel);
}

// Takes zeroed memory of texture_size, or NULL.
static Texture *set_up(Texture *texture, GLuint name, TextureShape shape) {
    if (texture)
        *texture = (Texture){1, name, shape, .parameters = texture_initial_parameters(shape)};
    return texture;
}

static void release_texture(void *object) {
    Texture *texture = object;
    if (!texture || atomic_fetch_sub(&texture->references, 1) > 1)
        return;
    for (int i = 0; i < shape_faces(texture->shape) * MAX_TEXTURE_LEVELS; i++)
        level_release(&texture->levels[i]);
    storage_release(texture->sampler);
    storage_release(texture->palette.colors);
    free(texture);
}

void texture_assign(Texture **holder, Texture *texture) {
    if (texture)
        atomic_fetch_add_explicit(&texture->references, 1, memory_order_relaxed);
    release_texture(*holder);
    *holder = texture;
}

bool texture_init(Context *ctx) {
    TextureState *state = &ctx->texture;
    for (int shape = 0; shape < TEXTURE_SHAPES; shape++) {
        state->unnamed[shape] = set_up(calloc(1, texture_size(shape)), 0, shape);
        state->proxies[shape] = set_up(calloc(1, texture_size(shape)), 0, shape);
        if (!state->unnamed[shape] || !state->proxies[shape])
            return false;
    }
    state->initial_unit = state->units[0];
    state->units_in_use = MAX_TEXTURE_UNITS;
    for (int unit = 0; unit < MAX_COMBINED_SAMPLERS; unit++) {
        state->units[unit] = state->initial_unit;
        for (int shape = 0; shape < TEXTURE_SHAPES; shape++)
            texture_assign(&state->units[unit].bound[shape], state->unnamed[shape]);
    }
    return true;
}

void texture_destroy(Context *ctx) {
    texturing_release(ctx, NULL);
    for (int shape = 0; shape < TEXTURE_SHAPES; shape++) {
        for (int unit = 0; unit < MAX_COMBINED_SAMPLERS; unit++)
            release_texture(ctx->texture.units[unit].bound[shape]);
        release_texture(ctx->texture.unnamed[shape]);
        release_texture(ctx->texture.proxies[shape]);
    }
}

TextureTarget texture_lookup_target(Context *ctx, GLenum target, unsigned accepted) {
    Texture **bound = texture_active_unit(ctx)->bound;
    for (int shape = 0; shape < TEXTURE_SHAPES; shape++) {
        if (target == TARGETS[shape].target && (shape != SHAPE_CUBE || accepted & ACCEPT_CUBE))
            return (TextureTarget){bound[shape], 0, false};
        if (target == TARGETS[shape].proxy && accepted & ACCEPT_PROXIES)
            return (TextureTarget){ctx->texture.proxies[shape], 0, true};
    }
    unsigned face = target - GL_TEXTURE_CUBE_MAP_POSITIVE_X;
    if (face < CUBE_FACES && accepted & ACCEPT_FACES)
        return (TextureTarget){bound[SHAPE_CUBE], face, false};
    return (TextureTarget){0};
}

TextureTarget texture_find_target(Context *ctx, GLenum target, unsigned accepted) {
    TextureTarget found = texture_lookup_target(ctx, target, accepted);
    if (!found.texture)
        gl_error_enum(ctx, "target", target);
    return found;
}

bool texture_find_site(Context *ctx, int dimensions, GLenum target, GLint level, unsigned accepted,
                       TextureSite *site) {
    TextureTarget found = texture_lookup_target(ctx, target, accepted | ACCEPT_FACES);
    if (!found.texture || (dimensions && dimensions != shape_dimensions(found.texture->shape))) {
        gl_error_enum(ctx, "target", target);
        return false;
    }
    int levels = shape_levels(found.texture->shape);
    if (level < 0 || level >= levels) {
        gl_error(ctx, GL_INVALID_VALUE, "level must be from 0 to %d", levels - 1);
        return false;
    }
    *site = (TextureSite){found.texture, found.face, level,
                          texture_level(found.texture, found.face, level), found.is_proxy};
    return true;
}

void texture_will_change(Context *ctx, Texture *texture) {
    if (texture->sampler)
        texturing_release(ctx, texture->sampler);
    storage_release(texture->sampler);
    texture->sampler = NULL;
    ctx->dirty |= PART_TEXTURING;
    shared_changed(ctx);
}

void gl_active_texture(Context *ctx, GLenum texture) {
    unsigned unit = texture - GL_TEXTURE0;
    if (unit >= MAX_TEXTURE_UNITS && (unit >= MAX_COMBINED_SAMPLERS || !settings_offer_gl_2_1())) {
        gl_error_enum(ctx, "texture", texture);
        return;
    }
    ctx->texture.active_unit = unit;
    ctx->texture.units_in_use = max_int(ctx->texture.units_in_use, unit + 1);
}

bool texture_check_coordinate_unit(Context *ctx) {
    if (ctx->texture.active_unit >= MAX_TEXTURE_UNITS)
        gl_error(ctx, GL_INVALID_OPERATION, "only the first %d units have texture coordinates",
                 MAX_TEXTURE_UNITS);
    return ctx->texture.active_unit < MAX_TEXTURE_UNITS;
}

static Texture *find_or_create(Context *ctx, GLuint name, TextureShape shape) {
    if (name == 0)
        return ctx->texture.unnamed[shape];
    NameTable *table = &ctx->shared->textures;
    Texture *texture = names_find(table, name);
    if (texture)
        return texture;
    return set_up(objects_create(ctx, table, name, texture_size(shape), release_texture), name,
                  shape);
}

void gl_bind_texture(Context *ctx, GLenum target, GLuint name) {
    Texture *old = texture_find_target(ctx, target, ACCEPT_CUBE).texture;
    if (!old)
        return;
    SHARED_LOCK(ctx);
    Texture *texture = find_or_create(ctx, name, old->shape);
    if (!texture || texture == old)
        return;
    if (texture->shape != old->shape) {
        gl_error(ctx, GL_INVALID_OPERATION, "the texture was first bound to %s",
                 gl_enum_name(TARGETS[texture->shape].target));
        return;
    }
    TextureUnit *unit = texture_active_unit(ctx);
    texture_assign(&unit->bound[texture->shape], texture);
    if (unit->enabled[texture->shape] || ctx->shader.sampled_units >> ctx->texture.active_unit & 1)
        ctx->dirty |= PART_TEXTURING;
}

void gl_gen_textures(Context *ctx, GLsizei n, GLuint *textures) {
    objects_generate(ctx, &ctx->shared->textures, n, textures);
}

static void unbind_texture(Context *ctx, void *object) {
    Texture *texture = object;
    for (int unit = 0; unit < ctx->texture.units_in_use; unit++) {
        Texture **binding = &ctx->texture.units[unit].bound[texture->shape];
        if (*binding == texture)
            texture_assign(binding, ctx->texture.unnamed[texture->shape]);
    }
    framebuffers_detach(ctx, texture);
    texture_will_change(ctx, texture);
    for (int i = 0; i < shape_faces(texture->shape) * MAX_TEXTURE_LEVELS; i++)
        image_prepare_to_drop(ctx, &texture->levels[i].image);
}

void gl_delete_textures(Context *ctx, GLsizei n, const GLuint *textures) {
    objects_delete(ctx, &ctx->shared->textures, n, textures, unbind_texture);
}

GLboolean gl_is_texture(Context *ctx, GLuint texture) {
    return objects_exists(ctx, &ctx->shared->textures, texture);
}

// There is one kind of memory, so every texture is resident and `residences` is never written.
GLboolean gl_are_textures_resident(Context *ctx, GLsizei n, const GLuint *textures,
                                   GLboolean *residences) {
    (void)residences;
    if (!objects_check_count(ctx, n))
        return GL_FALSE;
    for (int i = 0; i < n; i++) {
        if (!gl_is_texture(ctx, textures[i])) {
            gl_error(ctx, GL_INVALID_VALUE, "%u is not a texture", textures[i]);
            return GL_FALSE;
        }
    }
    return GL_TRUE;
}

void gl_prioritize_textures(Context *ctx, GLsizei n, const GLuint *textures,
                            const GLfloat *priorities) {
    if (!objects_check_count(ctx, n) || !textures || !priorities)
        return;
    SHARED_LOCK(ctx);
    for (int i = 0; i < n; i++) {
        Texture *texture = names_find(&ctx->shared->textures, textures[i]);
        if (texture)
            texture->parameters.priority = clamp_float(priorities[i], 0, 1);
    }
}
