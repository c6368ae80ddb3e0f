/* Windows's basic types. */
#pragma once

#include <visual_c/keywords.h>

#define CALLBACK
#define WINAPI
#define CONST const
#ifndef APIENTRY
#define APIENTRY
#endif
#ifndef TRUE
#define TRUE 1
#define FALSE 0
#endif
#define MAX_PATH 260

typedef char CHAR, TCHAR, _TCHAR, *LPSTR, *PSTR, *LPTSTR;
typedef const char *LPCSTR, *LPCTSTR;
typedef wchar_t WCHAR, *LPWSTR;
typedef const wchar_t *LPCWSTR;
typedef unsigned char BYTE, UCHAR, BOOLEAN, boolean, byte, *PBYTE, *LPBYTE;
typedef short SHORT;
typedef unsigned short WORD, USHORT;
typedef int BOOL, INT, HRESULT;
typedef int LONG; /* 32 bits, as in the files that programs read into these types */
typedef unsigned int UINT, ULONG, DWORD, COLORREF, *LPDWORD;
typedef long long LONGLONG, INT64;
typedef unsigned long long ULONGLONG, UINT64;
typedef int32_t INT32;
typedef uint8_t UINT8;
typedef uint16_t UINT16;
typedef uint32_t UINT32;
typedef uintptr_t UINT_PTR, DWORD_PTR, WPARAM;
typedef intptr_t INT_PTR, LPARAM, LRESULT;
typedef float FLOAT;
typedef double DOUBLE;
typedef void VOID, *PVOID, *LPVOID;
typedef void *HANDLE, *HWND, *HINSTANCE, *HMODULE, *HDC, *HGLRC, *HCURSOR, *HICON;
typedef void *HGDIOBJ, *HBITMAP, *HFONT;
typedef void (*PROC)(void);

typedef struct tagPOINT {
    LONG x, y;
} POINT, *LPPOINT;

typedef struct tagRECT {
    LONG left, top, right, bottom;
} RECT, *LPRECT;

typedef union {
    __extension__ struct {
        DWORD LowPart;
        LONG HighPart;
    };
    LONGLONG QuadPart;
} LARGE_INTEGER;

#define LOBYTE(word) ((BYTE)(word))
#define HIBYTE(word) ((BYTE)((word) >> 8))
#define LOWORD(value) ((WORD)(value))
#define HIWORD(value) ((WORD)((value) >> 16))
#define TEXT(string) string
#define _T(string) string

/* Windows has each function that takes text twice, for char and for wchar_t. Here one function
   takes UTF-8, and in C++ a wide string is converted on the way in. */
KILNGL_API const char *kilngl_narrow(const wchar_t *wide);
#ifdef __cplusplus
struct KilnText {
    const char *narrow;
    KilnText(const char *text) : narrow(text) {}
    template <class Wide> KilnText(const Wide *text) : narrow(kilngl_narrow(text)) {}
};
#else
typedef const char *KilnText;
#endif
