// The _s forms of <stdio.h>'s functions.
#include "layer.h"

#include <visual_c/library.h>

WEAK int _vsnprintf_s(char *to, size_t size, size_t most, const char *format, va_list values) {
    size = most < size ? most + 1 : size;
    int length = vsnprintf(to, size, format, values);
    return (size_t)length < size ? length : -1;
}

WEAK int vsprintf_s(char *to, size_t size, const char *format, va_list values) {
    return _vsnprintf_s(to, size, _TRUNCATE, format, values);
}

// The body of a function whose `...` follows `format`.
#define RETURN_WITH_VALUES(call)                                                                   \
    va_list values;                                                                                \
    va_start(values, format);                                                                      \
    int length = call;                                                                             \
    va_end(values);                                                                                \
    return length

WEAK int _snprintf_s(char *to, size_t size, size_t most, const char *format, ...) {
    RETURN_WITH_VALUES(_vsnprintf_s(to, size, most, format, values));
}

WEAK int sprintf_s(char *to, size_t size, const char *format, ...) {
    RETURN_WITH_VALUES(_vsnprintf_s(to, size, _TRUNCATE, format, values));
}

WEAK int swprintf_s(wchar_t *to, size_t size, const wchar_t *format, ...) {
    RETURN_WITH_VALUES(vswprintf(to, size, format, values));
}

WEAK errno_t fopen_s(FILE **file, const char *path, const char *mode) {
    return (*file = fopen(path, mode)) ? 0 : errno;
}

// CONOUT$ and its kin are the console, which the standard streams already are.
WEAK errno_t freopen_s(FILE **file, const char *path, const char *mode, FILE *old) {
    int is_console =
        path && (!strcmp(path, "CON") || !strcmp(path, "CONOUT$") || !strcmp(path, "CONIN$"));
    return (*file = is_console ? old : freopen(path, mode, old)) ? 0 : errno;
}

WEAK errno_t tmpfile_s(FILE **file) {
    return (*file = tmpfile()) ? 0 : errno;
}

WEAK size_t fread_s(void *to, size_t size, size_t item_size, size_t count, FILE *file) {
    return item_size ? fread(to, item_size, __min(count, size / item_size), file) : 0;
}

WEAK char *gets_s(char *to, size_t size) {
    if (!fgets(to, (int)size, stdin))
        return NULL;
    to[strcspn(to, "\r\n")] = '\0';
    return to;
}

enum { MAX_TARGETS = 24, MAX_FORMAT = 1024 };

typedef struct {
    const char *letter, *end; // of "%10ls", the s and what follows it
    int is_stored, has_width, takes_size;
} Conversion;

// `percent` is where it starts.
static Conversion read_conversion(const char *percent) {
    const char *letter = percent + 1 + strspn(percent + 1, "*0123456789hlLjzt");
    const char *end = letter + (*letter != '\0');
    if (*letter == '[') {
        end += *end == '^';
        end = strchrnul(end + (*end == ']'), ']');
        end += *end != '\0';
    }
    int is_stored = *letter && *letter != '%' && percent[1] != '*';
    return (Conversion){letter, end, is_stored, isdigit((unsigned char)percent[1]),
                        is_stored && strchr("sc[", *letter)};
}

static int count_targets(const char *format) {
    int count = 0;
    for (const char *at = format; (at = strchr(at, '%')); at = read_conversion(at).end)
        count += read_conversion(at).is_stored;
    return count;
}

// Moves the sizes into the format as widths, which leaves arguments that scanf can take.
int kilngl_scan(FILE *file, const char *text, int count, const char *format, ...) {
    int sizes_left = count - count_targets(format), used = 0;
    if (sizes_left < 0 || strlen(format) >= MAX_FORMAT)
        return EOF;
    char plain[MAX_FORMAT + 10 * MAX_TARGETS], *out = plain;
    void *t[MAX_TARGETS] = {0};
    va_list values;
    va_start(values, format);
    while (*format) {
        if ((*out++ = *format++) != '%')
            continue;
        Conversion conversion = read_conversion(format - 1);
        if (conversion.is_stored)
            t[used++] = va_arg(values, void *);
        unsigned size = conversion.takes_size && sizes_left-- > 0 ? va_arg(values, unsigned) : 0;
        if (size > 1 && !conversion.has_width && *conversion.letter != 'c')
            out += sprintf(out, "%u", size - 1);
        out = mempcpy(out, format, conversion.end - format);
        format = conversion.end;
    }
    va_end(values);
    *out = '\0';
#define EIGHT(t) (t)[0], (t)[1], (t)[2], (t)[3], (t)[4], (t)[5], (t)[6], (t)[7]
    return file ? fscanf(file, plain, EIGHT(t), EIGHT(t + 8), EIGHT(t + 16))
                : sscanf(text, plain, EIGHT(t), EIGHT(t + 8), EIGHT(t + 16));
}
