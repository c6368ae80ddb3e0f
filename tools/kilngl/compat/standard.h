/* The standard headers that other systems' headers include by the way. */
#pragma once

#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#ifdef __cplusplus
#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstdarg>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <functional>
#include <limits>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>
#endif

/* The guard of the original glut.h, of which many programs carry a copy. */
#if defined(__GLUT_H__) && !defined(__glut_h__)
#define __glut_h__
#endif

/* A program that includes GLEW only for Windows may also start it only there. */
#if defined(__GLUT_H__) && defined(__glew_h__)
static __inline int kilngl_create_window(const char *title) {
    int window = glutCreateWindow(title);
    glewInit();
    return window;
}
#define glutCreateWindow kilngl_create_window
#endif
