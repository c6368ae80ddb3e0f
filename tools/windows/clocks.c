// Windows's clocks. They read libc's, which libglut makes virtual in a headless run.
#include "layer.h"

#include <windows.h>

enum { NS_PER_MS = 1000000, NS_PER_SECOND = 1000000000, COUNTS_PER_SECOND = 10000000 };

static long long nanoseconds(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (long long)now.tv_sec * NS_PER_SECOND + now.tv_nsec;
}

WEAK void _sleep(unsigned long milliseconds) {
    nanosleep(&(struct timespec){milliseconds / 1000, milliseconds % 1000 * NS_PER_MS}, NULL);
}

WEAK void Sleep(DWORD milliseconds) {
    _sleep(milliseconds);
}

WEAK ULONGLONG GetTickCount64(void) {
    return nanoseconds(CLOCK_MONOTONIC) / NS_PER_MS;
}

WEAK DWORD GetTickCount(void) {
    return (DWORD)GetTickCount64();
}

WEAK BOOL QueryPerformanceCounter(LARGE_INTEGER *count) {
    count->QuadPart = nanoseconds(CLOCK_MONOTONIC) / (NS_PER_SECOND / COUNTS_PER_SECOND);
    return TRUE;
}

WEAK BOOL QueryPerformanceFrequency(LARGE_INTEGER *frequency) {
    frequency->QuadPart = COUNTS_PER_SECOND;
    return TRUE;
}

static SYSTEMTIME read_calendar(struct tm *(*split)(const time_t *, struct tm *)) {
    long long now = nanoseconds(CLOCK_REALTIME);
    struct tm t;
    split(&(time_t){now / NS_PER_SECOND}, &t);
    return (SYSTEMTIME){t.tm_year + 1900, t.tm_mon + 1, t.tm_wday, t.tm_mday,
                        t.tm_hour,        t.tm_min,     t.tm_sec,  now / NS_PER_MS % 1000};
}

WEAK void GetLocalTime(SYSTEMTIME *now) {
    *now = read_calendar(localtime_r);
}

WEAK void GetSystemTime(SYSTEMTIME *now) {
    *now = read_calendar(gmtime_r);
}

WEAK errno_t localtime_s(struct tm *fields, const time_t *seconds) {
    return localtime_r(seconds, fields) ? 0 : EINVAL;
}

WEAK errno_t gmtime_s(struct tm *fields, const time_t *seconds) {
    return gmtime_r(seconds, fields) ? 0 : EINVAL;
}

WEAK errno_t asctime_s(char *to, size_t size, const struct tm *fields) {
    char line[26];
    return strcpy_s(to, size, asctime_r(fields, line));
}

WEAK errno_t ctime_s(char *to, size_t size, const time_t *seconds) {
    char line[26];
    return strcpy_s(to, size, ctime_r(seconds, line));
}

WEAK errno_t _strdate_s(char *to, size_t size) {
    SYSTEMTIME now = read_calendar(localtime_r);
    return sprintf_s(to, size, "%02d/%02d/%02d", now.wMonth, now.wDay, now.wYear % 100) < 0 ? ERANGE
                                                                                            : 0;
}

WEAK errno_t _strtime_s(char *to, size_t size) {
    SYSTEMTIME now = read_calendar(localtime_r);
    return sprintf_s(to, size, "%02d:%02d:%02d", now.wHour, now.wMinute, now.wSecond) < 0 ? ERANGE
                                                                                          : 0;
}
