/* The little of <windows.h> and of Visual C++'s library that GLUT programs use. */
#pragma once
#pragma GCC system_header

#include "standard.h"

#include <sys/timeb.h>

#define CALLBACK
#define WINAPI
#ifndef APIENTRY
#define APIENTRY
#endif
#define __cdecl
#define __stdcall
#define _stdcall
#define __declspec(attribute)
#define __forceinline inline
#define __int8 char
#define __int16 short
#define __int32 int
#define __int64 long long

#ifndef TRUE
#define TRUE 1
#define FALSE 0
#endif
#define MAX_PATH 260

typedef int BOOL, INT, errno_t;
typedef char CHAR, TCHAR, _TCHAR, *LPSTR;
typedef const char *LPCSTR;
typedef unsigned char BYTE, UCHAR, BOOLEAN, boolean;
typedef unsigned short WORD, USHORT;
typedef unsigned int UINT, DWORD;
typedef int LONG; /* 32 bits, as in the files that programs read into these types */
typedef short SHORT;
typedef float FLOAT;
typedef double DOUBLE;
typedef void VOID, *LPVOID;

/* The parts of a .bmp file */
#pragma pack(push, 2)
typedef struct {
    WORD bfType;
    DWORD bfSize;
    WORD bfReserved1, bfReserved2;
    DWORD bfOffBits;
} BITMAPFILEHEADER;
#pragma pack(pop)

typedef struct {
    DWORD biSize;
    LONG biWidth, biHeight;
    WORD biPlanes, biBitCount;
    DWORD biCompression, biSizeImage;
    LONG biXPelsPerMeter, biYPelsPerMeter;
    DWORD biClrUsed, biClrImportant;
} BITMAPINFOHEADER;

typedef struct {
    BYTE rgbBlue, rgbGreen, rgbRed, rgbReserved;
} RGBQUAD;

#define BI_RGB 0

static __inline void Sleep(DWORD milliseconds) {
    struct timespec pause = {(time_t)(milliseconds / 1000), (long)(milliseconds % 1000) * 1000000};
    nanosleep(&pause, NULL);
}

static __inline DWORD GetTickCount(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (DWORD)(now.tv_sec * 1000 + now.tv_nsec / 1000000);
}

static __inline errno_t fopen_s(FILE **file, const char *path, const char *mode) {
    *file = fopen(path, mode);
    return *file ? 0 : errno;
}

static __inline char *_itoa(int value, char *digits, int base) {
    sprintf(digits, base == 16 ? "%x" : base == 8 ? "%o" : "%d", value);
    return digits;
}

#define timeGetTime GetTickCount
#define ZeroMemory(address, size) memset(address, 0, size)
#define localtime_s(fields, seconds) (localtime_r(seconds, fields) ? 0 : errno)
#define itoa _itoa
#define getch getchar
#define _getch getchar
#define _timeb timeb
#define _ftime ftime
#define _isnan isnan
#define _snprintf snprintf
#define _strdup strdup
#define _stricmp strcasecmp
#define stricmp strcasecmp
#define printf_s printf
#define fprintf_s fprintf
#define scanf_s scanf
#define sscanf_s sscanf
#define fscanf_s fscanf
#define _tmain main
#define _T(string) string
#define __min(a, b) ((a) < (b) ? (a) : (b))
#define __max(a, b) ((a) > (b) ? (a) : (b))

static __inline errno_t strcpy_s(char *to, size_t size, const char *from) {
    return (size_t)snprintf(to, size, "%s", from) < size ? 0 : ERANGE;
}

static __inline errno_t strcat_s(char *to, size_t size, const char *from) {
    return strcpy_s(to + strlen(to), size - strlen(to), from);
}

#ifdef __cplusplus
template <class... Values> int sprintf_s(char *to, size_t size, const char *format, Values... all) {
    return snprintf(to, size, format, all...);
}

template <size_t size, class... Values>
int sprintf_s(char (&to)[size], const char *format, Values... all) {
    return snprintf(to, size, format, all...);
}

template <size_t size> errno_t strcpy_s(char (&to)[size], const char *from) {
    return strcpy_s(to, size, from);
}

template <size_t size> errno_t strcat_s(char (&to)[size], const char *from) {
    return strcat_s(to, size, from);
}

/* Windows's macros take mixed types, but would break std::min. These give way to it. */
template <class A, class B> auto min(const A &a, const B &b) -> decltype(a + b) {
    return __min(a, b);
}

template <class A, class B> auto max(const A &a, const B &b) -> decltype(a + b) {
    return __max(a, b);
}
#else
#define sprintf_s snprintf
#define min __min
#define max __max
#endif
