// Visual C++'s string functions, and the _s forms of the standard ones.
#include "layer.h"

#include <visual_c/library.h>

static errno_t copy(char *to, size_t size, const char *from, size_t most) {
    if (!to || !from || size == 0)
        return EINVAL;
    size_t wanted = strnlen(from, most), length = __min(wanted, size - 1);
    memmove(to, from, length);
    to[length] = '\0';
    return length == wanted ? 0 : ERANGE;
}

WEAK errno_t strncpy_s(char *to, size_t size, const char *from, size_t most) {
    errno_t error = copy(to, size, from, most);
    return error == ERANGE && most == _TRUNCATE ? STRUNCATE : error;
}

WEAK errno_t strncat_s(char *to, size_t size, const char *from, size_t most) {
    size_t used = to ? strnlen(to, size) : 0;
    return to ? strncpy_s(to + used, size - used, from, most) : EINVAL;
}

WEAK errno_t strcpy_s(char *to, size_t size, const char *from) {
    return copy(to, size, from, size);
}

WEAK errno_t strcat_s(char *to, size_t size, const char *from) {
    return strncat_s(to, size, from, size);
}

WEAK errno_t wcscpy_s(wchar_t *to, size_t size, const wchar_t *from) {
    if (size == 0)
        return EINVAL;
    size_t length = wcsnlen(from, size - 1);
    wmemmove(to, from, length)[length] = 0;
    return from[length] ? ERANGE : 0;
}

WEAK errno_t wcscat_s(wchar_t *to, size_t size, const wchar_t *from) {
    size_t used = wcsnlen(to, size);
    return wcscpy_s(to + used, size - used, from);
}

WEAK errno_t memmove_s(void *to, size_t size, const void *from, size_t count) {
    if (count > size)
        return ERANGE;
    memmove(to, from, count);
    return 0;
}

WEAK errno_t memcpy_s(void *to, size_t size, const void *from, size_t count) {
    return memmove_s(to, size, from, count);
}

WEAK errno_t strerror_s(char *to, size_t size, int error) {
    return copy(to, size, strerror(error), size);
}

static errno_t change_each(char *text, size_t size, int (*change)(int)) {
    for (size_t i = 0; i < size && text[i]; i++)
        text[i] = (char)change((unsigned char)text[i]);
    return 0;
}

WEAK errno_t _strlwr_s(char *text, size_t size) {
    return change_each(text, size, tolower);
}

WEAK errno_t _strupr_s(char *text, size_t size) {
    return change_each(text, size, toupper);
}

WEAK char *_strlwr(char *text) {
    change_each(text, SIZE_MAX, tolower);
    return text;
}

WEAK char *_strupr(char *text) {
    change_each(text, SIZE_MAX, toupper);
    return text;
}

WEAK char *_strrev(char *text) {
    for (size_t low = 0, high = strlen(text); low + 1 < high; low++, high--) {
        char last = text[high - 1];
        text[high - 1] = text[low];
        text[low] = last;
    }
    return text;
}

WEAK errno_t getenv_s(size_t *needed, char *to, size_t size, const char *name) {
    const char *value = getenv(name);
    *needed = value ? strlen(value) + 1 : 0;
    return size ? copy(to, size, value ? value : "", size) : 0;
}

WEAK errno_t _dupenv_s(char **value, size_t *size, const char *name) {
    const char *found = getenv(name);
    *value = found ? strdup(found) : NULL;
    if (size)
        *size = *value ? strlen(*value) + 1 : 0;
    return found && !*value ? ENOMEM : 0;
}
