// OSMesa. A context draws in a surface of its own, which each flush copies to the program's memory.
//
// Nothing tells us when the program frees that memory, and its row length is given only after it
// has been made current. So it is touched as late and as seldom as can be: read when the picture is
// first used, and written only if something has been drawn since it was last written.
#include "base/log.h"
#include "gl/context.h"
#include "gl/dispatch/proc_address.h"
#include "osmesa/client_buffer.h"
#include "render/blank.h"
#include "surface/binding.h"

#include <stdlib.h>

enum { SHORT_DEPTH_BITS = 16 };

struct osmesa_context {
    Surface surface;
    Binding *binding;
    ClientBuffer buffer;
    bool set_row_length; // since the buffer was given; if not, the length was an earlier buffer's
    Image reserved;      // memory for the picture, until its first use
    void *depth_copy;    // once the program has asked for it
};

static void destroy(Drawable *drawable) {
    OSMesaContext context = (OSMesaContext)drawable;
    image_release(&context->reserved);
    free(context->depth_copy);
    surface_destroy(drawable);
}

// What the program's buffer holds is the starting picture, if its rows can safely be found.
static bool create_color(Drawable *drawable, Image *image) {
    OSMesaContext context = (OSMesaContext)drawable;
    *image = context->reserved;
    context->reserved = (Image){0};
    if (image->storage && (context->set_row_length || context->buffer.row_length <= image->width))
        client_buffer_load(&context->buffer, image);
    return image->storage != NULL;
}

static int bytes_per_depth(OSMesaContext context) {
    return context->surface.drawable.config.depth_bits == SHORT_DEPTH_BITS ? 2 : 4;
}

// False when out of memory.
static bool copy_depth(OSMesaContext context) {
    const Image *depth =
        drawable_buffer(&context->surface.drawable, DRAWABLE_DEPTH_STENCIL, DRAWABLE_READ);
    if (depth)
        client_depth_store(context->depth_copy, bytes_per_depth(context), context->buffer.y_up,
                           depth);
    return depth != NULL;
}

static void show(Drawable *drawable, Context *ctx, int *width, int *height) {
    (void)width, (void)height;
    OSMesaContext context = (OSMesaContext)drawable;
    hud_end_frame(&context->surface.hud, ctx);
    client_buffer_store(&context->buffer, &drawable->buffers[DRAWABLE_FRONT]);
    if (context->depth_copy)
        copy_depth(context);
}

static void end_frame(Drawable *drawable) {
    surface_report_osmesa_frame(surface_of(drawable));
}

static void release_surface(void *context) {
    surface_release(context);
}

OSMesaContext OSMesaCreateContextExt(GLenum format, GLint depth_bits, GLint stencil_bits,
                                     GLint accum_bits, OSMesaContext share) {
    static const DrawableOps OPS = {
        .destroy = destroy, .create_color = create_color, .show = show, .end_frame = end_frame};
    OSMesaContext context = client_format_exists(format) ? calloc(1, sizeof *context) : NULL;
    if (!context)
        return NULL;
    bool is_shallow = depth_bits < DEPTH_BUFFER_BITS && stencil_bits <= 0; // as Mesa decides
    DrawableConfig config = {
        .color_index = format == OSMESA_COLOR_INDEX,
        .alpha_bits = client_format_has_alpha(format) ? COLOR_BITS : 0,
        .depth_bits = depth_bits <= 0 ? 0
                      : is_shallow    ? SHORT_DEPTH_BITS
                                      : DEPTH_BUFFER_BITS,
        .stencil_bits = stencil_bits > 0 ? STENCIL_BUFFER_BITS : 0,
        .accum_bits = accum_bits > 0 && format != OSMESA_COLOR_INDEX ? ACCUM_BUFFER_BITS : 0,
        .samples = 1,
    };
    surface_init(&context->surface, &OPS, config, 1, 1);
    context->buffer = (ClientBuffer){.format = format, .y_up = true};
    context->binding = binding_create(CREATOR_OSMESA, config, share ? share->binding->ctx : NULL);
    if (!context->binding) {
        release_surface(context);
        return NULL;
    }
    context->binding->details = context;
    context->binding->on_free = release_surface;
    return context;
}

OSMesaContext OSMesaCreateContext(GLenum format, OSMesaContext share) {
    return OSMesaCreateContextExt(format, DEPTH_BUFFER_BITS, STENCIL_BUFFER_BITS, 0, share);
}

OSMesaContext OSMesaCreateContextAttribs(const int *attributes, OSMesaContext share) {
    int format = OSMESA_RGBA, depth = 0, stencil = 0, accum = 0;
    int profile = OSMESA_COMPAT_PROFILE, major = 1, minor = 0;
    for (const int *pair = attributes; pair && *pair; pair += 2)
        switch (pair[0]) {
        case OSMESA_FORMAT: format = pair[1]; break;
        case OSMESA_DEPTH_BITS: depth = pair[1]; break;
        case OSMESA_STENCIL_BITS: stencil = pair[1]; break;
        case OSMESA_ACCUM_BITS: accum = pair[1]; break;
        case OSMESA_PROFILE: profile = pair[1]; break;
        case OSMESA_CONTEXT_MAJOR_VERSION: major = pair[1]; break;
        case OSMESA_CONTEXT_MINOR_VERSION: minor = pair[1]; break;
        default: return NULL;
        }
    if (profile == OSMESA_CORE_PROFILE && major < 3)
        major = 3, minor = 2; // the first version that has profiles
    if ((depth | stencil | accum | minor) < 0 || !binding_offers_version(major, minor) ||
        profile != OSMESA_COMPAT_PROFILE)
        return NULL;
    return OSMesaCreateContextExt(format, depth, stencil, accum, share);
}

OSMesaContext OSMesaGetCurrentContext(void) {
    const Binding *binding = binding_current();
    return binding && binding->creator == CREATOR_OSMESA ? binding->details : NULL;
}

// Without the usual copy to the program's buffer, which programs often free first.
void OSMesaDestroyContext(OSMesaContext context) {
    if (!context)
        return;
    if (context == OSMesaGetCurrentContext()) {
        // A program that uses glReadPixels need never flush, and yet has a picture to capture.
        Drawable *drawable = &context->surface.drawable;
        drawable_finish(current_context);
        if (drawable->front_changed && !drawable->times_shown)
            end_frame(drawable);
        binding_abandon_current();
    }
    binding_destroy(context->binding);
}

// False when out of memory, which leaves the context with no buffer.
static bool adopt_buffer(OSMesaContext context, void *pixels, GLenum type, int width, int height) {
    Drawable *drawable = &context->surface.drawable;
    if (width != drawable->width || height != drawable->height) {
        free(context->depth_copy);
        context->depth_copy = NULL;
    }
    image_release(&drawable->buffers[DRAWABLE_FRONT]);
    image_release(&context->reserved);
    drawable->front_changed = false;
    drawable_resize(NULL, drawable, width, height);
    bool has_memory = image_create(&context->reserved, width, height, 1) &&
                      image_track_blanks(&context->reserved);
    if (!has_memory)
        image_release(&context->reserved);
    context->buffer.pixels = has_memory ? pixels : NULL;
    context->buffer.type = type;
    context->set_row_length = false;
    return has_memory;
}

GLboolean OSMesaMakeCurrent(OSMesaContext context, void *buffer, GLenum type, GLsizei width,
                            GLsizei height) {
    if (!context && !buffer)
        return binding_make_current(NULL, NULL, NULL);
    if (!context || !buffer || !client_format_accepts(context->buffer.format, type) ||
        min_int(width, height) < 1 || max_int(width, height) > MAX_IMAGE_SIZE ||
        (context != OSMesaGetCurrentContext() && binding_is_in_use(context->binding)))
        return GL_FALSE;
    HELD_BINDING held = binding_find(context->binding->ctx); // another thread may have destroyed it
    const Drawable *drawable = &context->surface.drawable;
    bool is_same_buffer = buffer == context->buffer.pixels && type == context->buffer.type &&
                          width == drawable->width && height == drawable->height;
    if (context != OSMesaGetCurrentContext())
        binding_make_current(NULL, NULL, NULL);
    else if (!is_same_buffer)
        binding_abandon_current(); // the old buffer may have been freed, or reallocated
    if (!is_same_buffer && !adopt_buffer(context, buffer, type, width, height))
        return GL_FALSE;
    return binding_make_current(context->binding, &context->surface, &context->surface);
}

void OSMesaPixelStore(GLint name, GLint value) {
    OSMesaContext context = OSMesaGetCurrentContext();
    if (!context)
        return;
    if (name == OSMESA_Y_UP) {
        context->buffer.y_up = value;
    } else if (name != OSMESA_ROW_LENGTH) {
        gl_error(current_context, GL_INVALID_ENUM, "OSMesaPixelStore name 0x%x", name);
    } else if (value < 0) {
        gl_error(current_context, GL_INVALID_VALUE, "OSMESA_ROW_LENGTH %d", value);
    } else {
        context->buffer.row_length = value;
        context->set_row_length = true;
    }
}

void OSMesaGetIntegerv(GLint name, GLint *value) {
    OSMesaContext context = OSMesaGetCurrentContext();
    if (name == OSMESA_MAX_WIDTH || name == OSMESA_MAX_HEIGHT) {
        *value = MAX_IMAGE_SIZE;
        return;
    }
    if (!context)
        return;
    switch (name) {
    case OSMESA_WIDTH: *value = context->surface.drawable.width; break;
    case OSMESA_HEIGHT: *value = context->surface.drawable.height; break;
    case OSMESA_FORMAT: *value = context->buffer.format; break;
    case OSMESA_TYPE: *value = context->buffer.type; break;
    case OSMESA_ROW_LENGTH: *value = context->buffer.row_length; break;
    case OSMESA_Y_UP: *value = context->buffer.y_up; break;
    default: gl_error(current_context, GL_INVALID_ENUM, "OSMesaGetIntegerv name 0x%x", name);
    }
}

static GLboolean describe(OSMesaContext context, void *pixels, int detail, GLint *width,
                          GLint *height, GLint *detail_out, void **buffer) {
    *width = pixels ? context->surface.drawable.width : 0;
    *height = pixels ? context->surface.drawable.height : 0;
    *detail_out = pixels ? detail : 0;
    *buffer = pixels;
    return pixels != NULL;
}

GLboolean OSMesaGetColorBuffer(OSMesaContext context, GLint *width, GLint *height, GLint *format,
                               void **buffer) {
    ClientBuffer client = context ? context->buffer : (ClientBuffer){0};
    return describe(context, client.pixels, client.format, width, height, format, buffer);
}

GLboolean OSMesaGetDepthBuffer(OSMesaContext context, GLint *width, GLint *height,
                               GLint *bytes_per_value, void **buffer) {
    if (!context || !context->buffer.pixels || !context->binding->config.depth_bits)
        return describe(context, NULL, 0, width, height, bytes_per_value, buffer);
    const Drawable *drawable = &context->surface.drawable;
    if (context == OSMesaGetCurrentContext())
        drawable_flush(current_context);
    int size = bytes_per_depth(context);
    if (!context->depth_copy)
        context->depth_copy = calloc(drawable->height, drawable->width * size);
    void *copy = context->depth_copy && copy_depth(context) ? context->depth_copy : NULL;
    return describe(context, copy, size, width, height, bytes_per_value, buffer);
}

OSMESAproc OSMesaGetProcAddress(const char *name) {
    return proc_address(name);
}

void OSMesaColorClamp(GLboolean enable) {
    if (!enable)
        LOG_ONCE("OSMesaColorClamp: colours are always clamped");
}

void OSMesaPostprocess(OSMesaContext context, const char *filter, unsigned enable) {
    (void)context;
    if (enable && filter)
        LOG_ONCE("OSMesaPostprocess: there is no filter \"%s\"", filter);
}
