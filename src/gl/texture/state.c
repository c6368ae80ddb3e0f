// The texture units' enables, bindings and limits for glGet*, and their place in glPushAttrib.
#include "gl/state/table.h"
#include "gl/texture/texture.h"

#include <string.h>

int texture_selected_unit(const Context *ctx) {
    return ctx->texture.active_unit;
}

#define ENABLE_SHAPE(cap, shape)                                                                   \
    STATE_ENABLE(cap, texture.units[0].enabled[shape], GL_TEXTURE_BIT, PART_TEXTURING, false)
#define ENABLE_GENERATION(cap, coordinate)                                                         \
    STATE_ENABLE(cap, texture.units[0].generation[coordinate].enabled, GL_TEXTURE_BIT,             \
                 PART_TEXCOORD, false)

static const StateRow UNIT_ROWS[] = {
    ENABLE_SHAPE(GL_TEXTURE_1D, SHAPE_1D),
    ENABLE_SHAPE(GL_TEXTURE_2D, SHAPE_2D),
    ENABLE_SHAPE(GL_TEXTURE_3D, SHAPE_3D),
    ENABLE_SHAPE(GL_TEXTURE_CUBE_MAP, SHAPE_CUBE),
    ENABLE_SHAPE(GL_TEXTURE_RECTANGLE, SHAPE_RECTANGLE),
    ENABLE_GENERATION(GL_TEXTURE_GEN_S, 0),
    ENABLE_GENERATION(GL_TEXTURE_GEN_T, 1),
    ENABLE_GENERATION(GL_TEXTURE_GEN_R, 2),
    ENABLE_GENERATION(GL_TEXTURE_GEN_Q, 3),
};

// As in Mesa, enabling a texture on a unit that only shaders sample is harmless.
static bool allows_switch(Context *ctx, GLenum cap) {
    return cap < GL_TEXTURE_GEN_S || cap > GL_TEXTURE_GEN_Q || texture_check_coordinate_unit(ctx);
}

const StateTable TEXTURE_UNIT_STATE = {STATE_ROWS(UNIT_ROWS), FIXED_UNIT_COPIES,
                                       .selected = texture_selected_unit,
                                       .allows_switch = allows_switch};

// DXT1 with alpha is left out, as it does not suit any RGBA image (EXT_texture_compression_s3tc).
#define GENERAL_COMPRESSED_FORMATS                                                                 \
    GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,                             \
        GL_COMPRESSED_RGBA_S3TC_DXT5_EXT
enum { COMPRESSED_FORMAT_COUNT = COUNT_OF(((int[]){GENERAL_COMPRESSED_FORMATS})) };

static const StateRow ROWS[] = {
    STATE_PRIVATE(texture.active_unit, GL_TEXTURE_BIT, 0),
    STATE_CONSTANT(GL_MAX_TEXTURE_UNITS, MAX_TEXTURE_UNITS),
    STATE_CONSTANT(GL_MAX_TEXTURE_COORDS, MAX_TEXTURE_UNITS),
    STATE_CONSTANT(GL_MAX_TEXTURE_SIZE, MAX_TEXTURE_SIZE),
    STATE_CONSTANT(GL_MAX_3D_TEXTURE_SIZE, MAX_3D_TEXTURE_SIZE),
    STATE_CONSTANT(GL_MAX_CUBE_MAP_TEXTURE_SIZE, MAX_TEXTURE_SIZE),
    STATE_CONSTANT(GL_MAX_RECTANGLE_TEXTURE_SIZE, MAX_TEXTURE_SIZE),
    STATE_CONSTANT(GL_MAX_TEXTURE_LOD_BIAS, MAX_TEXTURE_LOD_BIAS),
    STATE_CONSTANT(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, MAX_ANISOTROPY),
    STATE_CONSTANT(GL_NUM_COMPRESSED_TEXTURE_FORMATS, COMPRESSED_FORMAT_COUNT),
    STATE_CONSTANT(GL_COMPRESSED_TEXTURE_FORMATS, GENERAL_COMPRESSED_FORMATS),
};

static bool get_binding(Context *ctx, GLenum pname, Result result) {
    Texture **bound = texture_active_unit(ctx)->bound;
    GLint value;
    switch (pname) {
    case GL_ACTIVE_TEXTURE: value = GL_TEXTURE0 + ctx->texture.active_unit; break;
    case GL_TEXTURE_BINDING_1D: value = bound[SHAPE_1D]->name; break;
    case GL_TEXTURE_BINDING_2D: value = bound[SHAPE_2D]->name; break;
    case GL_TEXTURE_BINDING_3D: value = bound[SHAPE_3D]->name; break;
    case GL_TEXTURE_BINDING_CUBE_MAP: value = bound[SHAPE_CUBE]->name; break;
    case GL_TEXTURE_BINDING_RECTANGLE: value = bound[SHAPE_RECTANGLE]->name; break;
    default: return false;
    }
    result_int(result, value);
    return true;
}

// GL_TEXTURE_BIT saves each binding, and the parameters of what is bound (6.1.14). Nearly all
// bindings are to the unnamed textures, so those are saved only once.
typedef struct {
    Texture *named[TEXTURE_SHAPES]; // references, or NULL
    TextureParameters parameters[TEXTURE_SHAPES];
    // Rows push these for the units that fixed function has.
    bool enabled[TEXTURE_SHAPES];
    TextureEnvironment environment;
} SavedUnit;

typedef struct {
    TextureParameters unnamed[TEXTURE_SHAPES];
    int unit_count;
    SavedUnit units[];
} SavedTextures;

static void release_units(Storage *storage) {
    SavedTextures *saved = storage->bytes;
    for (int unit = 0; unit < saved->unit_count; unit++)
        for (int shape = 0; shape < TEXTURE_SHAPES; shape++)
            if (saved->units[unit].named[shape])
                texture_assign(&saved->units[unit].named[shape], NULL);
}

static void save_unit(const TextureState *state, int number, SavedUnit *saved) {
    const TextureUnit *unit = &state->units[number];
    if (number >= MAX_TEXTURE_UNITS) {
        memcpy(saved->enabled, unit->enabled, sizeof saved->enabled);
        saved->environment = unit->environment;
    }
    memset(saved->named, 0, sizeof saved->named);
    for (int shape = 0; shape < TEXTURE_SHAPES; shape++) {
        if (unit->bound[shape] != state->unnamed[shape]) {
            texture_assign(&saved->named[shape], unit->bound[shape]);
            saved->parameters[shape] = unit->bound[shape]->parameters;
        }
    }
}

static Storage *push_units(Context *ctx, unsigned groups) {
    (void)groups;
    const TextureState *state = &ctx->texture;
    Storage *storage = storage_create_uninitialized(sizeof(SavedTextures) +
                                                    state->units_in_use * sizeof(SavedUnit));
    if (!storage)
        return NULL;
    storage->on_free = release_units;
    SHARED_LOCK(ctx);
    SavedTextures *saved = storage->bytes;
    saved->unit_count = state->units_in_use;
    for (int shape = 0; shape < TEXTURE_SHAPES; shape++)
        saved->unnamed[shape] = state->unnamed[shape]->parameters;
    for (int unit = 0; unit < saved->unit_count; unit++)
        save_unit(state, unit, &saved->units[unit]);
    return storage;
}

// `saved` is NULL for a unit that has come into use since. A texture that has since been deleted
// leaves name 0 bound.
static void restore_unit(Context *ctx, int number, const SavedUnit *saved) {
    TextureUnit *unit = &ctx->texture.units[number], *initial = &ctx->texture.initial_unit;
    if (number >= MAX_TEXTURE_UNITS) {
        memcpy(unit->enabled, saved ? saved->enabled : initial->enabled, sizeof unit->enabled);
        unit->environment = saved ? saved->environment : initial->environment;
        ctx->dirty |= PART_TEXTURING;
    }
    for (int shape = 0; shape < TEXTURE_SHAPES; shape++) {
        Texture *texture = saved ? saved->named[shape] : NULL;
        if (texture && names_find(&ctx->shared->textures, texture->name) == texture)
            texture_set_parameters(ctx, texture, &saved->parameters[shape]);
        else
            texture = ctx->texture.unnamed[shape];
        if (unit->bound[shape] != texture) {
            texture_assign(&unit->bound[shape], texture);
            ctx->dirty |= PART_TEXTURING;
        }
    }
}

static void pop_units(Context *ctx, unsigned groups, const Storage *storage) {
    (void)groups;
    SHARED_LOCK(ctx);
    const SavedTextures *saved = storage->bytes;
    TextureState *state = &ctx->texture;
    for (int shape = 0; shape < TEXTURE_SHAPES; shape++)
        texture_set_parameters(ctx, state->unnamed[shape], &saved->unnamed[shape]);
    state->units_in_use = max_int(state->units_in_use, saved->unit_count);
    for (int unit = 0; unit < state->units_in_use; unit++)
        restore_unit(ctx, unit, unit < saved->unit_count ? &saved->units[unit] : NULL);
}

const StateTable TEXTURE_STATE = {STATE_ROWS(ROWS), .get = get_binding,
                                  .hook_groups = GL_TEXTURE_BIT, .push = push_units,
                                  .pop = pop_units};
