// Checks sizes, and copies client memory into a display list.
#include "gl/list/save.h"

#include "gl/buffer/buffer.h"
#include "gl/texture/texture.h"

#include <string.h>

static const void *keep(Saver *saver, bool succeeded, Storage *copy) {
    saver->failed |= !succeeded;
    saver->copies[saver->count++] = copy;
    return copy ? copy->bytes : NULL;
}

static const void *keep_nothing(Saver *saver) {
    return keep(saver, true, NULL);
}

static size_t array_size(GLsizei count, GLenum type) {
    uint64_t size = (uint64_t)max_int(count, 0) * list_element_size(type);
    return size < SIZE_MAX / 2 ? size : SIZE_MAX / 2;
}

const void *save_array(Saver *saver, const void *array, GLsizei count, GLenum type) {
    size_t size = array_size(count, type);
    if (!array || !size)
        return keep_nothing(saver);
    Storage *copy = storage_create_uninitialized(size);
    if (copy)
        memcpy(copy->bytes, array, size);
    else
        list_fail(saver->ctx);
    return keep(saver, copy != NULL, copy);
}

// Elements past the end of the longest array that there can be are never read.
const void *save_program_parameters(Saver *saver, const void *values, GLsizei count) {
    return count >= 0 && count <= ARB_LOCAL_PARAMETERS
               ? save_array(saver, values, 4 * count, GL_FLOAT)
               : NULL;
}

const void *save_uniforms(Saver *saver, const void *values, GLsizei count, UniformFormat format) {
    int elements = clamp_int(count, 0, MAX_UNIFORM_COMPONENTS);
    return save_array(saver, values, elements * format.columns * format.rows, format.type);
}

static const void *save_unpacked(Saver *saver, const void *array_or_offset, GLsizei count,
                                 GLenum type) {
    const void *array;
    if (!buffer_resolve_unpack(saver->ctx, array_or_offset, array_size(count, type), &array))
        return keep(saver, false, NULL);
    return save_array(saver, array, count, type);
}

const void *save_pixel_map(Saver *saver, const void *values, GLsizei count, GLenum type) {
    return count <= MAX_PIXEL_MAP_SIZE ? save_unpacked(saver, values, count, type)
                                       : keep_nothing(saver);
}

const void *save_image(Saver *saver, ClientImage image) {
    Storage *copy = NULL;
    bool succeeded = pixel_save(saver->ctx, &image, &copy);
    return keep(saver, succeeded, copy);
}

static int longest_side(ClientImage image) {
    return max_int(image.width, max_int(image.height, image.depth));
}

const void *save_filter(Saver *saver, ClientImage image) {
    return longest_side(image) <= MAX_FILTER_SIZE ? save_image(saver, image) : keep_nothing(saver);
}

const void *save_color_table(Saver *saver, ClientImage image) {
    bool fits = image.width <= max_int(MAX_COLOR_TABLE_WIDTH, MAX_PALETTE_SIZE);
    return fits ? save_image(saver, image) : keep_nothing(saver);
}

// The longest side that a level may have inside its border. 0 if there is no such level.
static int level_limit(int dimensions, GLint level) {
    TextureShape shape = dimensions == 3 ? SHAPE_3D : SHAPE_2D;
    return level >= 0 && level < shape_levels(shape) ? shape_max_size(shape) >> level : 0;
}

// Convolution might shrink an oversized image to fit by the time the list is called, and then the
// missing copy would pass unnoticed. So the error is compiled instead.
const void *save_texels(Saver *saver, GLint level, GLint border, ClientImage image) {
    int limit = level_limit(image.dimensions, level);
    if (!limit || border < 0 || border > 1)
        return keep_nothing(saver);
    if (longest_side(image) <= limit + 2 * border)
        return save_image(saver, image);
    list_append_error(saver->ctx, GL_INVALID_VALUE, "a texture image is too large for its level");
    return keep(saver, false, NULL);
}

const void *save_blocks(Saver *saver, GLint level, GLsizei size, ClientImage image) {
    const InternalFormat *format = internal_format_find(image.format, FOR_TEXTURES);
    bool is_right = format && format->compression && image.dimensions == 2 &&
                    min_int(image.width, image.height) >= 0 &&
                    longest_side(image) <= level_limit(image.dimensions, level) &&
                    (size_t)size == s3tc_size(format->compression, image.width, image.height);
    return is_right ? save_unpacked(saver, image.pixels, size, GL_UNSIGNED_BYTE)
                    : keep_nothing(saver);
}
