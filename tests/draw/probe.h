// Ways to see what a piece of drawing gives: the vertices that it feeds back, or its whole picture.
#pragma once

#include "support/fixture.h"

typedef struct {
    float position[4], color[4], texcoord[4];
} FedVertex;

enum { MAX_FED_VERTICES = 1 << 16 };

// The vertices of every primitive, in order.
typedef struct {
    int primitive_count, line_reset_count, vertex_count;
    FedVertex vertices[MAX_FED_VERTICES];
} Fed;

// Enters feedback mode. The result of `feedback_stop` lasts until it is called again.
void feedback_start(void);
const Fed *feedback_stop(void);

// For values that have been through the vertex pipeline.
#define ROUGH_TOLERANCE 1e-3f
#define assert_roughly(actual, ...) assert_floats_near(actual, ROUGH_TOLERANCE, __VA_ARGS__)
#define assert_state(pname, ...) assert_roughly(get_floats(pname), __VA_ARGS__)

typedef struct {
    uint32_t pixels[FIXTURE_SIZE * FIXTURE_SIZE];
} Picture;

// Reads the colour buffer and clears it. Returns how many pixels were not zero.
int take_picture(Picture *picture);

// Repeatable: from 0 up to but not including `limit`.
unsigned random_below(uint32_t *seed, unsigned limit);
