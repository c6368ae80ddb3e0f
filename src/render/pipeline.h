// How the fragments of one kind of primitive are drawn under one state.
#pragma once

#include "render/draw.h"
#include "render/stages.h"

typedef struct Recipe Recipe;

// What makes the fragments. The first three are in the order of PolygonMode, and the rest in that
// of PixelKind.
typedef enum {
    FROM_POINTS,
    FROM_LINES,
    FROM_TRIANGLES,
    FROM_BITMAP,
    FROM_COLOR_PIXELS,
    FROM_DEPTH_PIXELS,
    FROM_STENCIL_PIXELS,
    FROM_DEPTH_STENCIL_PIXELS,
} FragmentSource;

// The specification tests depth and stencil after shading. Testing first spares the shading of what
// fails, and gives the same picture unless a stage can drop a fragment whose test has left a mark.
typedef struct {
    const Recipe *recipe;
    StageSet stages;
    bool tests_early; // depth and stencil are tested before the stages
    bool tests_late;  // one of the stages changes the depth or stencil buffer, or counts samples
    bool opaque;      // its fragments replace whatever colour was drawn before
    bool plain_shape; // coverage is that of pixel centres, and no stage needs the primitive's shape
    bool makes_dots;  // it only interpolates a colour, tests depth and stores the colour
} Pipeline;

static inline bool has_stage(const Pipeline *pipeline, Stage stage) {
    return pipeline->stages >> stage & 1;
}

// Fills recipe->pipelines, once the recipe's flags are set.
void prepare_pipelines(Recipe *recipe, const TargetState *target);

Pipeline pixel_pipeline(const Recipe *recipe, const TargetState *target, PixelKind kind);

// Prints the stages on one line, unless the process has printed the same ones before.
void pipeline_print_once(const Pipeline *pipeline, FragmentSource source);
