/* Clocks, memory, text, folders, resources and threads. */
#pragma once

#include <string.h>
#include <windef.h>

typedef struct {
    WORD wYear, wMonth, wDayOfWeek, wDay, wHour, wMinute, wSecond, wMilliseconds;
} SYSTEMTIME;

KILNGL_API void Sleep(DWORD milliseconds);
KILNGL_API DWORD GetTickCount(void);
KILNGL_API ULONGLONG GetTickCount64(void);
KILNGL_API BOOL QueryPerformanceCounter(LARGE_INTEGER *count);
KILNGL_API BOOL QueryPerformanceFrequency(LARGE_INTEGER *frequency);
KILNGL_API void GetLocalTime(SYSTEMTIME *now);
KILNGL_API void GetSystemTime(SYSTEMTIME *now);

#define ZeroMemory(address, size) memset(address, 0, size)
#define CopyMemory memcpy
#define ExitProcess exit
#define GetLastError() ((DWORD)errno)
#define GetModuleHandle(name) ((HMODULE)0)
#define UNREFERENCED_PARAMETER(name) (void)(name)
#define lstrlen strlen
#define lstrcpy strcpy
#define lstrcat strcat
#define wsprintf sprintf

/* Narrow text is UTF-8 in every code page. */
enum { CP_ACP = 0, CP_OEMCP = 1, CP_UTF8 = 65001, MB_PRECOMPOSED = 1 };
KILNGL_API int MultiByteToWideChar(UINT page, DWORD flags, LPCSTR from, int length, LPWSTR to,
                                   int size);
KILNGL_API int WideCharToMultiByte(UINT page, DWORD flags, LPCWSTR from, int length, LPSTR to,
                                   int size, LPCSTR substitute, BOOL *was_substituted);
KILNGL_API BOOL IsDBCSLeadByte(BYTE first);
KILNGL_API void OutputDebugString(KilnText text);
#define OutputDebugStringA OutputDebugString
#define OutputDebugStringW OutputDebugString

KILNGL_API DWORD GetCurrentDirectory(DWORD size, LPSTR path);
KILNGL_API BOOL SetCurrentDirectory(KilnText path);
KILNGL_API BOOL CreateDirectory(KilnText path, void *security);
KILNGL_API DWORD GetModuleFileName(HMODULE module, LPSTR path, DWORD size);
#define GetCurrentDirectoryA GetCurrentDirectory
#define SetCurrentDirectoryA SetCurrentDirectory
#define CreateDirectoryA CreateDirectory
#define GetModuleFileNameA GetModuleFileName

/* A program's .rc file is not compiled, so it has no resources to find. */
typedef void *HRSRC, *HGLOBAL;
#define MAKEINTRESOURCE(number) ((LPSTR)(UINT_PTR)(number))
#define RT_BITMAP MAKEINTRESOURCE(2)
#define RT_RCDATA MAKEINTRESOURCE(10)
#define FindResource(module, name, type) ((HRSRC)0)
#define FindResourceA FindResource
#define LoadResource(module, resource) ((HGLOBAL)(resource))
#define LockResource(loaded) ((LPVOID)(loaded))
#define SizeofResource(module, resource) ((DWORD)0)
#define FreeResource(loaded) ((BOOL)0)

typedef DWORD (*LPTHREAD_START_ROUTINE)(void *);
KILNGL_API HANDLE CreateThread(void *security, size_t stack_size, LPTHREAD_START_ROUTINE run,
                               void *argument, DWORD flags, DWORD *id);
KILNGL_API BOOL CloseHandle(HANDLE thread);

/* A GLUT program may start here. */
#define __argc kilngl_argc
#define __argv kilngl_argv
extern int kilngl_argc;
extern char **kilngl_argv;
KILNGL_API int WinMain(HINSTANCE instance, HINSTANCE previous, LPSTR arguments, int show);
