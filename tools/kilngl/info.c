// kilngl info: what `kilngl run` would load, and why.
#include "command.h"

#include "base/loader.h"
#include "base/settings.h"
#include "files.h"
#include "options.h"
#include "process.h"

#include <GL/osmesa.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] = "usage: kilngl info [OPTIONS] [PROGRAM]\n\n"
                            "Shows what `kilngl run` would load with the same arguments.\n";

static void print_row(const char *label, const char *value) {
    printf("%-12s%s\n", label, value);
}

#define GL_FUNCTIONS(X)                                                                            \
    X(OSMesaCreateContext) X(OSMesaMakeCurrent) X(OSMesaDestroyContext) X(glGetString)

static void print_renderer(void) {
    struct {
        GL_FUNCTIONS(LOADER_POINTER)
    } gl;
    const char *library = text("%s/lib/libGL.so.1", root_folder());
    if (!load_library(library, GL_FUNCTIONS(LOADER_NAME), &gl))
        die("cannot load %s", library);
    GLubyte pixel[4];
    OSMesaContext context = gl.OSMesaCreateContext(OSMESA_RGBA, NULL);
    if (!context || !gl.OSMesaMakeCurrent(context, pixel, GL_UNSIGNED_BYTE, 1, 1))
        die("cannot make a context with %s", library);
    print_row("Library", library);
    print_row("OpenGL", (const char *)gl.glGetString(GL_VERSION));
    print_row("Renderer", (const char *)gl.glGetString(GL_RENDERER));
    gl.OSMesaDestroyContext(context);
}

static const char *describe_display(void) {
    const char *name = getenv("DISPLAY");
    void *(*open_display)(const char *name);
    if (settings()->headless)
        return "headless, as asked";
    if (!name || !*name)
        return "headless, because DISPLAY is not set";
    if (!load_library("libX11.so.6", "XOpenDisplay\0", &open_display))
        return "headless, because libX11.so.6 is not installed";
    if (!open_display(name))
        return text("headless, because the display %s does not answer", name);
    return text("windows on the display %s", name);
}

static void print_settings(void) {
    for (size_t i = 0; i < setting_count; i++) {
        const char *value = getenv(setting_table[i].variable);
        if (value && *value)
            print_row("Setting", text("%s=%s", setting_table[i].variable, value));
    }
}

static const char *find_program(const char *name) {
    const char *search = getenv("PATH");
    char *rest = text("%s", search && !strchr(name, '/') ? search : "");
    for (char *folder; (folder = strtok_r(rest, ":", &rest));)
        if (is_file(text("%s/%s", folder, name)))
            return text("%s/%s", folder, name);
    if (!is_file(name))
        die("cannot find the program %s", name);
    return name[0] == '/' ? name : text("./%s", name);
}

static void print_program_libraries(const char *program) {
    const char *listing = text("%s/libraries", scratch_folder());
    List ldd = {0};
    list_add(&ldd, "ldd");
    list_add(&ldd, program);
    print_row("Program", program);
    if (run_command(ldd, listing, "/dev/null") != 0) {
        print_row("",
                  "ldd cannot list its libraries; if it is a script, what it starts gets KilnGL");
        return;
    }
    char *rest = read_file(listing, NULL);
    for (char *line; rest && (line = strtok_r(rest, "\n\t", &rest));) {
        bool ours = strstr(line, text("%s/lib/", root_folder()));
        bool graphics = strstr(line, "GL") || strstr(line, "glut") || strstr(line, "Mesa");
        char *address = strstr(line, " (0x");
        if (address)
            *address = '\0';
        if (ours || graphics || strstr(line, "not found"))
            print_row(ours ? "  KilnGL's" : "  other", line);
    }
}

int command_info(char **arguments) {
    const char *program = *export_options(arguments, usage);
    export_library_paths();
    print_row("KilnGL", KILNGL_VERSION);
    print_renderer();
    print_row("Output", describe_display());
    bool has_png = dlopen("libpng16.so.16", RTLD_LAZY);
    print_row("PNG files", has_png ? "yes" : "no, because libpng16.so.16 is not installed");
    print_row("Headers", text("%s/include", root_folder()));
    print_row("Environment", text("LD_LIBRARY_PATH=%s", getenv("LD_LIBRARY_PATH")));
    print_row("Environment", text("LD_PRELOAD=%s", getenv("LD_PRELOAD")));
    print_settings();
    if (program)
        print_program_libraries(find_program(program));
    return 0;
}
