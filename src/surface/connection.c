// Keeps track of the program's X connections, and hides our errors on them.
#include "surface/connection.h"

#include "base/log.h"

#include <limits.h>
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <sys/socket.h>

XlibFunctions xlib;
XextFunctions xext;

static bool has_xlib, has_xext;
static pthread_mutex_t list_lock = PTHREAD_MUTEX_INITIALIZER;
static Connection *connections;

static void load_libraries(void) {
    has_xlib = load_library("libX11.so.6", XLIB_FUNCTIONS(LOADER_NAME), &xlib);
    has_xext = has_xlib && load_library("libXext.so.6", XEXT_FUNCTIONS(LOADER_NAME), &xext);
    if (!has_xlib)
        log_message("windows need libX11.so.6, which is not installed");
}

// Xlib offers each reply and error to such handlers before the program's error handler, and
// records the number of its request first.
static Bool drop_our_errors(Display *display, xReply *reply, char *data, int size, XPointer user) {
    (void)data, (void)size;
    const RequestRange *ours = ((const Connection *)user)->ours;
    unsigned long request = LastKnownRequestProcessed(display);
    return reply->generic.type == X_Error &&
           ((request >= ours[0].first && request <= ours[0].last) ||
            (request >= ours[1].first && request <= ours[1].last));
}

static Connection **find(const Display *display) {
    Connection **link = &connections;
    while (*link && (*link)->display != display)
        link = &(*link)->next;
    return link;
}

// Another thread may be presenting, and Xlib is about to free the display.
static void shut_out_users(Connection *connection, Display *display) {
    xlib.XLockDisplay(display);
    connection->display = NULL;
    bool is_own_use = connection->nesting > 0; // an X error handler has called exit
    xlib.XUnlockDisplay(display);
    while (!is_own_use && connection->users > 0)
        sched_yield();
}

static int on_close_display(Display *display, XExtCodes *codes) {
    (void)codes;
    pthread_mutex_lock(&list_lock);
    Connection **link = find(display), *connection = *link;
    if (connection)
        *link = connection->next;
    pthread_mutex_unlock(&list_lock);
    if (!connection)
        return 0;
    if (connection->on_close)
        connection->on_close(connection);
    shut_out_users(connection, display);
    xlib.XSync(display, False);
    _XAsyncHandler **handler = &display->async_handlers;
    while (*handler != &connection->error_filter)
        handler = &(*handler)->next;
    *handler = connection->error_filter.next;
    connection_release(connection);
    return 0;
}

static bool is_local(Display *display) {
    struct sockaddr_storage address = {0};
    socklen_t size = sizeof address;
    return getsockname(ConnectionNumber(display), (struct sockaddr *)&address, &size) == 0 &&
           address.ss_family == AF_UNIX;
}

static Connection *create(Display *display) {
    // First, because Xlib closes extensions in reverse order and we use this one while closing.
    bool has_shared_memory = has_xext && is_local(display) && xext.XShmQueryExtension(display);
    Connection *connection = calloc(1, sizeof *connection);
    XExtCodes *codes = connection ? xlib.XAddExtension(display) : NULL;
    if (!codes) {
        free(connection);
        return NULL;
    }
    connection->display = display;
    connection->extension = codes->extension;
    connection->references = 1;
    connection->has_shared_memory = has_shared_memory;
    xlib.XESetCloseDisplay(display, codes->extension, on_close_display);
    LockDisplay(display);
    connection->error_filter =
        (_XAsyncHandler){display->async_handlers, drop_our_errors, (XPointer)connection};
    display->async_handlers = &connection->error_filter;
    UnlockDisplay(display);
    return connection;
}

Connection *connection_find(const Display *display) {
    pthread_mutex_lock(&list_lock);
    Connection *connection = *find(display);
    pthread_mutex_unlock(&list_lock);
    return connection;
}

Connection *connection_of(Display *display) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (!display || pthread_once(&once, load_libraries) != 0 || !has_xlib)
        return NULL;
    xlib.XLockDisplay(display);
    Connection *connection = connection_find(display);
    if (!connection) {
        connection = create(display);
        pthread_mutex_lock(&list_lock);
        *find(NULL) = connection;
        pthread_mutex_unlock(&list_lock);
    }
    xlib.XUnlockDisplay(display);
    return connection;
}

Connection *connection_retain(Connection *connection) {
    atomic_fetch_add(&connection->references, 1);
    return connection;
}

void connection_release(Connection *connection) {
    if (atomic_fetch_sub(&connection->references, 1) == 1)
        free(connection);
}

static void unlock_display(Connection *connection, Display *display) {
    if (display)
        xlib.XUnlockDisplay(display);
    connection->users--;
}

static Display *lock_display(Connection *connection) {
    connection->users++;
    Display *display = connection->display;
    if (display)
        xlib.XLockDisplay(display);
    if (connection->display) // it may have been closed during the wait
        return display;
    unlock_display(connection, display);
    return NULL;
}

Display *connection_begin(Connection *connection) {
    Display *display = lock_display(connection);
    if (!display || connection->nesting++ > 0)
        return display;
    // Only two runs are remembered, so the oldest must have been answered. It seldom has not.
    if (LastKnownRequestProcessed(display) < connection->ours[1].last)
        xlib.XSync(display, False);
    connection->ours[1] = connection->ours[0];
    connection->ours[0] = (RequestRange){xlib.XNextRequest(display), ULONG_MAX};
    return display;
}

void connection_end(Connection *connection) {
    Display *display = connection->display;
    if (--connection->nesting == 0)
        connection->ours[0].last = NextRequest(display) - 1;
    unlock_display(connection, display);
}

bool connection_measure(Connection *connection, XID drawable, int *width, int *height, int *depth) {
    Display *display = connection_begin(connection);
    if (!display)
        return false;
    Window root;
    int x, y;
    unsigned border;
    bool exists = xlib.XGetGeometry(display, drawable, &root, &x, &y, (unsigned *)width,
                                    (unsigned *)height, &border, (unsigned *)depth);
    connection_end(connection);
    return exists;
}
