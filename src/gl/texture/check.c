// The rules for a texture image's format and size, and for the parts of it that may be replaced.
#include "gl/texture/check.h"

#define REFUSE(...) (gl_error(ctx, __VA_ARGS__), false)

static bool suits(Context *ctx, const InternalFormat *format, TextureShape shape, int border) {
    if (border < 0 || border > (shape != SHAPE_RECTANGLE))
        return REFUSE(GL_INVALID_VALUE, "border must be 0 or 1, and 0 for a rectangle texture");
    // Cube maps may hold depth, as from OpenGL 3.0: users of framebuffer objects expect it.
    if (content_has_depth(format->content) && shape == SHAPE_3D)
        return REFUSE(GL_INVALID_OPERATION, "a 3D texture cannot hold depth");
    if (format->compression && shape != SHAPE_2D && shape != SHAPE_CUBE)
        return REFUSE(GL_INVALID_ENUM, "only 2D textures and cube maps can be compressed");
    if (format->compression && border)
        return REFUSE(GL_INVALID_OPERATION, "a compressed texture cannot have a border");
    if (format->content == CONTENT_INDEX && shape == SHAPE_RECTANGLE)
        return REFUSE(GL_INVALID_ENUM, "a rectangle texture cannot be paletted");
    return true;
}

const InternalFormat *texture_check_format(Context *ctx, const TextureSite *site, GLenum name,
                                           int border) {
    const InternalFormat *format = internal_format_find(name, FOR_TEXTURES);
    if (!format)
        gl_error(ctx, GL_INVALID_VALUE, "internalformat cannot be %s", gl_enum_name(name));
    return format && suits(ctx, format, site->texture->shape, border) ? format : NULL;
}

bool texture_admit_size(Context *ctx, const TextureSite *site, const InternalFormat *format,
                        Extent size, int border) {
    TextureShape shape = site->texture->shape;
    int limit = shape_max_size(shape) >> site->number;
    bool fits = true;
    double bytes = shape_faces(shape) * format_pixel_size(internal_format_storage(format));
    for (int axis = 0; axis < shape_dimensions(shape); axis++) {
        if (size.axis[axis] < 2 * border)
            return REFUSE(GL_INVALID_VALUE, "a size is negative, or too small for the border");
        fits &= size.axis[axis] - 2 * border <= limit;
        bytes *= size.axis[axis] - 2 * border;
    }
    if (shape == SHAPE_CUBE && size.axis[0] != size.axis[1])
        return REFUSE(GL_INVALID_VALUE, "the face of a cube map must be square");
    // In one level, over all its faces. The filters find texels by 32-bit offsets.
    int most_gigabytes = shape == SHAPE_3D ? 1 : 4;
    bool has_room = bytes <= most_gigabytes * 0x1p30;
    if (site->is_proxy) {
        *site->level = fits && has_room
                           ? (TextureLevel){.format = format, .size = size, .border = border}
                           : (TextureLevel){0};
        return false;
    }
    if (!fits)
        return REFUSE(GL_INVALID_VALUE, "no size of this level may be above %d", limit);
    return has_room || REFUSE(GL_OUT_OF_MEMORY, "a level of this texture may take at most %d GB",
                              most_gigabytes);
}

bool texture_check_defined(Context *ctx, const TextureSite *site) {
    return site->level->format ||
           REFUSE(GL_INVALID_OPERATION, "level %d of the texture has no image yet", site->number);
}

bool texture_check_box(Context *ctx, const TextureSite *site, Box *box) {
    const TextureLevel *level = site->level;
    bool whole_blocks = true;
    for (int axis = 0; axis < 3; axis++) {
        int64_t start = box->origin[axis];
        start += shape_border(site->texture->shape, axis, level->border);
        int64_t end = start + box->size.axis[axis];
        if (start < 0 || end < start || end > level->size.axis[axis])
            return REFUSE(GL_INVALID_VALUE, "the sub-image does not lie inside the texture");
        box->origin[axis] = start;
        whole_blocks &= start % S3TC_BLOCK_SIDE == 0 &&
                        (end % S3TC_BLOCK_SIDE == 0 || end == level->size.axis[axis]);
    }
    return !level->format->compression || whole_blocks ||
           REFUSE(GL_INVALID_OPERATION, "the sub-image splits a 4x4 block of a compressed texture");
}
