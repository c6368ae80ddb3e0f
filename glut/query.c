// glutGet, glutSetOption and the other questions that a program can ask.
#include "glut/loop/clock.h"
#include "glut/menu/menu.h"
#include "glut/report.h"
#include "glut/window/window.h"

#include <dlfcn.h>
#include <string.h>

enum { FREEGLUT_3_4_0 = 30400 };

static int *option_for(GLenum name) {
    switch (name) {
    case GLUT_INIT_WINDOW_X: return &options.window.x;
    case GLUT_INIT_WINDOW_Y: return &options.window.y;
    case GLUT_INIT_WINDOW_WIDTH: return &options.window.width;
    case GLUT_INIT_WINDOW_HEIGHT: return &options.window.height;
    case GLUT_INIT_DISPLAY_MODE: return &options.display_mode;
    case GLUT_INIT_MAJOR_VERSION: return &options.major_version;
    case GLUT_INIT_MINOR_VERSION: return &options.minor_version;
    case GLUT_INIT_FLAGS: return &options.context_flags;
    case GLUT_INIT_PROFILE: return &options.context_profile;
    case GLUT_ACTION_ON_WINDOW_CLOSE: return &options.action_on_close;
    case GLUT_RENDERING_CONTEXT: return &options.rendering_context;
    case GLUT_DIRECT_RENDERING: return &options.direct_rendering;
    case GLUT_AUX: return &options.aux_buffers;
    case GLUT_MULTISAMPLE: return &options.samples;
    case GLUT_SKIP_STALE_MOTION_EVENTS: return &options.skip_stale_motion;
    case GLUT_STROKE_FONT_DRAW_JOIN_DOTS: return &options.draw_join_dots;
    case GLUT_ALLOW_NEGATIVE_WINDOW_POSITION: return &options.allow_negative_position;
    default: return NULL;
    }
}

void glutSetOption(GLenum option, int value) {
    int *stored = option_for(option);
    if (stored)
        *stored = value;
    else if (option == GLUT_WINDOW_CURSOR)
        glutSetCursor(value);
    else if (option != GLUT_GEOMETRY_VISUALIZE_NORMALS)
        glut_warn("glutSetOption: unknown option %u", option);
    else if (window_for_call(__func__))
        current_window->shows_normals = value;
}

static Point position_of(const GlutWindow *window) {
    return window->parent || !window->id ? (Point){window->rect.x, window->rect.y}
                                         : backend->origin(window);
}

static Point decoration_of(const GlutWindow *window) {
    bool decorated = window->id && !window->parent && backend->decoration_size;
    return decorated ? backend->decoration_size(window) : (Point){0, 0};
}

static int count_children(const GlutWindow *parent) {
    int count = 0;
    FOR_EACH_WINDOW (window)
        count += window->parent == parent;
    return count;
}

// The user's --samples may have changed what the program asked for.
static int count_samples(const GlutWindow *window) {
    GLint samples = 0;
    if (window->id)
        glGetIntegerv(GL_SAMPLES, &samples);
    return samples;
}

static int format_id(HostConfig config) {
    return 1 + (config.double_buffered | config.color_index << 1 | config.alpha << 2 |
                config.depth << 3 | config.stencil << 4 | config.accum << 5 |
                (config.samples > 1) << 6);
}

static int window_query(const GlutWindow *window, GLenum query) {
    HostConfig config = window->config;
    bool rgba = window->id && !config.color_index;
    switch (query) {
    case GLUT_WINDOW_X: return position_of(window).x;
    case GLUT_WINDOW_Y: return position_of(window).y;
    case GLUT_WINDOW_WIDTH: return window->rect.width;
    case GLUT_WINDOW_HEIGHT: return window->rect.height;
    case GLUT_WINDOW_BORDER_WIDTH: return decoration_of(window).x;
    case GLUT_WINDOW_BORDER_HEIGHT: return decoration_of(window).y;
    case GLUT_WINDOW_PARENT: return window->parent ? window->parent->id : 0;
    case GLUT_WINDOW_NUM_CHILDREN: return count_children(window);
    case GLUT_WINDOW_CURSOR: return window->cursor;
    case GLUT_FULL_SCREEN: return window->full_screen;
    case GLUT_GEOMETRY_VISUALIZE_NORMALS: return window->shows_normals;
    case GLUT_WINDOW_RGBA: return rgba;
    case GLUT_WINDOW_DOUBLEBUFFER: return config.double_buffered;
    case GLUT_WINDOW_BUFFER_SIZE: return 8 * (3 * rgba + config.alpha + config.color_index);
    case GLUT_WINDOW_RED_SIZE:
    case GLUT_WINDOW_GREEN_SIZE:
    case GLUT_WINDOW_BLUE_SIZE: return 8 * rgba;
    case GLUT_WINDOW_ALPHA_SIZE: return 8 * config.alpha;
    case GLUT_WINDOW_DEPTH_SIZE: return 24 * config.depth;
    case GLUT_WINDOW_STENCIL_SIZE: return 8 * config.stencil;
    case GLUT_WINDOW_ACCUM_RED_SIZE:
    case GLUT_WINDOW_ACCUM_GREEN_SIZE:
    case GLUT_WINDOW_ACCUM_BLUE_SIZE:
    case GLUT_WINDOW_ACCUM_ALPHA_SIZE: return 16 * config.accum;
    case GLUT_WINDOW_COLORMAP_SIZE: return COLORMAP_SIZE * config.color_index;
    case GLUT_WINDOW_NUM_SAMPLES: return count_samples(window);
    case GLUT_WINDOW_FORMAT_ID: return window->id ? format_id(config) : 0;
    case GLUT_WINDOW_STEREO:
    case GLUT_WINDOW_SRGB: return false;
    default: return glut_unknown_query("glutGet", query);
    }
}

static ScreenInfo screen_for(const char *call) {
    glut_require_init(call);
    return backend->screen();
}

int glutGet(GLenum query) {
    static const GlutWindow no_window;
    const int *option = option_for(query);
    if (option)
        return *option;
    switch (query) {
    case GLUT_ELAPSED_TIME: return clock_elapsed_ms();
    case GLUT_INIT_STATE: return glut_is_initialised();
    case GLUT_VERSION: return FREEGLUT_3_4_0;
    case GLUT_DISPLAY_MODE_POSSIBLE: return display_mode_is_possible();
    case GLUT_MENU_NUM_ITEMS: return menu_item_count();
    case GLUT_SCREEN_WIDTH: return screen_for(__func__).width;
    case GLUT_SCREEN_HEIGHT: return screen_for(__func__).height;
    case GLUT_SCREEN_WIDTH_MM: return screen_for(__func__).width_mm;
    case GLUT_SCREEN_HEIGHT_MM: return screen_for(__func__).height_mm;
    default: return window_query(current_window ? current_window : &no_window, query);
    }
}

int glutDeviceGet(GLenum query) {
    int mouse_buttons = screen_for(__func__).mouse_buttons;
    switch (query) {
    case GLUT_HAS_KEYBOARD:
    case GLUT_HAS_MOUSE: return true;
    case GLUT_NUM_MOUSE_BUTTONS: return mouse_buttons;
    case GLUT_DEVICE_KEY_REPEAT: return options.key_repeat;
    case GLUT_DEVICE_IGNORE_KEY_REPEAT: return current_window && current_window->ignores_key_repeat;
    case GLUT_HAS_JOYSTICK:
    case GLUT_OWNS_JOYSTICK: return !glutJoystickNotWorking(0);
    case GLUT_JOYSTICK_BUTTONS: return glutJoystickGetNumButtons(0);
    case GLUT_JOYSTICK_AXES: return glutJoystickGetNumAxes(0);
    case GLUT_JOYSTICK_POLL_RATE: return current_window ? current_window->joystick_interval : 0;
    case GLUT_HAS_SPACEBALL:
    case GLUT_HAS_DIAL_AND_BUTTON_BOX:
    case GLUT_HAS_TABLET:
    case GLUT_NUM_SPACEBALL_BUTTONS:
    case GLUT_NUM_BUTTON_BOX_BUTTONS:
    case GLUT_NUM_DIALS:
    case GLUT_NUM_TABLET_BUTTONS: return 0;
    default: return glut_unknown_query(__func__, query);
    }
}

int glutExtensionSupported(const char *extension) {
    return current_window &&
           gluCheckExtension((const GLubyte *)extension, glGetString(GL_EXTENSIONS));
}

void glutReportErrors(void) {
    // Inside glBegin, glGetError itself raises an error and returns none, so this ends.
    for (GLenum error; current_window && (error = glGetError()) != GL_NO_ERROR;)
        glut_warn("GL error: %s", gluErrorString(error));
}

// A library's handle also finds the symbols of those that it needs, so this covers libGL.
GLUTproc glutGetProcAddress(const char *name) {
    void *self = dlopen("libglut.so.3", RTLD_LAZY | RTLD_NOLOAD);
    if (!self)
        return NULL;
    void *function = name && !strncmp(name, "gl", 2) ? dlsym(self, name) : NULL;
    dlclose(self);
    return (GLUTproc)function;
}
