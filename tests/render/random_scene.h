// Random primitives under random state.
#pragma once

typedef enum {
    SCENE_ORDINARY,
    SCENE_HOSTILE,  // some of the numbers are NaN, infinite, huge or denormal
    SCENE_PORTABLE, // should look nearly the same on any implementation
    SCENE_ALIGNED,  // vertices lie on a grid of half pixels, so the rules for ties decide much
    SCENE_EXTENDED, // more of the state is random, OpenGL 2.1's too
    SCENE_SHADED,   // the same, with random shaders. Set SHOW_SHADERS to have them printed.
} SceneKind;

// Draws into the current context, which must be in its initial state. Returns the number of samples
// that its occlusion queries counted.
unsigned draw_random_scene(unsigned seed, int width, int height, SceneKind kind);
