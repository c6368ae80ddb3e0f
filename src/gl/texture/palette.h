// EXT_paletted_texture: the colour table commands, when their target is a texture.
#pragma once

#include "gl/dispatch/parameter.h"
#include "gl/texture/state.h"

bool texture_is_palette_target(GLenum target);

void texture_color_table(Context *ctx, GLenum target, GLenum internal_format, GLsizei width,
                         GLenum format, GLenum type, const void *table);
void texture_color_sub_table(Context *ctx, GLenum target, GLsizei start, GLsizei count,
                             GLenum format, GLenum type, const void *data);
void texture_get_color_table(Context *ctx, GLenum target, GLenum format, GLenum type, void *table);
void texture_get_color_table_parameter(Context *ctx, GLenum target, GLenum pname, Result result);
