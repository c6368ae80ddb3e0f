// Makes wl_buffers from anonymous files, and keeps track of which are free.
#include "surface/wayland_buffers.h"

#include "surface/surface.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static void unmap(Storage *storage) {
    munmap(storage->bytes, storage->size + STORAGE_PADDING);
}

static Storage *map_file(int file, size_t size) {
    size_t padded = size + STORAGE_PADDING;
    void *bytes = ftruncate(file, (off_t)padded) == 0
                      ? mmap(NULL, padded, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0)
                      : MAP_FAILED;
    if (bytes == MAP_FAILED)
        return NULL;
    Storage *storage = storage_wrap(bytes, size, unmap, NULL);
    if (!storage)
        munmap(bytes, padded);
    return storage;
}

static void destroy_proxy(struct wl_proxy *proxy, uint32_t opcode) {
    wayland.wl_proxy_marshal(proxy, opcode);
    wayland.wl_proxy_destroy(proxy);
}

static struct wl_proxy *share(const WaylandPool *pool, int file, const Image *image) {
    struct wl_proxy *memory = wayland.wl_proxy_marshal_constructor(
        pool->channel->shm, WL_SHM_CREATE_POOL, wayland.wl_shm_pool_interface, NULL, file,
        (int32_t)image->storage->size);
    if (!memory)
        return NULL;
    int32_t row_size = -image->stride * sizeof(uint32_t);
    struct wl_proxy *buffer = wayland.wl_proxy_marshal_constructor(
        memory, WL_SHM_POOL_CREATE_BUFFER, wayland.wl_buffer_interface, NULL, 0, image->width,
        image->height, row_size, pool->format);
    destroy_proxy(memory, WL_SHM_POOL_DESTROY);
    return buffer;
}

static void on_release(void *data, struct wl_buffer *proxy) {
    (void)proxy;
    ((WaylandBuffer *)data)->is_busy = false;
}

static void destroy_buffer(WaylandBuffer *buffer) {
    if (buffer->proxy)
        destroy_proxy(buffer->proxy, WL_BUFFER_DESTROY);
    image_release(&buffer->image);
    free(buffer);
}

static WaylandBuffer *create_buffer(WaylandPool *pool, int width, int height) {
    static const struct wl_buffer_listener LISTENER = {on_release};
    WaylandBuffer *buffer = calloc(1, sizeof *buffer);
    if (!buffer)
        return NULL;
    size_t size = surface_lay_out_top_down(&buffer->image, width, height);
    int file = memfd_create("kilngl-frame", MFD_CLOEXEC);
    Storage *storage = file >= 0 ? map_file(file, size) : NULL;
    if (storage) {
        surface_give_storage(&buffer->image, storage);
        buffer->proxy = share(pool, file, &buffer->image);
    }
    if (file >= 0)
        close(file);
    if (!buffer->proxy) {
        destroy_buffer(buffer);
        return NULL;
    }
    wayland.wl_proxy_add_listener(buffer->proxy, (void (**)(void))(&LISTENER), buffer);
    buffer->next = pool->buffers;
    return pool->buffers = buffer;
}

// On the way, destroys the free buffers of other sizes.
static WaylandBuffer *find_free(WaylandPool *pool, int width, int height) {
    WaylandBuffer *found = NULL;
    for (WaylandBuffer **link = &pool->buffers; *link;) {
        WaylandBuffer *buffer = *link;
        bool is_free = !buffer->is_busy && !storage_is_shared(buffer->image.storage);
        if (is_free && (buffer->image.width != width || buffer->image.height != height)) {
            *link = buffer->next;
            destroy_buffer(buffer);
        } else {
            found = is_free ? buffer : found;
            link = &buffer->next;
        }
    }
    return found;
}

bool wayland_pool_take(WaylandPool *pool, Image *image, int width, int height) {
    WaylandBuffer *buffer = find_free(pool, width, height);
    if (!buffer)
        buffer = create_buffer(pool, width, height);
    if (!buffer)
        return false;
    *image = buffer->image;
    storage_retain(image->storage);
    return true;
}

WaylandBuffer *wayland_pool_find(const WaylandPool *pool, const Image *image) {
    WaylandBuffer *buffer = pool->buffers;
    while (buffer && buffer->image.storage != image->storage)
        buffer = buffer->next;
    return buffer;
}

void wayland_pool_empty(WaylandPool *pool) {
    while (pool->buffers) {
        WaylandBuffer *buffer = pool->buffers;
        pool->buffers = buffer->next;
        destroy_buffer(buffer);
    }
}
