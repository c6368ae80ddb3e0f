// Explains why a program has shown nothing at all. One blank frame or window is no mistake, so the
// evidence is gathered from every context, and judged only when the program has had its chance.
#pragma once

#include "render/render.h"

void blank_add_context(void);
void blank_remove_context(void); // judges after the last

// `drawn` counts the primitives since the last call. Judges after enough frames.
void blank_add_primitives(RenderStatistics drawn);
void blank_add_frame(void);

// The program has a reason to draw none: it draws images or bitmaps, or it waits for a click.
void blank_needs_no_primitives(void);

// Says what is wrong, if anything, and at most once. It is also called at exit.
void blank_judge(void);
