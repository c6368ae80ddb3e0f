/* Timers, message boxes, key state and the cursor. A window's handle stands for a GLUT window. */
#pragma once

#include <windef.h>

/* Timers run in GLUT's main loop, and so on the virtual clock too. */
typedef void (*TIMERPROC)(HWND window, UINT message, UINT_PTR id, DWORD now);
enum { WM_TIMER = 0x113 };
KILNGL_API UINT_PTR SetTimer(HWND window, UINT_PTR id, UINT milliseconds, TIMERPROC callback);
KILNGL_API BOOL KillTimer(HWND window, UINT_PTR id);
#ifdef __cplusplus
/* Programs spell the callback's parameters as they are on 32-bit Windows. */
template <class Id, class Time>
UINT_PTR SetTimer(HWND window, UINT_PTR id, UINT milliseconds,
                  void (*callback)(HWND, UINT, Id, Time)) {
    return SetTimer(window, id, milliseconds, (TIMERPROC)(PROC)callback);
}
#endif

/* A message box is a line on standard error, and its default button is pressed at once. */
enum { MB_OK, MB_OKCANCEL, MB_ABORTRETRYIGNORE, MB_YESNOCANCEL, MB_YESNO, MB_RETRYCANCEL };
enum { MB_ICONERROR = 16, MB_ICONSTOP = 16, MB_ICONHAND = 16, MB_ICONQUESTION = 32 };
enum { MB_ICONWARNING = 48, MB_ICONEXCLAMATION = 48, MB_ICONINFORMATION = 64 };
enum { MB_ICONASTERISK = 64, MB_DEFBUTTON1 = 0, MB_DEFBUTTON2 = 0x100, MB_DEFBUTTON3 = 0x200 };
enum { MB_APPLMODAL = 0, MB_SYSTEMMODAL = 0x1000, MB_TASKMODAL = 0x2000 };
enum { MB_SETFOREGROUND = 0x10000, MB_TOPMOST = 0x40000 };
enum { IDOK = 1, IDCANCEL, IDABORT, IDRETRY, IDIGNORE, IDYES, IDNO };
KILNGL_API int MessageBox(HWND window, KilnText text, KilnText title, UINT style);
#define MessageBoxA MessageBox
#define MessageBoxW MessageBox

/* A letter's or digit's code is its capital character. */
enum { VK_LBUTTON = 1, VK_RBUTTON, VK_MBUTTON = 4, VK_BACK = 8, VK_TAB, VK_RETURN = 13 };
enum { VK_SHIFT = 16, VK_CONTROL, VK_MENU, VK_CAPITAL = 20, VK_ESCAPE = 27 };
enum { VK_SPACE = 32, VK_PRIOR, VK_NEXT, VK_END, VK_HOME, VK_LEFT, VK_UP, VK_RIGHT, VK_DOWN };
enum { VK_INSERT = 45, VK_DELETE };
enum { VK_NUMPAD0 = 96, VK_NUMPAD1, VK_NUMPAD2, VK_NUMPAD3, VK_NUMPAD4, VK_NUMPAD5, VK_NUMPAD6 };
enum { VK_NUMPAD7 = 103, VK_NUMPAD8, VK_NUMPAD9, VK_MULTIPLY, VK_ADD, VK_SUBTRACT = 109 };
enum { VK_DECIMAL = 110, VK_DIVIDE };
enum {
    VK_F1 = 112,
    VK_F2,
    VK_F3,
    VK_F4,
    VK_F5,
    VK_F6,
    VK_F7,
    VK_F8,
    VK_F9,
    VK_F10,
    VK_F11,
    VK_F12
};
enum { VK_LSHIFT = 160, VK_RSHIFT, VK_LCONTROL, VK_RCONTROL, VK_LMENU, VK_RMENU };
enum { VK_OEM_PLUS = 187, VK_OEM_COMMA, VK_OEM_MINUS, VK_OEM_PERIOD };
KILNGL_API SHORT GetAsyncKeyState(int key);
KILNGL_API SHORT GetKeyState(int key);

#define IDC_ARROW ((LPCSTR)32512)
#define IDC_IBEAM ((LPCSTR)32513)
#define IDC_WAIT ((LPCSTR)32514)
#define IDC_CROSS ((LPCSTR)32515)
#define IDC_SIZEALL ((LPCSTR)32646)
#define IDC_HAND ((LPCSTR)32649)
KILNGL_API HCURSOR LoadCursor(HINSTANCE instance, LPCSTR shape);
KILNGL_API HCURSOR SetCursor(HCURSOR cursor);
KILNGL_API int ShowCursor(BOOL show);
KILNGL_API BOOL GetCursorPos(POINT *position);
KILNGL_API BOOL SetCursorPos(int x, int y);

enum { SM_CXSCREEN, SM_CYSCREEN, SM_CXFULLSCREEN = 16, SM_CYFULLSCREEN };
enum { SW_HIDE, SW_SHOWNORMAL, SW_NORMAL = 1, SW_MAXIMIZE = 3, SW_SHOWMAXIMIZED = 3, SW_SHOW = 5 };
enum { SW_MINIMIZE = 6, SW_RESTORE = 9 };
KILNGL_API int GetSystemMetrics(int which);
KILNGL_API HWND GetActiveWindow(void);
KILNGL_API HWND GetDesktopWindow(void);
KILNGL_API HWND FindWindow(KilnText kind, KilnText title);
KILNGL_API BOOL ShowWindow(HWND window, int how);
KILNGL_API BOOL SetWindowText(HWND window, KilnText title);
KILNGL_API BOOL GetClientRect(HWND window, RECT *area);
KILNGL_API BOOL GetWindowRect(HWND window, RECT *area);
KILNGL_API BOOL ClientToScreen(HWND window, POINT *point);
KILNGL_API BOOL ScreenToClient(HWND window, POINT *point);
KILNGL_API HDC GetDC(HWND window);
KILNGL_API int ReleaseDC(HWND window, HDC device);
KILNGL_API void PostQuitMessage(int status);
#define GetForegroundWindow GetActiveWindow
#define FindWindowA FindWindow
#define FindWindowW FindWindow
#define SetWindowTextA SetWindowText
#define SetWindowTextW SetWindowText

/* A GLUT window keeps its frame, whatever style it is given. */
enum { GWL_STYLE = -16, WS_MAXIMIZEBOX = 0x10000, WS_MINIMIZEBOX = 0x20000 };
enum { WS_THICKFRAME = 0x40000, WS_SIZEBOX = 0x40000, WS_SYSMENU = 0x80000 };
enum { WS_BORDER = 0x800000, WS_CAPTION = 0xC00000, WS_OVERLAPPEDWINDOW = 0xCF0000 };
KILNGL_API LONG GetWindowLong(HWND window, int which);
KILNGL_API LONG SetWindowLong(HWND window, int which, LONG value);
