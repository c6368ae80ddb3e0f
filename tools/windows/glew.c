// Programs call these two functions of OpenGL 4.1 without a thought, since every desktop's driver
// has them. GLEW would leave its pointers to them null.
#include "layer.h"

#include <GL/gl.h>

// `kilngl cc` asks the linker for this name.
const char kilngl_windows_glew = 1;

extern WEAK void (*__glewClearDepthf)(GLfloat depth);
extern WEAK void (*__glewDepthRangef)(GLfloat near, GLfloat far);

static void clear_depth(GLfloat depth) {
    glClearDepth(depth);
}

static void depth_range(GLfloat near, GLfloat far) {
    glDepthRange(near, far);
}

__attribute__((constructor)) static void fill_pointers(void) {
    if (&__glewClearDepthf)
        __glewClearDepthf = clear_depth;
    if (&__glewDepthRangef)
        __glewDepthRangef = depth_range;
}
