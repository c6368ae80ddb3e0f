// <conio.h>, <wincon.h> and the console's commands, on a terminal.
#include "base/macros.h"
#include "layer.h"

#include <conio.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <termios.h>
#include <unistd.h>
#include <wincon.h>

// A terminal hands over whole lines, and echoes them, unless it is told otherwise.
static int with_single_keys(int (*action)(void)) {
    struct termios usual;
    fflush(stdout);
    if (tcgetattr(STDIN_FILENO, &usual) != 0)
        return action();
    struct termios single = usual;
    single.c_lflag &= ~(ICANON | ECHO);
    single.c_cc[VMIN] = 1;
    tcsetattr(STDIN_FILENO, TCSANOW, &single);
    int result = action();
    tcsetattr(STDIN_FILENO, TCSANOW, &usual);
    return result;
}

// Reads without waiting, and puts the key back.
static int has_key(void) {
    int flags = fcntl(STDIN_FILENO, F_GETFL);
    fcntl(STDIN_FILENO, F_SETFL, flags | O_NONBLOCK);
    int key = getchar();
    fcntl(STDIN_FILENO, F_SETFL, flags);
    clearerr(stdin);
    return ungetc(key, stdin) != EOF;
}

WEAK int _kbhit(void) {
    return with_single_keys(has_key);
}

WEAK int _getch(void) {
    int key = with_single_keys(getchar);
    return key == '\n' ? '\r' : key;
}

WEAK int _getche(void) {
    int key = _getch();
    return key == EOF ? key : putchar(key);
}

static bool is_command(const char *line, const char *name) {
    size_t length = strcspn(line, " >.");
    return length == strlen(name) && strncasecmp(line, name, length) == 0;
}

// Hides libc's, for the commands that only Windows has. None of them waits unless a person is
// there.
WEAK int system(const char *line) {
    static const char *const COSMETIC[] = {"color", "title", "mode", "chcp"};
    for (size_t i = 0; line && i < COUNT_OF(COSMETIC); i++)
        if (is_command(line, COSMETIC[i]))
            return 0;
    if (line && is_command(line, "cls")) {
        if (isatty(STDOUT_FILENO))
            fputs("\033[H\033[2J", stdout);
        return 0;
    }
    if (line && is_command(line, "pause")) {
        if (isatty(STDIN_FILENO) && isatty(STDOUT_FILENO) && puts("Press any key to continue") >= 0)
            _getch();
        return 0;
    }
    return ((__typeof__(system) *)dlsym(RTLD_NEXT, "system"))(line);
}

WEAK HANDLE GetStdHandle(int which) {
    return which == STD_INPUT_HANDLE ? stdin : which == STD_ERROR_HANDLE ? stderr : stdout;
}

// Windows's bits are blue, green, red and brightness; a terminal's first three are the other way
// round.
static int terminal_color(int bits) {
    return (bits & 1) << 2 | (bits & 2) | (bits & 4) >> 2;
}

WEAK BOOL SetConsoleTextAttribute(HANDLE console, WORD colors) {
    int ink = (colors & FOREGROUND_INTENSITY ? 90 : 30) + terminal_color(colors);
    int paper = colors >> 4 ? 40 + terminal_color(colors >> 4) : 49;
    return isatty(fileno(console)) && fprintf(console, "\033[%d;%dm", ink, paper) > 0;
}

WEAK BOOL SetConsoleCursorPosition(HANDLE console, COORD position) {
    return isatty(fileno(console)) &&
           fprintf(console, "\033[%d;%dH", position.Y + 1, position.X + 1) > 0;
}

WEAK HWND GetConsoleWindow(void) {
    return NULL;
}

WEAK BOOL AllocConsole(void) {
    return TRUE;
}

WEAK BOOL FreeConsole(void) {
    return TRUE;
}

WEAK BOOL SetConsoleCP(UINT page) {
    return page != 0;
}

WEAK BOOL SetConsoleOutputCP(UINT page) {
    return page != 0;
}

WEAK BOOL SetConsoleTitle(KilnText title) {
    return title != NULL;
}
