// What GLX keeps for each display, and the X errors that it raises on the server's behalf.
#include "glx/records.h"

#include <stdio.h>
#include <stdlib.h>

// For a server without GLX: the top of each range, which servers hand out from the bottom.
enum { SPARE_OPCODE = 255, SPARE_FIRST_EVENT = 110, SPARE_FIRST_ERROR = 240 };

pthread_mutex_t glx_lock = PTHREAD_MUTEX_INITIALIZER;
static GlxDisplay *displays;

Display *glx_no_display(void) {
    static Screen screen;
    static Display display = {.fd = -1, .nscreens = 1, .screens = &screen, .display_name = ""};
    return &display;
}

// NULL unless GLX has been used on it and it is still open: any value may be passed.
static GlxDisplay *known_display(const Display *display) {
    pthread_mutex_lock(&glx_lock);
    GlxDisplay *glx = displays;
    while (glx && glx->connection->display != display)
        glx = glx->next;
    pthread_mutex_unlock(&glx_lock);
    return glx;
}

static void forget_display(Connection *connection) {
    GlxDisplay *glx = connection->glx;
    const Binding *current = binding_current();
    if (current && current->creator == CREATOR_GLX && current->display == connection->display)
        binding_make_current(NULL, NULL, NULL);
    record_forget_all(connection);
    pthread_mutex_lock(&glx_lock);
    GlxDisplay **link = &displays;
    while (*link != glx)
        link = &(*link)->next;
    *link = glx->next;
    pthread_mutex_unlock(&glx_lock);
    connection->glx = NULL;
    free(glx->configs);
    free(glx);
}

static char *name_error(Display *display, int code, XExtCodes *codes, char *text, int size) {
    static const char *const NAMES[] = {
        [GLXBadContext] = "GLXBadContext",
        [GLXBadDrawable] = "GLXBadDrawable",
        [GLXBadPixmap] = "GLXBadPixmap",
        [GLXBadFBConfig] = "GLXBadFBConfig",
        [GLXBadPbuffer] = "GLXBadPbuffer",
        [GLXBadWindow] = "GLXBadWindow",
        [GLXBadContextState] = "GLXBadContextState",
        [GLXBadProfileARB] = "GLXBadProfileARB",
    };
    (void)codes;
    const GlxDisplay *glx = known_display(display);
    size_t index = glx ? (size_t)(code - glx->first_error) : COUNT_OF(NAMES);
    if (index >= COUNT_OF(NAMES) || !NAMES[index])
        return NULL;
    snprintf(text, size, "%s", NAMES[index]);
    return text;
}

static void create(Connection *connection) {
    Display *display = connection->display;
    GlxDisplay *glx = calloc(1, sizeof *glx);
    if (!glx)
        return;
    if (!xlib.XQueryExtension(display, "GLX", &glx->opcode, &glx->first_event, &glx->first_error))
        *glx = (GlxDisplay){.opcode = SPARE_OPCODE,
                            .first_event = SPARE_FIRST_EVENT,
                            .first_error = SPARE_FIRST_ERROR};
    glx->connection = connection;
    if (!glx_create_configs(glx)) {
        free(glx);
        return;
    }
    connection->glx = glx;
    connection->on_close = forget_display;
    xlib.XESetErrorString(display, connection->extension, name_error);
    pthread_mutex_lock(&glx_lock);
    glx->next = displays;
    displays = glx;
    pthread_mutex_unlock(&glx_lock);
}

GlxDisplay *glx_display(Display *display) {
    GlxDisplay *glx = known_display(display);
    Connection *connection = glx || display == glx_no_display() ? NULL : connection_of(display);
    if (!connection)
        return glx;
    xlib.XLockDisplay(display);
    if (!connection->glx)
        create(connection);
    xlib.XUnlockDisplay(display);
    return connection->glx;
}

Config *glx_find_config(GLXFBConfig config) {
    bool is_known = false;
    pthread_mutex_lock(&glx_lock);
    for (const GlxDisplay *glx = displays; glx; glx = glx->next) {
        uintptr_t offset = (uintptr_t)config - (uintptr_t)glx->configs;
        is_known |= offset < glx->config_count * sizeof *config && offset % sizeof *config == 0;
    }
    pthread_mutex_unlock(&glx_lock);
    return is_known ? config : NULL;
}

bool glx_report(Display *display, ErrorCode error, int request, XID resource) {
    const GlxDisplay *glx = error == Success ? NULL : glx_display(display);
    if (!glx)
        return error == Success;
    // The error takes the number of this round trip, after any that the program has coming.
    xlib.XLockDisplay(display);
    xlib.XSync(display, False);
    LockDisplay(display);
    xError packet = {
        .type = X_Error,
        .errorCode = error >= GLX_ERROR(0) ? glx->first_error + error - GLX_ERROR(0) : error,
        .sequenceNumber = LastKnownRequestProcessed(display),
        .resourceID = resource,
        .minorCode = request,
        .majorCode = glx->opcode,
    };
    xlib._XError(display, &packet);
    UnlockDisplay(display);
    xlib.XUnlockDisplay(display);
    return false;
}

Bool glXQueryExtension(Display *display, int *first_error, int *first_event) {
    const GlxDisplay *glx = glx_display(display);
    if (first_error)
        *first_error = glx ? glx->first_error : SPARE_FIRST_ERROR;
    if (first_event)
        *first_event = glx ? glx->first_event : SPARE_FIRST_EVENT;
    return glx || display == glx_no_display();
}
