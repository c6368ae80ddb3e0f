// The form of the font tables, which generate.py fills in at build time.
#pragma once

#include <stdint.h>

enum { BITMAP_GLYPH_COUNT = 256, STROKE_GLYPH_COUNT = 128 };

// A glyph is a cell as wide as its advance: `height` rows of whole bytes, from the bottom up.
typedef struct {
    const void *handle; // the GLUT_BITMAP_* name
    int height, descent;
    const uint8_t *bits;
    struct {
        uint16_t start; // in `bits`
        uint8_t advance;
    } glyphs[BITMAP_GLYPH_COUNT];
} BitmapFont;

// In Hershey's units. An x of STROKE_END ends a stroke.
typedef struct {
    int8_t x, y;
} StrokePoint;

enum { STROKE_END = INT8_MIN };

// The size of one of Hershey's units, which makes a capital letter 100 high.
#define STROKE_UNIT (100.0f / 21)

typedef struct {
    const void *handle; // the GLUT_STROKE_* name
    struct {
        uint16_t start, end; // in stroke_points
        float advance;
        float x_scale, x_offset; // place the points within the advance
    } glyphs[STROKE_GLYPH_COUNT];
} StrokeFont;

// Both lists end with NULL.
extern const BitmapFont *const bitmap_fonts[];
extern const StrokeFont *const stroke_fonts[];
extern const StrokePoint stroke_points[];
