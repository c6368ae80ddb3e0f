// Generation of mipmaps, automatic and by glGenerateMipmap.
#include "gl/texture/mipmap.h"

#include "base/fast_paths.h"
#include "gl/commands.h"
#include "gl/texture/completeness.h"
#include "pixel/halve.h"

Extent mipmap_next_size(TextureShape shape, const TextureLevel *level) {
    Extent next;
    for (int axis = 0; axis < 3; axis++) {
        int borders = 2 * shape_border(shape, axis, level->border);
        next.axis[axis] = max_int((level->size.axis[axis] - borders) / 2, 1) + borders;
    }
    return next;
}

int mipmap_last_level(const Texture *texture, int face) {
    int last = texture->parameters.base_level;
    const TextureLevel *base = texture_level(texture, face, last);
    int longest = 1;
    for (int axis = 0; axis < shape_dimensions(texture->shape); axis++)
        longest = max_int(longest, base->size.axis[axis] - 2 * base->border);
    for (; longest > 1; longest /= 2)
        last++;
    return min_int(last, min_int(texture->parameters.max_level, shape_levels(texture->shape) - 1));
}

static TextureSite site_of(Texture *texture, int face, int number) {
    return (TextureSite){texture, face, number, texture_level(texture, face, number), false};
}

static Rect halve_level(const TextureSite *site, Rect changed) {
    const TextureLevel *above = site->level - 1;
    Image from = level_contents(above), to = level_contents(site->level);
    return image_halve(&from, &to, above->format->content, above->format->is_srgb,
                       above->border * shape_dimensions(site->texture->shape), changed);
}

static void generate_face(Context *ctx, Texture *texture, int face) {
    texture->is_generated[face] = false;
    if (texture_base_incompleteness(texture, face))
        return;
    int base = texture->parameters.base_level, last = mipmap_last_level(texture, face), made = base;
    image_finish_writes(ctx, &texture_level(texture, face, base)->image);
    for (; made < last; made++) {
        const TextureLevel *above = texture_level(texture, face, made);
        TextureSite site = site_of(texture, face, made + 1);
        if (!level_define(ctx, &site, above->format, mipmap_next_size(texture->shape, above),
                          above->border, true))
            break;
        halve_level(&site, (Rect){0, 0, above->image.width, above->image.height});
    }
    // Compressing last keeps one level's loss out of the next.
    for (int number = base + 1; number <= made; number++) {
        TextureSite site = site_of(texture, face, number);
        level_end_write(&site, level_box(site.level));
    }
    texture->is_generated[face] = made == last;
}

// Whether the mipmaps are what generate_face would make, but for a part of the base level. Drawing
// changes levels unseen, and the texels of compressed and paletted levels are not what is halved.
static bool can_update_part(const TextureSite *base, Box changed) {
    return fast_path(FAST_PARTIAL_MIPMAPS) && base->texture->is_generated[base->face] &&
           !base->texture->was_attached && !base->level->source &&
           !box_fills_level(changed, base->level);
}

static void update_part(Context *ctx, const TextureSite *base, Box changed) {
    Texture *texture = base->texture;
    Rect area = {changed.origin[0], changed.origin[1], changed.origin[0] + changed.size.axis[0],
                 changed.origin[1] + changed.size.axis[1]};
    int last = mipmap_last_level(texture, base->face);
    for (int number = base->number + 1; number <= last; number++) {
        TextureSite site = site_of(texture, base->face, number);
        if (!level_begin_write(ctx, &site, false)) {
            texture->is_generated[base->face] = false;
            return;
        }
        area = halve_level(&site, area);
    }
}

void mipmap_update(Context *ctx, const TextureSite *site, Box changed) {
    const TextureParameters *parameters = &site->texture->parameters;
    if (!parameters->generate_mipmap || site->number != parameters->base_level)
        site->texture->is_generated[site->face] = false;
    else if (can_update_part(site, changed))
        update_part(ctx, site, changed);
    else
        generate_face(ctx, site->texture, site->face);
}

void gl_generate_mipmap(Context *ctx, GLenum target) {
    if (target == GL_TEXTURE_RECTANGLE) {
        gl_error_enum(ctx, "target", target);
        return;
    }
    Texture *texture = texture_find_target(ctx, target, ACCEPT_CUBE).texture;
    if (!texture)
        return;
    SHARED_LOCK(ctx);
    const char *problem = texture_cube_incompleteness(texture);
    if (problem) {
        gl_error(ctx, GL_INVALID_OPERATION, "%s", problem);
        return;
    }
    for (int face = 0; face < shape_faces(texture->shape); face++)
        generate_face(ctx, texture, face);
}
