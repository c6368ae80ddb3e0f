/* The OpenGL Utility Toolkit. <GL/freeglut.h> adds freeglut's extensions. */
#ifndef __GLUT_H__
#define __GLUT_H__

#include "freeglut_std.h"

#endif
