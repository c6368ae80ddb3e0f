// Puts calls into the open display list.
#pragma once

#include "gl/dispatch/dispatch.h"

// False for a call that is not compiled, and is to be executed whatever the list mode.
bool list_compile(Context *ctx, const Call *call);

// Generated: false unless the command has a function of its own for this, such as those below.
bool command_compile_specially(Context *ctx, Command command, void *call);

void list_compile_material(Context *ctx, GLenum face, GLenum pname, const Parameter *value);
void list_compile_bitmap(Context *ctx, GLsizei width, GLsizei height, GLfloat x_origin,
                         GLfloat y_origin, GLfloat x_move, GLfloat y_move, const GLubyte *bitmap);
