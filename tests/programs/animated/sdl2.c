// An SDL 2 program.
#include "scene.h"

#include <SDL.h>

int main(void) {
    SDL_Init(SDL_INIT_VIDEO);
    SDL_Window *window = SDL_CreateWindow("", 0, 0, SCENE_SIZE, SCENE_SIZE, SDL_WINDOW_OPENGL);
    if (!window || !SDL_GL_CreateContext(window))
        return EXIT_FAILURE;
    SDL_GL_SetSwapInterval(1);
    for (Uint32 start = SDL_GetTicks();;) {
        SDL_PumpEvents();
        draw_scene((SDL_GetTicks() - start) / 1000.0);
        SDL_GL_SwapWindow(window);
    }
}
