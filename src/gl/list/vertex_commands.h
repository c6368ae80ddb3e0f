// The vertex commands of a display list. They are buffered as they are compiled, and become meshes
// wherever a mesh does exactly what they would.
#pragma once

#include "gl/vertex/draw.h"

void list_mesh_begin(Context *ctx, GLenum mode);
void list_mesh_end(Context *ctx);
AttributeSink list_mesh_attribute;

// Turns what is buffered into nodes of the open list. Comes before any other node, and glEndList.
void list_mesh_flush(Context *ctx);

// These stand for glBegin and glEnd in a command that is a whole primitive, such as glRect or
// glDrawArrays. When it is called inside glBegin, all of it is refused.
void list_mesh_open_command(Context *ctx, GLenum mode);
void list_mesh_close_command(Context *ctx);

// For a command that compiles itself and has a bad argument: compiles the error, raises it, or
// both, as the list mode says. `cause` is a string literal. Returns false.
bool list_refuse(Context *ctx, GLenum error, const char *cause);
