// Copies of the client memory that a compiled command reads (OpenGL 1.5, 5.4), for the generated
// code. Errors wait until the list is called, but a size that the command is sure to refuse need
// have no memory behind it, so sizes are checked here first.
#pragma once

#include "gl/dispatch/dispatch.h"
#include "gl/pixels/io.h"

// Collects the copies of client memory that one call needs.
typedef struct {
    Context *ctx;
    Storage *copies[2];
    int count;
    bool failed; // an error has been raised or compiled, in place of the call
} Saver;

// Generated: points the call's pointer arguments at copies.
void command_save_memory(Saver *saver, Command command, void *call);

// Each returns a copy. It is NULL if the arguments are wrong, which the command reports as it runs.
const void *save_array(Saver *saver, const void *array, GLsizei count, GLenum type);
const void *save_image(Saver *saver, ClientImage image);
const void *save_filter(Saver *saver, ClientImage image);
const void *save_color_table(Saver *saver, ClientImage image);
const void *save_pixel_map(Saver *saver, const void *values, GLsizei count, GLenum type);
const void *save_program_parameters(Saver *saver, const void *values, GLsizei count);
const void *save_uniforms(Saver *saver, const void *values, GLsizei count, UniformFormat format);

// For a sub-image, `border` is the widest that the texture may have.
const void *save_texels(Saver *saver, GLint level, GLint border, ClientImage image);

// `image.format` is a compressed format, and `size` is in bytes.
const void *save_blocks(Saver *saver, GLint level, GLsizei size, ClientImage image);
