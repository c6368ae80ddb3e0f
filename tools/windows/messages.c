// Message boxes and the debugger's window, as lines on standard error.
#include "base/macros.h"
#include "layer.h"

#include <commdlg.h>
#include <windows.h>

WEAK int MessageBox(HWND window, KilnText text, KilnText title, UINT style) {
    (void)window;
    static const int BUTTONS[][3] = {
        [MB_OK] = {IDOK},
        [MB_OKCANCEL] = {IDOK, IDCANCEL},
        [MB_ABORTRETRYIGNORE] = {IDABORT, IDRETRY, IDIGNORE},
        [MB_YESNOCANCEL] = {IDYES, IDNO, IDCANCEL},
        [MB_YESNO] = {IDYES, IDNO},
        [MB_RETRYCANCEL] = {IDCANCEL}, // retrying at once would never end
    };
    static const char *const NAMES[] = {"",      "OK",     "Cancel", "Abort",
                                        "Retry", "Ignore", "Yes",    "No"};
    const int *buttons = BUTTONS[(style & 15) < COUNT_OF(BUTTONS) ? style & 15 : MB_OK];
    unsigned preferred = style / MB_DEFBUTTON2 & 3;
    int answer = preferred < 3 && buttons[preferred] ? buttons[preferred] : buttons[0];
    SAY("message box \"%s\": %s [%s]", title ? title : "Error", text ? text : "", NAMES[answer]);
    return answer;
}

WEAK void OutputDebugString(KilnText text) {
    fputs(text, stderr);
}

WEAK BOOL GetOpenFileName(OPENFILENAME *dialog) {
    (void)dialog;
    SAY("a dialog to choose a file was cancelled");
    return FALSE;
}
