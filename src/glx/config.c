// The framebuffer configurations of a display, their attributes, and their X visuals.
#include "glx/glx.h"

#include <stdlib.h>

enum { ARGB_DEPTH = 32 };

static const struct {
    int depth, stencil;
} DEPTH_STENCIL[] = {{DEPTH_BUFFER_BITS, STENCIL_BUFFER_BITS}, {DEPTH_BUFFER_BITS, 0}, {0, 0}};

// Every combination: alpha, double buffering, depth and stencil, accumulation, 1, 2 or 4 samples.
enum { COMBINATIONS = 2 * 2 * COUNT_OF(DEPTH_STENCIL) * 2 * 3 };

// The first is what a program expects of a visual that it did not choose through GLX.
static DrawableConfig combination(int number) {
    DrawableConfig buffers = {.alpha_bits = number % 2 ? 0 : COLOR_BITS};
    buffers.double_buffered = (number /= 2) % 2 == 0;
    int depth_stencil = (number /= 2) % COUNT_OF(DEPTH_STENCIL);
    buffers.depth_bits = DEPTH_STENCIL[depth_stencil].depth;
    buffers.stencil_bits = DEPTH_STENCIL[depth_stencil].stencil;
    buffers.accum_bits = (number /= COUNT_OF(DEPTH_STENCIL)) % 2 ? ACCUM_BUFFER_BITS : 0;
    buffers.samples = 1 << number / 2;
    return buffers;
}

static Config *add_config(GlxDisplay *glx, int screen, DrawableConfig buffers) {
    Config *config = &glx->configs[glx->config_count++];
    *config = (Config){buffers, glx->config_count, screen, GLX_PBUFFER_BIT, {0}, NULL, 0};
    return config;
}

// Each config gets a visual of its own while they last, starting with the default one.
static void add_window_configs(GlxDisplay *glx, int screen, int depth, int class) {
    Display *display = glx->connection->display;
    XVisualInfo wanted = {.screen = screen, .depth = depth, .class = class};
    int count = 0, next = 0;
    XVisualInfo *visuals = xlib.XGetVisualInfo(
        display, VisualScreenMask | VisualDepthMask | VisualClassMask, &wanted, &count);
    if (!visuals)
        return;
    for (int i = 0; i < count; i++)
        if (visuals[i].visual == DefaultVisual(display, screen))
            next = i;
    for (int number = 0; number < COMBINATIONS; number++) {
        DrawableConfig buffers = combination(number);
        if (depth == ARGB_DEPTH && (!buffers.alpha_bits || buffers.accum_bits))
            continue;
        Config *config = add_config(glx, screen, buffers);
        config->drawable_types |= GLX_WINDOW_BIT | (buffers.samples == 1 ? GLX_PIXMAP_BIT : 0);
        config->visual = visuals[next++ % count];
    }
    xlib.XFree(visuals);
}

// GLX ties colour index to visuals with a writable colour map, so these are for pbuffers only.
static void add_index_configs(GlxDisplay *glx, int screen) {
    for (int number = 0; number < COMBINATIONS; number++) {
        DrawableConfig buffers = combination(number);
        buffers.color_index = true;
        if (!buffers.alpha_bits && !buffers.accum_bits && buffers.samples == 1)
            add_config(glx, screen, buffers);
    }
}

bool glx_create_configs(GlxDisplay *glx) {
    Display *display = glx->connection->display;
    glx->configs = calloc(ScreenCount(display), sizeof(Config[4][COMBINATIONS]));
    for (int screen = 0; glx->configs && screen < ScreenCount(display); screen++) {
        bool is_true_color = DefaultVisual(display, screen)->class == TrueColor;
        int depth = is_true_color ? DefaultDepth(display, screen) : 3 * COLOR_BITS;
        add_window_configs(glx, screen, depth, TrueColor);
        if (depth != ARGB_DEPTH)
            add_window_configs(glx, screen, ARGB_DEPTH, TrueColor);
        add_index_configs(glx, screen);
        // SDL asks for these, to set gamma in their colour maps. Being last, they lose every tie.
        add_window_configs(glx, screen, depth, DirectColor);
    }
    return glx->configs != NULL;
}

// Best is the config that this very XVisualInfo was made for, then the one whose visual the program
// asked for last, then any with the visual, then any of the same depth and class.
static unsigned long long likelihood(const Config *config, const XVisualInfo *visual) {
    if (config->screen != visual->screen || config->visual.depth != visual->depth ||
        config->visual.class != visual->class)
        return 0;
    if (config->visual.visualid != visual->visualid)
        return 1;
    return 2 + config->given_time + ((unsigned long long)(config->given_info == visual) << 32);
}

Config *glx_config_of_visual(Display *display, const XVisualInfo *visual) {
    const GlxDisplay *glx = glx_display(display);
    if (!glx || !visual)
        return NULL;
    Config *best = NULL;
    pthread_mutex_lock(&glx_lock);
    for (Config *config = glx->configs; config < glx->configs + glx->config_count; config++)
        if (likelihood(config, visual) > (best ? likelihood(best, visual) : 0))
            best = config;
    pthread_mutex_unlock(&glx_lock);
    return best;
}

static bool are_same_buffers(DrawableConfig a, DrawableConfig b) {
    return a.double_buffered == b.double_buffered && a.color_index == b.color_index &&
           a.alpha_bits == b.alpha_bits && a.depth_bits == b.depth_bits &&
           a.stencil_bits == b.stencil_bits && a.accum_bits == b.accum_bits &&
           a.samples == b.samples;
}

const Config *glx_config_of_buffers(Display *display, DrawableConfig buffers) {
    const GlxDisplay *glx = glx_display(display);
    for (int i = 0; glx && i < glx->config_count; i++)
        if (glx->configs[i].screen == DefaultScreen(display) &&
            are_same_buffers(glx->configs[i].buffers, buffers))
            return &glx->configs[i];
    return NULL;
}

Config *glx_require_visual(Display *display, const XVisualInfo *visual, int request) {
    bool has_memory = glx_display(display) != NULL;
    Config *config = has_memory ? glx_config_of_visual(display, visual) : NULL;
    if (!config)
        glx_report(display, has_memory ? BadValue : BadAlloc, request, None);
    return config;
}

XVisualInfo *glXGetVisualFromFBConfig(Display *display, GLXFBConfig handle) {
    static unsigned time;
    Config *config = glx_display(display) ? glx_find_config(handle) : NULL;
    if (!config || !config->visual.visual)
        return NULL;
    int count;
    XVisualInfo *visual =
        xlib.XGetVisualInfo(display, VisualScreenMask | VisualIDMask, &config->visual, &count);
    pthread_mutex_lock(&glx_lock);
    config->given_info = visual;
    config->given_time = ++time;
    pthread_mutex_unlock(&glx_lock);
    return visual;
}

bool glx_config_attribute(const Config *config, int attribute, int *value) {
    const DrawableConfig *buffers = &config->buffers;
    bool is_rgba = !buffers->color_index, has_visual = config->visual.visual != NULL;
    int visual_type = config->visual.class == DirectColor ? GLX_DIRECT_COLOR : GLX_TRUE_COLOR;
    switch (attribute) {
    case GLX_FBCONFIG_ID: *value = config->id; break;
    case GLX_SCREEN: *value = config->screen; break;
    case GLX_VISUAL_ID: *value = (int)config->visual.visualid; break;
    case GLX_X_RENDERABLE: *value = has_visual; break;
    case GLX_X_VISUAL_TYPE: *value = has_visual ? visual_type : GLX_NONE; break;
    case GLX_DRAWABLE_TYPE: *value = config->drawable_types; break;
    case GLX_USE_GL: *value = True; break;
    case GLX_RGBA: *value = is_rgba; break;
    case GLX_RENDER_TYPE: *value = is_rgba ? GLX_RGBA_BIT : GLX_COLOR_INDEX_BIT; break;
    case GLX_DOUBLEBUFFER: *value = buffers->double_buffered; break;
    case GLX_SWAP_METHOD_OML: *value = GLX_SWAP_COPY_OML; break;
    case GLX_BUFFER_SIZE:
        *value = is_rgba ? 3 * COLOR_BITS + buffers->alpha_bits : INDEX_BITS;
        break;
    case GLX_RED_SIZE:
    case GLX_GREEN_SIZE:
    case GLX_BLUE_SIZE: *value = is_rgba ? COLOR_BITS : 0; break;
    case GLX_ALPHA_SIZE: *value = buffers->alpha_bits; break;
    case GLX_DEPTH_SIZE: *value = buffers->depth_bits; break;
    case GLX_STENCIL_SIZE: *value = buffers->stencil_bits; break;
    case GLX_ACCUM_RED_SIZE:
    case GLX_ACCUM_GREEN_SIZE:
    case GLX_ACCUM_BLUE_SIZE:
    case GLX_ACCUM_ALPHA_SIZE: *value = buffers->accum_bits; break;
    case GLX_SAMPLE_BUFFERS: *value = buffers->samples > 1; break;
    case GLX_SAMPLES: *value = buffers->samples > 1 ? buffers->samples : 0; break;
    case GLX_MAX_PBUFFER_WIDTH:
    case GLX_MAX_PBUFFER_HEIGHT: *value = MAX_IMAGE_SIZE; break;
    case GLX_MAX_PBUFFER_PIXELS: *value = MAX_IMAGE_SIZE * MAX_IMAGE_SIZE; break;
    case GLX_CONFIG_CAVEAT:
    case GLX_TRANSPARENT_TYPE: *value = GLX_NONE; break;
    case GLX_LEVEL:
    case GLX_STEREO:
    case GLX_AUX_BUFFERS:
    case GLX_TRANSPARENT_INDEX_VALUE:
    case GLX_TRANSPARENT_RED_VALUE:
    case GLX_TRANSPARENT_GREEN_VALUE:
    case GLX_TRANSPARENT_BLUE_VALUE:
    case GLX_TRANSPARENT_ALPHA_VALUE:
    case GLX_OPTIMAL_PBUFFER_WIDTH_SGIX:
    case GLX_OPTIMAL_PBUFFER_HEIGHT_SGIX:
    case GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB: *value = 0; break;
    default: return false;
    }
    return true;
}

int glXGetFBConfigAttrib(Display *display, GLXFBConfig config, int attribute, int *value) {
    (void)display;
    if (!glx_find_config(config))
        return GLX_BAD_VISUAL;
    return glx_config_attribute(config, attribute, value) ? Success : GLX_BAD_ATTRIBUTE;
}

int glXGetConfig(Display *display, XVisualInfo *visual, int attribute, int *value) {
    const Config *config = glx_config_of_visual(display, visual);
    if (config && attribute == GLX_VISUAL_ID)
        *value = (int)visual->visualid;
    else if (config)
        return glx_config_attribute(config, attribute, value) ? Success : GLX_BAD_ATTRIBUTE;
    else if (attribute == GLX_USE_GL)
        *value = False;
    else
        return GLX_BAD_VISUAL;
    return Success;
}
