// EGL's configs (EGL 1.5, 3.4). A handle is the config's id, and ids are in the order of sorting.
#include "egl/egl.h"

// Three kinds of depth and stencil buffer, for 1, 2 and 4 samples, without alpha and then with.
enum { CONFIG_COUNT = 3 * 3 * 2 };

typedef enum { AT_LEAST, EXACT, MASK, IGNORED } Criterion;

typedef struct {
    EGLint name;
    Criterion criterion;
    EGLint value;
} Attribute;

EGLint egl_config_id(EGLConfig config) {
    return (EGLint)(uintptr_t)config;
}

DrawableConfig egl_config_buffers(EGLConfig config) {
    int number = egl_config_id(config) - 1;
    return (DrawableConfig){.double_buffered = true,
                            .depth_bits = number % 3 > 0 ? DEPTH_BUFFER_BITS : 0,
                            .stencil_bits = number % 3 > 1 ? STENCIL_BUFFER_BITS : 0,
                            .samples = 1 << number / 3 % 3,
                            .alpha_bits = number / 9 ? COLOR_BITS : 0};
}

bool egl_check_config(EGLDisplay display, EGLConfig config) {
    bool exists = (uintptr_t)config - 1 < CONFIG_COUNT;
    return egl_display(display) && egl_report(exists ? EGL_SUCCESS : EGL_BAD_CONFIG);
}

// The name in the result is EGL_NONE if there is no such attribute.
static Attribute find_attribute(const EglDisplay *display, EGLConfig config, EGLint name) {
    DrawableConfig buffers = egl_config_buffers(config);
    bool has_visual = display->connection;
    EGLint surface_types = egl_surface_types(display) & ~(buffers.samples > 1 ? EGL_PIXMAP_BIT : 0);
    const Attribute attributes[] = {
        {EGL_CONFIG_ID, EXACT, egl_config_id(config)},
        {EGL_BUFFER_SIZE, AT_LEAST, 3 * COLOR_BITS + buffers.alpha_bits},
        {EGL_RED_SIZE, AT_LEAST, COLOR_BITS},
        {EGL_GREEN_SIZE, AT_LEAST, COLOR_BITS},
        {EGL_BLUE_SIZE, AT_LEAST, COLOR_BITS},
        {EGL_ALPHA_SIZE, AT_LEAST, buffers.alpha_bits},
        {EGL_DEPTH_SIZE, AT_LEAST, buffers.depth_bits},
        {EGL_STENCIL_SIZE, AT_LEAST, buffers.stencil_bits},
        {EGL_SAMPLE_BUFFERS, AT_LEAST, buffers.samples > 1},
        {EGL_SAMPLES, AT_LEAST, buffers.samples > 1 ? buffers.samples : 0},
        {EGL_LUMINANCE_SIZE, AT_LEAST, 0},
        {EGL_ALPHA_MASK_SIZE, AT_LEAST, 0},
        {EGL_COLOR_BUFFER_TYPE, EXACT, EGL_RGB_BUFFER},
        {EGL_CONFIG_CAVEAT, EXACT, EGL_NONE},
        {EGL_RENDERABLE_TYPE, MASK, EGL_OPENGL_BIT},
        {EGL_CONFORMANT, MASK, EGL_OPENGL_BIT},
        {EGL_SURFACE_TYPE, MASK, surface_types | EGL_SWAP_BEHAVIOR_PRESERVED_BIT},
        {EGL_LEVEL, EXACT, 0},
        {EGL_NATIVE_RENDERABLE, EXACT, EGL_FALSE},
        {EGL_NATIVE_VISUAL_ID, IGNORED, has_visual ? (EGLint)display->visual_id : 0},
        {EGL_NATIVE_VISUAL_TYPE, EXACT, has_visual ? TrueColor : EGL_NONE},
        {EGL_BIND_TO_TEXTURE_RGB, EXACT, EGL_FALSE},
        {EGL_BIND_TO_TEXTURE_RGBA, EXACT, EGL_FALSE},
        {EGL_MIN_SWAP_INTERVAL, EXACT, 0},
        {EGL_MAX_SWAP_INTERVAL, EXACT,
         display->platform == EGL_PLATFORM_WAYLAND_KHR ? 1 : MAX_SWAP_INTERVAL},
        {EGL_MAX_PBUFFER_WIDTH, IGNORED, MAX_IMAGE_SIZE},
        {EGL_MAX_PBUFFER_HEIGHT, IGNORED, MAX_IMAGE_SIZE},
        {EGL_MAX_PBUFFER_PIXELS, IGNORED, MAX_IMAGE_SIZE * MAX_IMAGE_SIZE},
        {EGL_TRANSPARENT_TYPE, EXACT, EGL_NONE},
        {EGL_TRANSPARENT_RED_VALUE, IGNORED, 0},
        {EGL_TRANSPARENT_GREEN_VALUE, IGNORED, 0},
        {EGL_TRANSPARENT_BLUE_VALUE, IGNORED, 0},
    };
    for (size_t i = 0; i < COUNT_OF(attributes); i++)
        if (attributes[i].name == name)
            return attributes[i];
    return (Attribute){.name = EGL_NONE};
}

EGLBoolean eglGetConfigAttrib(EGLDisplay display, EGLConfig config, EGLint name, EGLint *value) {
    if (!egl_check_config(display, config))
        return EGL_FALSE;
    Attribute attribute = find_attribute(display, config, name);
    if (attribute.name == EGL_NONE || !value)
        return egl_report(value ? EGL_BAD_ATTRIBUTE : EGL_BAD_PARAMETER);
    *value = attribute.value;
    return EGL_TRUE;
}

static bool satisfies(Attribute attribute, EGLint wanted) {
    // xscreensaver asks for a config that has OpenGL ES 1, and then uses desktop OpenGL with it.
    if (attribute.name == EGL_RENDERABLE_TYPE && wanted == EGL_OPENGL_ES_BIT)
        return true;
    if (attribute.name == EGL_DEPTH_SIZE)
        wanted = surface_depth_wish(wanted);
    switch (wanted == EGL_DONT_CARE ? IGNORED : attribute.criterion) {
    case AT_LEAST: return attribute.value >= wanted;
    case EXACT: return attribute.value == wanted;
    case MASK: return (attribute.value & wanted) == wanted;
    default: return true;
    }
}

static bool names_pixmap(EGLint value) {
    return value != EGL_NONE && value != EGL_DONT_CARE && value != None;
}

// What the list leaves out matches anything. By the specification it would ask for windows and
// OpenGL ES, but programs that forget to say otherwise work where every config has those.
static bool matches(const EglDisplay *display, EGLConfig config, const EGLint *list) {
    bool all = true;
    for (; list && list[0] != EGL_NONE; list += 2) {
        if (list[0] == EGL_MATCH_NATIVE_PIXMAP) {
            all &= !names_pixmap(list[1]) || egl_config_buffers(config).samples == 1;
            continue;
        }
        Attribute attribute = find_attribute(display, config, list[0]);
        if (attribute.name == EGL_NONE)
            return egl_report(EGL_BAD_ATTRIBUTE);
        if (list[0] == EGL_CONFIG_ID && list[1] != EGL_DONT_CARE)
            return satisfies(attribute, list[1]);
        all &= satisfies(attribute, list[1]);
    }
    return all;
}

EGLBoolean eglChooseConfig(EGLDisplay display, const EGLint *list, EGLConfig *configs, EGLint room,
                           EGLint *count) {
    if (!egl_display(display))
        return EGL_FALSE;
    if (!count)
        return egl_report(EGL_BAD_PARAMETER);
    *count = 0;
    EGLint pixmap = egl_attribute((AttributeList){.narrow = list}, EGL_MATCH_NATIVE_PIXMAP, None);
    if (names_pixmap(pixmap) && !egl_describe_pixmap(display, pixmap, &(X11Drawable){0})) {
        EGLint error = eglGetError(); // if it is only of another depth, no config matches
        return egl_report(error == EGL_BAD_MATCH ? EGL_SUCCESS : error);
    }
    for (uintptr_t id = 1; id <= CONFIG_COUNT && (!configs || *count < room); id++) {
        if (!matches(display, (EGLConfig)id, list))
            continue;
        if (configs)
            configs[*count] = (EGLConfig)id;
        ++*count;
    }
    return egl_report(eglGetError()); // matches() sets it for an unknown attribute
}

EGLBoolean eglGetConfigs(EGLDisplay display, EGLConfig *configs, EGLint room, EGLint *count) {
    return eglChooseConfig(display, NULL, configs, room, count);
}
