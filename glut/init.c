// Starting and stopping GLUT.
#include "glut/init.h"

#include "base/display.h"
#include "base/settings.h"
#include "glut/loop/clock.h"
#include "glut/loop/frame.h"
#include "glut/loop/loop.h"
#include "glut/loop/timer.h"
#include "glut/menu/menu.h"
#include "glut/report.h"
#include "glut/script/play.h"
#include "glut/window/game_mode.h"
#include "glut/window/window.h"

#include <ctype.h>
#include <string.h>

#define DEFAULT_OPTIONS                                                                            \
    {                                                                                              \
        .window = {-1, -1, 300, 300}, .display_mode = GLUT_RGBA | GLUT_SINGLE | GLUT_DEPTH,        \
        .samples = 4, .aux_buffers = 1, .major_version = 1,                                        \
        .direct_rendering = GLUT_TRY_DIRECT_CONTEXT, .key_repeat = GLUT_KEY_REPEAT_ON,             \
    }

Options options = DEFAULT_OPTIONS;
const KilnHost *host;
const Backend *backend = &headless_backend;
static bool initialised;

typedef struct {
    const char *display, *geometry;
} Arguments;

// Returns how many of the `count` words make an option of GLUT's: 0, 1 or 2.
static int take_option(char **words, int count, Arguments *arguments) {
    const char *name = words[0];
    if (!strcmp(name, "-display") || !strcmp(name, "-geometry")) {
        if (count < 2)
            glut_fail("%s must be followed by a value", name);
        *(name[1] == 'd' ? &arguments->display : &arguments->geometry) = words[1];
        return 2;
    }
    if (!strcmp(name, "-direct"))
        options.direct_rendering = GLUT_FORCE_DIRECT_CONTEXT;
    else if (!strcmp(name, "-indirect"))
        options.direct_rendering = GLUT_FORCE_INDIRECT_CONTEXT;
    else if (!strcmp(name, "-iconic"))
        options.iconic = true;
    else if (!strcmp(name, "-gldebug"))
        options.report_gl_errors = true;
    else if (!strcmp(name, "-sync"))
        options.synchronous = true;
    else
        return 0;
    return 1;
}

// Removes GLUT's options from the command line.
static void take_options(int *argc, char **argv, Arguments *arguments) {
    int kept = 1;
    for (int i = 1; i < *argc;) {
        int taken = argv[i] ? take_option(argv + i, *argc - i, arguments) : 0;
        if (!taken)
            argv[kept++] = argv[i++];
        i += taken;
    }
    if (kept < *argc) {
        argv[kept] = NULL;
        *argc = kept;
    }
}

// A whole number, which may have a sign. False, with nothing taken, if none comes next.
static bool take_number(const char **text, int *value) {
    if (!isdigit((unsigned char)(*text)[**text == '+' || **text == '-']))
        return false;
    char *end;
    long number = strtol(*text, &end, 10);
    *text = end;
    *value = labs(number / 2) < MAX_COORDINATE ? clamp_coordinate((int)number) : MAX_COORDINATE;
    return true;
}

// "+N" counts from the left or top of the screen, and "-N" from the other side. N may be negative.
static bool take_offset(const char **text, int room, int *position) {
    const char sign = **text, *rest = *text + 1;
    int distance;
    if ((sign != '+' && sign != '-') || !take_number(&rest, &distance))
        return false;
    *text = rest;
    *position = sign == '+' ? distance : (options.allow_negative_position ? 0 : room) - distance;
    return true;
}

// X's notation: [=][WIDTH][xHEIGHT][{+-}X[{+-}Y]]
static void apply_geometry(const char *geometry) {
    const char *text = geometry + (*geometry == '=');
    Rect rect = rect_for_window(options.window);
    if (isdigit((unsigned char)*text))
        take_number(&text, &rect.width);
    const char *height = text + 1;
    if (tolower((unsigned char)*text) == 'x' && take_number(&height, &rect.height))
        text = height;
    bool has_position = take_offset(&text, backend->screen().width - rect.width, &rect.x) &&
                        take_offset(&text, backend->screen().height - rect.height, &rect.y);
    if (*text) {
        glut_warn("-geometry %s: expected a value like 640x480+10+10", geometry);
        return;
    }
    options.window = rect;
    options.has_geometry_position = has_position;
}

static const Backend *choose_backend(const char *display) {
    bool is_named = display && *display && !display_is_private(display);
    const Backend *x11 = is_named && !settings()->headless ? x11_connect(display) : NULL;
    return x11 ? x11 : &headless_backend;
}

void glutInit(int *argc, char **argv) {
    if (initialised) {
        glut_warn("glutInit was called a second time");
        return;
    }
    Arguments arguments = {.display = getenv("DISPLAY")};
    if (argc && argv)
        take_options(argc, argv, &arguments);
    host = kilngl_private_host_v1();
    backend = choose_backend(arguments.display);
    initialised = true;
    clock_start(backend->is_headless);
    if (arguments.geometry)
        apply_geometry(arguments.geometry);
    if (settings()->input)
        script_load(settings()->input);
}

bool glut_is_initialised(void) {
    return initialised;
}

void glut_require_init(const char *function) {
    if (initialised)
        return;
    // A program with an error handler was written for freeglut, which calls this an error.
    if (glut_has_error_handler())
        glut_fail("%s was called before glutInit", function);
    glutInit(NULL, NULL);
}

void glutExit(void) {
    static bool exiting; // the callbacks made here may still use GLUT, and even call this
    if (!initialised || exiting)
        return;
    exiting = true;
    frame_finish();
    menus_destroy_all();
    windows_close_all();
    timers_clear();
    loop_reset();
    game_mode_reset();
    options = (Options)DEFAULT_OPTIONS;
    initialised = exiting = false;
}
