// Between wchar_t and UTF-8, whatever the locale. A byte that is not UTF-8 is taken for Latin-1.
#include "layer.h"

#include <windows.h>

enum { MAX_NARROW = 1024, NARROW_BUFFERS = 4 };

// Moves past one character.
static wchar_t decode(const unsigned char **at, const unsigned char *end) {
    unsigned first = *(*at)++;
    int more = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : first >= 0xC0;
    unsigned code = first & 0x3F >> more;
    for (int i = 0; i < more; i++) {
        if (*at + i >= end || ((*at)[i] & 0xC0) != 0x80)
            return (wchar_t)first;
        code = code << 6 | ((*at)[i] & 0x3F);
    }
    *at += more;
    return (wchar_t)(more ? code : first);
}

static int encode(unsigned code, char bytes[4]) {
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    bytes[0] = (char)(more ? 0xFF80 >> more | code >> 6 * more : code);
    for (int i = 1; i <= more; i++)
        bytes[i] = (char)(0x80 | (code >> 6 * (more - i) & 0x3F));
    return more + 1;
}

WEAK int MultiByteToWideChar(UINT page, DWORD flags, LPCSTR from, int length, LPWSTR to, int size) {
    (void)page, (void)flags;
    const unsigned char *at = (const unsigned char *)from;
    const unsigned char *end = at + (length < 0 ? strlen(from) + 1 : (size_t)length);
    int count = 0;
    for (; at < end; count++) {
        wchar_t code = decode(&at, end);
        if (size && count == size)
            return 0;
        if (size)
            to[count] = code;
    }
    return count;
}

WEAK int WideCharToMultiByte(UINT page, DWORD flags, LPCWSTR from, int length, LPSTR to, int size,
                             LPCSTR substitute, BOOL *was_substituted) {
    (void)page, (void)flags, (void)substitute;
    if (was_substituted)
        *was_substituted = FALSE;
    int count = 0;
    for (LPCWSTR end = from + (length < 0 ? wcslen(from) + 1 : (size_t)length); from < end;
         from++) {
        char bytes[4];
        int added = encode(*from, bytes);
        if (size && count + added > size)
            return 0;
        if (size)
            memcpy(to + count, bytes, added);
        count += added;
    }
    return count;
}

WEAK BOOL IsDBCSLeadByte(BYTE first) {
    (void)first;
    return FALSE; // UTF-8 is no double-byte code
}

WEAK errno_t mbstowcs_s(size_t *count, wchar_t *to, size_t size, const char *from, size_t most) {
    int length = (int)strnlen(from, size ? __min(most, size - 1) : most);
    length = MultiByteToWideChar(CP_UTF8, 0, from, length, to, (int)size);
    if (size)
        to[length] = 0;
    if (count)
        *count = (size_t)length + 1;
    return 0;
}

WEAK errno_t wcstombs_s(size_t *count, char *to, size_t size, const wchar_t *from, size_t most) {
    const char *narrow = kilngl_narrow(from);
    if (count)
        *count = strnlen(narrow, most) + 1;
    return size ? strncpy_s(to, size, narrow, most) : 0;
}

// A call may have several strings, so the results take turns in a few buffers.
const char *kilngl_narrow(const wchar_t *wide) {
    static _Thread_local char buffers[NARROW_BUFFERS][MAX_NARROW];
    static _Thread_local unsigned turn;
    if (!wide)
        return NULL;
    char *narrow = buffers[turn++ % NARROW_BUFFERS], *out = narrow;
    while (*wide && out + 4 < narrow + MAX_NARROW)
        out += encode(*wide++, out);
    *out = '\0';
    return narrow;
}
