/* Text of either width, which here is always char. */
#pragma once

#include <visual_c/library.h>
#include <windef.h>

#define _TEXT(string) string
#define _tprintf printf
#define _stprintf sprintf
#define _stprintf_s sprintf_s
#define _tcslen strlen
#define _tcscmp strcmp
#define _tcscpy strcpy
#define _tcscpy_s strcpy_s
#define _tcscat strcat
#define _tcscat_s strcat_s
#define _tfopen fopen
