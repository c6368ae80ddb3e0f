/* Sound, which succeeds but is not played, and the multimedia clock. */
#pragma once

#include <winbase.h>

enum { SND_SYNC = 0, SND_ASYNC = 1, SND_NODEFAULT = 2, SND_MEMORY = 4, SND_LOOP = 8 };
enum { SND_NOSTOP = 0x10, SND_PURGE = 0x40, SND_APPLICATION = 0x80, SND_NOWAIT = 0x2000 };
enum { SND_ALIAS = 0x10000, SND_FILENAME = 0x20000, SND_RESOURCE = 0x40004 };
typedef DWORD MCIERROR, MMRESULT;

KILNGL_API BOOL PlaySound(KilnText sound, HMODULE module, DWORD flags);
KILNGL_API BOOL sndPlaySound(KilnText sound, UINT flags);
KILNGL_API MCIERROR mciSendString(KilnText command, void *answer, UINT size, HWND window);
KILNGL_API MMRESULT waveOutSetVolume(HANDLE device, DWORD volume);
KILNGL_API BOOL Beep(DWORD frequency, DWORD milliseconds);
KILNGL_API BOOL MessageBeep(UINT style);
#define PlaySoundA PlaySound
#define PlaySoundW PlaySound
#define sndPlaySoundA sndPlaySound
#define sndPlaySoundW sndPlaySound
#define mciSendStringA mciSendString
#define mciSendStringW mciSendString

#define timeGetTime GetTickCount
#define timeBeginPeriod(milliseconds) ((MMRESULT)0)
#define timeEndPeriod(milliseconds) ((MMRESULT)0)
