// Finds the images of the bound framebuffers, for drawing and for reading.
#include "gl/framebuffer/object.h"
#include "gl/texture/level.h"

// A framebuffer of either kind, with the colour buffers that are to be drawn to or read.
typedef struct {
    GLenum status;
    TargetState images;
    FramebufferFormat format;
} Description;

const InternalFormat *window_buffer_format(const DrawableConfig *config, DrawableBuffer buffer) {
    GLenum name = config->color_index ? GL_COLOR_INDEX8_EXT : config->alpha_bits ? GL_RGBA : GL_RGB;
    if (buffer == DRAWABLE_BACK && !config->double_buffered)
        name = GL_NONE;
    else if (buffer == DRAWABLE_DEPTH_STENCIL && config->depth_bits)
        name = config->stencil_bits ? GL_DEPTH_STENCIL : GL_DEPTH_COMPONENT;
    else if (buffer == DRAWABLE_DEPTH_STENCIL)
        name = config->stencil_bits ? GL_STENCIL_INDEX : GL_NONE;
    return internal_format_find(name, FOR_TEXTURES | FOR_RENDERBUFFERS);
}

static FramebufferFormat format_of(const InternalFormat *color, const InternalFormat *depth,
                                   const InternalFormat *stencil, int samples) {
    return (FramebufferFormat){
        .red_bits = internal_format_framebuffer_bits(color, SIZE_RED),
        .green_bits = internal_format_bits(color, SIZE_GREEN),
        .blue_bits = internal_format_bits(color, SIZE_BLUE),
        .alpha_bits = internal_format_bits(color, SIZE_ALPHA),
        .index_bits = internal_format_bits(color, SIZE_INDEX),
        .depth_bits = internal_format_bits(depth, SIZE_DEPTH),
        .stencil_bits = internal_format_bits(stencil, SIZE_STENCIL),
        .samples = samples > 1 ? samples : 0,
    };
}

static FramebufferFormat window_format(const DrawableConfig *config) {
    const InternalFormat *depth_stencil = window_buffer_format(config, DRAWABLE_DEPTH_STENCIL);
    FramebufferFormat format = format_of(window_buffer_format(config, DRAWABLE_FRONT),
                                         depth_stencil, depth_stencil, config->samples);
    format.depth_bits = config->depth_bits;
    return format;
}

static void shrink_to(TargetState *images, const Image *image) {
    if (image->storage) {
        images->width = min_int(images->width, image->width);
        images->height = min_int(images->height, image->height);
    }
}

static Image window_image(Context *ctx, Drawable *window, DrawableBuffer buffer,
                          DrawableAccess access, TargetState *images) {
    const Image *image = drawable_buffer(window, buffer, access);
    if (!image) {
        gl_error_memory(ctx);
        ctx->dirty |= PART_TARGET; // to try again
        return (Image){0};
    }
    shrink_to(images, image);
    return *image;
}

static void add_color(TargetState *images, Image image, int output) {
    if (!image.storage)
        return;
    images->output[images->color_count] = output;
    images->color[images->color_count++] = image;
}

// A context that chose the back buffer of one window may since have moved to a pixmap.
static unsigned buffers_or_front(const DrawableConfig *config, GLenum name) {
    unsigned buffers = window_color_buffers(config, name);
    return buffers || name == GL_NONE ? buffers : 1 << DRAWABLE_FRONT;
}

static void describe_window(Context *ctx, Drawable *window, const DrawBuffers *chosen,
                            DrawableAccess access, Description *description) {
    const DrawableConfig *config = &window->config;
    description->format = window_format(config);
    TargetState *images = &description->images;
    *images = (TargetState){window->width, window->height, .samples = config->samples};
    unsigned taken = 0;
    for (int output = 0; output < MAX_COLOR_TARGETS; output++) {
        unsigned buffers = buffers_or_front(config, chosen->names[output]) & ~taken;
        for (taken |= buffers; buffers;) {
            Image color = window_image(ctx, window, take_lowest_bit(&buffers), access, images);
            color.format.channels = window_buffer_format(config, DRAWABLE_FRONT)->channels;
            add_color(images, color, output);
        }
    }
    if (config->depth_bits || config->stencil_bits) {
        Image both = window_image(ctx, window, DRAWABLE_DEPTH_STENCIL, access, images);
        images->depth = config->depth_bits ? both : (Image){0};
        images->stencil = config->stencil_bits ? both : (Image){0};
    }
}

static void describe_object(const Framebuffer *object, const DrawBuffers *chosen,
                            Description *description) {
    TargetState *images = &description->images;
    *images = (TargetState){.width = MAX_IMAGE_SIZE, .height = MAX_IMAGE_SIZE};
    AttachedImage attached[POINT_COUNT];
    for (int point = 0; point < POINT_COUNT; point++) {
        attached[point] = attachment_image(&object->attachments[point]);
        shrink_to(images, &attached[point].image);
        images->samples = max_int(images->samples, attached[point].image.layers);
    }
    const InternalFormat *first_format = NULL;
    bool has_floats = false;
    for (int output = 0; output < MAX_COLOR_TARGETS; output++) {
        if (chosen->names[output] == GL_NONE)
            continue;
        const AttachedImage *color = &attached[chosen->names[output] - GL_COLOR_ATTACHMENT0];
        add_color(images, color->image, output);
        first_format = first_format ? first_format : color->format;
        has_floats |= format_is_float(color->image.format);
    }
    images->depth = attached[POINT_DEPTH].image;
    images->stencil = attached[POINT_STENCIL].image;
    description->format = format_of(first_format, attached[POINT_DEPTH].format,
                                    attached[POINT_STENCIL].format, images->samples);
    description->format.has_floats = has_floats;
}

static void retain_target(const TargetState *target) {
    for (int i = 0; i < target->color_count; i++)
        storage_retain(target->color[i].storage);
    storage_retain(target->depth.storage);
    storage_retain(target->stencil.storage);
}

static void release_target(TargetState *target) {
    for (int i = 0; i < target->color_count; i++)
        image_release(&target->color[i]);
    image_release(&target->depth);
    image_release(&target->stencil);
    target->color_count = 0;
}

// The caller releases its images.
static Description describe(Context *ctx, DrawableAccess access) {
    bool draws = access == DRAWABLE_WRITE;
    const Framebuffer *object = draws ? ctx->framebuffer.draw : ctx->framebuffer.read;
    Drawable *window = draws ? ctx->draw_drawable : ctx->read_drawable;
    DrawBuffers chosen =
        draws ? *framebuffer_draw_buffers(ctx) : (DrawBuffers){{framebuffer_read_buffer(ctx)}};
    Description description = {framebuffer_status(ctx, object, window), .images.samples = 1};
    if (description.status != GL_FRAMEBUFFER_COMPLETE)
        return description;
    if (object) {
        describe_object(object, &chosen, &description);
        retain_target(&description.images);
    } else {
        drawable_lock(window);
        describe_window(ctx, window, &chosen, access, &description);
        retain_target(&description.images);
        drawable_unlock(window);
    }
    return description;
}

void framebuffer_target_changed(Context *ctx) {
    release_target(&ctx->derived.target);
    ctx->dirty |= PART_TARGET;
}

void derive_target(Context *ctx) {
    SHARED_LOCK(ctx);
    release_target(&ctx->derived.target);
    Description description = describe(ctx, DRAWABLE_WRITE);
    ctx->framebuffer.draw_status = description.status;
    ctx->framebuffer.format = description.format;
    ctx->derived.target = description.images;
}

Rect framebuffer_writable_area(const Context *ctx) {
    const TargetState *target = &ctx->derived.target;
    return rect_intersect(ctx->derived.raster.scissor, (Rect){0, 0, target->width, target->height});
}

FramebufferFormat framebuffer_draw_format(Context *ctx) {
    if (!ctx->framebuffer.draw)
        return window_format(ctx->draw_drawable ? &ctx->draw_drawable->config : &ctx->config);
    SHARED_LOCK(ctx);
    Description description;
    describe_object(ctx->framebuffer.draw, &ctx->framebuffer.draw->draw_buffers, &description);
    return description.format;
}

static Image hold_for_reading(Context *ctx, Image image) {
    storage_retain(image.storage);
    image_finish_writes(ctx, &image);
    return image;
}

bool framebuffer_begin_blit(Context *ctx, ReadFramebuffer *source) {
    SHARED_LOCK(ctx);
    Description description = describe(ctx, DRAWABLE_READ);
    if (description.status != GL_FRAMEBUFFER_COMPLETE) {
        gl_error(ctx, GL_INVALID_FRAMEBUFFER_OPERATION, "the read framebuffer's status is %s",
                 gl_enum_name(description.status));
        return false;
    }
    TargetState *images = &description.images;
    *source = (ReadFramebuffer){
        .width = images->width,
        .height = images->height,
        .color = hold_for_reading(ctx, images->color[0]),
        .depth = hold_for_reading(ctx, images->depth),
        .stencil = hold_for_reading(ctx, images->stencil),
        .format = description.format,
        .is_window = !ctx->framebuffer.read,
    };
    release_target(images);
    return true;
}

bool framebuffer_begin_read(Context *ctx, ReadFramebuffer *source) {
    if (!framebuffer_begin_blit(ctx, source))
        return false;
    if (source->is_window || !source->format.samples)
        return true;
    framebuffer_end_read(source);
    gl_error(ctx, GL_INVALID_OPERATION, "a multisampled framebuffer object can only be blitted");
    return false;
}

void framebuffer_end_read(ReadFramebuffer *source) {
    image_release(&source->color);
    image_release(&source->depth);
    image_release(&source->stencil);
}

void framebuffer_destroy(Context *ctx) {
    release_target(&ctx->derived.target);
    framebuffer_assign(&ctx->framebuffer.draw, NULL);
    framebuffer_assign(&ctx->framebuffer.read, NULL);
    renderbuffer_assign(&ctx->framebuffer.renderbuffer, NULL);
}
