// The look-up tables of glPixelMap (OpenGL 1.5, 3.6.3).
#include "gl/buffer/buffer.h"
#include "gl/commands.h"
#include "gl/state/table.h"

#include <math.h>
#include <string.h>

// An entry as the client has it; a GLushort is the low half. In a buffer it may be misaligned.
typedef union {
    GLfloat as_float;
    GLuint as_uint;
} Entry;

static bool get_map_size(Context *ctx, GLenum pname, Result result) {
    GLenum name = pname - GL_PIXEL_MAP_I_TO_I_SIZE;
    if (name < PIXEL_MAP_COUNT)
        result_int(result, ctx->pixel.transfer.maps[name].size);
    return name < PIXEL_MAP_COUNT;
}

static const StateRow ROWS[] = {STATE_CONSTANT(GL_MAX_PIXEL_MAP_TABLE, MAX_PIXEL_MAP_SIZE)};
const StateTable PIXEL_MAP_STATE = {STATE_ROWS(ROWS), .get = get_map_size};

void pixel_maps_init(Context *ctx) {
    for (int name = 0; name < PIXEL_MAP_COUNT; name++)
        ctx->pixel.transfer.maps[name].size = 1;
}

static PixelMap *find_map(Context *ctx, GLenum map) {
    if (map - GL_PIXEL_MAP_I_TO_I < PIXEL_MAP_COUNT)
        return &ctx->pixel.transfer.maps[map - GL_PIXEL_MAP_I_TO_I];
    gl_error_enum(ctx, "map", map);
    return NULL;
}

static bool holds_colors(GLenum map) {
    return map >= GL_PIXEL_MAP_I_TO_R;
}

void gl_pixel_map(Context *ctx, GLenum map, GLsizei mapsize, GLenum type, const void *values) {
    PixelMap *table = find_map(ctx, map);
    if (!table)
        return;
    if (mapsize < 1 || mapsize > MAX_PIXEL_MAP_SIZE) {
        gl_error(ctx, GL_INVALID_VALUE, "mapsize must be from 1 to %d", MAX_PIXEL_MAP_SIZE);
        return;
    }
    if (map <= GL_PIXEL_MAP_I_TO_A && mapsize & (mapsize - 1)) {
        gl_error(ctx, GL_INVALID_VALUE, "the size of a map of indices must be a power of two");
        return;
    }
    const PixelType *given = pixel_type_find(type);
    if (!buffer_resolve_unpack(ctx, values, (size_t)mapsize * given->size, &values) || !values)
        return;

    double one = type == GL_FLOAT ? 1 : pixel_type_max(given, 0);
    table->size = mapsize;
    for (int i = 0; i < mapsize; i++) {
        Entry entry = {0};
        memcpy(&entry, (const char *)values + i * given->size, given->size);
        double value = type == GL_FLOAT ? (double)entry.as_float : entry.as_uint;
        table->values[i] = holds_colors(map) ? clamp_float(value / one, 0, 1) : value;
    }
}

void gl_get_pixel_map(Context *ctx, GLenum map, GLenum type, void *values) {
    const PixelMap *table = find_map(ctx, map);
    const PixelType *wanted = pixel_type_find(type);
    if (!table || !buffer_resolve_pack(ctx, values, (size_t)table->size * wanted->size, &values) ||
        !values)
        return;

    double max = pixel_type_max(wanted, 0), one = holds_colors(map) ? max : 1;
    for (int i = 0; i < table->size; i++) {
        Entry entry = {table->values[i]};
        if (type != GL_FLOAT)
            entry.as_uint = (GLuint)fmin(fmax(table->values[i] * one + 0.5, 0), max);
        memcpy((char *)values + i * wanted->size, &entry, wanted->size);
    }
}
