// Keeps track of the program's X connections, which it may close at any time.
#include "surface/connection.h"

#include "base/log.h"

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>

XlibFunctions xlib;

static bool has_xlib;
static pthread_mutex_t list_lock = PTHREAD_MUTEX_INITIALIZER;
static Connection *connections;
static _Thread_local int own_uses; // the calling thread's share of `users`, over all connections

// dlsym goes on from Xlib to the libraries that it needs, and so finds XCB.
static void load_once(void) {
    has_xlib =
        load_library("libX11.so.6", XLIB_FUNCTIONS(LOADER_NAME) XCB_FUNCTIONS(LOADER_NAME), &xlib);
    if (!has_xlib)
        log_message("windows need libX11.so.6, which is not installed");
}

bool xlib_load(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    return pthread_once(&once, load_once) == 0 && has_xlib;
}

static Connection **find(const Display *display) {
    Connection **link = &connections;
    while (*link && (*link)->display != display)
        link = &(*link)->next;
    return link;
}

// Another thread may be presenting, and Xlib is about to free the display.
static void shut_out_users(Connection *connection) {
    connection->display = NULL;
    bool is_own_use = own_uses > 0; // an X error handler has called exit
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
    shut_out_users(connection);
    connection_release(connection);
    return 0;
}

static Connection *create(Display *display) {
    Connection *connection = calloc(1, sizeof *connection);
    XExtCodes *codes = connection ? xlib.XAddExtension(display) : NULL;
    if (!codes) {
        free(connection);
        return NULL;
    }
    connection->display = display;
    connection->extension = codes->extension;
    connection->references = 1;
    xlib.XESetCloseDisplay(display, codes->extension, on_close_display);
    return connection;
}

Connection *connection_find(const Display *display) {
    pthread_mutex_lock(&list_lock);
    Connection *connection = *find(display);
    pthread_mutex_unlock(&list_lock);
    return connection;
}

Connection *connection_of(Display *display) {
    if (!display || !xlib_load())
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

Display *connection_begin(Connection *connection) {
    own_uses++;
    connection->users++;
    Display *display = connection->display;
    if (!display)
        connection_end(connection);
    return display;
}

void connection_end(Connection *connection) {
    connection->users--;
    own_uses--;
}
