// What each toolkit's client does once it has a context.
#include "client.h"

#include <GL/gl.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FOUND(function) ((__typeof__(function) *)find(#function))

int client_fail(const char *problem) {
    fprintf(stderr, "%s\n", problem);
    return EXIT_FAILURE;
}

static int is_mesa(struct dl_phdr_info *library, size_t size, void *unused) {
    (void)size, (void)unused;
    return strstr(library->dlpi_name, "_mesa.so") || strstr(library->dlpi_name, "_dri.so");
}

int client_draw_and_check(FindFunction *find, void (*swap)(void)) {
    const char *renderer = (const char *)FOUND(glGetString)(GL_RENDERER);
    if (!renderer || strncmp(renderer, "KilnGL", strlen("KilnGL")) != 0)
        return client_fail("the renderer is not KilnGL");
    FOUND(glColor3f)(1, 0, 1);
    FOUND(glRecti)(-1, -1, 1, 1);
    swap();
    GLubyte corner[3] = {0};
    FOUND(glReadBuffer)(GL_FRONT);
    FOUND(glReadPixels)(CLIENT_SIZE - 1, CLIENT_SIZE - 1, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, corner);
    if (memcmp(corner, "\xff\x00\xff", sizeof corner) != 0)
        return client_fail("the frame is wrong");
    return dl_iterate_phdr(is_mesa, NULL) ? client_fail("Mesa was loaded") : EXIT_SUCCESS;
}
