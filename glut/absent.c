// What is never there: overlay planes, video resizing and SGI's input devices. Queries say
// so, and callbacks are accepted and never called, as GLUT specifies for absent hardware.
#include "glut/callback.h"
#include "glut/report.h"
#include "glut/window/window.h"

int glutLayerGet(GLenum query) {
    switch (query) {
    case GLUT_OVERLAY_POSSIBLE:
    case GLUT_HAS_OVERLAY: return false;
    case GLUT_NORMAL_DAMAGED: return current_window && current_window->damaged;
    case GLUT_LAYER_IN_USE: return GLUT_NORMAL;
    case GLUT_TRANSPARENT_INDEX:
    case GLUT_OVERLAY_DAMAGED: return -1;
    default: return glut_unknown_query(__func__, query);
    }
}

void glutEstablishOverlay(void) {
    glut_warn("glutEstablishOverlay: there are no overlay planes; see GLUT_OVERLAY_POSSIBLE");
}

int glutVideoResizeGet(GLenum query) {
    return query == GLUT_VIDEO_RESIZE_POSSIBLE || query == GLUT_VIDEO_RESIZE_IN_USE ? false : -1;
}

void glutSetupVideoResizing(void) {
    glut_warn("glutSetupVideoResizing: there is no such hardware; see GLUT_VIDEO_RESIZE_POSSIBLE");
}

#define UNUSED __attribute__((unused))

void glutRemoveOverlay(void) {}
void glutShowOverlay(void) {}
void glutHideOverlay(void) {}
void glutUseLayer(UNUSED GLenum layer) {}
void glutPostOverlayRedisplay(void) {}
void glutPostWindowOverlayRedisplay(UNUSED int window) {}

void glutStopVideoResizing(void) {}
void glutVideoResize(UNUSED int x, UNUSED int y, UNUSED int width, UNUSED int height) {}
void glutVideoPan(UNUSED int x, UNUSED int y, UNUSED int width, UNUSED int height) {}

NO_ARGUMENT_SETTERS(OverlayDisplay, &ignored_callback)
CALLBACK_SETTERS(SpaceballMotion, &ignored_callback, (int, int, int))
CALLBACK_SETTERS(SpaceballRotate, &ignored_callback, (int, int, int))
CALLBACK_SETTERS(SpaceballButton, &ignored_callback, (int, int))
CALLBACK_SETTERS(ButtonBox, &ignored_callback, (int, int))
CALLBACK_SETTERS(Dials, &ignored_callback, (int, int))
CALLBACK_SETTERS(TabletMotion, &ignored_callback, (int, int))
CALLBACK_SETTERS(TabletButton, &ignored_callback, (int, int, int, int))
CALLBACK_SETTERS(AppStatus, &ignored_callback, (int)) // only phones pause a program
