// Moves pixels between Images and X drawables, through shared memory where that can be had.
#include "surface/x11_image.h"

#include <stdlib.h>
#include <sys/shm.h>

enum { ROW_ALIGNMENT = 16 }; // pixels in a cache line
enum { HOST_BYTE_ORDER = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? MSBFirst : LSBFirst };
static const int CHANNEL_SHIFTS[3] = {RED_SHIFT, GREEN_SHIFT, BLUE_SHIFT};

// Any thread may drop the last reference to a Storage, but not any may talk to the server. So the
// target holds one too, and detaches the segment when no other is left.
struct Segment {
    XShmSegmentInfo info;
    Storage *storage;
    Segment *next;
};

static const ScreenFormat *format_of_depth(const Display *display, int depth) {
    const ScreenFormat *format = display->pixmap_format;
    while (format->depth != depth && format < display->pixmap_format + display->nformats - 1)
        format++;
    return format;
}

void x11_target_init(X11Target *target, const X11Drawable *drawable) {
    Connection *connection = drawable->connection;
    const Visual *visual = drawable->visual;
    *target = (X11Target){.connection = connection_retain(connection),
                          .drawable = drawable->id,
                          .depth = drawable->depth,
                          .masks = {visual->red_mask, visual->green_mask, visual->blue_mask}};
    target->is_native = format_of_depth(connection->display, target->depth)->bits_per_pixel == 32;
    for (int channel = 0; channel < 3; channel++)
        target->is_native &= target->masks[channel] == 0xffu << CHANNEL_SHIFTS[channel];
    target->can_share = target->is_native && connection->has_shared_memory;
}

// `display` is NULL if it has been closed.
static void drop_segments(X11Target *target, Display *display, bool even_if_used) {
    for (Segment **link = &target->segments; *link;) {
        Segment *segment = *link;
        if (!even_if_used && storage_is_shared(segment->storage)) {
            link = &segment->next;
            continue;
        }
        *link = segment->next;
        if (display)
            xext.XShmDetach(display, &segment->info);
        storage_release(segment->storage);
        free(segment);
    }
}

void x11_target_destroy(X11Target *target) {
    Display *display = connection_begin(target->connection);
    drop_segments(target, display, true);
    if (display) {
        if (target->gc)
            xlib.XFreeGC(display, target->gc);
        xlib.XFlush(display);
        connection_end(target->connection);
    } else if (target->gc) {
        xlib.XFree(target->gc); // only the client's half is left
    }
    connection_release(target->connection);
}

static void unmap_segment(Storage *storage) {
    shmdt(storage->bytes);
}

// A server in another container may attach something else under the same id, with no error. The
// kernel's count of attachments is the proof.
static bool attach(Connection *connection, XShmSegmentInfo *info) {
    Display *display = connection_begin(connection);
    if (!display)
        return false;
    xext.XShmAttach(display, info);
    xlib.XSync(display, False);
    struct shmid_ds status;
    bool attached = shmctl(info->shmid, IPC_STAT, &status) == 0 && status.shm_nattch > 1;
    if (!attached)
        xext.XShmDetach(display, info);
    connection_end(connection);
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
        *segment = (Segment){{0, id, bytes, True}, storage, target->segments};
    if (segment && attach(target->connection, &segment->info)) {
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
    ptrdiff_t stride = (width + ROW_ALIGNMENT - 1) & -ROW_ALIGNMENT;
    size_t size = stride * height * sizeof(uint32_t);
    Storage *storage = NULL;
    if (shared && target->can_share) {
        storage = create_shared_storage(target, size);
        target->can_share = storage != NULL;
    }
    if (!storage)
        storage = storage_create(size);
    if (!storage)
        return false;
    uint32_t *bottom_row = (uint32_t *)storage->bytes + (height - 1) * stride;
    *image = (Image){storage, bottom_row, width, height, 1, -stride, stride * height};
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

static PutResult put_converted(X11Target *target, Display *display, const Image *image, int top) {
    XImage *converted = xlib.XCreateImage(display, NULL, target->depth, ZPixmap, 0, NULL,
                                          image->width, image->height, 32, 0);
    if (!converted)
        return PUT_OUT_OF_MEMORY;
    converted->data = calloc(image->height, converted->bytes_per_line);
    PutResult result = converted->data ? PUT_DONE : PUT_OUT_OF_MEMORY;
    if (converted->data) {
        convert(target, image, converted);
        xlib.XPutImage(display, target->drawable, target->gc, converted, 0, 0, 0, top, image->width,
                       image->height);
    }
    free(converted->data);
    xlib.XFree(converted);
    return result;
}

static PutResult put_native(X11Target *target, Display *display, const Image *image, int top) {
    Segment *segment = segment_of(target, image);
    XImage native = {.width = -image->stride,
                     .height = image->height,
                     .format = ZPixmap,
                     .data = image->storage->bytes,
                     .byte_order = HOST_BYTE_ORDER,
                     .bitmap_unit = 32,
                     .bitmap_bit_order = HOST_BYTE_ORDER,
                     .bitmap_pad = 32,
                     .depth = target->depth,
                     .bits_per_pixel = 32,
                     .obdata = segment ? (XPointer)&segment->info : NULL};
    xlib.XInitImage(&native);
    if (segment)
        xext.XShmPutImage(display, target->drawable, target->gc, &native, 0, 0, 0, top,
                          image->width, image->height, False);
    else
        xlib.XPutImage(display, target->drawable, target->gc, &native, 0, 0, 0, top, image->width,
                       image->height);
    return segment ? PUT_BEING_READ : PUT_DONE;
}

PutResult x11_put_image(X11Target *target, const Image *image, int y) {
    Display *display = connection_begin(target->connection);
    if (!display)
        return PUT_DONE;
    drop_segments(target, display, false);
    if (!target->gc)
        target->gc = xlib.XCreateGC(display, target->drawable, 0, NULL);
    PutResult result = !target->gc         ? PUT_OUT_OF_MEMORY
                       : target->is_native ? put_native(target, display, image, y)
                                           : put_converted(target, display, image, y);
    xlib.XFlush(display);
    connection_end(target->connection);
    return result;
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
    Display *display = connection_begin(target->connection);
    if (!display)
        return;
    XImage *read = xlib.XGetImage(display, target->drawable, 0, 0, image->width, image->height,
                                  AllPlanes, ZPixmap);
    connection_end(target->connection);
    if (!read)
        return;
    for (int y = 0; y < image->height; y++) {
        uint32_t *row = image_row(image, image->height - 1 - y, 0);
        for (int x = 0; x < image->width; x++)
            row[x] = merge_pixel(target, row[x], XGetPixel(read, x, y));
    }
    XDestroyImage(read);
}
