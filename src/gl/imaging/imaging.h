// What the imaging subset's tables, filters and statistics have in common (OpenGL 1.5, 3.6.3).
// A function that returns false has raised the GL error.
#pragma once

#include "gl/dispatch/parameter.h"
#include "gl/pixels/framebuffer.h"
#include "gl/pixels/io.h"

// Starts a shape of no size.
bool imaging_choose_format(Context *ctx, GLenum internal_format, TableShape *shape);

// For the width of a colour table or histogram. One that is too large for a proxy raises no error.
bool imaging_check_width(Context *ctx, GLsizei width, int limit, TableShape *proxy);

// Like pixel_open_unpack, pixel_open_pack and pixel_open_framebuffer, but for colours alone.
bool imaging_open_unpack(Context *ctx, const ClientImage *image, PixelView *view);
bool imaging_open_pack(Context *ctx, const ClientImage *image, PixelView *view);
bool imaging_open_framebuffer(Context *ctx, int x, int y, int width, int height,
                              FramebufferPixels *pixels);

// Turns pixels into the values of a table or filter. With no pixels, they are zero.
void imaging_load(const PixelView *from, const ScaleBias *operation, Channels channels,
                  Vec4 *values);

// Returns values to the client, as glGetTexImage would.
bool imaging_return(Context *ctx, const ClientImage *image, Channels channels, const Vec4 *values);

// The bits that a table has for a component, which is numbered as for internal_format_table_bits.
int imaging_component_bits(const TableShape *shape, int which);

void minmax_reset(Minmax *minmax);
