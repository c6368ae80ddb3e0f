// The commands that give a texture its texels (OpenGL 1.5, 3.8.1 to 3.8.3). Each finds its level,
// checks the request, opens its source, and hands that to define_level or replace_box.
#include "gl/commands.h"
#include "gl/pixels/framebuffer.h"
#include "gl/pixels/io.h"
#include "gl/texture/check.h"
#include "gl/texture/mipmap.h"

#include <string.h>

static Extent transferred_size(Context *ctx, const PixelView *from, const InternalFormat *to) {
    Extent size = {{from->width, from->height, from->depth}};
    pixel_transferred_size(ctx, from, to->content, &size.axis[0], &size.axis[1]);
    return size;
}

static bool brings_texels(Context *ctx, const PixelView *from, const InternalFormat *to) {
    return from->data && !pixel_is_sunk(ctx, from, to->content);
}

// Pixels that do not reach the texture still go through the histogram or minmax that sinks them.
static void transfer(Context *ctx, const TextureSite *site, Box box, const PixelView *from) {
    if (!from->data || extent_is_empty(box.size))
        return;
    const InternalFormat *format = site->level->format;
    Image contents = level_contents(site->level);
    PixelView all = pixel_view_of_image(&contents, format->content);
    PixelView to = pixel_view_crop(&all, box.origin[0], box.origin[1], box.origin[2],
                                   box.size.axis[0], box.size.axis[1], box.size.axis[2]);
    if (!pixel_transfer(ctx, from, &to) && box_fills_level(box, site->level))
        memset(contents.pixels, 0, contents.storage->size); // it may be fresh memory
    if (brings_texels(ctx, from, format))
        level_end_write(site, box);
}

static void define_level(Context *ctx, const TextureSite *site, const InternalFormat *format,
                         int border, const PixelView *from) {
    SHARED_LOCK(ctx);
    if (!level_define(ctx, site, format, transferred_size(ctx, from, format), border,
                      brings_texels(ctx, from, format)))
        return;
    transfer(ctx, site, level_box(site->level), from);
    mipmap_update(ctx, site, level_box(site->level));
}

static void replace_box(Context *ctx, const TextureSite *site, Box box, const PixelView *from) {
    box.size = transferred_size(ctx, from, site->level->format);
    if (!texture_check_box(ctx, site, &box) || extent_is_empty(box.size) ||
        (brings_texels(ctx, from, site->level->format) &&
         !level_begin_write(ctx, site, box_fills_level(box, site->level))))
        return;
    transfer(ctx, site, box, from);
    mipmap_update(ctx, site, box);
}

static bool check_client_format(Context *ctx, const InternalFormat *internal,
                                const ClientImage *image) {
    PixelContent content = pixel_format_find(image->format)->content;
    if (content != CONTENT_STENCIL &&
        content_has_depth(content) == content_has_depth(internal->content) &&
        (internal->content != CONTENT_INDEX || content == CONTENT_INDEX))
        return true;
    gl_error(ctx, GL_INVALID_OPERATION, "%s pixels cannot go into a texture of format %s",
             gl_enum_name(image->format), gl_enum_name(internal->name));
    return false;
}

static void tex_image(Context *ctx, GLenum target, GLint level, GLint internal_format, GLint border,
                      const ClientImage *image) {
    TextureSite site;
    if (!texture_find_site(ctx, image->dimensions, target, level, ACCEPT_PROXIES, &site) ||
        !pixel_check_format(ctx, image->format, image->type))
        return;
    const InternalFormat *format = texture_check_format(ctx, &site, internal_format, border);
    if (!format || !check_client_format(ctx, format, image))
        return;
    // The size is judged after convolution, and before the pixels are looked for.
    PixelView from = {pixel_format_find(image->format),
                      pixel_type_find(image->type),
                      image->dimensions,
                      image->width,
                      image->height,
                      image->depth,
                      .data = NULL};
    Extent size = {{image->width, image->height, image->depth}};
    if (!extent_is_empty(size))
        size = transferred_size(ctx, &from, format);
    if (texture_admit_size(ctx, &site, format, size, border) &&
        pixel_open_unpack(ctx, image, &from))
        define_level(ctx, &site, format, border, &from);
}

static void tex_sub_image(Context *ctx, GLenum target, GLint level, Box box,
                          const ClientImage *image) {
    SHARED_LOCK(ctx);
    TextureSite site;
    PixelView from;
    if (texture_find_site(ctx, image->dimensions, target, level, 0, &site) &&
        pixel_open_unpack(ctx, image, &from) && texture_check_defined(ctx, &site) &&
        check_client_format(ctx, site.level->format, image))
        replace_box(ctx, &site, box, &from);
}

// `area` is x, y, width and height.
static bool open_framebuffer(Context *ctx, const InternalFormat *format, int dimensions,
                             const GLint area[4], FramebufferPixels *pixels) {
    if ((unsigned)area[2] > MAX_TEXTURE_SIZE + 2 || (unsigned)area[3] > MAX_TEXTURE_SIZE + 2) {
        gl_error(ctx, GL_INVALID_VALUE, "the size is negative or too large for a texture");
        return false;
    }
    if (format->content == CONTENT_INDEX) {
        gl_error(ctx, GL_INVALID_OPERATION, "a paletted texture cannot be copied to");
        return false;
    }
    return pixel_open_framebuffer(ctx, format->content, min_int(dimensions, 2), area[0], area[1],
                                  area[2], area[3], pixels);
}

static void copy_tex_image(Context *ctx, int dimensions, GLenum target, GLint level,
                           GLenum internal_format, GLint border, const GLint area[4]) {
    TextureSite site;
    if (!texture_find_site(ctx, dimensions, target, level, 0, &site))
        return;
    if (internal_format >= 1 && internal_format <= 4) {
        gl_error(ctx, GL_INVALID_ENUM, "internalformat cannot be a count of components here");
        return;
    }
    const InternalFormat *format = texture_check_format(ctx, &site, internal_format, border);
    FramebufferPixels pixels;
    if (!format || !open_framebuffer(ctx, format, dimensions, area, &pixels))
        return;
    if (texture_admit_size(ctx, &site, format, transferred_size(ctx, &pixels.view, format), border))
        define_level(ctx, &site, format, border, &pixels.view);
    pixel_close_framebuffer(&pixels);
}

static void copy_tex_sub_image(Context *ctx, int dimensions, GLenum target, GLint level, Box box,
                               const GLint area[4]) {
    SHARED_LOCK(ctx);
    TextureSite site;
    FramebufferPixels pixels;
    if (!texture_find_site(ctx, dimensions, target, level, 0, &site) ||
        !texture_check_defined(ctx, &site) ||
        !open_framebuffer(ctx, site.level->format, dimensions, area, &pixels))
        return;
    replace_box(ctx, &site, box, &pixels.view);
    pixel_close_framebuffer(&pixels);
}

void gl_tex_image_1d(Context *ctx, GLenum target, GLint level, GLint internalformat, GLsizei width,
                     GLint border, GLenum format, GLenum type, const void *pixels) {
    tex_image(ctx, target, level, internalformat, border,
              &(ClientImage){1, width, 1, 1, format, type, pixels});
}

void gl_tex_image_2d(Context *ctx, GLenum target, GLint level, GLint internalformat, GLsizei width,
                     GLsizei height, GLint border, GLenum format, GLenum type, const void *pixels) {
    tex_image(ctx, target, level, internalformat, border,
              &(ClientImage){2, width, height, 1, format, type, pixels});
}

void gl_tex_image_3d(Context *ctx, GLenum target, GLint level, GLint internalformat, GLsizei width,
                     GLsizei height, GLsizei depth, GLint border, GLenum format, GLenum type,
                     const void *pixels) {
    tex_image(ctx, target, level, internalformat, border,
              &(ClientImage){3, width, height, depth, format, type, pixels});
}

void gl_tex_sub_image_1d(Context *ctx, GLenum target, GLint level, GLint xoffset, GLsizei width,
                         GLenum format, GLenum type, const void *pixels) {
    tex_sub_image(ctx, target, level, (Box){.origin = {xoffset}},
                  &(ClientImage){1, width, 1, 1, format, type, pixels});
}

void gl_tex_sub_image_2d(Context *ctx, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                         GLsizei width, GLsizei height, GLenum format, GLenum type,
                         const void *pixels) {
    tex_sub_image(ctx, target, level, (Box){.origin = {xoffset, yoffset}},
                  &(ClientImage){2, width, height, 1, format, type, pixels});
}

void gl_tex_sub_image_3d(Context *ctx, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                         GLint zoffset, GLsizei width, GLsizei height, GLsizei depth, GLenum format,
                         GLenum type, const void *pixels) {
    tex_sub_image(ctx, target, level, (Box){.origin = {xoffset, yoffset, zoffset}},
                  &(ClientImage){3, width, height, depth, format, type, pixels});
}

void gl_copy_tex_image_1d(Context *ctx, GLenum target, GLint level, GLenum internalformat, GLint x,
                          GLint y, GLsizei width, GLint border) {
    copy_tex_image(ctx, 1, target, level, internalformat, border, (GLint[]){x, y, width, 1});
}

void gl_copy_tex_image_2d(Context *ctx, GLenum target, GLint level, GLenum internalformat, GLint x,
                          GLint y, GLsizei width, GLsizei height, GLint border) {
    copy_tex_image(ctx, 2, target, level, internalformat, border, (GLint[]){x, y, width, height});
}

void gl_copy_tex_sub_image_1d(Context *ctx, GLenum target, GLint level, GLint xoffset, GLint x,
                              GLint y, GLsizei width) {
    copy_tex_sub_image(ctx, 1, target, level, (Box){.origin = {xoffset}},
                       (GLint[]){x, y, width, 1});
}

void gl_copy_tex_sub_image_2d(Context *ctx, GLenum target, GLint level, GLint xoffset,
                              GLint yoffset, GLint x, GLint y, GLsizei width, GLsizei height) {
    copy_tex_sub_image(ctx, 2, target, level, (Box){.origin = {xoffset, yoffset}},
                       (GLint[]){x, y, width, height});
}

void gl_copy_tex_sub_image_3d(Context *ctx, GLenum target, GLint level, GLint xoffset,
                              GLint yoffset, GLint zoffset, GLint x, GLint y, GLsizei width,
                              GLsizei height) {
    copy_tex_sub_image(ctx, 3, target, level, (Box){.origin = {xoffset, yoffset, zoffset}},
                       (GLint[]){x, y, width, height});
}
