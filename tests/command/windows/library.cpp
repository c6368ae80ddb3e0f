// Visual C++'s C library, with the values that its documentation gives.
#include <conio.h>
#include <windows.h>

#define ASSERT_TEXT(actual, expected) assert(strcmp(actual, expected) == 0)

static void strings() {
    char line[8], *rest;
    assert(sprintf_s(line, "%d", 12) == 2 && sprintf_s(line, sizeof line, "%s", "abc") == 3);
    assert(strcat_s(line, "de") == 0 && strncat_s(line, "fgh", 1) == 0);
    ASSERT_TEXT(line, "abcdef");
    assert(strncpy_s(line, "0123456789", _TRUNCATE) == STRUNCATE);
    ASSERT_TEXT(line, "0123456");
    assert(strcpy_s(line, 3, "abc") == ERANGE && memcpy_s(line, 2, "abc", 3) == ERANGE);
    assert(_snprintf_s(line, 3, "%s", "a,bcd") == -1);
    ASSERT_TEXT(strtok_s(_strupr(_strrev(line)), ",", &rest), "B");
    assert(_itoa_s(5, line, 2) == 0);
    ASSERT_TEXT(line, "101");
    ASSERT_TEXT(itoa(-42, line, 10), "-42");

    wchar_t wide[4];
    assert(MultiByteToWideChar(CP_UTF8, 0, "\xC3\xA9x", -1, wide, 4) == 3 && wide[0] == 0xE9);
    assert(wcstombs_s(NULL, line, wide, _TRUNCATE) == 0);
    ASSERT_TEXT(line, "\xC3\xA9x");
}

static void scanning() {
    char word[4], letter;
    int number;
    assert(sscanf_s("ab 7 x", "%s %d %c", word, (unsigned)sizeof word, &number, &letter, 1) == 3);
    assert(strcmp(word, "ab") == 0 && number == 7 && letter == 'x');
    assert(sscanf_s("1% cd 8", "%*d%% %[a-z] %d", word, &number) == 2 && number == 8);
    sscanf_s("abcdefgh", "%s", word, 4);
    assert(strlen(word) < 4);
}

int main() {
    strings();
    scanning();
    assert(_kbhit() && _getch() == 'k' && getch() == '\r' && !kbhit());
    assert(system("PAUSE") == 0 && system("cls") == 0 && system("exit 1") != 0);
    assert(sizeof(BITMAPFILEHEADER) == 14 && sizeof(BITMAPINFOHEADER) == 40);
    assert(PlaySound(NULL, 0, 0) && CLK_TCK == CLOCKS_PER_SEC);
}
