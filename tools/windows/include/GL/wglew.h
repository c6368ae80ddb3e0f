/* GLEW's name for the one WGL extension that wglGetProcAddress knows. */
#pragma once

#include <GL/wglext.h>

#define WGLEW_EXT_swap_control 1
#define wglSwapIntervalEXT ((PFNWGLSWAPINTERVALEXTPROC)wglGetProcAddress("wglSwapIntervalEXT"))
