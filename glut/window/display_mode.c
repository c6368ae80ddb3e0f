// What the program asks of its next window.
#include "base/settings.h"
#include "glut/init.h"
#include "glut/loop/frame.h"
#include "glut/report.h"

#include <string.h>

// GLUT_SRGB shares its bit with GLUT_AUX1. Like freeglut, we open such a window without either.
enum { IMPOSSIBLE_MODES = GLUT_STEREO | GLUT_AUX2 | GLUT_AUX3 | GLUT_AUX4 };

bool display_mode_is_possible(void) {
    return !(options.display_mode & (IMPOSSIBLE_MODES | GLUT_SRGB));
}

HostConfig display_mode_config(void) {
    int mode = options.display_mode;
    if (mode & IMPOSSIBLE_MODES)
        glut_fail("the display mode asks for %s buffers, which KilnGL does not have",
                  mode & GLUT_STEREO ? "stereo" : "auxiliary");
    // freeglut takes a request for up to 2.1 as one for whatever there is.
    if (options.major_version > 2)
        glut_fail("the program asks for OpenGL %d.%d, and KilnGL is %s", options.major_version,
                  options.minor_version, settings_offer_gl_2_1() ? "2.1" : "1.5");
    bool rgba = !(mode & GLUT_INDEX);
    return (HostConfig){.double_buffered = mode & GLUT_DOUBLE,
                        .before_clear = mode & GLUT_DOUBLE ? NULL : frame_note_clear,
                        .color_index = !rgba,
                        .alpha = rgba && (mode & GLUT_ALPHA),
                        // As on Mesa, stencil bits come only with depth bits.
                        .depth = mode & (GLUT_DEPTH | GLUT_STENCIL),
                        .stencil = mode & GLUT_STENCIL,
                        .accum = rgba && (mode & GLUT_ACCUM),
                        .samples = rgba && (mode & GLUT_MULTISAMPLE) ? options.samples : 0};
}

// Programs mistype GLUT_RGB, GLUT_RGBA and GLUT_DEPTH as GL's constants. Those have the bits for
// stereo, colour index and more, which Windows passes over.
void glutInitDisplayMode(unsigned mode) {
    enum { MISTYPED = GLUT_AUX1 | GLUT_BORDERLESS }; // all three have these
    if ((mode & MISTYPED) == MISTYPED && mode & (GLUT_STEREO | GLUT_INDEX))
        mode = (mode & ~(MISTYPED | GLUT_STEREO | GLUT_INDEX)) | GLUT_DEPTH;
    options.display_mode = (int)mode;
}

static const struct {
    char name[12];
    int mode;
} capabilities[] = {
    {"acc", GLUT_ACCUM},
    {"acca", GLUT_ACCUM},
    {"alpha", GLUT_ALPHA},
    {"aux", GLUT_AUX},
    {"borderless", GLUT_BORDERLESS},
    {"depth", GLUT_DEPTH},
    {"double", GLUT_DOUBLE},
    {"index", GLUT_INDEX},
    {"luminance", GLUT_LUMINANCE},
    {"samples", GLUT_MULTISAMPLE},
    {"stencil", GLUT_STENCIL},
    {"stereo", GLUT_STEREO},
    // These choose nothing here.
    {"blue", 0},
    {"buffer", 0},
    {"conformant", 0},
    {"green", 0},
    {"num", 0},
    {"red", 0},
    {"rgb", 0},
    {"rgba", 0},
    {"single", 0},
    {"slow", 0},
    {"win32pfd", 0},
};

// A word is a capability, perhaps with a comparison: "depth", "depth>=16", "stencil=0".
static int mode_of_word(const char *word, size_t length) {
    size_t name_length = strcspn(word, "=<>!~ \t");
    bool declined = length == name_length + 2 && !strncmp(word + name_length, "=0", 2);
    for (size_t i = 0; i < COUNT_OF(capabilities); i++)
        if (strlen(capabilities[i].name) == name_length &&
            !strncmp(capabilities[i].name, word, name_length))
            return declined ? 0 : capabilities[i].mode;
    if (*word != 'x') // xvisual, xtruecolor and the like
        glut_warn("glutInitDisplayString: unknown capability \"%.*s\"", (int)length, word);
    return 0;
}

void glutInitDisplayString(const char *description) {
    if (!description)
        return;
    options.display_mode = 0;
    for (const char *word = description; *(word += strspn(word, " \t"));) {
        size_t length = strcspn(word, " \t");
        options.display_mode |= mode_of_word(word, length);
        word += length;
    }
}

void glutInitWindowPosition(int x, int y) {
    options.window.x = x;
    options.window.y = y;
    options.has_geometry_position = false;
}

void glutInitWindowSize(int width, int height) {
    options.window.width = width;
    options.window.height = height;
}

void glutInitContextVersion(int major, int minor) {
    options.major_version = major;
    options.minor_version = minor;
}

void glutInitContextFlags(int flags) {
    options.context_flags = flags;
}

void glutInitContextProfile(int profile) {
    options.context_profile = profile;
}

int *glutGetModeValues(GLenum mode, int *count) {
    *count = 0;
    if (mode != GLUT_MULTISAMPLE)
        return NULL;
    int *values = glut_need(malloc(2 * sizeof *values));
    values[(*count)++] = 2;
    values[(*count)++] = 4;
    return values;
}
