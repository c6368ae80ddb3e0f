// Draws the part of a surface that its trim loops keep, or the outlines of its patches.
#pragma once

#include "glu/nurbs/output.h"
#include "glu/nurbs/sampling.h"

// Returns an error or zero.
GLenum nurbs_draw_trimmed(const NurbsOutput *output, const Sampling *sampling);
