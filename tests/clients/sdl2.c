// A client of SDL 2 that would like OpenGL 3.3, and falls back.
#include "client.h"

#include <SDL.h>

static SDL_Window *window;

static void swap(void) {
    SDL_GL_SwapWindow(window);
}

static SDL_GLContext create_context(int major, int minor) {
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, major);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, minor);
    return SDL_GL_CreateContext(window);
}

int main(void) {
    if (SDL_Init(SDL_INIT_VIDEO) == 0)
        window = SDL_CreateWindow("SDL 2", 0, 0, CLIENT_SIZE, CLIENT_SIZE, SDL_WINDOW_OPENGL);
    if (window && create_context(3, 3))
        return client_fail("OpenGL 3.3 was not refused");
    SDL_GLContext context = window ? create_context(1, 5) : NULL;
    if (!context || SDL_GL_SetSwapInterval(1) != 0)
        return client_fail(SDL_GetError());
    int status = client_draw_and_check(SDL_GL_GetProcAddress, swap);
    SDL_GL_DeleteContext(context);
    SDL_Quit();
    return status;
}
