#include "options.h"

#include "base/settings.h"
#include "process.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool is_help(const char *argument) {
    return argument && is_listed(argument, "--help -h");
}

const char *option_value(char ***cursor, const char *flag) {
    const char *argument = **cursor;
    if (starts_with(argument, text("--%s=", flag)))
        return strchr(argument, '=') + 1;
    if (strcmp(argument, text("--%s", flag)) != 0)
        return NULL;
    if (!*++*cursor)
        die("--%s needs a value", flag);
    return **cursor;
}

static bool starts_on(const Setting *setting) {
    return setting->type == SETTING_SWITCH &&
           *(const bool *)((const char *)&default_settings + setting->offset);
}

static void print_options(void) {
    for (size_t i = 0; i < setting_count; i++) {
        const Setting *setting = &setting_table[i];
        const char *form = text("--%s%s %s", starts_on(setting) ? "no-" : "", setting->flag,
                                setting->argument ? setting->argument : "");
        printf("  %-29s%s\n", form, setting->help);
    }
    puts("\nEach option is also an environment variable: --frames 9 is KILNGL_FRAMES=9,\n"
         "--hud is KILNGL_HUD=1, and --no-vsync is KILNGL_VSYNC=0.");
}

static const char *value_of(const Setting *setting, char ***cursor) {
    if (setting->type == SETTING_SWITCH && strcmp(**cursor, text("--%s", setting->flag)) == 0)
        return "1";
    if (setting->type == SETTING_SWITCH && strcmp(**cursor, text("--no-%s", setting->flag)) == 0)
        return "0";
    return option_value(cursor, setting->flag);
}

// The program, or a script that starts it, may change folder before it opens the file.
static const char *anchored(const char *path) {
    char folder[PATH_MAX];
    if (path[0] == '/' || !getcwd(folder, sizeof folder) || strchr(folder, '%'))
        return path; // a % would be taken for part of a capture pattern
    return text("%s/%s", folder, path);
}

static void export_option(char ***cursor) {
    for (size_t i = 0; i < setting_count; i++) {
        const Setting *setting = &setting_table[i];
        const char *value = value_of(setting, cursor);
        if (!value)
            continue;
        Settings parsed;
        if (!setting_parse(setting, value, &parsed))
            die("--%s: expected %s, not '%s'", setting->flag, setting_expected(setting), value);
        bool names_file = setting->argument && strcmp(setting->argument, "FILE") == 0;
        setenv(setting->variable, names_file ? anchored(value) : value, true);
        return;
    }
    die("unknown option %s; see kilngl run --help", **cursor);
}

char **export_options(char **arguments, const char *usage) {
    for (; *arguments && (*arguments)[0] == '-'; arguments++) {
        if (strcmp(*arguments, "--") == 0)
            return arguments + 1;
        if (is_help(*arguments)) {
            puts(usage);
            print_options();
            exit(0);
        }
        export_option(&arguments);
    }
    return arguments;
}
