// GLU's one private entry into GL. A NURBS surface has normals of its own only while GL_AUTO_NORMAL
// is on, and in a display list that is not known until the list is called.
#pragma once

#include <stdbool.h>

// A list must be open. The commands that `draw` gives become a part of it that runs only when
// GL_AUTO_NORMAL has the value `auto_normal`.
void list_compile_branch(bool auto_normal, void (*draw)(void *argument), void *argument);
