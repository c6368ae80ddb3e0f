/* What Visual C++ adds to the standard C headers. */
#pragma once

#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <float.h>
#include <limits.h>
#include <malloc.h>
#include <math.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/timeb.h>
#include <visual_c/secure.h>

#ifndef CLK_TCK
#define CLK_TCK CLOCKS_PER_SEC
#endif
#define _MAX_PATH 260
#define _MAX_DRIVE 3
#define _MAX_DIR 256
#define _MAX_FNAME 256
#define _MAX_EXT 256
#define _countof(array) (sizeof(array) / sizeof((array)[0]))
#define __min(a, b) ((a) < (b) ? (a) : (b))
#define __max(a, b) ((a) > (b) ? (a) : (b))
#define _tmain main

#define _timeb timeb
#define _ftime ftime
#define _isnan isnan
#define _finite isfinite
#define _hypot hypot
#define _copysign copysign
#define _atoi64 atoll
#define _fileno fileno
#define _snprintf snprintf
#define _vsnprintf vsnprintf
#define _gcvt gcvt
#define _strdup strdup
#define _stricmp strcasecmp
#define stricmp strcasecmp
#define _strcmpi strcasecmp
#define strcmpi strcasecmp
#define _strnicmp strncasecmp
#define strnicmp strncasecmp
#define itoa _itoa
#define ltoa _ltoa
#define ultoa _ultoa
#define strlwr _strlwr
#define strupr _strupr
#define strrev _strrev

KILNGL_API char *_itoa(int value, char *digits, int base);
KILNGL_API char *_ltoa(long value, char *digits, int base);
KILNGL_API char *_ultoa(unsigned long value, char *digits, int base);
KILNGL_API char *_strlwr(char *text);
KILNGL_API char *_strupr(char *text);
KILNGL_API char *_strrev(char *text);
KILNGL_API void _sleep(unsigned long milliseconds);

/* C11 and C++14 dropped it, but libc still has it. */
KILNGL_API char *gets(char *line);

#ifdef __cplusplus
#include <cmath>
namespace std {
using ::acosf, ::asinf, ::atan2f, ::atanf, ::ceilf, ::cosf, ::expf, ::fabsf, ::floorf, ::fmodf;
using ::logf, ::powf, ::sinf, ::sqrtf, ::tanf;
} // namespace std
#endif
