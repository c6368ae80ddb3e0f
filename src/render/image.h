// Every texture level, renderbuffer and window buffer is an Image of 32-bit pixels.
//   colour:         0xAARRGGBB, which is what X11 shows; a colour index is held in RR
//   depth, stencil: depth in the low 24 bits, stencil in the high 8
#pragma once

#include "base/storage.h"

#include <stdint.h>

enum { MAX_IMAGE_SIZE = 16384, MAX_SAMPLES = 4 };
enum { ALPHA_SHIFT = 24, RED_SHIFT = 16, GREEN_SHIFT = 8, BLUE_SHIFT = 0, STENCIL_SHIFT = 24 };
#define ALPHA_BITS 0xff000000u
#define DEPTH_BITS 0x00ffffffu
#define STENCIL_BITS 0xff000000u

typedef struct {
    Storage *storage; // NULL: there is no image
    uint32_t *pixels; // the bottom left pixel of layer 0
    int width, height;
    int layers;             // slices of a 3D texture, or samples of a multisampled buffer
    ptrdiff_t stride;       // pixels from a row to the one above; negative for top-down windows
    ptrdiff_t layer_stride; // in pixels
} Image;

// Pixels from x0, y0 up to but not including x1, y1.
typedef struct {
    int x0, y0, x1, y1;
} Rect;

// Which channels a colour image has. The others hold what a texture lookup gives for them.
typedef enum {
    CHANNELS_RGBA,
    CHANNELS_RGB,             // R G B 1
    CHANNELS_ALPHA,           // 0 0 0 A
    CHANNELS_LUMINANCE,       // L L L 1
    CHANNELS_LUMINANCE_ALPHA, // L L L A
    CHANNELS_INTENSITY,       // I I I I
} Channels;

// Keeps `keep` of a pixel, copies red to the bytes that are 1 in `spread_red`, and sets `set`.
typedef struct {
    uint32_t keep, spread_red, set;
} ChannelRule;

extern const ChannelRule CHANNEL_RULES[CHANNELS_INTENSITY + 1];

static inline uint32_t reduce_to_channels(Channels channels, uint32_t pixel) {
    const ChannelRule *rule = &CHANNEL_RULES[channels];
    return (pixel & rule->keep) | (pixel >> RED_SHIFT & 0xff) * rule->spread_red | rule->set;
}

// Makes a zeroed, bottom-up image. False when out of memory.
bool image_create(Image *image, int width, int height, int layers);

// The same, for a caller that writes every pixel at once.
bool image_create_uninitialized(Image *image, int width, int height, int layers);

// Drops the reference and leaves an empty image.
void image_release(Image *image);

static inline uint32_t *image_row(const Image *image, int y, int layer) {
    return image->pixels + y * image->stride + layer * image->layer_stride;
}

// Averages the samples of `count` pixels of a multisampled colour image, from x, y rightwards.
void image_resolve_span(const Image *image, int x, int y, int count, uint32_t *resolved);

static inline bool rect_is_empty(Rect rect) {
    return rect.x0 >= rect.x1 || rect.y0 >= rect.y1;
}

static inline Rect rect_intersect(Rect a, Rect b) {
    return (Rect){a.x0 > b.x0 ? a.x0 : b.x0, a.y0 > b.y0 ? a.y0 : b.y0, a.x1 < b.x1 ? a.x1 : b.x1,
                  a.y1 < b.y1 ? a.y1 : b.y1};
}
