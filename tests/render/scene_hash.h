// A fingerprint of a random scene.
#pragma once

#include "random_scene.h"
#include "support/fixture.h"

enum { SCENE_WIDTH = 203, SCENE_HEIGHT = 150 };

// Of the colour, depth and stencil buffers of the current context, which are of that size.
uint64_t hash_buffers(void);

// Seeds below a million give ordinary scenes, and every seventh a hostile one. Each further million
// gives another kind: aligned, extended, and with shaders.
SceneKind kind_of_seed(unsigned seed);

// Draws the scene in a context of its own, whose number of samples follows from the seed.
uint64_t hash_scene(unsigned seed);
uint64_t hash_scene_of(unsigned seed, int width, int height, SceneKind kind); // no larger
