// As real compositors do, this one keeps each buffer until the next has been committed.
#include "compositor.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <wayland-server.h>

Compositor compositor;

static struct wl_display *server;
static pthread_t thread;
static int server_end;
static struct wl_resource *attached, *shown, *frame_callback;
static struct wl_listener client_gone;

static uint32_t corner(struct wl_resource *resource, bool is_last) {
    struct wl_shm_buffer *buffer = wl_shm_buffer_get(resource);
    const uint32_t *pixels = wl_shm_buffer_get_data(buffer);
    int last_row = (wl_shm_buffer_get_height(buffer) - 1) * wl_shm_buffer_get_stride(buffer) / 4;
    return pixels[is_last ? last_row + wl_shm_buffer_get_width(buffer) - 1 : 0];
}

static void forget_buffer(struct wl_listener *listener, void *buffer) {
    if (buffer == shown)
        shown = NULL;
    free(listener);
}

static void show(struct wl_resource *buffer) {
    if (!wl_resource_get_destroy_listener(buffer, forget_buffer)) {
        struct wl_listener *listener = malloc(sizeof *listener);
        listener->notify = forget_buffer;
        wl_resource_add_destroy_listener(buffer, listener);
        compositor.buffers_seen++;
    }
    if (shown) {
        compositor.overwritten += corner(shown, false) != compositor.top;
        wl_buffer_send_release(shown);
    }
    shown = buffer;
    compositor.width = wl_shm_buffer_get_width(wl_shm_buffer_get(buffer));
    compositor.height = wl_shm_buffer_get_height(wl_shm_buffer_get(buffer));
    compositor.format = wl_shm_buffer_get_format(wl_shm_buffer_get(buffer));
    compositor.top = corner(buffer, false);
    compositor.bottom = corner(buffer, true);
}

static void commit(void) {
    compositor.commits++;
    if (attached)
        show(attached);
    attached = NULL;
    if (frame_callback && !compositor.is_hidden) {
        wl_callback_send_done(frame_callback, 0);
        wl_resource_destroy(frame_callback);
        frame_callback = NULL;
    }
}

// Takes the requests of both wl_compositor and wl_surface.
static int on_request(const void *unused, void *target, uint32_t opcode,
                      const struct wl_message *request, union wl_argument *arguments) {
    (void)unused, (void)opcode;
    struct wl_client *client = wl_resource_get_client(target);
    if (strcmp(request->name, "create_surface") == 0) {
        wl_resource_set_dispatcher(wl_resource_create(client, &wl_surface_interface,
                                                      wl_resource_get_version(target),
                                                      arguments[0].n),
                                   on_request, &compositor, NULL, NULL);
    } else if (strcmp(request->name, "attach") == 0) {
        attached = (struct wl_resource *)arguments[0].o;
        compositor.dx = arguments[1].i;
    } else if (strcmp(request->name, "frame") == 0) {
        frame_callback = wl_resource_create(client, &wl_callback_interface, 1, arguments[0].n);
        compositor.frame_requests++;
    } else if (strcmp(request->name, "commit") == 0) {
        commit();
    }
    return 0;
}

static void on_bind(struct wl_client *client, void *unused, uint32_t version, uint32_t id) {
    (void)unused;
    wl_resource_set_dispatcher(wl_resource_create(client, &wl_compositor_interface, version, id),
                               on_request, &compositor, NULL, NULL);
}

static void on_client_gone(struct wl_listener *listener, void *client) {
    (void)listener, (void)client;
    wl_display_terminate(server);
}

static void *run(void *unused) {
    wl_display_run(server);
    return unused;
}

int compositor_start(void) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return -1;
    compositor = (Compositor){0};
    attached = shown = frame_callback = NULL;
    server = wl_display_create();
    server_end = ends[0];
    wl_display_init_shm(server);
    wl_global_create(server, &wl_compositor_interface, 4, NULL, on_bind);
    client_gone.notify = on_client_gone;
    wl_client_add_destroy_listener(wl_client_create(server, server_end), &client_gone);
    pthread_create(&thread, NULL, run, NULL);
    return ends[1];
}

void compositor_stop(void) {
    if (!server)
        return;
    shutdown(server_end, SHUT_RDWR);
    pthread_join(thread, NULL);
    wl_display_destroy(server);
    server = NULL;
}
