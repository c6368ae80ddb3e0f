// Finds the client's pixels, and sends pixels through the context's transfer operations.
#include "gl/pixels/io.h"

#include "gl/buffer/buffer.h"
#include "gl/context.h"
#include "gl/enums.h"
#include "pixel/convert.h"
#include "pixel/convolve.h"

// A short row length lets a small array stand for a vast image. These keep the copies that we make
// bounded, and the renderer's offsets and coordinates within an int and a float.
enum { MAX_UNPACKED_PIXELS = 1 << 29, MAX_UNPACKED_SIDE = 1 << 24 };

bool pixel_check_format(Context *ctx, GLenum format_name, GLenum type_name) {
    const PixelFormat *format = pixel_format_find(format_name);
    const PixelType *type = pixel_type_find(type_name);
    GLenum error = pixel_pair_error(format, type);
    if (!format && error == GL_INVALID_ENUM)
        gl_error_enum(ctx, "format", format_name);
    else if (!type)
        gl_error_enum(ctx, "type", type_name);
    else if (error)
        gl_error(ctx, error, "type %s does not go with format %s", gl_enum_name(type_name),
                 gl_enum_name(format_name));
    return !error;
}

bool pixel_check_color_format(Context *ctx, GLenum format_name, GLenum type_name) {
    const PixelFormat *format = pixel_format_find(format_name);
    return check_enum(ctx, format && format->content == CONTENT_COLOR, "format", format_name) &&
           pixel_check_format(ctx, format_name, type_name);
}

// False, with no error raised, if the arguments are wrong.
static bool describe(const ClientImage *image, PixelView *view) {
    *view = (PixelView){
        .format = pixel_format_find(image->format),
        .type = pixel_type_find(image->type),
        .dimensions = image->dimensions,
        .width = image->width,
        .height = image->height,
        .depth = image->depth,
    };
    return !pixel_pair_error(view->format, view->type) && view->width >= 0 && view->height >= 0 &&
           view->depth >= 0;
}

static bool is_too_large_to_unpack(const PixelView *view) {
    return !pixel_view_is_empty(view) &&
           (max_int(view->width, view->height) > MAX_UNPACKED_SIDE ||
            (int64_t)view->width * view->height > MAX_UNPACKED_PIXELS / view->depth);
}

static bool refuse_size(Context *ctx, bool in_buffer, const char *reason) {
    gl_error(ctx, in_buffer ? GL_INVALID_OPERATION : GL_INVALID_VALUE, "%s", reason);
    return false;
}

// Turns the offset in `*address` into a pointer to the pixel buffer object's bytes.
static bool find_in_buffer(Context *ctx, BufferTarget target, const PixelType *type, size_t size,
                           void **address) {
    if ((uintptr_t)*address % type->size) {
        gl_error(ctx, GL_INVALID_OPERATION, "the offset is not a multiple of the size of %s",
                 gl_enum_name(type->name));
        return false;
    }
    if (target == BUFFER_PIXEL_PACK)
        return buffer_resolve_pack(ctx, *address, size, address);
    const void *readable = NULL;
    bool found = buffer_resolve_unpack(ctx, *address, size, &readable);
    *address = (void *)readable;
    return found;
}

static bool open_image(Context *ctx, const ClientImage *image, BufferTarget target,
                       PixelView *view) {
    if (!describe(image, view)) {
        if (pixel_check_format(ctx, image->format, image->type))
            gl_error(ctx, GL_INVALID_VALUE, "the size is negative");
        return false;
    }
    static const PixelStore SAVED_STORE = {.alignment = 1};
    bool is_saved = target == BUFFER_PIXEL_UNPACK && ctx->pixel.image_is_saved;
    const PixelStore *store = target == BUFFER_PIXEL_PACK ? &ctx->pixel.pack : &ctx->pixel.unpack;
    bool in_buffer = !is_saved && ctx->arrays.bound[target];
    if (target == BUFFER_PIXEL_UNPACK && is_too_large_to_unpack(view))
        return refuse_size(ctx, in_buffer, "the image has too many pixels");
    void *address = (void *)image->pixels;
    if (pixel_view_is_empty(view) || (!address && !in_buffer))
        return true;

    size_t start, end;
    if (!pixel_view_lay_out(view, is_saved ? &SAVED_STORE : store, &start, &end))
        return refuse_size(ctx, in_buffer, "the image is larger than memory can be");
    if (in_buffer && !find_in_buffer(ctx, target, view->type, end, &address))
        return false;
    view->data = (uint8_t *)address + start;
    if (store->invert)
        *view = pixel_view_flip(view);
    return true;
}

bool pixel_open_unpack(Context *ctx, const ClientImage *image, PixelView *view) {
    return open_image(ctx, image, BUFFER_PIXEL_UNPACK, view);
}

bool pixel_open_pack(Context *ctx, const ClientImage *image, PixelView *view) {
    return open_image(ctx, image, BUFFER_PIXEL_PACK, view);
}

static PixelTransfer *current_transfer(Context *ctx) {
    ctx->pixel.transfer.color_matrix = ctx->matrices.color.top;
    return &ctx->pixel.transfer;
}

static unsigned stages_for(Context *ctx, const PixelView *from, PixelContent to) {
    return transfer_stages(current_transfer(ctx), from->format->content, to, from->dimensions);
}

void pixel_transferred_size(Context *ctx, const PixelView *from, PixelContent to, int *width,
                            int *height) {
    *width = from->width;
    *height = from->height;
    const ConvolutionFilter *filter = transfer_filter(&ctx->pixel.transfer, from->dimensions);
    if (filter && to == CONTENT_COLOR)
        convolution_resize(filter, width, height);
}

bool pixel_is_sunk(Context *ctx, const PixelView *from, PixelContent to) {
    return stages_for(ctx, from, to) & STAGE_SINK;
}

bool pixel_may_crop(Context *ctx, const PixelView *from, PixelContent to) {
    return !(stages_for(ctx, from, to) & ~PIXELWISE_STAGES);
}

bool pixel_transfer(Context *ctx, const PixelView *from, const PixelView *to) {
    if (!from->data || !to->data || pixel_view_is_empty(from) || pixel_view_is_empty(to))
        return true;
    bool converted;
    if (pixel_views_overlap(from, to)) {
        PixelView copy;
        Storage *storage = pixel_duplicate(from, &copy);
        converted = storage && pixel_convert(&copy, to, current_transfer(ctx));
        storage_release(storage);
    } else {
        converted = pixel_convert(from, to, current_transfer(ctx));
    }
    if (!converted)
        gl_error_memory(ctx);
    return converted;
}

void pixel_copy(const PixelView *from, const PixelView *to) {
    PixelView queried = *to;
    queried.format = pixel_format_for_query(to->format);
    if (from->data && to->data)
        pixel_convert(from, &queried, NULL);
}

bool pixel_save(Context *ctx, const ClientImage *image, Storage **saved) {
    *saved = NULL;
    PixelView view, copy;
    size_t start, end;
    if (!describe(image, &view) || is_too_large_to_unpack(&view) ||
        !pixel_view_lay_out(&view, &ctx->pixel.unpack, &start, &end))
        return true;
    if (!pixel_open_unpack(ctx, image, &view))
        return false;
    if (!view.data)
        return true;
    *saved = pixel_duplicate(&view, &copy);
    if (!*saved)
        gl_error_memory(ctx);
    return *saved != NULL;
}
