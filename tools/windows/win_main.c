// The start of a GLUT program that has WinMain in place of main.
#include <windows.h>

int kilngl_argc;
char **kilngl_argv;

// `kilngl cc` tells the linker that this is main.
int kilngl_win_main(int argc, char **argv) {
    static char arguments[4096];
    kilngl_argc = argc;
    kilngl_argv = argv;
    for (int i = 1; i < argc; i++) {
        strcat_s(arguments, sizeof arguments, i > 1 ? " " : "");
        strcat_s(arguments, sizeof arguments, argv[i]);
    }
    return WinMain(NULL, NULL, arguments, SW_SHOWNORMAL);
}
