// kilngl info: what `kilngl run` would load, and why.
#include "command.h"

#include "base/capture_stage.h"
#include "base/display.h"
#include "base/loader.h"
#include "base/settings.h"
#include "environment.h"
#include "files.h"
#include "options.h"
#include "plan.h"
#include "private_display.h"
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
    // With --capture the library would fail this process for drawing nothing, unless it is told
    // that another judges the run.
    setenv(CAPTURE_REPORT_VARIABLE, "", true);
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
    if (!name || !*name || display_is_private(name))
        return "headless, because DISPLAY is not set";
    if (!load_library("libX11.so.6", "XOpenDisplay\0", &open_display))
        return "headless, because libX11.so.6 is not installed";
    if (!open_display(name))
        return text("headless, because the display %s does not answer", name);
    return text("windows on the display %s", name);
}

static void print_plan(Plan plan) {
    if (plan.has_virtual_clock)
        print_row("Clock", "virtual");
    if (plan.has_private_display || !(xvfb_is_installed() || display_is_present(getenv("DISPLAY"))))
        print_row("X server", xvfb_is_installed()
                                  ? "a private Xvfb, if the program asks for one"
                                  : "none, because Xvfb (the package xvfb) is not installed");
}

static void print_settings(void) {
    for (size_t i = 0; i < setting_count; i++) {
        const char *value = getenv(setting_table[i].variable);
        if (value && *value)
            print_row("Setting", text("%s=%s", setting_table[i].variable, value));
    }
}

static bool is_in_our_folders(const char *line) {
    return strstr(line, text("%s/lib/", root_folder())) ||
           strstr(line, text("%s/lib32/", root_folder())) ||
           strstr(line, text("%s/platform/", root_folder()));
}

static void print_program_libraries(const Program *program) {
    const char *obstacle = program_obstacle(program);
    print_row("Program", program->path);
    if (obstacle) { // which ldd would not meet
        print_row("Warning", obstacle);
        return;
    }
    const char *listing = text("%s/libraries", scratch_folder());
    List ldd = {0};
    list_add(&ldd, "ldd");
    list_add(&ldd, program->path);
    if (run_command(ldd, listing, "/dev/null") != 0) {
        print_row("",
                  "ldd cannot list its libraries; if it is a script, what it starts gets KilnGL");
        return;
    }
    char *rest = read_file(listing, NULL);
    for (char *line; rest && (line = strtok_r(rest, "\n\t", &rest));) {
        bool ours = is_in_our_folders(line);
        bool graphics = strstr(line, "GL") || strstr(line, "glut") || strstr(line, "Mesa");
        char *address = strstr(line, " (0x");
        if (address)
            *address = '\0';
        if (ours || graphics || strstr(line, "not found"))
            print_row(ours ? "  KilnGL's" : "  other", line);
    }
}

int command_info(char **arguments) {
    const char *name = *export_options(arguments, usage);
    Program program = name ? examine_program(name) : (Program){0};
    if (name && !program.path)
        program = examine_program(text("./%s", name));
    if (name && !program.path)
        die("cannot find the program %s", name);
    Plan plan = plan_run(&program);
    export_library_paths();
    if (plan.has_virtual_clock)
        export_virtual_clock();
    print_row("KilnGL", KILNGL_VERSION);
    print_renderer();
    print_row("Output", describe_display());
    print_plan(plan);
    print_row("32-bit x86", serves_i386_programs() ? "yes" : "no; scripts/build-i386 adds it");
    bool has_png = dlopen("libpng16.so.16", RTLD_LAZY);
    print_row("PNG files", has_png ? "yes" : "no, because libpng16.so.16 is not installed");
    print_row("Headers", text("%s/include", root_folder()));
    print_row("Environment", text("LD_LIBRARY_PATH=%s", getenv("LD_LIBRARY_PATH")));
    print_row("Environment", text("LD_PRELOAD=%s", getenv("LD_PRELOAD")));
    print_settings();
    if (name)
        print_program_libraries(&program);
    return 0;
}
