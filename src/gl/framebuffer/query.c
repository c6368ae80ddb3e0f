// Queries about framebuffers and what is attached to them.
#include "gl/commands.h"
#include "gl/framebuffer/object.h"
#include "gl/state/table.h"

static const StateRow ROWS[] = {
    STATE_CONSTANT(GL_MAX_COLOR_ATTACHMENTS, MAX_COLOR_ATTACHMENTS),
    STATE_CONSTANT(GL_MAX_DRAW_BUFFERS, MAX_COLOR_TARGETS),
    STATE_CONSTANT(GL_MAX_RENDERBUFFER_SIZE, MAX_IMAGE_SIZE),
    STATE_CONSTANT(GL_MAX_SAMPLES, MAX_SAMPLES),
};

#define NAME_OF(object) ((object) ? (object)->name : 0)

void framebuffer_report_color(Context *ctx, Vec4 color, Result result) {
    if (!framebuffer_draw_format(ctx).has_floats)
        color = clamp_color(color);
    result_normalized(result, &color, 4);
}

static bool get_framebuffer_state(Context *ctx, GLenum pname, Result result) {
    GLint value;
    switch (pname) {
    case GL_COLOR_CLEAR_VALUE: framebuffer_report_color(ctx, ctx->clear_color, result); return true;
    case GL_BLEND_COLOR: framebuffer_report_color(ctx, ctx->blend.color, result); return true;
    case GL_DRAW_FRAMEBUFFER_BINDING: value = NAME_OF(ctx->framebuffer.draw); break;
    case GL_READ_FRAMEBUFFER_BINDING: value = NAME_OF(ctx->framebuffer.read); break;
    case GL_RENDERBUFFER_BINDING: value = NAME_OF(ctx->framebuffer.renderbuffer); break;
    case GL_DRAW_BUFFER: value = framebuffer_draw_buffers(ctx)->names[0]; break;
    case GL_READ_BUFFER: value = framebuffer_read_buffer(ctx); break;
    case GL_RED_BITS: value = framebuffer_draw_format(ctx).red_bits; break;
    case GL_GREEN_BITS: value = framebuffer_draw_format(ctx).green_bits; break;
    case GL_BLUE_BITS: value = framebuffer_draw_format(ctx).blue_bits; break;
    case GL_ALPHA_BITS: value = framebuffer_draw_format(ctx).alpha_bits; break;
    case GL_INDEX_BITS: value = framebuffer_draw_format(ctx).index_bits; break;
    case GL_DEPTH_BITS: value = framebuffer_draw_format(ctx).depth_bits; break;
    case GL_STENCIL_BITS: value = framebuffer_draw_format(ctx).stencil_bits; break;
    case GL_SAMPLES: value = framebuffer_draw_format(ctx).samples; break;
    case GL_SAMPLE_BUFFERS: value = framebuffer_draw_format(ctx).samples > 0; break;
    default:
        if (pname - GL_DRAW_BUFFER0 >= MAX_COLOR_TARGETS)
            return false;
        value = framebuffer_draw_buffers(ctx)->names[pname - GL_DRAW_BUFFER0];
    }
    result_int(result, value);
    return true;
}

const StateTable FRAMEBUFFER_STATE = {STATE_ROWS(ROWS), .get = get_framebuffer_state};

// What an attachment point holds.
typedef struct {
    GLenum type;
    const InternalFormat *format;
    Attachment attachment;
    bool is_stencil;
} Contents;

static bool find_in_window(Context *ctx, const Drawable *window, GLenum point, Contents *contents) {
    const DrawableConfig *config = window ? &window->config : &ctx->config;
    const InternalFormat *format = NULL;
    if (point == GL_FRONT_LEFT || point == GL_BACK_LEFT) {
        format =
            window_buffer_format(config, point == GL_BACK_LEFT ? DRAWABLE_BACK : DRAWABLE_FRONT);
    } else if (point == GL_DEPTH || point == GL_STENCIL) {
        if (point == GL_DEPTH ? config->depth_bits : config->stencil_bits)
            format = window_buffer_format(config, DRAWABLE_DEPTH_STENCIL);
    } else if (point != GL_FRONT_RIGHT && point != GL_BACK_RIGHT) {
        gl_error_enum(ctx, "a window's attachment", point);
        return false;
    }
    *contents = (Contents){format && window ? GL_FRAMEBUFFER_DEFAULT : GL_NONE, format,
                           .is_stencil = point == GL_STENCIL};
    return true;
}

static bool find_in_object(Context *ctx, const Framebuffer *object, GLenum point,
                           Contents *contents) {
    int first, last;
    if (!framebuffer_find_points(ctx, point, &first, &last))
        return false;
    Attachment found = object->attachments[first];
    if (found.texture != object->attachments[last].texture ||
        found.renderbuffer != object->attachments[last].renderbuffer) {
        gl_error(ctx, GL_INVALID_OPERATION, "the depth and stencil attachments differ");
        return false;
    }
    GLenum type = found.texture ? GL_TEXTURE : found.renderbuffer ? GL_RENDERBUFFER : GL_NONE;
    *contents = (Contents){type, attachment_image(&found).format, found, first == POINT_STENCIL};
    return true;
}

static bool get_texture_property(const Attachment *attachment, GLenum pname, GLint *value) {
    switch (pname) {
    case GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME: *value = attachment->texture->name; return true;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL: *value = attachment->level; return true;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER: *value = attachment->layer; return true;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE:
        *value = attachment->texture->shape == SHAPE_CUBE
                     ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + attachment->face
                     : 0;
        return true;
    default: return false;
    }
}

static GLenum component_type(const Contents *contents) {
    const InternalFormat *format = contents->format;
    if (contents->is_stencil || internal_format_bits(format, SIZE_INDEX))
        return GL_INDEX;
    return format && format_is_float(internal_format_storage(format)) ? GL_FLOAT
                                                                      : GL_UNSIGNED_NORMALIZED;
}

static void get_property(Context *ctx, const Contents *contents, GLenum pname, GLint *value) {
    if (contents->attachment.texture && get_texture_property(&contents->attachment, pname, value))
        return;
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
        *value = contents->type;
    else if (pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME &&
             contents->type != GL_FRAMEBUFFER_DEFAULT)
        *value = NAME_OF(contents->attachment.renderbuffer);
    else if (contents->type == GL_NONE)
        gl_error(ctx, GL_INVALID_OPERATION, "nothing is attached there");
    else if (pname >= GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE &&
             pname <= GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE)
        *value = internal_format_framebuffer_bits(contents->format,
                                                  pname - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE);
    else if (pname == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE)
        *value = component_type(contents);
    else if (pname == GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING)
        *value = contents->format && contents->format->is_srgb ? GL_SRGB : GL_LINEAR;
    else
        gl_error_enum(ctx, "pname", pname);
}

void gl_get_framebuffer_attachment_parameteriv(Context *ctx, GLenum target, GLenum attachment,
                                               GLenum pname, GLint *params) {
    Framebuffer **binding = framebuffer_find_binding(ctx, target);
    if (!binding || !params)
        return;
    SHARED_LOCK(ctx);
    const Drawable *window =
        target == GL_READ_FRAMEBUFFER ? ctx->read_drawable : ctx->draw_drawable;
    Contents contents;
    if (*binding ? find_in_object(ctx, *binding, attachment, &contents)
                 : find_in_window(ctx, window, attachment, &contents))
        get_property(ctx, &contents, pname, params);
}
