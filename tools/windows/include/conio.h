/* Keys from the terminal, one at a time. */
#pragma once

#include <stdio.h>
#include <visual_c/keywords.h>

KILNGL_API int _getch(void);
KILNGL_API int _getche(void);
KILNGL_API int _kbhit(void);
#define getch _getch
#define getche _getche
#define kbhit _kbhit
#define _putch putchar
#define putch putchar
#define _cprintf printf
#define cprintf printf
