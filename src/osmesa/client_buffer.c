// Converts between an Image and the formats of OSMesa.
#include "osmesa/client_buffer.h"

#include "base/float_mode.h"
#include "base/macros.h"
#include "base/rows.h"
#include "render/blank.h"

typedef struct {
    GLenum format;
    int components;
    int shifts[4]; // where each component lies in our pixel
} Layout;

static const Layout LAYOUTS[] = {
    {OSMESA_RGBA, 4, {RED_SHIFT, GREEN_SHIFT, BLUE_SHIFT, ALPHA_SHIFT}},
    {OSMESA_BGRA, 4, {BLUE_SHIFT, GREEN_SHIFT, RED_SHIFT, ALPHA_SHIFT}},
    {OSMESA_ARGB, 4, {ALPHA_SHIFT, RED_SHIFT, GREEN_SHIFT, BLUE_SHIFT}},
    {OSMESA_RGB, 3, {RED_SHIFT, GREEN_SHIFT, BLUE_SHIFT}},
    {OSMESA_BGR, 3, {BLUE_SHIFT, GREEN_SHIFT, RED_SHIFT}},
    {OSMESA_COLOR_INDEX, 1, {RED_SHIFT}},
    {OSMESA_RGB_565, 1, {0}},
};

static const Layout *layout_of(GLenum format) {
    for (size_t i = 0; i < COUNT_OF(LAYOUTS); i++)
        if (LAYOUTS[i].format == format)
            return &LAYOUTS[i];
    return NULL;
}

bool client_format_exists(GLenum format) {
    return layout_of(format) != NULL;
}

bool client_format_has_alpha(GLenum format) {
    return layout_of(format)->components == 4;
}

bool client_format_accepts(GLenum format, GLenum type) {
    if (format == OSMESA_RGB_565)
        return type == GL_UNSIGNED_SHORT_5_6_5;
    return type == GL_UNSIGNED_BYTE ||
           (format != OSMESA_COLOR_INDEX && (type == GL_UNSIGNED_SHORT || type == GL_FLOAT));
}

typedef struct {
    const ClientBuffer *buffer;
    const Image *image;
    Layout layout;
} Transfer;

static void *client_row(const Transfer *transfer, int y) {
    const ClientBuffer *buffer = transfer->buffer;
    size_t length = buffer->row_length ? buffer->row_length : transfer->image->width;
    size_t size = buffer->type == GL_UNSIGNED_BYTE ? 1 : buffer->type == GL_FLOAT ? 4 : 2;
    size_t row = buffer->y_up ? y : transfer->image->height - 1 - y;
    return (char *)buffer->pixels + row * length * transfer->layout.components * size;
}

static uint32_t rescale(uint32_t value, uint32_t from_max, uint32_t to_max) {
    return ((value & from_max) * to_max + from_max / 2) / from_max;
}

typedef uint32_t FourPixels __attribute__((vector_size(16), aligned(1), may_alias));

ALWAYS_INLINE FourPixels reorder_bytes(FourPixels pixels, const Layout *layout) {
    if (layout->format == OSMESA_BGRA)
        return pixels;
    if (layout->format == OSMESA_RGBA)
        return (pixels & 0xff00ff00) | (pixels >> 16 & 0xff) | (pixels & 0xff) << 16;
    return pixels >> 24 | (pixels >> 8 & 0xff00) | (pixels & 0xff00) << 8 | pixels << 24;
}

// The common case, a strip's width at a time. Blank strips are not read. Returns how many pixels it
// did.
static int store_four_bytes(uint8_t *to, const Image *image, int y, Layout layout) {
    enum { STRIP_VECTORS = STRIP_WIDTH / 4 };
    const uint32_t *from = image_row(image, y, 0);
    const Blanks *tiles = image_blanks(image, 0, y);
    int x = 0, width = image->width, first_strip = y % TILE_SIZE / STRIP_HEIGHT * STRIPS_ACROSS;
    for (; __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ && x + STRIP_WIDTH <= width;
         x += STRIP_WIDTH) {
        Blanks blanks = tiles ? tiles[x / TILE_SIZE] : (Blanks){0};
        FourPixels *out = (FourPixels *)(to + 4 * x);
        if (blanks.strips >> (first_strip + x % TILE_SIZE / STRIP_WIDTH) & 1) {
            FourPixels value = reorder_bytes((FourPixels){0} + blanks.value, &layout);
            UNROLLED for (int i = 0; i < STRIP_VECTORS; i++) {
                out[i] = value;
            }
        } else {
            UNROLLED for (int i = 0; i < STRIP_VECTORS; i++) {
                out[i] = reorder_bytes(((const FourPixels *)(from + x))[i], &layout);
            }
        }
    }
    return x;
}

static void store_row(void *argument, int y) {
    const Transfer *transfer = argument;
    Layout layout = transfer->layout;
    GLenum type = transfer->buffer->type;
    const uint32_t *pixels = image_row(transfer->image, y, 0);
    void *row = client_row(transfer, y);
    int x = 0, width = transfer->image->width;
    if (type == GL_UNSIGNED_BYTE && layout.components == 4)
        x = store_four_bytes(row, transfer->image, y, layout);
    for (int next = x * layout.components; x < width; x++)
        for (int component = 0; component < layout.components; component++, next++) {
            uint8_t value = pixels[x] >> layout.shifts[component];
            if (type == GL_UNSIGNED_BYTE)
                ((uint8_t *)row)[next] = value;
            else if (type == GL_UNSIGNED_SHORT)
                ((uint16_t *)row)[next] = value * 0x101;
            else if (type == GL_FLOAT)
                ((float *)row)[next] = value / 255.0f;
            else
                ((uint16_t *)row)[next] = rescale(pixels[x] >> RED_SHIFT, 255, 31) << 11 |
                                          rescale(pixels[x] >> GREEN_SHIFT, 255, 63) << 5 |
                                          rescale(pixels[x] >> BLUE_SHIFT, 255, 31);
        }
}

// The bits of our pixel that a component gives, before they are shifted into place.
static uint32_t load_component(const void *row, GLenum type, int index) {
    if (type == GL_UNSIGNED_BYTE)
        return ((const uint8_t *)row)[index];
    if (type == GL_FLOAT)
        return (uint32_t)(clamp_float(((const float *)row)[index], 0, 1) * 255 + 0.5f);
    uint32_t value = ((const uint16_t *)row)[index];
    if (type == GL_UNSIGNED_SHORT)
        return rescale(value, 0xffff, 255);
    return rescale(value >> 11, 31, 255) << RED_SHIFT |
           rescale(value >> 5, 63, 255) << GREEN_SHIFT | rescale(value, 31, 255) << BLUE_SHIFT;
}

static void load_row(void *argument, int y) {
    const Transfer *transfer = argument;
    Layout layout = transfer->layout;
    uint32_t *pixels = image_row(transfer->image, y, 0);
    const void *row = client_row(transfer, y);
    for (int x = 0, next = 0; x < transfer->image->width; x++) {
        uint32_t pixel = layout.components == 4 ? 0 : ALPHA_BITS;
        for (int component = 0; component < layout.components; component++)
            pixel |= load_component(row, transfer->buffer->type, next++)
                     << layout.shifts[component];
        pixels[x] = pixel;
    }
}

static void transfer_rows(const ClientBuffer *buffer, const Image *image, RowFunction *run) {
    Transfer transfer = {buffer, image, *layout_of(buffer->format)};
    FloatMode program_mode = float_mode_enter();
    for_each_row(image->height, image->width * transfer.layout.components, run, &transfer);
    float_mode_leave(program_mode);
}

void client_buffer_store(const ClientBuffer *buffer, const Image *image) {
    transfer_rows(buffer, image, store_row);
}

void client_buffer_load(const ClientBuffer *buffer, const Image *image) {
    transfer_rows(buffer, image, load_row);
}

void client_depth_store(void *values, int bytes_per_value, bool y_up, const Image *image) {
    size_t next = 0;
    for (int y = 0; y < image->height; y++) {
        const uint32_t *row = image_row(image, y_up ? y : image->height - 1 - y, 0);
        for (int x = 0; x < image->width; x++, next++)
            if (bytes_per_value == sizeof(uint16_t))
                ((uint16_t *)values)[next] = (row[x] & DEPTH_BITS) >> 8;
            else
                ((uint32_t *)values)[next] = row[x] & DEPTH_BITS;
    }
}
