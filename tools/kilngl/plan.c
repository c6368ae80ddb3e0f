#include "plan.h"

#include "base/display.h"
#include "base/settings.h"
#include "private_display.h"

#include <stdlib.h>

// Some programs take only shapes and fonts from GLUT, and get their windows elsewhere.
static bool has_only_glut_windows(const Program *program) {
    static const char *const TOOLKITS[] = {"libX",    "libxcb",  "libSDL", "libglfw", "libQt",
                                           "libsfml", "libfltk", "libgtk", "libwx",   "liballeg"};
    for (size_t i = 0; i < COUNT_OF(TOOLKITS); i++)
        if (program_needs(program, TOOLKITS[i]))
            return false;
    return program_needs(program, "libglut.");
}

Plan plan_run(const Program *program) {
    if (has_only_glut_windows(program))
        return (Plan){0};
    const char *display = getenv("DISPLAY"), *wayland = getenv("WAYLAND_DISPLAY");
    bool is_seen = (wayland && *wayland) || display_is_present(display);
    if (is_seen && !(settings()->headless && xvfb_is_installed()))
        return (Plan){.has_virtual_clock = settings()->headless};
    // Without one of these options it may be any job at all, and one that needs the real time.
    bool is_test_run =
        settings()->headless || settings()->frames || settings_frame_file() || settings()->input;
    // A display with no server behind it only serves to name the missing package. It would mislead
    // a program that chooses between X and off-screen drawing by whether DISPLAY is set.
    bool is_worth_naming = xvfb_is_installed() || is_test_run || program_needs(program, "libX11.");
    return (Plan){.has_private_display = is_worth_naming && !display_is_private(display),
                  .has_virtual_clock = is_test_run};
}
