// Hardware that is never there: overlay planes and video resizing.
#include <GL/freeglut.h>

int glutVideoResizeGet(GLenum query) {
    return query == GLUT_VIDEO_RESIZE_POSSIBLE || query == GLUT_VIDEO_RESIZE_IN_USE ? 0 : -1;
}
