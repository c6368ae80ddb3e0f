// KilnGL has no sound. Each call succeeds, so that the program goes on.
#include "layer.h"

#include <mmsystem.h>

// <irrKlang.h> calls it too.
BOOL kilngl_stay_silent(void) {
    SAY_ONCE("this program plays sound, which is left out");
    return TRUE;
}

WEAK BOOL PlaySound(KilnText sound, HMODULE module, DWORD flags) {
    (void)module, (void)flags;
    return sound ? kilngl_stay_silent() : TRUE; // NULL stops the sound
}

WEAK BOOL sndPlaySound(KilnText sound, UINT flags) {
    (void)flags;
    return sound ? kilngl_stay_silent() : TRUE;
}

WEAK MCIERROR mciSendString(KilnText command, void *answer, UINT size, HWND window) {
    (void)command, (void)window;
    if (answer)
        memset(answer, 0, size);
    return !kilngl_stay_silent();
}

WEAK MMRESULT waveOutSetVolume(HANDLE device, DWORD volume) {
    (void)device, (void)volume;
    return 0;
}

WEAK BOOL Beep(DWORD frequency, DWORD milliseconds) {
    (void)frequency, (void)milliseconds;
    return kilngl_stay_silent();
}

WEAK BOOL MessageBeep(UINT style) {
    (void)style;
    return kilngl_stay_silent();
}
