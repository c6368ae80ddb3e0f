/* GLUT 3.7, with the names and values of freeglut 3.4. */
#ifndef __FREEGLUT_STD_H__
#define __FREEGLUT_STD_H__

#include <GL/gl.h>
#include <GL/glu.h>
#include <stdlib.h> /* Programs count on this header for exit(). */

#define FGAPI __attribute__((visibility("default")))
#define FGAPIENTRY

#define FREEGLUT 1
#define FREEGLUT_VERSION_2_0 1
#define GLUT_API_VERSION 4
#define GLUT_XLIB_IMPLEMENTATION 13

#ifdef __cplusplus
extern "C" {
#endif

/* Starting up */
#define GLUT_RGB 0x0
#define GLUT_RGBA 0x0
#define GLUT_SINGLE 0x0
#define GLUT_INDEX 0x1
#define GLUT_DOUBLE 0x2
#define GLUT_ACCUM 0x4
#define GLUT_ALPHA 0x8
#define GLUT_DEPTH 0x10
#define GLUT_STENCIL 0x20
#define GLUT_MULTISAMPLE 0x80
#define GLUT_STEREO 0x100
#define GLUT_LUMINANCE 0x200
FGAPI void FGAPIENTRY glutInit(int *argc, char **argv);
FGAPI void FGAPIENTRY glutInitWindowPosition(int x, int y);
FGAPI void FGAPIENTRY glutInitWindowSize(int width, int height);
FGAPI void FGAPIENTRY glutInitDisplayMode(unsigned int mode);
FGAPI void FGAPIENTRY glutInitDisplayString(const char *description);
FGAPI void FGAPIENTRY glutMainLoop(void);

/* Windows. Calls that name none act on the current one. */
FGAPI int FGAPIENTRY glutCreateWindow(const char *title);
FGAPI int FGAPIENTRY glutCreateSubWindow(int parent, int x, int y, int width, int height);
FGAPI void FGAPIENTRY glutDestroyWindow(int window);
FGAPI void FGAPIENTRY glutSetWindow(int window);
FGAPI int FGAPIENTRY glutGetWindow(void);
FGAPI void FGAPIENTRY glutPostRedisplay(void);
FGAPI void FGAPIENTRY glutPostWindowRedisplay(int window);
FGAPI void FGAPIENTRY glutSwapBuffers(void);
FGAPI void FGAPIENTRY glutSetWindowTitle(const char *title);
FGAPI void FGAPIENTRY glutSetIconTitle(const char *title);
FGAPI void FGAPIENTRY glutReshapeWindow(int width, int height);
FGAPI void FGAPIENTRY glutPositionWindow(int x, int y);
FGAPI void FGAPIENTRY glutShowWindow(void);
FGAPI void FGAPIENTRY glutHideWindow(void);
FGAPI void FGAPIENTRY glutIconifyWindow(void);
FGAPI void FGAPIENTRY glutPushWindow(void);
FGAPI void FGAPIENTRY glutPopWindow(void);
FGAPI void FGAPIENTRY glutFullScreen(void);

/* Callbacks of the current window */
#define GLUT_NOT_VISIBLE 0
#define GLUT_VISIBLE 1
#define GLUT_HIDDEN 0
#define GLUT_FULLY_RETAINED 1
#define GLUT_PARTIALLY_RETAINED 2
#define GLUT_FULLY_COVERED 3
FGAPI void FGAPIENTRY glutDisplayFunc(void (*callback)(void));
FGAPI void FGAPIENTRY glutOverlayDisplayFunc(void (*callback)(void));
FGAPI void FGAPIENTRY glutReshapeFunc(void (*callback)(int width, int height));
FGAPI void FGAPIENTRY glutVisibilityFunc(void (*callback)(int state));
FGAPI void FGAPIENTRY glutWindowStatusFunc(void (*callback)(int status));
FGAPI void FGAPIENTRY glutKeyboardFunc(void (*callback)(unsigned char key, int x, int y));
FGAPI void FGAPIENTRY glutKeyboardUpFunc(void (*callback)(unsigned char key, int x, int y));
FGAPI void FGAPIENTRY glutSpecialFunc(void (*callback)(int key, int x, int y));
FGAPI void FGAPIENTRY glutSpecialUpFunc(void (*callback)(int key, int x, int y));
FGAPI void FGAPIENTRY glutMouseFunc(void (*callback)(int button, int state, int x, int y));
FGAPI void FGAPIENTRY glutMotionFunc(void (*callback)(int x, int y));
FGAPI void FGAPIENTRY glutPassiveMotionFunc(void (*callback)(int x, int y));
FGAPI void FGAPIENTRY glutEntryFunc(void (*callback)(int state));
FGAPI void FGAPIENTRY glutSpaceballMotionFunc(void (*callback)(int x, int y, int z));
FGAPI void FGAPIENTRY glutSpaceballRotateFunc(void (*callback)(int x, int y, int z));
FGAPI void FGAPIENTRY glutSpaceballButtonFunc(void (*callback)(int button, int state));
FGAPI void FGAPIENTRY glutButtonBoxFunc(void (*callback)(int button, int state));
FGAPI void FGAPIENTRY glutDialsFunc(void (*callback)(int dial, int value));
FGAPI void FGAPIENTRY glutTabletMotionFunc(void (*callback)(int x, int y));
FGAPI void FGAPIENTRY glutTabletButtonFunc(void (*callback)(int button, int state, int x, int y));

/* Global callbacks */
#define GLUT_MENU_NOT_IN_USE 0
#define GLUT_MENU_IN_USE 1
FGAPI void FGAPIENTRY glutIdleFunc(void (*callback)(void));
FGAPI void FGAPIENTRY glutMenuStatusFunc(void (*callback)(int status, int x, int y));
FGAPI void FGAPIENTRY glutTimerFunc(unsigned int milliseconds, void (*callback)(int value),
                                    int value);
FGAPI void FGAPIENTRY glutMenuStateFunc(void (*callback)(int status));

/* Keyboard */
#define GLUT_KEY_REPEAT_OFF 0
#define GLUT_KEY_REPEAT_ON 1
#define GLUT_KEY_REPEAT_DEFAULT 2
#define GLUT_KEY_F1 1
#define GLUT_KEY_F2 2
#define GLUT_KEY_F3 3
#define GLUT_KEY_F4 4
#define GLUT_KEY_F5 5
#define GLUT_KEY_F6 6
#define GLUT_KEY_F7 7
#define GLUT_KEY_F8 8
#define GLUT_KEY_F9 9
#define GLUT_KEY_F10 10
#define GLUT_KEY_F11 11
#define GLUT_KEY_F12 12
#define GLUT_KEY_LEFT 100
#define GLUT_KEY_UP 101
#define GLUT_KEY_RIGHT 102
#define GLUT_KEY_DOWN 103
#define GLUT_KEY_PAGE_UP 104
#define GLUT_KEY_PAGE_DOWN 105
#define GLUT_KEY_HOME 106
#define GLUT_KEY_END 107
#define GLUT_KEY_INSERT 108
#define GLUT_ACTIVE_SHIFT 0x1
#define GLUT_ACTIVE_CTRL 0x2
#define GLUT_ACTIVE_ALT 0x4
FGAPI int FGAPIENTRY glutGetModifiers(void);
FGAPI void FGAPIENTRY glutIgnoreKeyRepeat(int ignore);
FGAPI void FGAPIENTRY glutSetKeyRepeat(int mode);

/* Mouse */
#define GLUT_LEFT_BUTTON 0
#define GLUT_MIDDLE_BUTTON 1
#define GLUT_RIGHT_BUTTON 2
#define GLUT_DOWN 0
#define GLUT_UP 1
#define GLUT_LEFT 0
#define GLUT_ENTERED 1
#define GLUT_CURSOR_RIGHT_ARROW 0
#define GLUT_CURSOR_LEFT_ARROW 1
#define GLUT_CURSOR_INFO 2
#define GLUT_CURSOR_DESTROY 3
#define GLUT_CURSOR_HELP 4
#define GLUT_CURSOR_CYCLE 5
#define GLUT_CURSOR_SPRAY 6
#define GLUT_CURSOR_WAIT 7
#define GLUT_CURSOR_TEXT 8
#define GLUT_CURSOR_CROSSHAIR 9
#define GLUT_CURSOR_UP_DOWN 10
#define GLUT_CURSOR_LEFT_RIGHT 11
#define GLUT_CURSOR_TOP_SIDE 12
#define GLUT_CURSOR_BOTTOM_SIDE 13
#define GLUT_CURSOR_LEFT_SIDE 14
#define GLUT_CURSOR_RIGHT_SIDE 15
#define GLUT_CURSOR_TOP_LEFT_CORNER 16
#define GLUT_CURSOR_TOP_RIGHT_CORNER 17
#define GLUT_CURSOR_BOTTOM_RIGHT_CORNER 18
#define GLUT_CURSOR_BOTTOM_LEFT_CORNER 19
#define GLUT_CURSOR_INHERIT 100
#define GLUT_CURSOR_NONE 101
#define GLUT_CURSOR_FULL_CROSSHAIR 102
FGAPI void FGAPIENTRY glutSetCursor(int cursor);
FGAPI void FGAPIENTRY glutWarpPointer(int x, int y);

/* Joystick */
#define GLUT_JOYSTICK_BUTTON_A 0x1
#define GLUT_JOYSTICK_BUTTON_B 0x2
#define GLUT_JOYSTICK_BUTTON_C 0x4
#define GLUT_JOYSTICK_BUTTON_D 0x8
FGAPI void FGAPIENTRY glutJoystickFunc(void (*callback)(unsigned int buttons, int x, int y, int z),
                                       int interval);
FGAPI void FGAPIENTRY glutForceJoystickFunc(void);

/* Pop-up menus. Items are numbered from 1. */
FGAPI int FGAPIENTRY glutCreateMenu(void (*callback)(int value));
FGAPI void FGAPIENTRY glutDestroyMenu(int menu);
FGAPI void FGAPIENTRY glutSetMenu(int menu);
FGAPI int FGAPIENTRY glutGetMenu(void);
FGAPI void FGAPIENTRY glutAddMenuEntry(const char *label, int value);
FGAPI void FGAPIENTRY glutAddSubMenu(const char *label, int submenu);
FGAPI void FGAPIENTRY glutChangeToMenuEntry(int item, const char *label, int value);
FGAPI void FGAPIENTRY glutChangeToSubMenu(int item, const char *label, int submenu);
FGAPI void FGAPIENTRY glutRemoveMenuItem(int item);
FGAPI void FGAPIENTRY glutAttachMenu(int button);
FGAPI void FGAPIENTRY glutDetachMenu(int button);

/* The colour map of a GLUT_INDEX window */
#define GLUT_RED 0
#define GLUT_GREEN 1
#define GLUT_BLUE 2
FGAPI void FGAPIENTRY glutSetColor(int index, GLfloat red, GLfloat green, GLfloat blue);
FGAPI GLfloat FGAPIENTRY glutGetColor(int index, int component);
FGAPI void FGAPIENTRY glutCopyColormap(int window);

/* Fonts. Each is named by the address of a symbol. */
extern FGAPI void *glutStrokeRoman;
extern FGAPI void *glutStrokeMonoRoman;
extern FGAPI void *glutBitmap8By13;
extern FGAPI void *glutBitmap9By15;
extern FGAPI void *glutBitmapTimesRoman10;
extern FGAPI void *glutBitmapTimesRoman24;
extern FGAPI void *glutBitmapHelvetica10;
extern FGAPI void *glutBitmapHelvetica12;
extern FGAPI void *glutBitmapHelvetica18;
#define GLUT_STROKE_ROMAN ((void *)&glutStrokeRoman)
#define GLUT_STROKE_MONO_ROMAN ((void *)&glutStrokeMonoRoman)
#define GLUT_BITMAP_8_BY_13 ((void *)&glutBitmap8By13)
#define GLUT_BITMAP_9_BY_15 ((void *)&glutBitmap9By15)
#define GLUT_BITMAP_TIMES_ROMAN_10 ((void *)&glutBitmapTimesRoman10)
#define GLUT_BITMAP_TIMES_ROMAN_24 ((void *)&glutBitmapTimesRoman24)
#define GLUT_BITMAP_HELVETICA_10 ((void *)&glutBitmapHelvetica10)
#define GLUT_BITMAP_HELVETICA_12 ((void *)&glutBitmapHelvetica12)
#define GLUT_BITMAP_HELVETICA_18 ((void *)&glutBitmapHelvetica18)
FGAPI void FGAPIENTRY glutBitmapCharacter(void *font, int character);
FGAPI int FGAPIENTRY glutBitmapWidth(void *font, int character);
FGAPI int FGAPIENTRY glutBitmapLength(void *font, const unsigned char *text);
FGAPI void FGAPIENTRY glutStrokeCharacter(void *font, int character);
FGAPI int FGAPIENTRY glutStrokeWidth(void *font, int character);
FGAPI GLfloat FGAPIENTRY glutStrokeWidthf(void *font, int character);
FGAPI int FGAPIENTRY glutStrokeLength(void *font, const unsigned char *text);
FGAPI GLfloat FGAPIENTRY glutStrokeLengthf(void *font, const unsigned char *text);

/* Shapes */
FGAPI void FGAPIENTRY glutSolidCube(double size);
FGAPI void FGAPIENTRY glutWireCube(double size);
FGAPI void FGAPIENTRY glutSolidSphere(double radius, GLint slices, GLint stacks);
FGAPI void FGAPIENTRY glutWireSphere(double radius, GLint slices, GLint stacks);
FGAPI void FGAPIENTRY glutSolidCone(double base, double height, GLint slices, GLint stacks);
FGAPI void FGAPIENTRY glutWireCone(double base, double height, GLint slices, GLint stacks);
FGAPI void FGAPIENTRY glutSolidTorus(double inner, double outer, GLint sides, GLint rings);
FGAPI void FGAPIENTRY glutWireTorus(double inner, double outer, GLint sides, GLint rings);
FGAPI void FGAPIENTRY glutSolidTetrahedron(void);
FGAPI void FGAPIENTRY glutWireTetrahedron(void);
FGAPI void FGAPIENTRY glutSolidOctahedron(void);
FGAPI void FGAPIENTRY glutWireOctahedron(void);
FGAPI void FGAPIENTRY glutSolidDodecahedron(void);
FGAPI void FGAPIENTRY glutWireDodecahedron(void);
FGAPI void FGAPIENTRY glutSolidIcosahedron(void);
FGAPI void FGAPIENTRY glutWireIcosahedron(void);
FGAPI void FGAPIENTRY glutSolidTeapot(double size);
FGAPI void FGAPIENTRY glutWireTeapot(double size);

/* Game mode */
#define GLUT_GAME_MODE_ACTIVE 0
#define GLUT_GAME_MODE_POSSIBLE 1
#define GLUT_GAME_MODE_WIDTH 2
#define GLUT_GAME_MODE_HEIGHT 3
#define GLUT_GAME_MODE_PIXEL_DEPTH 4
#define GLUT_GAME_MODE_REFRESH_RATE 5
#define GLUT_GAME_MODE_DISPLAY_CHANGED 6
FGAPI void FGAPIENTRY glutGameModeString(const char *description);
FGAPI int FGAPIENTRY glutEnterGameMode(void);
FGAPI void FGAPIENTRY glutLeaveGameMode(void);
FGAPI int FGAPIENTRY glutGameModeGet(GLenum query);

/* Overlay planes */
#define GLUT_NORMAL 0
#define GLUT_OVERLAY 1
#define GLUT_OVERLAY_POSSIBLE 800
#define GLUT_LAYER_IN_USE 801
#define GLUT_HAS_OVERLAY 802
#define GLUT_TRANSPARENT_INDEX 803
#define GLUT_NORMAL_DAMAGED 804
#define GLUT_OVERLAY_DAMAGED 805
FGAPI int FGAPIENTRY glutLayerGet(GLenum query);
FGAPI void FGAPIENTRY glutUseLayer(GLenum layer);
FGAPI void FGAPIENTRY glutEstablishOverlay(void);
FGAPI void FGAPIENTRY glutRemoveOverlay(void);
FGAPI void FGAPIENTRY glutShowOverlay(void);
FGAPI void FGAPIENTRY glutHideOverlay(void);
FGAPI void FGAPIENTRY glutPostOverlayRedisplay(void);
FGAPI void FGAPIENTRY glutPostWindowOverlayRedisplay(int window);

/* Video resizing */
#define GLUT_VIDEO_RESIZE_POSSIBLE 900
#define GLUT_VIDEO_RESIZE_IN_USE 901
#define GLUT_VIDEO_RESIZE_X_DELTA 902
#define GLUT_VIDEO_RESIZE_Y_DELTA 903
#define GLUT_VIDEO_RESIZE_WIDTH_DELTA 904
#define GLUT_VIDEO_RESIZE_HEIGHT_DELTA 905
#define GLUT_VIDEO_RESIZE_X 906
#define GLUT_VIDEO_RESIZE_Y 907
#define GLUT_VIDEO_RESIZE_WIDTH 908
#define GLUT_VIDEO_RESIZE_HEIGHT 909
FGAPI int FGAPIENTRY glutVideoResizeGet(GLenum query);
FGAPI void FGAPIENTRY glutSetupVideoResizing(void);
FGAPI void FGAPIENTRY glutStopVideoResizing(void);
FGAPI void FGAPIENTRY glutVideoResize(int x, int y, int width, int height);
FGAPI void FGAPIENTRY glutVideoPan(int x, int y, int width, int height);

/* Queries */
#define GLUT_WINDOW_X 100
#define GLUT_WINDOW_Y 101
#define GLUT_WINDOW_WIDTH 102
#define GLUT_WINDOW_HEIGHT 103
#define GLUT_WINDOW_BUFFER_SIZE 104
#define GLUT_WINDOW_STENCIL_SIZE 105
#define GLUT_WINDOW_DEPTH_SIZE 106
#define GLUT_WINDOW_RED_SIZE 107
#define GLUT_WINDOW_GREEN_SIZE 108
#define GLUT_WINDOW_BLUE_SIZE 109
#define GLUT_WINDOW_ALPHA_SIZE 110
#define GLUT_WINDOW_ACCUM_RED_SIZE 111
#define GLUT_WINDOW_ACCUM_GREEN_SIZE 112
#define GLUT_WINDOW_ACCUM_BLUE_SIZE 113
#define GLUT_WINDOW_ACCUM_ALPHA_SIZE 114
#define GLUT_WINDOW_DOUBLEBUFFER 115
#define GLUT_WINDOW_RGBA 116
#define GLUT_WINDOW_PARENT 117
#define GLUT_WINDOW_NUM_CHILDREN 118
#define GLUT_WINDOW_COLORMAP_SIZE 119
#define GLUT_WINDOW_NUM_SAMPLES 120
#define GLUT_WINDOW_STEREO 121
#define GLUT_WINDOW_CURSOR 122
#define GLUT_WINDOW_FORMAT_ID 123
#define GLUT_SCREEN_WIDTH 200
#define GLUT_SCREEN_HEIGHT 201
#define GLUT_SCREEN_WIDTH_MM 202
#define GLUT_SCREEN_HEIGHT_MM 203
#define GLUT_MENU_NUM_ITEMS 300
#define GLUT_DISPLAY_MODE_POSSIBLE 400
#define GLUT_INIT_WINDOW_X 500
#define GLUT_INIT_WINDOW_Y 501
#define GLUT_INIT_WINDOW_WIDTH 502
#define GLUT_INIT_WINDOW_HEIGHT 503
#define GLUT_INIT_DISPLAY_MODE 504
#define GLUT_ELAPSED_TIME 700
FGAPI int FGAPIENTRY glutGet(GLenum query);
FGAPI int FGAPIENTRY glutExtensionSupported(const char *extension);
FGAPI void FGAPIENTRY glutReportErrors(void);

/* Queries about devices */
#define GLUT_HAS_KEYBOARD 600
#define GLUT_HAS_MOUSE 601
#define GLUT_HAS_SPACEBALL 602
#define GLUT_HAS_DIAL_AND_BUTTON_BOX 603
#define GLUT_HAS_TABLET 604
#define GLUT_HAS_JOYSTICK 612
#define GLUT_NUM_MOUSE_BUTTONS 605
#define GLUT_NUM_SPACEBALL_BUTTONS 606
#define GLUT_NUM_BUTTON_BOX_BUTTONS 607
#define GLUT_NUM_DIALS 608
#define GLUT_NUM_TABLET_BUTTONS 609
#define GLUT_DEVICE_IGNORE_KEY_REPEAT 610
#define GLUT_DEVICE_KEY_REPEAT 611
#define GLUT_OWNS_JOYSTICK 613
#define GLUT_JOYSTICK_BUTTONS 614
#define GLUT_JOYSTICK_AXES 615
#define GLUT_JOYSTICK_POLL_RATE 616
FGAPI int FGAPIENTRY glutDeviceGet(GLenum query);

#ifdef __cplusplus
}
#endif

#endif
