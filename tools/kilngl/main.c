// The kilngl command: picks a subcommand.
#include "command.h"

#include "options.h"
#include "process.h"

#include <stdio.h>
#include <string.h>

static const struct {
    const char *name, *summary;
    int (*run)(char **arguments);
} commands[] = {
    {"run", "run a program on KilnGL, in a window or with no display", command_run},
    {"cc", "compile a GLUT program, even one written for Windows or macOS", command_cc},
    {"diff", "compare two frames", command_diff},
    {"info", "show what would be loaded, and why", command_info},
};

static void print_usage(FILE *stream) {
    fputs("usage: kilngl COMMAND [ARGUMENTS]\n\nKilnGL is OpenGL in software.\n\n", stream);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fprintf(stream, "  %-6s%s\n", commands[i].name, commands[i].summary);
    fputs("\n`kilngl COMMAND --help` says more; `kilngl --version` gives the version.\n", stream);
}

int main(int argc, char **argv) {
    if (argc < 2) {
        print_usage(stderr);
        return EXIT_TROUBLE;
    }
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (strcmp(argv[1], commands[i].name) == 0)
            return commands[i].run(argv + 2);
    if (is_help(argv[1]))
        print_usage(stdout);
    else if (strcmp(argv[1], "--version") == 0)
        puts("kilngl " KILNGL_VERSION);
    else
        die("unknown command '%s'; see kilngl --help", argv[1]);
    return 0;
}
