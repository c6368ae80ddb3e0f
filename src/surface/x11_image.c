// Moves pixels between Images and X drawables, through shared memory where that can be had.
#include "surface/x11_image.h"

#include "render/blank.h"
#include "surface/surface.h"
#include "surface/x11_request.h"

#include <X11/extensions/shmproto.h>
#include <stdlib.h>
#include <sys/shm.h>
#include <sys/socket.h>

enum { HOST_BYTE_ORDER = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? MSBFirst : LSBFirst };

static xcb_extension_t mit_shm = {.name = SHMNAME};

// Any thread may drop the last reference to a Storage, but not any may talk to the server. So the
// target holds one too, and detaches the segment when no other is left.
struct Segment {
    uint32_t id; // the server's name for it
    Storage *storage;
    Segment *next;
};

static const ScreenFormat *format_of_depth(const Display *display, int depth) {
    const ScreenFormat *format = display->pixmap_format;
    while (format->depth != depth && format < display->pixmap_format + display->nformats - 1)
        format++;
    return format;
}

static bool is_local(const Display *display) {
    struct sockaddr_storage address = {0};
    socklen_t size = sizeof address;
    return getsockname(display->fd, (struct sockaddr *)&address, &size) == 0 &&
           address.ss_family == AF_UNIX;
}

void x11_target_init(X11Target *target, const X11Drawable *drawable) {
    Connection *connection = drawable->connection;
    const Visual *visual = drawable->visual;
    *target = (X11Target){.connection = connection_retain(connection),
                          .drawable = drawable->id,
                          .depth = drawable->depth,
                          .masks = {visual->red_mask, visual->green_mask, visual->blue_mask}};
    const Display *display = connection_begin(connection);
    if (!display)
        return;
    target->request_size = display->max_request_size * sizeof(uint32_t);
    target->is_native = format_of_depth(display, target->depth)->bits_per_pixel == 32 &&
                        display->byte_order == HOST_BYTE_ORDER;
    for (int channel = 0; channel < 3; channel++)
        target->is_native &= target->masks[channel] == 0xffu << CHANNEL_SHIFTS[channel];
    target->can_share =
        target->is_native && is_local(display) && x11_has_extension(connection, &mit_shm);
    connection_end(connection);
}

static void detach(Connection *connection, uint32_t id) {
    x11_send(connection,
             (X11Request){&mit_shm, X_ShmDetach, X11_FIELDS(xShmDetachReq, .shmseg = id)});
}

static void drop_segments(X11Target *target, bool even_if_used) {
    for (Segment **link = &target->segments; *link;) {
        Segment *segment = *link;
        if (!even_if_used && storage_is_shared(segment->storage)) {
            link = &segment->next;
            continue;
        }
        *link = segment->next;
        detach(target->connection, segment->id);
        storage_release(segment->storage);
        free(segment);
    }
}

void x11_target_destroy(X11Target *target) {
    drop_segments(target, true);
    if (target->gc)
        x11_send(target->connection,
                 (X11Request){.opcode = XCB_FREE_GC,
                              X11_FIELDS(xcb_free_gc_request_t, .gc = target->gc)});
    connection_release(target->connection);
}

static void unmap_segment(Storage *storage) {
    shmdt(storage->bytes);
}

// A server in another container may attach something else under the same id, with no error. The
// kernel's count of attachments is the proof.
static bool attach(Connection *connection, uint32_t id, int kernel_id) {
    x11_send(connection, (X11Request){&mit_shm, X_ShmAttach,
                                      X11_FIELDS(xShmAttachReq, .shmseg = id, .shmid = kernel_id,
                                                 .readOnly = True)});
    x11_sync(connection);
    struct shmid_ds status;
    bool attached = shmctl(kernel_id, IPC_STAT, &status) == 0 && status.shm_nattch > 1;
    if (!attached)
        detach(connection, id);
    return attached;
}

static Storage *create_shared_storage(X11Target *target, size_t size) {
    int id = shmget(IPC_PRIVATE, size + STORAGE_PADDING, IPC_CREAT | 0600);
    if (id < 0)
        return NULL;
    void *bytes = shmat(id, NULL, 0);
    shmctl(id, IPC_RMID, NULL); // Linux keeps it, and lets it be attached, until its last detach
    if (bytes == (void *)-1)
        return NULL;
    Storage *storage = storage_wrap(bytes, size, unmap_segment, NULL);
    Segment *segment = storage ? malloc(sizeof *segment) : NULL;
    if (segment)
        *segment = (Segment){x11_new_id(target->connection), storage, target->segments};
    if (segment && attach(target->connection, segment->id, id)) {
        target->segments = segment;
        return storage_retain(storage);
    }
    if (!storage)
        shmdt(bytes);
    storage_release(storage);
    free(segment);
    return NULL;
}

static Segment *segment_of(const X11Target *target, const Image *image) {
    Segment *segment = target->segments;
    while (segment && segment->storage != image->storage)
        segment = segment->next;
    return segment;
}

bool x11_could_share(const X11Target *target, const Image *image) {
    return target->can_share && !segment_of(target, image);
}

bool x11_create_image(X11Target *target, Image *image, int width, int height, bool shared) {
    Image layout;
    size_t size = surface_lay_out_top_down(&layout, width, height);
    Storage *storage = NULL;
    if (shared && target->can_share) {
        storage = create_shared_storage(target, size);
        target->can_share = storage != NULL;
    }
    if (!storage)
        storage = storage_create(size);
    if (!storage)
        return false;
    *image = layout;
    surface_give_storage(image, storage);
    return true;
}

// Moves a channel between pixel layouts, keeping its fraction of full scale.
static uint32_t move_channel(uint32_t pixel, uint32_t from_mask, uint32_t to_mask) {
    if (!from_mask || !to_mask)
        return 0;
    int from_shift = __builtin_ctz(from_mask), to_shift = __builtin_ctz(to_mask);
    uint32_t from_max = from_mask >> from_shift, to_max = to_mask >> to_shift;
    return (((pixel & from_mask) >> from_shift) * to_max + from_max / 2) / from_max << to_shift;
}

static void convert(const X11Target *target, const Image *image, XImage *converted) {
    uint32_t levels[3][256];
    for (int i = 0; i < 3 * 256; i++)
        levels[i / 256][i % 256] = move_channel(i % 256, 0xff, target->masks[i / 256]);
    for (int y = 0; y < image->height; y++) {
        const uint32_t *row = image_row(image, image->height - 1 - y, 0);
        for (int x = 0; x < image->width; x++)
            XPutPixel(converted, x, y,
                      levels[0][row[x] >> RED_SHIFT & 0xff] |
                          levels[1][row[x] >> GREEN_SHIFT & 0xff] |
                          levels[2][row[x] >> BLUE_SHIFT & 0xff]);
    }
}

// A description of pixels in the drawable's own layout, for XFree to free. NULL without memory.
static XImage *describe_pixels(const X11Target *target, const Image *image, char *pixels) {
    Display *display = connection_begin(target->connection);
    if (!display)
        return NULL;
    XImage *description =
        xlib.XCreateImage(display, NULL, target->depth, ZPixmap, 0, pixels, image->width,
                          image->height, format_of_depth(display, target->depth)->scanline_pad, 0);
    connection_end(target->connection);
    return description;
}

// Sends the pixels themselves, as many rows at a time as a request may hold.
static void put_rows(const X11Target *target, char *rows, size_t row_size, int width, int height,
                     int top) {
    int most = max_int(1, (target->request_size - sizeof(xcb_put_image_request_t)) / row_size);
    for (int y = 0; y < height; y += most) {
        int count = min_int(most, height - y);
        x11_send(
            target->connection,
            (X11Request){.opcode = XCB_PUT_IMAGE,
                         X11_FIELDS(xcb_put_image_request_t, .format = ZPixmap,
                                    .drawable = target->drawable, .gc = target->gc, .width = width,
                                    .height = count, .dst_y = top + y, .depth = target->depth),
                         rows + y * row_size,
                         count * row_size});
    }
}

static PutResult put_converted(const X11Target *target, const Image *image, int top) {
    XImage *converted = describe_pixels(target, image, NULL);
    if (!converted)
        return target->connection->display ? PUT_OUT_OF_MEMORY : PUT_DONE;
    converted->data = calloc(image->height, converted->bytes_per_line);
    PutResult result = converted->data ? PUT_DONE : PUT_OUT_OF_MEMORY;
    if (converted->data) {
        convert(target, image, converted);
        put_rows(target, converted->data, converted->bytes_per_line, image->width, image->height,
                 top);
    }
    free(converted->data);
    xlib.XFree(converted);
    return result;
}

static PutResult put_native(const X11Target *target, const Image *image, int top) {
    const Segment *segment = segment_of(target, image);
    int padded_width = -image->stride;
    if (!segment) {
        put_rows(target, image->storage->bytes, padded_width * sizeof(uint32_t), padded_width,
                 image->height, top);
        return PUT_DONE;
    }
    x11_send(
        target->connection,
        (X11Request){&mit_shm, X_ShmPutImage,
                     X11_FIELDS(xShmPutImageReq, .drawable = target->drawable, .gc = target->gc,
                                .totalWidth = padded_width, .totalHeight = image->height,
                                .srcWidth = image->width, .srcHeight = image->height, .dstY = top,
                                .depth = target->depth, .format = ZPixmap, .shmseg = segment->id)});
    return PUT_BEING_READ;
}

PutResult x11_put_image(X11Target *target, const Image *image, int y) {
    drop_segments(target, false);
    if (!target->gc) {
        target->gc = x11_new_id(target->connection);
        x11_send(target->connection,
                 (X11Request){.opcode = XCB_CREATE_GC,
                              X11_FIELDS(xcb_create_gc_request_t, .cid = target->gc,
                                         .drawable = target->drawable)});
    }
    return target->is_native ? put_native(target, image, y) : put_converted(target, image, y);
}

// Compares in the drawable's layout, so that a shallow one does not coarsen what GL drew.
static uint32_t merge_pixel(const X11Target *target, uint32_t ours, uint32_t theirs) {
    if (target->is_native && target->depth == 32)
        return theirs;
    if (target->is_native)
        return (ours ^ theirs) & ~ALPHA_BITS ? theirs | ALPHA_BITS : ours;
    uint32_t converted = ALPHA_BITS;
    bool differs = false;
    for (int channel = 0; channel < 3; channel++) {
        uint32_t our_mask = 0xffu << CHANNEL_SHIFTS[channel], their_mask = target->masks[channel];
        converted |= move_channel(theirs, their_mask, our_mask);
        differs |= move_channel(ours, our_mask, their_mask) != (theirs & their_mask);
    }
    return differs ? converted : ours;
}

void x11_get_image(X11Target *target, const Image *image) {
    HELD_REPLY xcb_get_image_reply_t *reply =
        x11_ask(target->connection,
                (X11Request){.opcode = XCB_GET_IMAGE,
                             X11_FIELDS(xcb_get_image_request_t, .format = ZPixmap,
                                        .drawable = target->drawable, .width = image->width,
                                        .height = image->height, .plane_mask = UINT32_MAX)});
    XImage *read = reply && reply->depth == target->depth
                       ? describe_pixels(target, image, (char *)(reply + 1))
                       : NULL;
    if (!read)
        return;
    image_forget_blanks(image);
    for (int y = 0; y < image->height; y++) {
        uint32_t *row = image_row(image, image->height - 1 - y, 0);
        for (int x = 0; x < image->width; x++)
            row[x] = merge_pixel(target, row[x], XGetPixel(read, x, y));
    }
    xlib.XFree(read);
}
