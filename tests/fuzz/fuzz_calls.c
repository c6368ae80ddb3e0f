// Streams of GL calls in any order and with any arguments, in two contexts that share their
// objects.
#include "sequences.h"

#include <fenv.h>

enum { WIDTH = 70, HEIGHT = 40 }; // more than one tile

// What the window system may do between any two calls.
static void change_surroundings(Input *input, const Fixture fixtures[2]) {
    const KilnHost *host = kilngl_private_host_v1();
    Surface *surface = fixtures[take_below(input, 2)].surface;
    switch (take_below(input, 3)) {
    case 0: host->swap(surface); break;
    case 1: host->resize(surface, take_small(input), HEIGHT); break;
    default:
        host->make_current(fixtures[take_below(input, 2)].context, surface);
        arguments_forget_arrays();
    }
}

// Whatever came before, the context can still clear a pixel and read it.
static void check_context_works(void) {
    leave_modes();
    glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    for (GLenum name = GL_PACK_SWAP_BYTES; name < GL_PACK_ALIGNMENT; name++)
        glPixelStorei(name, 0);
    glPixelTransferi(GL_MAP_STENCIL, GL_FALSE);
    glPixelTransferi(GL_INDEX_SHIFT, 0);
    glPixelTransferi(GL_INDEX_OFFSET, 0);
    glDisable(GL_SCISSOR_TEST);
    glActiveStencilFaceEXT(GL_FRONT);
    glStencilMask(~0u);
    glClearStencil(77);
    glClear(GL_STENCIL_BUFFER_BIT);
    require(read_stencil(0, 0) == 77);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Input input = {data, data + size};
    HostConfig config = FIXTURE_CONFIG;
    config.color_index = take_below(&input, 8) == 1;
    config.double_buffered = take_byte(&input) & 1;
    config.samples = take_below(&input, 4);
    Fixture fixtures[2] = {fixture_open(HEIGHT, WIDTH, config, NULL)};
    fixtures[1] = fixture_open(WIDTH, HEIGHT, config, &fixtures[0]);
    arguments_reset();
    // The program's floating-point traps must not fire in the library.
    if (take_byte(&input) & 1)
        feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    while (input.next < input.end) {
        if (take_below(&input, 64) == 1)
            change_surroundings(&input, fixtures);
        else
            take_step(&input);
    }
    for (size_t i = 0; i < COUNT_OF(fixtures); i++) {
        fixture_make_current(&fixtures[i]);
        check_context_works();
        fixture_close(&fixtures[i]);
    }
    fesetenv(FE_DFL_ENV);
    return 0;
}
