/* The _s functions. Where Windows would end the program for a buffer that is too small, these cut
   the text short and return an error. */
#pragma once

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <visual_c/keywords.h>
#include <wchar.h>

#define _TRUNCATE ((size_t)-1)
#define STRUNCATE 80
typedef size_t rsize_t;

#define printf_s printf
#define fprintf_s fprintf
#define vprintf_s vprintf
#define vfprintf_s vfprintf
#define wprintf_s wprintf
#define strtok_s strtok_r
#define strnlen_s strnlen
#define vsnprintf_s _vsnprintf_s
#define _ftime_s ftime
#define _i64toa_s _ltoa_s

KILNGL_API int sprintf_s(char *to, size_t size, const char *format, ...);
KILNGL_API int vsprintf_s(char *to, size_t size, const char *format, va_list values);
KILNGL_API int _snprintf_s(char *to, size_t size, size_t most, const char *format, ...);
KILNGL_API int _vsnprintf_s(char *to, size_t size, size_t most, const char *format, va_list values);
KILNGL_API int swprintf_s(wchar_t *to, size_t size, const wchar_t *format, ...);
KILNGL_API errno_t strcpy_s(char *to, size_t size, const char *from);
KILNGL_API errno_t strcat_s(char *to, size_t size, const char *from);
KILNGL_API errno_t strncpy_s(char *to, size_t size, const char *from, size_t most);
KILNGL_API errno_t strncat_s(char *to, size_t size, const char *from, size_t most);
KILNGL_API errno_t wcscpy_s(wchar_t *to, size_t size, const wchar_t *from);
KILNGL_API errno_t wcscat_s(wchar_t *to, size_t size, const wchar_t *from);
KILNGL_API errno_t memcpy_s(void *to, size_t size, const void *from, size_t count);
KILNGL_API errno_t memmove_s(void *to, size_t size, const void *from, size_t count);
KILNGL_API errno_t mbstowcs_s(size_t *count, wchar_t *to, size_t size, const char *from,
                              size_t most);
KILNGL_API errno_t wcstombs_s(size_t *count, char *to, size_t size, const wchar_t *from,
                              size_t most);
KILNGL_API errno_t _strlwr_s(char *text, size_t size);
KILNGL_API errno_t _strupr_s(char *text, size_t size);
KILNGL_API errno_t strerror_s(char *to, size_t size, int error);
KILNGL_API errno_t _itoa_s(int value, char *to, size_t size, int base);
KILNGL_API errno_t _ltoa_s(long long value, char *to, size_t size, int base);
KILNGL_API errno_t _ultoa_s(unsigned long long value, char *to, size_t size, int base);
KILNGL_API errno_t _gcvt_s(char *to, size_t size, double value, int digits);

KILNGL_API errno_t fopen_s(FILE **file, const char *path, const char *mode);
KILNGL_API errno_t freopen_s(FILE **file, const char *path, const char *mode, FILE *old);
KILNGL_API errno_t tmpfile_s(FILE **file);
KILNGL_API size_t fread_s(void *to, size_t size, size_t item_size, size_t count, FILE *file);
KILNGL_API char *gets_s(char *to, size_t size);

KILNGL_API errno_t localtime_s(struct tm *fields, const time_t *seconds);
KILNGL_API errno_t gmtime_s(struct tm *fields, const time_t *seconds);
KILNGL_API errno_t asctime_s(char *to, size_t size, const struct tm *fields);
KILNGL_API errno_t ctime_s(char *to, size_t size, const time_t *seconds);
KILNGL_API errno_t _strdate_s(char *to, size_t size);
KILNGL_API errno_t _strtime_s(char *to, size_t size);

KILNGL_API errno_t rand_s(unsigned *value);
KILNGL_API errno_t getenv_s(size_t *needed, char *to, size_t size, const char *name);
KILNGL_API errno_t _dupenv_s(char **value, size_t *size, const char *name);
KILNGL_API void qsort_s(void *items, size_t count, size_t size,
                        int (*compare)(void *data, const void *a, const void *b), void *data);

/* A size follows each buffer of scanf_s. Programs often leave it out, so the arguments are counted.
   One of `file` and `text` is NULL. */
KILNGL_API int kilngl_scan(FILE *file, const char *text, int count, const char *format, ...);
#define KILNGL_PICK(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y,     \
                    count, ...)                                                                    \
    count
#define KILNGL_COUNTED(...)                                                                        \
    KILNGL_PICK(__VA_ARGS__, 24, 23, 22, 21, 20, 19, 18, 17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7,  \
                6, 5, 4, 3, 2, 1, 0, ),                                                            \
        __VA_ARGS__
#define scanf_s(...) kilngl_scan(stdin, NULL, KILNGL_COUNTED(__VA_ARGS__))
#define fscanf_s(file, ...) kilngl_scan(file, NULL, KILNGL_COUNTED(__VA_ARGS__))
#define sscanf_s(text, ...) kilngl_scan(NULL, text, KILNGL_COUNTED(__VA_ARGS__))

#ifdef __cplusplus
/* In C++ an array gives its own size. The result's type rules out calls that have a size already.
 */
#define KILNGL_SIZE_FROM_ARRAY(function)                                                           \
    template <class Character, size_t size, class... Rest>                                         \
    auto function(Character(&to)[size], Rest... rest)->decltype(function(+to, size, rest...)) {    \
        return function(+to, size, rest...);                                                       \
    }
KILNGL_SIZE_FROM_ARRAY(sprintf_s)
KILNGL_SIZE_FROM_ARRAY(vsprintf_s)
KILNGL_SIZE_FROM_ARRAY(_snprintf_s)
KILNGL_SIZE_FROM_ARRAY(_vsnprintf_s)
KILNGL_SIZE_FROM_ARRAY(swprintf_s)
KILNGL_SIZE_FROM_ARRAY(strcpy_s)
KILNGL_SIZE_FROM_ARRAY(strcat_s)
KILNGL_SIZE_FROM_ARRAY(strncpy_s)
KILNGL_SIZE_FROM_ARRAY(strncat_s)
KILNGL_SIZE_FROM_ARRAY(wcscpy_s)
KILNGL_SIZE_FROM_ARRAY(wcscat_s)
KILNGL_SIZE_FROM_ARRAY(_strlwr_s)
KILNGL_SIZE_FROM_ARRAY(_strupr_s)
KILNGL_SIZE_FROM_ARRAY(strerror_s)
KILNGL_SIZE_FROM_ARRAY(_gcvt_s)
KILNGL_SIZE_FROM_ARRAY(gets_s)
KILNGL_SIZE_FROM_ARRAY(asctime_s)
KILNGL_SIZE_FROM_ARRAY(ctime_s)
KILNGL_SIZE_FROM_ARRAY(_strdate_s)
KILNGL_SIZE_FROM_ARRAY(_strtime_s)

#define KILNGL_SIZE_FROM_SECOND_ARRAY(function, First)                                             \
    template <class Character, size_t size, class... Rest>                                         \
    auto function(First first, Character(&to)[size], Rest... rest)                                 \
        ->decltype(function(first, +to, size, rest...)) {                                          \
        return function(first, +to, size, rest...);                                                \
    }
KILNGL_SIZE_FROM_SECOND_ARRAY(_itoa_s, int)
KILNGL_SIZE_FROM_SECOND_ARRAY(_ltoa_s, long long)
KILNGL_SIZE_FROM_SECOND_ARRAY(_ultoa_s, unsigned long long)
KILNGL_SIZE_FROM_SECOND_ARRAY(mbstowcs_s, size_t *)
KILNGL_SIZE_FROM_SECOND_ARRAY(wcstombs_s, size_t *)
KILNGL_SIZE_FROM_SECOND_ARRAY(getenv_s, size_t *)
#endif
