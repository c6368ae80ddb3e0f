// Visual C++'s C library, with the values that its documentation gives.
#include <conio.h>
#include <irrKlang.h>
#include <locale>
#include <process.h>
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

    assert(std::toupper('a', std::locale("Spanish_Spain.1252")) == 'A');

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

static void streams() {
    FILE *file;
    char line[8];
    assert(fopen_s(&file, "absent", "r") == ENOENT && !file);
    assert(fopen_s(&file, "lines", "wb") == 0 && fputs("ab\r\n7\r\n", file) >= 0 && !fclose(file));
    int number;
    assert(fopen_s(&file, "lines", "r") == 0 && fgets(line, sizeof line, file));
    ASSERT_TEXT(line, "ab\n");
    assert(fscanf_s(file, "%d", &number) == 1 && number == 7);
    assert(fopen_s(&file, "lines", "rb") == 0 && fread_s(line, 4, 1, 9, file) == 4);
    assert(memcmp(line, "ab\r\n", 4) == 0);
}

static void folders() {
    char path[MAX_PATH];
    assert(CreateDirectory("Made", NULL) && SetCurrentDirectory(".\\made"));
    assert(GetCurrentDirectory(MAX_PATH, path) == strlen(path));
    ASSERT_TEXT(strrchr(path, '/'), "/Made");
    assert(GetModuleFileName(NULL, path, MAX_PATH));
    strcpy(strrchr(path, '\\'), "\\lines");
    assert(fopen(path, "r"));
    OPENFILENAME dialog = {sizeof dialog};
    assert(!GetOpenFileName(&dialog));
}

static void clocks() {
    LARGE_INTEGER before, after, frequency;
    DWORD start = GetTickCount();
    assert(QueryPerformanceFrequency(&frequency) && QueryPerformanceCounter(&before));
    Sleep(30);
    assert(QueryPerformanceCounter(&after) && timeGetTime() - start >= 30);
    assert((after.QuadPart - before.QuadPart) * 1000 / frequency.QuadPart >= 30);

    time_t seconds = 86400 * 31;
    tm fields;
    char line[26];
    assert(gmtime_s(&fields, &seconds) == 0 && asctime_s(line, &fields) == 0);
    ASSERT_TEXT(line, "Sun Feb  1 00:00:00 1970\n");
}

static void threads() {
    static volatile int value;
    assert(_beginthread([](void *add) { value = *(int *)add; }, 0, new int(3)) != UINTPTR_MAX);
    while (!value)
        Sleep(1);
    assert(value == 3);
}

static void sound() {
    irrklang::ISoundEngine *engine = irrklang::createIrrKlangDevice();
    engine->setSoundVolume(0.5f);
    assert(engine->getSoundVolume() == 0.5f && engine->play2D("theme.ogg", true)->isFinished());
}

int main() {
    strings();
    scanning();
    streams();
    folders();
    clocks();
    threads();
    sound();
    assert(_kbhit() && _getch() == 'k' && getch() == '\r' && !kbhit());
    assert(system("PAUSE") == 0 && system("cls") == 0 && system("exit 1") != 0);
    assert(sizeof(BITMAPFILEHEADER) == 14 && sizeof(BITMAPINFOHEADER) == 40);
    assert(PlaySound(NULL, 0, 0) && CLK_TCK == CLOCKS_PER_SEC);
}
