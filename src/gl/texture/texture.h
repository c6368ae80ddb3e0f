// Texture objects (OpenGL 1.5, 3.8). Their contents are shared between contexts, so they are read
// and written only under the shared lock.
#pragma once

#include "gl/objects.h"
#include "gl/texture/internal_format.h"

enum { MAX_PALETTE_SIZE = 1 << CHANNEL_BITS };

typedef struct {
    GLenum min_filter, mag_filter, wrap[3];
    GLenum depth_mode, compare_mode, compare_function;
    GLenum swizzle[4];
    GLint base_level, max_level;
    GLint generate_mipmap;
    float min_lod, max_lod, lod_bias, max_anisotropy;
    float priority, compare_fail_value;
    Vec4 border_color; // not yet clamped
} TextureParameters;

// Along x, y and z. Axes that a texture lacks have size 1.
typedef struct {
    int axis[3];
} Extent;

typedef struct {
    const InternalFormat *format; // NULL until the level is defined
    Extent size;                  // with the border
    int border;
    Image image; // what is sampled; absent if the level is empty or a proxy

    // What `image` is expanded from: S3TC blocks, or an index for each of its pixels.
    Storage *source;
} TextureLevel;

typedef struct {
    const InternalFormat *format; // NULL until it is defined
    int size;
    Storage *colors; // MAX_PALETTE_SIZE pixels; NULL for a proxy
} Palette;

struct Texture {
    atomic_int references; // the name, and each binding and attachment
    GLuint name;
    TextureShape shape;
    TextureParameters parameters;
    Palette palette;
    bool was_attached; // to a framebuffer object, which a change of its images may then affect
    bool is_generated[CUBE_FACES]; // the face's mipmaps were made from its base level as it is

    // Made when the texture is first drawn with after a change.
    Storage *sampler;
    Channels sampled_channels;

    TextureLevel levels[]; // [face * MAX_TEXTURE_LEVELS + level]
};

// What the `target` argument of a command stands for.
typedef struct {
    Texture *texture;
    int face;
    bool is_proxy;
} TextureTarget;

// The kinds of target that a command accepts. All include GL_TEXTURE_1D, 2D, 3D and RECTANGLE.
enum { ACCEPT_CUBE = 1 << 0, ACCEPT_FACES = 1 << 1, ACCEPT_PROXIES = 1 << 2 };

// Looks in the active unit. `texture` is NULL if the target is not accepted.
TextureTarget texture_lookup_target(Context *ctx, GLenum target, unsigned accepted);

// The same, with GL_INVALID_ENUM for a failure.
TextureTarget texture_find_target(Context *ctx, GLenum target, unsigned accepted);

// One image of a texture.
typedef struct {
    Texture *texture;
    int face, number;
    TextureLevel *level;
    bool is_proxy;
} TextureSite;

// For a command of 1, 2 or 3 dimensions, or 0 for any. `accepted` is ACCEPT_PROXIES or nothing.
// False after raising an error.
bool texture_find_site(Context *ctx, int dimensions, GLenum target, GLint level, unsigned accepted,
                       TextureSite *site);

// Points `*holder` at `texture`, keeping the reference counts. Either may be NULL.
void texture_assign(Texture **holder, Texture *texture);

// Call before changing anything that a sampler holds. It lets go of the cached sampler, so that an
// image's storage stays shared only if queued draws or another context use it.
void texture_will_change(Context *ctx, Texture *texture);

// Fills in the cached sampler if it can. It cannot if the texture is incomplete.
void texture_prepare_sampler(Context *ctx, Texture *texture);

// Drops the derived state's references to `sampler`, or to every sampler if that is NULL.
void texturing_release(Context *ctx, const Storage *sampler);

TextureParameters texture_initial_parameters(TextureShape shape);
void texture_set_parameters(Context *ctx, Texture *texture, const TextureParameters *parameters);

// The rows of a StateTable cover the units of fixed function. The rest are saved whole, if in use.
#define FIXED_UNIT_COPIES .copies = MAX_TEXTURE_UNITS, .stride = sizeof(TextureUnit)

// For StateTable.selected.
int texture_selected_unit(const Context *ctx);

static inline TextureUnit *texture_active_unit(Context *ctx) {
    return &ctx->texture.units[ctx->texture.active_unit];
}

// For state that only a unit with texture coordinates has. False after raising the error.
bool texture_check_coordinate_unit(Context *ctx);

static inline int shape_dimensions(TextureShape shape) {
    return shape == SHAPE_1D ? 1 : shape == SHAPE_3D ? 3 : 2;
}

static inline int shape_faces(TextureShape shape) {
    return shape == SHAPE_CUBE ? CUBE_FACES : 1;
}

static inline int shape_max_size(TextureShape shape) {
    return shape == SHAPE_3D ? MAX_3D_TEXTURE_SIZE : MAX_TEXTURE_SIZE;
}

static inline int shape_levels(TextureShape shape) {
    return shape == SHAPE_RECTANGLE ? 1 : __builtin_ctz(shape_max_size(shape)) + 1;
}

// How many texels of `border` lie at each end of an axis.
static inline int shape_border(TextureShape shape, int axis, int border) {
    return axis < shape_dimensions(shape) ? border : 0;
}

static inline bool texture_uses_mipmaps(const Texture *texture) {
    return texture->parameters.min_filter != GL_NEAREST &&
           texture->parameters.min_filter != GL_LINEAR;
}

static inline TextureLevel *texture_level(const Texture *texture, int face, int number) {
    return (TextureLevel *)&texture->levels[face * MAX_TEXTURE_LEVELS + number];
}

static inline bool extent_equals(Extent a, Extent b) {
    return a.axis[0] == b.axis[0] && a.axis[1] == b.axis[1] && a.axis[2] == b.axis[2];
}

static inline bool extent_is_empty(Extent size) {
    return size.axis[0] <= 0 || size.axis[1] <= 0 || size.axis[2] <= 0;
}
