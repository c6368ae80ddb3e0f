// Random primitives under random state.
#pragma once

typedef enum {
    SCENE_ORDINARY,
    SCENE_HOSTILE,  // some of the numbers are NaN, infinite, huge or denormal
    SCENE_PORTABLE, // should look nearly the same on any implementation
} SceneKind;

// Draws into the current context, which must be in its initial state. Returns the number of samples
// that its occlusion queries counted.
unsigned draw_random_scene(unsigned seed, int width, int height, SceneKind kind);
