/* The one WGL extension that wglGetProcAddress knows. */
#pragma once

#include <wingdi.h>

typedef BOOL (*PFNWGLSWAPINTERVALEXTPROC)(int interval);
typedef int (*PFNWGLGETSWAPINTERVALEXTPROC)(void);
