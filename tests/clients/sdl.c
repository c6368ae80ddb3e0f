// A client of SDL 1.2.
#include "client.h"

#include <SDL.h>

int main(void) {
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        return client_fail(SDL_GetError());
    SDL_GL_SetAttribute(SDL_GL_DOUBLEBUFFER, 1);
    SDL_GL_SetAttribute(SDL_GL_SWAP_CONTROL, 1);
    if (!SDL_SetVideoMode(CLIENT_SIZE, CLIENT_SIZE, 0, SDL_OPENGL))
        return client_fail(SDL_GetError());
    int status = client_draw_and_check(SDL_GL_GetProcAddress, SDL_GL_SwapBuffers);
    SDL_Quit();
    return status;
}
