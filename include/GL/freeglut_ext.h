/* What freeglut 3.4 adds to GLUT. */
#ifndef __FREEGLUT_EXT_H__
#define __FREEGLUT_EXT_H__

#include "freeglut_std.h"
#include "freeglut_ucall.h"

#include <stdarg.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Display modes */
#define GLUT_CAPTIONLESS 0x400
#define GLUT_BORDERLESS 0x800
#define GLUT_SRGB 0x1000
#define GLUT_AUX 0x1000
#define GLUT_AUX1 0x1000
#define GLUT_AUX2 0x2000
#define GLUT_AUX3 0x4000
#define GLUT_AUX4 0x8000

/* Contexts */
#define GLUT_DEBUG 0x1
#define GLUT_FORWARD_COMPATIBLE 0x2
#define GLUT_CORE_PROFILE 0x1
#define GLUT_COMPATIBILITY_PROFILE 0x2
typedef void (*GLUTproc)();
FGAPI void FGAPIENTRY glutInitContextVersion(int major, int minor);
FGAPI void FGAPIENTRY glutInitContextFlags(int flags);
FGAPI void FGAPIENTRY glutInitContextProfile(int profile);
FGAPI GLUTproc FGAPIENTRY glutGetProcAddress(const char *name);

/* Running the loop */
FGAPI void FGAPIENTRY glutMainLoopEvent(void);
FGAPI void FGAPIENTRY glutLeaveMainLoop(void);
FGAPI void FGAPIENTRY glutExit(void);

/* Options and queries, each followed by its values */
#define GLUT_ACTION_ON_WINDOW_CLOSE 505
#define GLUT_ACTION_EXIT 0
#define GLUT_ACTION_GLUTMAINLOOP_RETURNS 1
#define GLUT_ACTION_CONTINUE_EXECUTION 2
#define GLUT_RENDERING_CONTEXT 509
#define GLUT_CREATE_NEW_CONTEXT 0
#define GLUT_USE_CURRENT_CONTEXT 1
#define GLUT_DIRECT_RENDERING 510
#define GLUT_FORCE_INDIRECT_CONTEXT 0
#define GLUT_ALLOW_DIRECT_CONTEXT 1
#define GLUT_TRY_DIRECT_CONTEXT 2
#define GLUT_FORCE_DIRECT_CONTEXT 3
#define GLUT_INIT_STATE 124
#define GLUT_INIT_MAJOR_VERSION 512
#define GLUT_INIT_MINOR_VERSION 513
#define GLUT_INIT_FLAGS 514
#define GLUT_INIT_PROFILE 515
#define GLUT_WINDOW_BORDER_WIDTH 506
#define GLUT_WINDOW_BORDER_HEIGHT 507
#define GLUT_WINDOW_HEADER_HEIGHT 507
#define GLUT_WINDOW_SRGB 125
#define GLUT_VERSION 508
#define GLUT_FULL_SCREEN 511
#define GLUT_SKIP_STALE_MOTION_EVENTS 516
#define GLUT_GEOMETRY_VISUALIZE_NORMALS 517
#define GLUT_STROKE_FONT_DRAW_JOIN_DOTS 518
#define GLUT_ALLOW_NEGATIVE_WINDOW_POSITION 519
FGAPI void FGAPIENTRY glutSetOption(GLenum option, int value);
FGAPI int *FGAPIENTRY glutGetModeValues(GLenum mode, int *count);

/* Windows and menus */
FGAPI void FGAPIENTRY glutFullScreenToggle(void);
FGAPI void FGAPIENTRY glutLeaveFullScreen(void);
FGAPI void *FGAPIENTRY glutGetWindowData(void);
FGAPI void FGAPIENTRY glutSetWindowData(void *data);
FGAPI void *FGAPIENTRY glutGetMenuData(void);
FGAPI void FGAPIENTRY glutSetMenuData(void *data);
FGAPI void FGAPIENTRY glutSetMenuFont(int menu, void *font);

/* Callbacks */
#define GLUT_HAS_MULTI 1
#define GLUT_APPSTATUS_PAUSE 1
#define GLUT_APPSTATUS_RESUME 2
FGAPI void FGAPIENTRY glutMouseWheelFunc(void (*callback)(int wheel, int direction, int x, int y));
FGAPI void FGAPIENTRY glutPositionFunc(void (*callback)(int x, int y));
FGAPI void FGAPIENTRY glutCloseFunc(void (*callback)(void));
FGAPI void FGAPIENTRY glutWMCloseFunc(void (*callback)(void));
FGAPI void FGAPIENTRY glutMenuDestroyFunc(void (*callback)(void));
FGAPI void FGAPIENTRY glutInitContextFunc(void (*callback)(void));
FGAPI void FGAPIENTRY glutAppStatusFunc(void (*callback)(int status));
FGAPI void FGAPIENTRY glutMultiEntryFunc(void (*callback)(int device, int state));
FGAPI void FGAPIENTRY glutMultiButtonFunc(void (*callback)(int device, int x, int y, int button,
                                                           int state));
FGAPI void FGAPIENTRY glutMultiMotionFunc(void (*callback)(int device, int x, int y));
FGAPI void FGAPIENTRY glutMultiPassiveFunc(void (*callback)(int device, int x, int y));
FGAPI void FGAPIENTRY glutInitErrorFunc(void (*callback)(const char *format, va_list arguments));
FGAPI void FGAPIENTRY glutInitWarningFunc(void (*callback)(const char *format, va_list arguments));

/* Keys and buttons */
#define GLUT_KEY_NUM_LOCK 109
#define GLUT_KEY_BEGIN 110
#define GLUT_KEY_DELETE 111
#define GLUT_KEY_SHIFT_L 112
#define GLUT_KEY_SHIFT_R 113
#define GLUT_KEY_CTRL_L 114
#define GLUT_KEY_CTRL_R 115
#define GLUT_KEY_ALT_L 116
#define GLUT_KEY_ALT_R 117
#define GLUT_KEY_SUPER_L 118
#define GLUT_KEY_SUPER_R 119
#define GLUT_ACTIVE_SUPER 0x8
#define GLUT_SPACEBALL_BUTTON_A 0x1
#define GLUT_SPACEBALL_BUTTON_B 0x2
#define GLUT_SPACEBALL_BUTTON_C 0x4
#define GLUT_SPACEBALL_BUTTON_D 0x8
#define GLUT_SPACEBALL_BUTTON_E 0x10

/* Text of several lines */
FGAPI void FGAPIENTRY glutBitmapString(void *font, const unsigned char *text);
FGAPI int FGAPIENTRY glutBitmapHeight(void *font);
FGAPI void FGAPIENTRY glutStrokeString(void *font, const unsigned char *text);
FGAPI GLfloat FGAPIENTRY glutStrokeHeight(void *font);

/* Shapes */
FGAPI void FGAPIENTRY glutSolidCylinder(double radius, double height, GLint slices, GLint stacks);
FGAPI void FGAPIENTRY glutWireCylinder(double radius, double height, GLint slices, GLint stacks);
FGAPI void FGAPIENTRY glutSolidRhombicDodecahedron(void);
FGAPI void FGAPIENTRY glutWireRhombicDodecahedron(void);
FGAPI void FGAPIENTRY glutSolidSierpinskiSponge(int levels, double offset[3], double scale);
FGAPI void FGAPIENTRY glutWireSierpinskiSponge(int levels, double offset[3], double scale);
FGAPI void FGAPIENTRY glutSolidTeacup(double size);
FGAPI void FGAPIENTRY glutWireTeacup(double size);
FGAPI void FGAPIENTRY glutSolidTeaspoon(double size);
FGAPI void FGAPIENTRY glutWireTeaspoon(double size);
FGAPI void FGAPIENTRY glutSetVertexAttribCoord3(GLint attribute);
FGAPI void FGAPIENTRY glutSetVertexAttribNormal(GLint attribute);
FGAPI void FGAPIENTRY glutSetVertexAttribTexCoord2(GLint attribute);

/* Joystick calibration */
FGAPI int FGAPIENTRY glutJoystickNotWorking(int joystick);
FGAPI int FGAPIENTRY glutJoystickGetNumAxes(int joystick);
FGAPI int FGAPIENTRY glutJoystickGetNumButtons(int joystick);
FGAPI float FGAPIENTRY glutJoystickGetDeadBand(int joystick, int axis);
FGAPI void FGAPIENTRY glutJoystickSetDeadBand(int joystick, int axis, float value);
FGAPI float FGAPIENTRY glutJoystickGetSaturation(int joystick, int axis);
FGAPI void FGAPIENTRY glutJoystickSetSaturation(int joystick, int axis, float value);
FGAPI void FGAPIENTRY glutJoystickGetMinRange(int joystick, float *axes);
FGAPI void FGAPIENTRY glutJoystickSetMinRange(int joystick, float *axes);
FGAPI void FGAPIENTRY glutJoystickGetMaxRange(int joystick, float *axes);
FGAPI void FGAPIENTRY glutJoystickSetMaxRange(int joystick, float *axes);
FGAPI void FGAPIENTRY glutJoystickGetCenter(int joystick, float *axes);
FGAPI void FGAPIENTRY glutJoystickSetCenter(int joystick, float *axes);

#ifdef __cplusplus
}
#endif

#endif
