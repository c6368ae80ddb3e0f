// Puts calls into the open display list.
#pragma once

#include "gl/dispatch/dispatch.h"
#include "gl/pixels/io.h"

// False for a call that is not compiled, and is to be executed whatever the list mode.
bool list_compile(Context *ctx, const Call *call);

// The rest serves the generated code.

// Collects the copies of client memory that one call needs.
typedef struct {
    Context *ctx;
    Storage *copies[2];
    int count;
    bool failed; // an error has been raised
} Saver;

// Generated: points the call's pointer arguments at copies.
void command_save_memory(Saver *saver, Command command, void *call);

// Each returns a copy. It is NULL if the arguments are wrong, which the command reports as it runs.
const void *save_image(Saver *saver, ClientImage image);
const void *save_array(Saver *saver, const void *array, GLsizei count, GLenum type);
const void *save_unpacked(Saver *saver, const void *array_or_offset, GLsizei count, GLenum type);

// Generated: false unless the command has a function of its own for this, such as those below.
bool command_compile_specially(Context *ctx, Command command, void *call);

void list_compile_material(Context *ctx, GLenum face, GLenum pname, const Parameter *value);
void list_compile_bitmap(Context *ctx, GLsizei width, GLsizei height, GLfloat x_origin,
                         GLfloat y_origin, GLfloat x_move, GLfloat y_move, const GLubyte *bitmap);
