// Every texture level, renderbuffer and window buffer is an Image. Most have 32-bit pixels:
//   colour:         0xAARRGGBB, which is what X11 shows; a colour index is held in RR
//   depth, stencil: depth in the low 24 bits, stencil in the high 8
// A "wide" colour image has 16 or 32 bits a channel. Its pixels are one, two or four "elements" of
// that size, as CHANNEL_LAYOUTS says.
#pragma once

#include "base/storage.h"
#include "base/vector.h"

#include <stdint.h>

enum { MAX_IMAGE_SIZE = 16384, MAX_SAMPLES = 4 };
enum { ALPHA_SHIFT = 24, RED_SHIFT = 16, GREEN_SHIFT = 8, BLUE_SHIFT = 0, STENCIL_SHIFT = 24 };
static const uint8_t CHANNEL_SHIFTS[] = {RED_SHIFT, GREEN_SHIFT, BLUE_SHIFT, ALPHA_SHIFT};
#define ALPHA_BITS 0xff000000u
#define DEPTH_BITS 0x00ffffffu
#define STENCIL_BITS 0xff000000u

// Which channels a colour image has. The others read as shown, and a 32-bit pixel holds them so.
typedef enum {
    CHANNELS_RGBA,
    CHANNELS_RGB,             // R G B 1
    CHANNELS_ALPHA,           // 0 0 0 A
    CHANNELS_LUMINANCE,       // L L L 1
    CHANNELS_LUMINANCE_ALPHA, // L L L A
    CHANNELS_INTENSITY,       // I I I I
    CHANNELS_RED,             // R 0 0 1
    CHANNELS_RG,              // R G 0 1
    CHANNELS_KINDS,
} Channels;

// How a channel is stored.
typedef enum {
    PRECISION_8,       // 0 to 255 stand for 0 to 1; also any depth or stencil image
    PRECISION_16,      // 0 to 65535 stand for 0 to 1
    PRECISION_FLOAT16, // any number, in IEEE 754 half precision
    PRECISION_FLOAT32, // any number, as a float
} Precision;

typedef struct {
    uint8_t channels;  // Channels
    uint8_t precision; // Precision
} ImageFormat;

typedef struct {
    Storage *storage; // NULL: there is no image
    uint32_t *pixels; // the bottom left pixel of layer 0
    int width, height;
    int layers;             // slices of a 3D texture, or samples of a multisampled buffer
    ptrdiff_t stride;       // pixels from a row to the one above; negative for top-down windows
    ptrdiff_t layer_stride; // in pixels
    ImageFormat format;     // all zero for 8-bit RGBA, depth and stencil
} Image;

// Pixels from x0, y0 up to but not including x1, y1.
typedef struct {
    int x0, y0, x1, y1;
} Rect;

// Keeps `keep` of a pixel, copies red to the bytes that are 1 in `spread_red`, and sets `set`.
typedef struct {
    uint32_t keep, spread_red, set;
} ChannelRule;

extern const ChannelRule CHANNEL_RULES[CHANNELS_KINDS];

static inline uint32_t reduce_to_channels(Channels channels, uint32_t pixel) {
    const ChannelRule *rule = &CHANNEL_RULES[channels];
    return (pixel & rule->keep) | (pixel >> RED_SHIFT & 0xff) * rule->spread_red | rule->set;
}

// A "pick" takes one of four values by its position, 0 to 3, or is one of these constants.
enum { PICK_ZERO = 4, PICK_ONE, PICK_KINDS };

static inline Vec4 pick_four(Vec4 values, const uint8_t picks[4]) {
    const float all[PICK_KINDS] = {values[0], values[1], values[2], values[3], 0, 1};
    return (Vec4){all[picks[0]], all[picks[1]], all[picks[2]], all[picks[3]]};
}

// The elements of a wide pixel.
typedef struct {
    int count;
    uint8_t from_color[4]; // each element, as a pick from red, green, blue and alpha
    uint8_t to_color[4];   // red, green, blue and alpha, as picks from the elements
} ChannelLayout;

extern const ChannelLayout CHANNEL_LAYOUTS[CHANNELS_KINDS];

static inline bool format_is_wide(ImageFormat format) {
    return format.precision != PRECISION_8;
}

// Floats are not clamped to [0, 1].
static inline bool format_is_float(ImageFormat format) {
    return format.precision >= PRECISION_FLOAT16;
}

static inline bool format_equals(ImageFormat a, ImageFormat b) {
    return a.channels == b.channels && a.precision == b.precision;
}

// In bytes: 2, 4, 8 or 16.
static inline int format_pixel_size(ImageFormat format) {
    int element_size = format.precision == PRECISION_FLOAT32 ? 4 : 2;
    return format_is_wide(format) ? CHANNEL_LAYOUTS[format.channels].count * element_size : 4;
}

// How many 32-bit words a pixel takes, the last of which may be half empty.
enum { MAX_PIXEL_WORDS = 4 };
static inline int format_pixel_words(ImageFormat format) {
    return (format_pixel_size(format) + 3) / 4;
}

// Makes a bottom-up image, with every byte zero if `zeroed`. False when out of memory.
bool image_allocate(Image *image, ImageFormat format, int width, int height, int layers,
                    bool zeroed);

// The same, reading as zeros in the channels that the format has.
bool image_create_blank(Image *image, ImageFormat format, int width, int height, int layers);

// A zeroed image of 32-bit pixels.
static inline bool image_create(Image *image, int width, int height, int layers) {
    return image_allocate(image, (ImageFormat){0}, width, height, layers, true);
}

// The same, for a caller that writes every pixel at once.
static inline bool image_create_uninitialized(Image *image, int width, int height, int layers) {
    return image_allocate(image, (ImageFormat){0}, width, height, layers, false);
}

// Drops the reference and leaves an empty image.
void image_release(Image *image);

// For an image of 32-bit pixels.
static inline uint32_t *image_row(const Image *image, int y, int layer) {
    return image->pixels + y * image->stride + layer * image->layer_stride;
}

// For any image.
static inline void *image_address(const Image *image, int x, int y, int layer) {
    ptrdiff_t offset = x + y * image->stride + layer * image->layer_stride;
    return (char *)image->pixels + offset * format_pixel_size(image->format);
}

// Colours as red, green, blue and alpha, from and to `count` pixels of any format. Missing channels
// read as in Channels. Writing rounds to the nearest, and clamps unless the format is float.
void pixels_to_colors(ImageFormat format, const void *pixels, int count, Vec4 *colors);
void colors_to_pixels(ImageFormat format, const Vec4 *colors, int count, void *pixels);

static inline Vec4 image_read_color(const Image *image, int x, int y, int layer) {
    Vec4 color;
    pixels_to_colors(image->format, image_address(image, x, y, layer), 1, &color);
    return color;
}

static inline void image_write_color(const Image *image, int x, int y, int layer, Vec4 color) {
    colors_to_pixels(image->format, &color, 1, image_address(image, x, y, layer));
}

// Averages the samples of `count` pixels of a multisampled 8-bit image, from x, y rightwards.
void image_resolve_span(const Image *image, int x, int y, int count, uint32_t *resolved);

static inline bool rect_is_empty(Rect rect) {
    return rect.x0 >= rect.x1 || rect.y0 >= rect.y1;
}

static inline Rect rect_intersect(Rect a, Rect b) {
    return (Rect){a.x0 > b.x0 ? a.x0 : b.x0, a.y0 > b.y0 ? a.y0 : b.y0, a.x1 < b.x1 ? a.x1 : b.x1,
                  a.y1 < b.y1 ? a.y1 : b.y1};
}
