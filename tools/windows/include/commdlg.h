/* The dialog that asks for a file. There is nobody to show it to, so it is cancelled at once. */
#pragma once

#include <windef.h>

typedef struct {
    DWORD lStructSize, nMaxCustFilter, nFilterIndex, nMaxFile, nMaxFileTitle, Flags;
    HWND hwndOwner;
    HINSTANCE hInstance;
    const void *lpstrFilter, *lpstrInitialDir, *lpstrTitle, *lpstrDefExt;
    LPSTR lpstrCustomFilter, lpstrFile, lpstrFileTitle;
} OPENFILENAME, OPENFILENAMEA;

enum { OFN_OVERWRITEPROMPT = 2, OFN_HIDEREADONLY = 4, OFN_NOCHANGEDIR = 8, OFN_SHOWHELP = 16 };
enum { OFN_PATHMUSTEXIST = 0x800, OFN_FILEMUSTEXIST = 0x1000, OFN_EXPLORER = 0x80000 };
KILNGL_API BOOL GetOpenFileName(OPENFILENAME *dialog);
#define GetOpenFileNameA GetOpenFileName
#define GetSaveFileName GetOpenFileName
#define GetSaveFileNameA GetOpenFileName
