// Colour tables (OpenGL 1.5, 3.6.3 and 6.1.7).
#include "gl/state/table.h"
#include "gl/commands.h"
#include "gl/imaging/imaging.h"
#include "gl/texture/palette.h"

static const StateRow ROWS[] = {
    STATE_VALUE(GL_COLOR_TABLE_SCALE, pixel.transfer.tables[0].on_load.scale, GL_PIXEL_MODE_BIT, 0,
                1, 1, 1, 1),
    STATE_VALUE(GL_COLOR_TABLE_BIAS, pixel.transfer.tables[0].on_load.bias, GL_PIXEL_MODE_BIT, 0,
                0),
};
const StateTable COLOR_TABLE_STATE = {STATE_ROWS(ROWS), STATE_COPIES(pixel.transfer.tables),
                                      .has_own_query = true};

static ColorTable *find_table(Context *ctx, GLenum target) {
    if (target - GL_COLOR_TABLE < TABLE_COUNT)
        return &ctx->pixel.transfer.tables[target - GL_COLOR_TABLE];
    gl_error_enum(ctx, "target", target);
    return NULL;
}

// NULL, with no error, if the target is not a proxy.
static TableShape *find_proxy(Context *ctx, GLenum target) {
    GLenum name = target - GL_PROXY_COLOR_TABLE;
    return name < TABLE_COUNT ? &ctx->pixel.transfer.tables[name].proxy : NULL;
}

static bool choose_shape(Context *ctx, GLenum internal_format, GLsizei width, TableShape *proxy,
                         TableShape *shape) {
    if (!imaging_choose_format(ctx, internal_format, shape) ||
        !imaging_check_width(ctx, width, MAX_COLOR_TABLE_WIDTH, proxy))
        return false;
    shape->width = width;
    shape->height = 1;
    return true;
}

static bool check_range(Context *ctx, const ColorTable *table, GLsizei start, GLsizei count) {
    bool fits = start >= 0 && count >= 0 && count <= table->shape.width - start;
    if (!fits)
        gl_error(ctx, GL_INVALID_VALUE, "the entries are not within the table's %d",
                 table->shape.width);
    return fits;
}

static void load_entries(ColorTable *table, TableShape shape, int start, const PixelView *from) {
    table->shape = shape;
    Vec4 *entries = &table->entries[start];
    imaging_load(from, &table->on_load, shape.channels, entries);
    for (int i = 0; i < from->width; i++)
        entries[i] = lanes_saturate(entries[i]);
}

static void copy_entries(Context *ctx, ColorTable *table, TableShape shape, int start, int x, int y,
                         int count) {
    FramebufferPixels source;
    if (!imaging_open_framebuffer(ctx, x, y, count, 1, &source))
        return;
    load_entries(table, shape, start, &source.view);
    pixel_close_framebuffer(&source);
}

void gl_color_table(Context *ctx, GLenum target, GLenum internalformat, GLsizei width,
                    GLenum format, GLenum type, const void *table) {
    if (texture_is_palette_target(target)) {
        texture_color_table(ctx, target, internalformat, width, format, type, table);
        return;
    }
    TableShape *proxy = find_proxy(ctx, target), shape;
    ColorTable *found = proxy ? NULL : find_table(ctx, target);
    ClientImage image = {1, proxy ? 0 : width, 1, 1, format, type, table};
    PixelView from;
    if ((!proxy && !found) || !choose_shape(ctx, internalformat, width, proxy, &shape) ||
        !imaging_open_unpack(ctx, &image, &from))
        return;
    if (proxy)
        *proxy = shape;
    else
        load_entries(found, shape, 0, &from);
}

void gl_copy_color_table(Context *ctx, GLenum target, GLenum internalformat, GLint x, GLint y,
                         GLsizei width) {
    ColorTable *table = find_table(ctx, target);
    TableShape shape;
    if (table && choose_shape(ctx, internalformat, width, NULL, &shape))
        copy_entries(ctx, table, shape, 0, x, y, width);
}

void gl_color_sub_table(Context *ctx, GLenum target, GLsizei start, GLsizei count, GLenum format,
                        GLenum type, const void *data) {
    if (texture_is_palette_target(target)) {
        texture_color_sub_table(ctx, target, start, count, format, type, data);
        return;
    }
    ColorTable *table = find_table(ctx, target);
    PixelView from;
    if (table && check_range(ctx, table, start, count) &&
        imaging_open_unpack(ctx, &(ClientImage){1, count, 1, 1, format, type, data}, &from) &&
        from.data)
        load_entries(table, table->shape, start, &from);
}

void gl_copy_color_sub_table(Context *ctx, GLenum target, GLsizei start, GLint x, GLint y,
                             GLsizei width) {
    ColorTable *table = find_table(ctx, target);
    if (table && check_range(ctx, table, start, width))
        copy_entries(ctx, table, table->shape, start, x, y, width);
}

void gl_color_table_parameter(Context *ctx, GLenum target, GLenum pname, const Parameter *value) {
    ColorTable *table = find_table(ctx, target);
    if (!table)
        return;
    switch (pname) {
    case GL_COLOR_TABLE_SCALE: *(Vec4 *)table->on_load.scale = value->floats; break;
    case GL_COLOR_TABLE_BIAS: *(Vec4 *)table->on_load.bias = value->floats; break;
    default: gl_error_enum(ctx, "pname", pname);
    }
}

void gl_get_color_table(Context *ctx, GLenum target, GLenum format, GLenum type, void *table) {
    if (texture_is_palette_target(target)) {
        texture_get_color_table(ctx, target, format, type, table);
        return;
    }
    const ColorTable *found = find_table(ctx, target);
    if (found)
        imaging_return(ctx, &(ClientImage){1, found->shape.width, 1, 1, format, type, table},
                       found->shape.channels, found->entries);
}

void gl_get_color_table_parameter(Context *ctx, GLenum target, GLenum pname, Result result) {
    if (texture_is_palette_target(target)) {
        texture_get_color_table_parameter(ctx, target, pname, result);
        return;
    }
    const TableShape *shape = find_proxy(ctx, target);
    if (!shape) {
        const ColorTable *table = find_table(ctx, target);
        if (!table ||
            state_table_get(ctx, &COLOR_TABLE_STATE, target - GL_COLOR_TABLE, pname, result))
            return;
        shape = &table->shape;
    }
    if (pname == GL_COLOR_TABLE_FORMAT)
        result_int(result, shape->internal_format);
    else if (pname == GL_COLOR_TABLE_WIDTH)
        result_int(result, shape->width);
    else if (pname >= GL_COLOR_TABLE_RED_SIZE && pname <= GL_COLOR_TABLE_INTENSITY_SIZE)
        result_int(result, imaging_component_bits(shape, pname - GL_COLOR_TABLE_RED_SIZE));
    else
        gl_error_enum(ctx, "pname", pname);
}
