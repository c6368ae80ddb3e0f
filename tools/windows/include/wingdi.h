/* Bitmaps, fonts, and the wgl functions that make sense in a GLUT window. */
#pragma once

#include <windef.h>

#define RGB(red, green, blue) ((COLORREF)((BYTE)(red) | (BYTE)(green) << 8 | (BYTE)(blue) << 16))
#define GetRValue(color) ((BYTE)(color))
#define GetGValue(color) ((BYTE)((color) >> 8))
#define GetBValue(color) ((BYTE)((color) >> 16))

/* The parts of a .bmp file */
#pragma pack(push, 2)
typedef struct tagBITMAPFILEHEADER {
    WORD bfType;
    DWORD bfSize;
    WORD bfReserved1, bfReserved2;
    DWORD bfOffBits;
} BITMAPFILEHEADER, *PBITMAPFILEHEADER, *LPBITMAPFILEHEADER;
#pragma pack(pop)

typedef struct tagBITMAPINFOHEADER {
    DWORD biSize;
    LONG biWidth, biHeight;
    WORD biPlanes, biBitCount;
    DWORD biCompression, biSizeImage;
    LONG biXPelsPerMeter, biYPelsPerMeter;
    DWORD biClrUsed, biClrImportant;
} BITMAPINFOHEADER, *PBITMAPINFOHEADER, *LPBITMAPINFOHEADER;

typedef struct tagRGBQUAD {
    BYTE rgbBlue, rgbGreen, rgbRed, rgbReserved;
} RGBQUAD;

typedef struct tagRGBTRIPLE {
    BYTE rgbtBlue, rgbtGreen, rgbtRed;
} RGBTRIPLE;

typedef struct tagBITMAPINFO {
    BITMAPINFOHEADER bmiHeader;
    RGBQUAD bmiColors[1];
} BITMAPINFO, *PBITMAPINFO, *LPBITMAPINFO;

#define BI_RGB 0
#define BI_RLE8 1
#define BI_RLE4 2
#define BI_BITFIELDS 3

/* A bitmap from a file: blue, green and red, from the bottom row up. */
typedef struct tagBITMAP {
    LONG bmType, bmWidth, bmHeight, bmWidthBytes;
    WORD bmPlanes, bmBitsPixel;
    LPVOID bmBits;
} BITMAP;

enum { IMAGE_BITMAP = 0, LR_LOADFROMFILE = 0x10, LR_DEFAULTSIZE = 0x40 };
enum { LR_CREATEDIBSECTION = 0x2000 };
KILNGL_API HANDLE LoadImage(HINSTANCE instance, KilnText path, UINT type, int width, int height,
                            UINT flags);
KILNGL_API int GetObject(HGDIOBJ bitmap, int size, void *description);
KILNGL_API BOOL DeleteObject(HGDIOBJ object);
#define LoadImageA LoadImage
#define LoadImageW LoadImage

/* Every font is the GLUT bitmap font that is nearest in height, and has only Latin-1. */
enum { FW_DONTCARE = 0, FW_THIN = 100, FW_LIGHT = 300, FW_NORMAL = 400, FW_MEDIUM = 500 };
enum { FW_SEMIBOLD = 600, FW_BOLD = 700, FW_HEAVY = 900, FW_BLACK = 900 };
enum { ANSI_CHARSET = 0, DEFAULT_CHARSET = 1, SYMBOL_CHARSET = 2, SHIFTJIS_CHARSET = 128 };
enum { HANGEUL_CHARSET = 129, HANGUL_CHARSET = 129, GB2312_CHARSET = 134 };
enum { CHINESEBIG5_CHARSET = 136, RUSSIAN_CHARSET = 204 };
enum { OUT_DEFAULT_PRECIS = 0, OUT_TT_PRECIS = 4, CLIP_DEFAULT_PRECIS = 0 };
enum { DEFAULT_QUALITY = 0, PROOF_QUALITY = 2, ANTIALIASED_QUALITY = 4, CLEARTYPE_QUALITY = 5 };
enum { DEFAULT_PITCH = 0, FIXED_PITCH = 1, VARIABLE_PITCH = 2 };
enum { FF_DONTCARE = 0, FF_ROMAN = 16, FF_SWISS = 32, FF_MODERN = 48, SYSTEM_FONT = 13 };
KILNGL_API HFONT CreateFont(int height, int width, int escapement, int orientation, int weight,
                            DWORD italic, DWORD underline, DWORD strike_out, DWORD character_set,
                            DWORD precision, DWORD clipping, DWORD quality, DWORD pitch,
                            KilnText name);
KILNGL_API HGDIOBJ GetStockObject(int which);
KILNGL_API HGDIOBJ SelectObject(HDC device, HGDIOBJ font);
KILNGL_API BOOL wglUseFontBitmaps(HDC device, DWORD first, DWORD count, DWORD first_list);
#define CreateFontA CreateFont
#define CreateFontW CreateFont
#define wglUseFontBitmapsA wglUseFontBitmaps
#define wglUseFontBitmapsW wglUseFontBitmaps

KILNGL_API HDC wglGetCurrentDC(void);
KILNGL_API HGLRC wglGetCurrentContext(void);
KILNGL_API PROC wglGetProcAddress(LPCSTR name);
KILNGL_API BOOL SwapBuffers(HDC device);
