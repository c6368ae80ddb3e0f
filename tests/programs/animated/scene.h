// The picture that each of these programs draws, by the time that its toolkit gives.
#pragma once

#include <GL/gl.h>

enum { SCENE_SIZE = 64 };

// The background's red is the number of sixtieths of a second.
static inline void draw_scene(double seconds) {
    glClearColor((float)(seconds * 60 / 255), 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glLoadIdentity();
    glRotated(seconds * 1000, 0, 0, 1);
    glRectf(-0.5F, -0.5F, 0.5F, 0.5F);
}
