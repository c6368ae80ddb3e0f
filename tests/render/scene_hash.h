// A fingerprint of a random scene.
#pragma once

#include "support/fixture.h"

enum { SCENE_WIDTH = 203, SCENE_HEIGHT = 150 };

// Of the colour, depth and stencil buffers of the current context.
uint64_t hash_buffers(void);

// Draws the scene in a context of its own, whose samples and kind of scene follow from the seed.
uint64_t hash_scene(unsigned seed);
