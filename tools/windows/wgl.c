// The wgl functions that work in a GLUT window, and the fonts that they turn into display lists.
#include "base/macros.h"
#include "layer.h"

#include <GL/freeglut.h>
#include <stdbool.h>
#include <string.h>
#include <wingdi.h>
#include <winuser.h>

// A font's handle is its height in pixels.
enum { SYSTEM_FONT_HEIGHT = 16, MAX_FONT_HEIGHT = 1000 };
static HFONT selected_font = (HFONT)SYSTEM_FONT_HEIGHT;

WEAK HFONT CreateFont(int height, int width, int escapement, int orientation, int weight,
                      DWORD italic, DWORD underline, DWORD strike_out, DWORD character_set,
                      DWORD precision, DWORD clipping, DWORD quality, DWORD pitch, KilnText name) {
    (void)width, (void)escapement, (void)orientation, (void)weight, (void)italic, (void)underline;
    (void)strike_out, (void)character_set, (void)precision, (void)clipping, (void)quality;
    (void)pitch, (void)name;
    return (HFONT)(intptr_t)(height ? min_int(abs(height), MAX_FONT_HEIGHT) : SYSTEM_FONT_HEIGHT);
}

WEAK HGDIOBJ GetStockObject(int which) {
    (void)which;
    return (HFONT)SYSTEM_FONT_HEIGHT;
}

static bool is_font(HGDIOBJ object) {
    return (uintptr_t)object <= MAX_FONT_HEIGHT;
}

WEAK HGDIOBJ SelectObject(HDC device, HGDIOBJ font) {
    (void)device;
    HFONT previous = selected_font;
    if (font && is_font(font))
        selected_font = font;
    return previous;
}

WEAK BOOL DeleteObject(HGDIOBJ object) {
    if (!is_font(object))
        free(object); // a bitmap, in one block with its pixels
    return object != NULL;
}

WEAK BOOL wglUseFontBitmaps(HDC device, DWORD first, DWORD count, DWORD first_list) {
    (void)device;
    intptr_t height = (intptr_t)selected_font;
    void *font = height < 13   ? GLUT_BITMAP_HELVETICA_10
                 : height < 18 ? GLUT_BITMAP_HELVETICA_12
                 : height < 26 ? GLUT_BITMAP_HELVETICA_18
                               : GLUT_BITMAP_TIMES_ROMAN_24;
    for (DWORD i = 0; i < count; i++) {
        glNewList(first_list + i, GL_COMPILE);
        if (first + i >= ' ')
            glutBitmapCharacter(font, first + i < 256 ? (int)(first + i) : '?');
        glEndList();
    }
    return TRUE;
}

WEAK HDC wglGetCurrentDC(void) {
    return GetActiveWindow();
}

WEAK HGLRC wglGetCurrentContext(void) {
    return GetActiveWindow();
}

WEAK BOOL SwapBuffers(HDC device) {
    glutSwapBuffers();
    return device != NULL;
}

static int swap_interval = 1;

static BOOL set_swap_interval(int interval) {
    int (*set)(unsigned) = (int (*)(unsigned))(PROC)glutGetProcAddress("glXSwapIntervalMESA");
    swap_interval = interval;
    return set && set(interval) == 0;
}

static int get_swap_interval(void) {
    return swap_interval;
}

WEAK PROC wglGetProcAddress(LPCSTR name) {
    if (strcmp(name, "wglSwapIntervalEXT") == 0)
        return (PROC)set_swap_interval;
    if (strcmp(name, "wglGetSwapIntervalEXT") == 0)
        return (PROC)get_swap_interval;
    return glutGet(GLUT_INIT_STATE) ? glutGetProcAddress(name) : NULL;
}
