// Loads libwayland-client, finds the compositor's wl_shm, and waits for events.
#include "surface/wayland.h"

#include "base/log.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

WaylandSymbols wayland;
static bool has_wayland;

static void load_once(void) {
    has_wayland = load_library("libwayland-client.so.0", WAYLAND_SYMBOLS(LOADER_NAME), &wayland);
    if (!has_wayland)
        log_message("Wayland windows need libwayland-client.so.0, which is not installed");
}

bool wayland_load(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    return pthread_once(&once, load_once) == 0 && has_wayland;
}

static struct wl_proxy *wrap(const WaylandChannel *channel, void *object) {
    struct wl_proxy *wrapper = channel->queue ? wayland.wl_proxy_create_wrapper(object) : NULL;
    if (wrapper)
        wayland.wl_proxy_set_queue(wrapper, channel->queue);
    return wrapper;
}

static void on_global(void *data, struct wl_registry *registry, uint32_t name,
                      const char *interface, uint32_t version) {
    (void)version;
    WaylandChannel *channel = data;
    if (!channel->shm && strcmp(interface, wayland.wl_shm_interface->name) == 0)
        channel->shm = wayland.wl_proxy_marshal_constructor_versioned(
            (struct wl_proxy *)registry, WL_REGISTRY_BIND, wayland.wl_shm_interface, 1, name,
            interface, 1, NULL);
}

static void on_global_removed(void *data, struct wl_registry *registry, uint32_t name) {
    (void)data, (void)registry, (void)name;
}

static void bind_shm(WaylandChannel *channel) {
    static const struct wl_registry_listener LISTENER = {on_global, on_global_removed};
    struct wl_proxy *registry = wayland.wl_proxy_marshal_constructor(
        channel->display_wrapper, WL_DISPLAY_GET_REGISTRY, wayland.wl_registry_interface, NULL);
    if (!registry)
        return;
    wayland.wl_proxy_add_listener(registry, (void (**)(void))(&LISTENER), channel);
    wayland.wl_display_roundtrip_queue(channel->display, channel->queue);
    wayland.wl_proxy_destroy(registry);
}

bool wayland_open(WaylandChannel *channel, struct wl_display *display, struct wl_surface *surface) {
    *channel = (WaylandChannel){display, .queue = wayland.wl_display_create_queue(display)};
    channel->display_wrapper = wrap(channel, display);
    channel->surface_wrapper = wrap(channel, surface);
    if (channel->display_wrapper && channel->surface_wrapper)
        bind_shm(channel);
    if (!channel->shm)
        wayland_close(channel);
    return channel->shm != NULL;
}

void wayland_close(WaylandChannel *channel) {
    if (channel->shm)
        wayland.wl_proxy_destroy(channel->shm);
    if (channel->surface_wrapper)
        wayland.wl_proxy_wrapper_destroy(channel->surface_wrapper);
    if (channel->display_wrapper)
        wayland.wl_proxy_wrapper_destroy(channel->display_wrapper);
    if (channel->queue)
        wayland.wl_event_queue_destroy(channel->queue);
    *channel = (WaylandChannel){0};
}

static void on_answer(void *data, struct wl_callback *callback, uint32_t time) {
    (void)callback, (void)time;
    wayland_stop_expecting(data);
}

void wayland_expect(struct wl_proxy **callback, struct wl_proxy *asked, uint32_t opcode) {
    static const struct wl_callback_listener LISTENER = {on_answer};
    *callback =
        wayland.wl_proxy_marshal_constructor(asked, opcode, wayland.wl_callback_interface, NULL);
    if (*callback)
        wayland.wl_proxy_add_listener(*callback, (void (**)(void))(&LISTENER), callback);
}

void wayland_stop_expecting(struct wl_proxy **callback) {
    if (*callback)
        wayland.wl_proxy_destroy(*callback);
    *callback = NULL;
}

// Ends a prepared read. False if the time ran out first. Unlike libc's ppoll, the system call
// counts `time_left` down, and in real time even when the program's clock is virtual.
static bool read_events(struct wl_display *display, struct timespec *time_left) {
    bool is_full = wayland.wl_display_flush(display) < 0 && errno == EAGAIN;
    struct pollfd socket = {wayland.wl_display_get_fd(display), POLLIN | (is_full ? POLLOUT : 0),
                            0};
    long ready = syscall(SYS_ppoll, &socket, 1, time_left, NULL, 0);
    bool may_go_on = ready > 0 || (ready < 0 && errno == EINTR);
    if (socket.revents & ~POLLOUT)
        wayland.wl_display_read_events(display);
    else
        wayland.wl_display_cancel_read(display);
    return may_go_on;
}

bool wayland_wait(const WaylandChannel *channel, struct wl_proxy *const *callback,
                  Nanoseconds patience) {
    struct timespec time_left = {patience / SECOND, patience % SECOND};
    for (bool has_time = true;;) {
        if (wayland.wl_display_dispatch_queue_pending(channel->display, channel->queue) < 0)
            return false;
        if (!*callback || !has_time)
            return true;
        // This fails if another thread has just read events for us.
        if (wayland.wl_display_prepare_read_queue(channel->display, channel->queue) == 0)
            has_time = read_events(channel->display, patience < 0 ? NULL : &time_left);
    }
}
