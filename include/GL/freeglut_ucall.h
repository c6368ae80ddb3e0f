/* freeglut's callbacks that are handed a pointer of the program's own. */
#ifndef __FREEGLUT_UCALL_H__
#define __FREEGLUT_UCALL_H__

#include "freeglut_std.h"

#include <stdarg.h>

#ifdef __cplusplus
extern "C" {
#endif

FGAPI int FGAPIENTRY glutCreateMenuUcall(void (*callback)(int value, void *data), void *data);
FGAPI void FGAPIENTRY glutTimerFuncUcall(unsigned int milliseconds,
                                         void (*callback)(int value, void *data), int value,
                                         void *data);
FGAPI void FGAPIENTRY glutJoystickFuncUcall(void (*callback)(unsigned int buttons, int x, int y,
                                                             int z, void *data),
                                            int interval, void *data);
FGAPI void FGAPIENTRY glutIdleFuncUcall(void (*callback)(void *data), void *data);
FGAPI void FGAPIENTRY glutMenuStatusFuncUcall(void (*callback)(int status, int x, int y,
                                                               void *data),
                                              void *data);
FGAPI void FGAPIENTRY glutDisplayFuncUcall(void (*callback)(void *data), void *data);
FGAPI void FGAPIENTRY glutOverlayDisplayFuncUcall(void (*callback)(void *data), void *data);
FGAPI void FGAPIENTRY glutReshapeFuncUcall(void (*callback)(int width, int height, void *data),
                                           void *data);
FGAPI void FGAPIENTRY glutVisibilityFuncUcall(void (*callback)(int state, void *data), void *data);
FGAPI void FGAPIENTRY glutWindowStatusFuncUcall(void (*callback)(int status, void *data),
                                                void *data);
FGAPI void FGAPIENTRY glutKeyboardFuncUcall(void (*callback)(unsigned char key, int x, int y,
                                                             void *data),
                                            void *data);
FGAPI void FGAPIENTRY glutKeyboardUpFuncUcall(void (*callback)(unsigned char key, int x, int y,
                                                               void *data),
                                              void *data);
FGAPI void FGAPIENTRY glutSpecialFuncUcall(void (*callback)(int key, int x, int y, void *data),
                                           void *data);
FGAPI void FGAPIENTRY glutSpecialUpFuncUcall(void (*callback)(int key, int x, int y, void *data),
                                             void *data);
FGAPI void FGAPIENTRY glutMouseFuncUcall(void (*callback)(int button, int state, int x, int y,
                                                          void *data),
                                         void *data);
FGAPI void FGAPIENTRY glutMotionFuncUcall(void (*callback)(int x, int y, void *data), void *data);
FGAPI void FGAPIENTRY glutPassiveMotionFuncUcall(void (*callback)(int x, int y, void *data),
                                                 void *data);
FGAPI void FGAPIENTRY glutEntryFuncUcall(void (*callback)(int state, void *data), void *data);
FGAPI void FGAPIENTRY glutSpaceballMotionFuncUcall(void (*callback)(int x, int y, int z,
                                                                    void *data),
                                                   void *data);
FGAPI void FGAPIENTRY glutSpaceballRotateFuncUcall(void (*callback)(int x, int y, int z,
                                                                    void *data),
                                                   void *data);
FGAPI void FGAPIENTRY glutSpaceballButtonFuncUcall(void (*callback)(int button, int state,
                                                                    void *data),
                                                   void *data);
FGAPI void FGAPIENTRY glutButtonBoxFuncUcall(void (*callback)(int button, int state, void *data),
                                             void *data);
FGAPI void FGAPIENTRY glutDialsFuncUcall(void (*callback)(int dial, int value, void *data),
                                         void *data);
FGAPI void FGAPIENTRY glutTabletMotionFuncUcall(void (*callback)(int x, int y, void *data),
                                                void *data);
FGAPI void FGAPIENTRY glutTabletButtonFuncUcall(void (*callback)(int button, int state, int x,
                                                                 int y, void *data),
                                                void *data);
FGAPI void FGAPIENTRY glutMouseWheelFuncUcall(void (*callback)(int wheel, int direction, int x,
                                                               int y, void *data),
                                              void *data);
FGAPI void FGAPIENTRY glutPositionFuncUcall(void (*callback)(int x, int y, void *data), void *data);
FGAPI void FGAPIENTRY glutCloseFuncUcall(void (*callback)(void *data), void *data);
FGAPI void FGAPIENTRY glutWMCloseFuncUcall(void (*callback)(void *data), void *data);
FGAPI void FGAPIENTRY glutMenuDestroyFuncUcall(void (*callback)(void *data), void *data);
FGAPI void FGAPIENTRY glutInitContextFuncUcall(void (*callback)(void *data), void *data);
FGAPI void FGAPIENTRY glutAppStatusFuncUcall(void (*callback)(int status, void *data), void *data);
FGAPI void FGAPIENTRY glutMultiEntryFuncUcall(void (*callback)(int device, int state, void *data),
                                              void *data);
FGAPI void FGAPIENTRY glutMultiButtonFuncUcall(void (*callback)(int device, int x, int y,
                                                                int button, int state, void *data),
                                               void *data);
FGAPI void FGAPIENTRY glutMultiMotionFuncUcall(void (*callback)(int device, int x, int y,
                                                                void *data),
                                               void *data);
FGAPI void FGAPIENTRY glutMultiPassiveFuncUcall(void (*callback)(int device, int x, int y,
                                                                 void *data),
                                                void *data);
FGAPI void FGAPIENTRY glutInitErrorFuncUcall(void (*callback)(const char *format, va_list arguments,
                                                              void *data),
                                             void *data);
FGAPI void FGAPIENTRY glutInitWarningFuncUcall(void (*callback)(const char *format,
                                                                va_list arguments, void *data),
                                               void *data);

#ifdef __cplusplus
}
#endif

#endif
