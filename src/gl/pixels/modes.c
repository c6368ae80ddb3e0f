// Pixel storage and transfer modes (OpenGL 1.5, 3.6.1, 3.6.3 and 4.3.2).
#include "gl/commands.h"
#include "gl/state/table.h"

#define STORE_ROW(name, field, initial)                                                            \
    STATE_VALUE(GL_PACK_##name, pixel.pack.field, GROUP_PIXEL_STORE, 0, initial),                  \
        STATE_VALUE(GL_UNPACK_##name, pixel.unpack.field, GROUP_PIXEL_STORE, 0, initial)

static const StateRow STORE_ROWS[] = {
    STORE_ROW(SWAP_BYTES, swap_bytes, false),
    STORE_ROW(LSB_FIRST, lsb_first, false),
    STORE_ROW(ROW_LENGTH, row_length, 0),
    STORE_ROW(IMAGE_HEIGHT, image_height, 0),
    STORE_ROW(SKIP_PIXELS, skip_pixels, 0),
    STORE_ROW(SKIP_ROWS, skip_rows, 0),
    STORE_ROW(SKIP_IMAGES, skip_images, 0),
    STORE_ROW(ALIGNMENT, alignment, 4),
    STATE_VALUE(GL_PACK_INVERT_MESA, pixel.pack.invert, GROUP_PIXEL_STORE, 0, false),
};
const StateTable PIXEL_STORE_STATE = {STATE_ROWS(STORE_ROWS)};

#define TRANSFER_ROW(name, field, initial)                                                         \
    STATE_VALUE(name, pixel.transfer.field, GL_PIXEL_MODE_BIT, 0, initial)
#define COMPONENT_ROWS(prefix, operation, name)                                                    \
    STATE_VALUE(prefix##name##_SCALE, pixel.transfer.operation.scale[COMPONENT_##name],            \
                GL_PIXEL_MODE_BIT, 0, 1),                                                          \
        STATE_VALUE(prefix##name##_BIAS, pixel.transfer.operation.bias[COMPONENT_##name],          \
                    GL_PIXEL_MODE_BIT, 0, 0)
#define SCALE_BIAS_ROWS(prefix, operation)                                                         \
    COMPONENT_ROWS(prefix, operation, RED), COMPONENT_ROWS(prefix, operation, GREEN),              \
        COMPONENT_ROWS(prefix, operation, BLUE), COMPONENT_ROWS(prefix, operation, ALPHA)

static const StateRow TRANSFER_ROWS[] = {
    TRANSFER_ROW(GL_MAP_COLOR, map_color, false),
    TRANSFER_ROW(GL_MAP_STENCIL, map_stencil, false),
    TRANSFER_ROW(GL_INDEX_SHIFT, index_shift, 0),
    TRANSFER_ROW(GL_INDEX_OFFSET, index_offset, 0),
    TRANSFER_ROW(GL_DEPTH_SCALE, depth_scale, 1),
    TRANSFER_ROW(GL_DEPTH_BIAS, depth_bias, 0),
    SCALE_BIAS_ROWS(GL_, color),
    SCALE_BIAS_ROWS(GL_POST_CONVOLUTION_, post_convolution),
    SCALE_BIAS_ROWS(GL_POST_COLOR_MATRIX_, post_matrix),
};
const StateTable PIXEL_TRANSFER_STATE = {STATE_ROWS(TRANSFER_ROWS)};

static const StateRow ZOOM_ROWS[] = {
    STATE_VALUE(GL_ZOOM_X, pixel.zoom_x, GL_PIXEL_MODE_BIT, 0, 1),
    STATE_VALUE(GL_ZOOM_Y, pixel.zoom_y, GL_PIXEL_MODE_BIT, 0, 1),
};
const StateTable PIXEL_ZOOM_STATE = {STATE_ROWS(ZOOM_ROWS)};

static const StateRow *find_mode(Context *ctx, const StateTable *modes, GLenum pname) {
    const StateTable *table;
    const StateRow *row = state_row_find(pname, &table);
    if (row && table == modes)
        return row;
    gl_error_enum(ctx, "pname", pname);
    return NULL;
}

static void set_mode(Context *ctx, const StateRow *row, double value) {
    void *field = (char *)ctx + row->offset;
    if (row->type == FIELD_BOOL)
        *(bool *)field = value != 0;
    else if (row->type == FIELD_INT)
        *(int *)field = round_to_int(value);
    else
        *(float *)field = (float)value;
}

void gl_pixel_store(Context *ctx, GLenum pname, GLdouble value) {
    const StateRow *row = find_mode(ctx, &PIXEL_STORE_STATE, pname);
    if (!row)
        return;
    int number = round_to_int(value);
    bool is_alignment = pname == GL_PACK_ALIGNMENT || pname == GL_UNPACK_ALIGNMENT;
    if (is_alignment && number != 1 && number != 2 && number != 4 && number != 8)
        gl_error(ctx, GL_INVALID_VALUE, "the alignment must be 1, 2, 4 or 8");
    else if (row->type == FIELD_INT && number < 0)
        gl_error(ctx, GL_INVALID_VALUE, "param is negative");
    else
        set_mode(ctx, row, value);
}

void gl_pixel_transfer(Context *ctx, GLenum pname, GLdouble value) {
    const StateRow *row = find_mode(ctx, &PIXEL_TRANSFER_STATE, pname);
    if (row)
        set_mode(ctx, row, value);
}

void gl_pixel_zoom(Context *ctx, GLfloat xfactor, GLfloat yfactor) {
    ctx->pixel.zoom_x = xfactor;
    ctx->pixel.zoom_y = yfactor;
}
