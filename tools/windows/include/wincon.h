/* The console's colours and cursor, which work when standard output is a terminal. */
#pragma once

#include <windef.h>

typedef struct {
    SHORT X, Y;
} COORD;

enum { STD_INPUT_HANDLE = -10, STD_OUTPUT_HANDLE = -11, STD_ERROR_HANDLE = -12 };
enum { FOREGROUND_BLUE = 1, FOREGROUND_GREEN = 2, FOREGROUND_RED = 4, FOREGROUND_INTENSITY = 8 };
enum { BACKGROUND_BLUE = 16, BACKGROUND_GREEN = 32, BACKGROUND_RED = 64 };
enum { BACKGROUND_INTENSITY = 128 };

KILNGL_API HANDLE GetStdHandle(int which);
KILNGL_API BOOL SetConsoleTextAttribute(HANDLE console, WORD colors);
KILNGL_API BOOL SetConsoleCursorPosition(HANDLE console, COORD position);

/* The terminal is the user's, so these leave it as it is. */
KILNGL_API HWND GetConsoleWindow(void);
KILNGL_API BOOL AllocConsole(void);
KILNGL_API BOOL FreeConsole(void);
KILNGL_API BOOL SetConsoleCP(UINT page);
KILNGL_API BOOL SetConsoleOutputCP(UINT page);
KILNGL_API BOOL SetConsoleTitle(KilnText title);
#define SetConsoleTitleA SetConsoleTitle
#define SetConsoleTitleW SetConsoleTitle
