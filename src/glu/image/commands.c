// gluScaleImage and the mipmap builders (GLU 1.3, ch. 3).
#include "base/macros.h"
#include "glu/image/resample.h"
#include "pixel/convert.h"

#include <GL/glu.h>

enum { MAX_LEVEL = 30 }; // no size has more

typedef struct {
    GLenum target;
    GLint internal_format;
} Texture;

// `given` is the level of the program's image. Those from `first` to `last` are loaded.
typedef struct {
    int given, first, last;
} Levels;

typedef struct {
    GLenum swap_bytes, lsb_first, row_length, image_height, skip_pixels, skip_rows, skip_images,
        alignment;
} StoreNames;

#define STORE_NAMES(prefix)                                                                        \
    {                                                                                              \
        prefix##_SWAP_BYTES, prefix##_LSB_FIRST, prefix##_ROW_LENGTH, prefix##_IMAGE_HEIGHT,       \
            prefix##_SKIP_PIXELS, prefix##_SKIP_ROWS, prefix##_SKIP_IMAGES, prefix##_ALIGNMENT     \
    }
static const StoreNames UNPACK = STORE_NAMES(GL_UNPACK), PACK = STORE_NAMES(GL_PACK);

// Zero if there is no current context.
static int get_integer(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

static PixelStore get_store(const StoreNames *names) {
    return (PixelStore){
        .swap_bytes = get_integer(names->swap_bytes),
        .lsb_first = get_integer(names->lsb_first),
        .row_length = get_integer(names->row_length),
        .image_height = get_integer(names->image_height),
        .skip_pixels = get_integer(names->skip_pixels),
        .skip_rows = get_integer(names->skip_rows),
        .skip_images = get_integer(names->skip_images),
        .alignment = max_int(get_integer(names->alignment), 1),
    };
}

static void set_unpacking(const PixelStore *store) {
    glPixelStorei(UNPACK.swap_bytes, store->swap_bytes);
    glPixelStorei(UNPACK.lsb_first, store->lsb_first);
    glPixelStorei(UNPACK.row_length, store->row_length);
    glPixelStorei(UNPACK.image_height, store->image_height);
    glPixelStorei(UNPACK.skip_pixels, store->skip_pixels);
    glPixelStorei(UNPACK.skip_rows, store->skip_rows);
    glPixelStorei(UNPACK.skip_images, store->skip_images);
    glPixelStorei(UNPACK.alignment, store->alignment);
}

static PixelView describe(int dimensions, int width, int height, int depth, GLenum format,
                          GLenum type) {
    return (PixelView){.format = pixel_format_find(format),
                       .type = pixel_type_find(type),
                       .dimensions = dimensions,
                       .width = width,
                       .height = height,
                       .depth = depth};
}

// Resampling takes time for the larger of each pair of sides, which may be far more than either
// image has: rows can overlap, and one long row can become one tall column.
static bool is_too_much_work(const PixelView *a, const PixelView *b) {
    int area, volume;
    return __builtin_mul_overflow(max_int(a->width, b->width), max_int(a->height, b->height),
                                  &area) ||
           __builtin_mul_overflow(area, max_int(a->depth, b->depth), &volume);
}

// Checks a description, and completes it with where the program's pixels are.
static GLint locate(PixelView *view, const StoreNames *names, const void *pixels) {
    GLenum error = pixel_pair_error(view->format, view->type);
    if (error == GL_INVALID_OPERATION)
        return GLU_INVALID_OPERATION;
    if (error || view->format->content == CONTENT_DEPTH_STENCIL)
        return GLU_INVALID_ENUM;
    PixelStore store = get_store(names);
    size_t start, end;
    if (pixel_view_is_empty(view) || !pixels || !pixel_view_lay_out(view, &store, &start, &end))
        return GLU_INVALID_VALUE;
    view->data = (uint8_t *)pixels + start;
    return 0;
}

GLint gluScaleImage(GLenum format, GLsizei width_in, GLsizei height_in, GLenum type_in,
                    const void *in, GLsizei width_out, GLsizei height_out, GLenum type_out,
                    GLvoid *out) {
    if (!width_in || !height_in || !width_out || !height_out)
        return 0;
    PixelView from = describe(2, width_in, height_in, 1, format, type_in);
    PixelView to = describe(2, width_out, height_out, 1, format, type_out);
    GLint error = locate(&from, &UNPACK, in);
    error = error ? error : locate(&to, &PACK, out);
    if (error)
        return error;
    if (is_too_much_work(&from, &to))
        return GLU_INVALID_VALUE;
    // Programs do scale in place, which other GLUs allow because they work on a copy.
    Storage *copy = NULL;
    if (pixel_views_overlap(&from, &to)) {
        PixelView original = from;
        copy = pixel_duplicate(&original, &from);
        if (!copy)
            return GLU_OUT_OF_MEMORY;
    }
    bool ok = resample(&from, &to, ENLARGE_LINEARLY);
    storage_release(copy);
    return ok ? 0 : GLU_OUT_OF_MEMORY;
}

static void load_level(Texture texture, int level, const PixelView *size, const void *pixels) {
    GLenum target = texture.target, format = size->format->name, type = size->type->name;
    if (size->dimensions == 1)
        glTexImage1D(target, level, texture.internal_format, size->width, 0, format, type, pixels);
    else if (size->dimensions == 2)
        glTexImage2D(target, level, texture.internal_format, size->width, size->height, 0, format,
                     type, pixels);
    else
        glTexImage3D(target, level, texture.internal_format, size->width, size->height, size->depth,
                     0, format, type, pixels);
}

static int largest_side(const PixelView *size) {
    return max_int(size->width, max_int(size->height, size->depth));
}

static int floor_log2(int value) {
    return 31 - __builtin_clz(value);
}

static PixelView halved(PixelView size) {
    size.width = max_int(size.width / 2, 1);
    size.height = max_int(size.height / 2, 1);
    size.depth = max_int(size.depth / 2, 1);
    return size;
}

// Loads the levels, each made from the one before. Level `given` has the size `size`.
static GLint load_levels(Texture texture, Levels levels, PixelView image, PixelView size,
                         const void *pixels) {
    int level = levels.given;
    if (size.width == image.width && size.height == image.height && size.depth == image.depth) {
        if (level == levels.first)
            load_level(texture, level, &size, pixels);
        size = halved(size);
        level++;
    }
    PixelStore program_store = get_store(&UNPACK);
    set_unpacking(&(PixelStore){.alignment = 1});
    Storage *storage = NULL;
    bool ok = true;
    for (; ok && level <= levels.last; level++, size = halved(size)) {
        PixelView larger = image;
        Storage *larger_storage = storage;
        storage = pixel_view_allocate(&size, &image);
        ok = storage && resample(&larger, &image, ENLARGE_BY_AREA);
        storage_release(larger_storage);
        if (ok && level >= levels.first)
            load_level(texture, level, &image, image.data);
    }
    storage_release(storage);
    set_unpacking(&program_store);
    return ok ? 0 : GLU_OUT_OF_MEMORY;
}

// Halfway cases go up.
static int nearest_power_of_two(int value) {
    int below = 1 << floor_log2(value);
    return value & below / 2 && below < 1 << 30 ? 2 * below : below;
}

static int size_limit(Texture texture, int dimensions) {
    if (texture.target >= GL_TEXTURE_CUBE_MAP_POSITIVE_X &&
        texture.target <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z)
        return get_integer(GL_MAX_CUBE_MAP_TEXTURE_SIZE);
    return get_integer(dimensions == 3 ? GL_MAX_3D_TEXTURE_SIZE : GL_MAX_TEXTURE_SIZE);
}

// The nearest powers of two, halved until the texture fits. Only its sides limit a KilnGL texture.
static PixelView fit(Texture texture, PixelView size) {
    size.width = nearest_power_of_two(size.width);
    size.height = nearest_power_of_two(size.height);
    size.depth = nearest_power_of_two(size.depth);
    for (int limit = max_int(size_limit(texture, size.dimensions), 1); largest_side(&size) > limit;)
        size = halved(size);
    return size;
}

// With no `levels`, fits the image to the texture and makes them all.
static GLint build_mipmaps(Texture texture, PixelView image, const Levels *levels,
                           const void *pixels) {
    GLint error = locate(&image, &UNPACK, pixels);
    if (error)
        return error;
    if (image.format->content == CONTENT_STENCIL)
        return GLU_INVALID_ENUM;
    if (is_too_much_work(&image, &image))
        return GLU_INVALID_VALUE;
    if (!levels) {
        PixelView size = fit(texture, image);
        return load_levels(texture, (Levels){0, 0, floor_log2(largest_side(&size))}, image, size,
                           pixels);
    }
    if (levels->given < 0 || levels->given > MAX_LEVEL || levels->first < levels->given ||
        levels->last < levels->first ||
        levels->last - levels->given > floor_log2(largest_side(&image)))
        return GLU_INVALID_VALUE;
    return load_levels(texture, *levels, image, image, pixels);
}

GLint gluBuild1DMipmaps(GLenum target, GLint internal_format, GLsizei width, GLenum format,
                        GLenum type, const void *pixels) {
    return build_mipmaps((Texture){target, internal_format}, describe(1, width, 1, 1, format, type),
                         NULL, pixels);
}

GLint gluBuild1DMipmapLevels(GLenum target, GLint internal_format, GLsizei width, GLenum format,
                             GLenum type, GLint level, GLint base, GLint max, const void *pixels) {
    return build_mipmaps((Texture){target, internal_format}, describe(1, width, 1, 1, format, type),
                         &(Levels){level, base, max}, pixels);
}

GLint gluBuild2DMipmaps(GLenum target, GLint internal_format, GLsizei width, GLsizei height,
                        GLenum format, GLenum type, const void *pixels) {
    return build_mipmaps((Texture){target, internal_format},
                         describe(2, width, height, 1, format, type), NULL, pixels);
}

GLint gluBuild2DMipmapLevels(GLenum target, GLint internal_format, GLsizei width, GLsizei height,
                             GLenum format, GLenum type, GLint level, GLint base, GLint max,
                             const void *pixels) {
    return build_mipmaps((Texture){target, internal_format},
                         describe(2, width, height, 1, format, type), &(Levels){level, base, max},
                         pixels);
}

GLint gluBuild3DMipmaps(GLenum target, GLint internal_format, GLsizei width, GLsizei height,
                        GLsizei depth, GLenum format, GLenum type, const void *pixels) {
    return build_mipmaps((Texture){target, internal_format},
                         describe(3, width, height, depth, format, type), NULL, pixels);
}

GLint gluBuild3DMipmapLevels(GLenum target, GLint internal_format, GLsizei width, GLsizei height,
                             GLsizei depth, GLenum format, GLenum type, GLint level, GLint base,
                             GLint max, const void *pixels) {
    return build_mipmaps((Texture){target, internal_format},
                         describe(3, width, height, depth, format, type),
                         &(Levels){level, base, max}, pixels);
}
