// Decides whether the reference renderer explains what one draw of the fast renderer did.
#pragma once

#include "inspect/images.h"
#include "lockstep.h"
#include "reference/reference.h"

// One of these is set.
typedef struct {
    const Draw *draw;
    const Clear *clear;
    const PixelRectangle *pixels;
} Command;

// A copy of a target and of its images, for target_release.
TargetState copy_target(const TargetState *target);

// `state` has the target as the fast renderer left it, and `before` is how it found it. `passed` is
// what it added to an occlusion query.
void compare_with_reference(const RenderState *state, const TargetState *before, Command command,
                            uint64_t passed, Tally *tally);
