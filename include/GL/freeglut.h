/* GLUT with freeglut's extensions. */
#ifndef __FREEGLUT_H__
#define __FREEGLUT_H__

#include "freeglut_ext.h"
#include "freeglut_std.h"

#endif
