// An EGL program with no window: it swaps a pbuffer.
#include "scene.h"

#include <EGL/egl.h>
#include <stdlib.h>
#include <time.h>

int main(void) {
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                       EGL_NONE};
    EGLint size[] = {EGL_WIDTH, SCENE_SIZE, EGL_HEIGHT, SCENE_SIZE, EGL_NONE}, count = 0;
    EGLConfig config;
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API) ||
        !eglChooseConfig(display, wanted, &config, 1, &count) || !count)
        return EXIT_FAILURE;
    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL));
    for (clock_t start = clock();;) {
        draw_scene((double)(clock() - start) / CLOCKS_PER_SEC);
        eglSwapBuffers(display, surface);
    }
}
