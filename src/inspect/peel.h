// The two renderers round depth differently, and in z-fighting that rounding is the whole story. So
// the reference renderer is given the fast one's depths for the first fragments at each sample.
#pragma once

#include "inspect/report.h"

enum { PEELED_LAYERS = 4 };

typedef struct {
    // Layer n has the depth of each sample's nth fragment. The first also counts them, in stencil.
    Image layers[PEELED_LAYERS];
    int layer_count;
    Rect area;     // what the images cover
    uint8_t *seen; // how many fragments each sample of it has had
} Peel;

// Leaves no layers if the draw does not test depth, or memory runs out.
void peel_depths(Report *report, const Event *event, Rect area, Peel *peel);
void peel_correct(Peel *peel, Fragment *fragment);
void peel_destroy(Peel *peel);
