// Models made of bicubic Bézier patches, with z up.
#pragma once

#include <stdint.h>

typedef struct {
    uint8_t copies;     // 4: turned about the z axis; 2: mirrored in y; or 1
    uint8_t points[16]; // four rows of four
} TeaPatch;

typedef struct {
    const float (*points)[3];
    const TeaPatch *patches;
    int patch_count;
    float scale;  // for a size of 1
    float middle; // the z that is drawn at the origin
} TeaModel;

extern const TeaModel TEAPOT, TEACUP, TEASPOON;
