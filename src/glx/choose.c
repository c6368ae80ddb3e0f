// Selects and sorts configs by a program's wishes (GLX 1.4, sections 3.3.3 and 3.4.1).
#include "glx/glx.h"

#include <stdlib.h>

enum { ANY = (int)GLX_DONT_CARE };
typedef enum { EXACT, AT_LEAST, MASK } Match;

// Table 3.4.
static const struct {
    int attribute, initial;
    Match match;
} CRITERIA[] = {
    {GLX_FBCONFIG_ID, ANY, EXACT},
    {GLX_BUFFER_SIZE, 0, AT_LEAST},
    {GLX_LEVEL, 0, EXACT},
    {GLX_DOUBLEBUFFER, ANY, EXACT},
    {GLX_STEREO, False, EXACT},
    {GLX_AUX_BUFFERS, 0, AT_LEAST},
    {GLX_RED_SIZE, 0, AT_LEAST},
    {GLX_GREEN_SIZE, 0, AT_LEAST},
    {GLX_BLUE_SIZE, 0, AT_LEAST},
    {GLX_ALPHA_SIZE, 0, AT_LEAST},
    {GLX_DEPTH_SIZE, 0, AT_LEAST},
    {GLX_STENCIL_SIZE, 0, AT_LEAST},
    {GLX_ACCUM_RED_SIZE, 0, AT_LEAST},
    {GLX_ACCUM_GREEN_SIZE, 0, AT_LEAST},
    {GLX_ACCUM_BLUE_SIZE, 0, AT_LEAST},
    {GLX_ACCUM_ALPHA_SIZE, 0, AT_LEAST},
    {GLX_SAMPLE_BUFFERS, 0, AT_LEAST},
    {GLX_SAMPLES, 0, AT_LEAST},
    {GLX_RENDER_TYPE, GLX_RGBA_BIT, MASK},
    {GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT, MASK},
    {GLX_X_RENDERABLE, ANY, EXACT},
    {GLX_X_VISUAL_TYPE, ANY, EXACT},
    {GLX_CONFIG_CAVEAT, ANY, EXACT},
    {GLX_TRANSPARENT_TYPE, GLX_NONE, EXACT},
    {GLX_SWAP_METHOD_OML, ANY, EXACT},
    {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, ANY, EXACT},
};

typedef struct {
    int values[COUNT_OF(CRITERIA)];
} Wishes;

// NULL for an attribute that plays no part in the choice.
static int *wish(Wishes *wishes, int attribute) {
    for (size_t i = 0; i < COUNT_OF(CRITERIA); i++)
        if (CRITERIA[i].attribute == attribute)
            return &wishes->values[i];
    return NULL;
}

static Wishes initial_wishes(void) {
    Wishes wishes;
    for (size_t i = 0; i < COUNT_OF(CRITERIA); i++)
        wishes.values[i] = CRITERIA[i].initial;
    return wishes;
}

// Like other implementations, passes over attributes that it does not know.
static void set_wish(Wishes *wishes, int attribute, int value) {
    int *place = wish(wishes, attribute);
    if (attribute == GLX_DEPTH_SIZE)
        value = surface_depth_wish(value);
    if (place)
        *place = value;
}

static int value_of(const Config *config, int attribute) {
    int value = 0;
    glx_config_attribute(config, attribute, &value);
    return value;
}

static bool satisfies(const Config *config, Wishes *wishes) {
    if (*wish(wishes, GLX_FBCONFIG_ID) != ANY)
        return config->id == *wish(wishes, GLX_FBCONFIG_ID);
    for (size_t i = 0; i < COUNT_OF(CRITERIA); i++) {
        int wanted = wishes->values[i], value = value_of(config, CRITERIA[i].attribute);
        bool is_met = CRITERIA[i].match == EXACT      ? value == wanted
                      : CRITERIA[i].match == AT_LEAST ? value >= wanted
                                                      : (value & wanted) == wanted;
        if (!is_met && wanted != ANY)
            return false;
    }
    return true;
}

// In order of priority, smaller first. Where a size has two values, the rule "larger if it was
// asked for" is already met by selection.
static const int SORT_KEYS[] = {GLX_BUFFER_SIZE, GLX_DOUBLEBUFFER, GLX_SAMPLES,
                                GLX_DEPTH_SIZE,  GLX_STENCIL_SIZE, GLX_ACCUM_RED_SIZE,
                                GLX_FBCONFIG_ID};

static int compare_configs(const void *left, const void *right) {
    const Config *a = *(Config *const *)left, *b = *(Config *const *)right;
    // A compositor would make a window of the deeper visual translucent, so those come last.
    int difference = b->buffers.color_index == a->buffers.color_index
                         ? a->visual.depth - b->visual.depth
                         : a->buffers.color_index - b->buffers.color_index;
    for (size_t i = 0; i < COUNT_OF(SORT_KEYS) && difference == 0; i++)
        difference = value_of(a, SORT_KEYS[i]) - value_of(b, SORT_KEYS[i]);
    return difference;
}

// Programs take the first config that has a visual's id to be that visual's. Where configs share
// visuals, it should be the one that they chose.
static int compare_recency(const void *left, const void *right) {
    const Config *a = *(Config *const *)left, *b = *(Config *const *)right;
    return a->given_time == b->given_time ? a->id - b->id : a->given_time > b->given_time ? -1 : 1;
}

// All of the screen's configs if `wishes` is NULL. XFree, which the program will use, is free.
static GLXFBConfig *select_configs(Display *display, int screen, Wishes *wishes, int *count) {
    const GlxDisplay *glx = glx_display(display);
    GLXFBConfig *list = glx ? calloc(glx->config_count, sizeof *list) : NULL;
    int found = 0;
    for (int i = 0; list && i < glx->config_count; i++)
        if (glx->configs[i].screen == screen && (!wishes || satisfies(&glx->configs[i], wishes)))
            list[found++] = &glx->configs[i];
    if (count)
        *count = found;
    if (found == 0) {
        free(list);
        return NULL;
    }
    pthread_mutex_lock(&glx_lock);
    qsort(list, found, sizeof *list, wishes ? compare_configs : compare_recency);
    pthread_mutex_unlock(&glx_lock);
    return list;
}

GLXFBConfig *glXGetFBConfigs(Display *display, int screen, int *count) {
    return select_configs(display, screen, NULL, count);
}

GLXFBConfig *glXChooseFBConfig(Display *display, int screen, const int *attributes, int *count) {
    Wishes wishes = initial_wishes();
    for (const int *pair = attributes; pair && *pair != None; pair += 2)
        set_wish(&wishes, pair[0], pair[1]);
    return select_configs(display, screen, attributes ? &wishes : NULL, count);
}

// Leaving out GLX_RGBA should ask for colour index, which no visual has. As Mesa does, we take it
// for an oversight.
XVisualInfo *glXChooseVisual(Display *display, int screen, int *attributes) {
    Wishes wishes = initial_wishes();
    set_wish(&wishes, GLX_DOUBLEBUFFER, False);
    // Here the boolean attributes have no value after them.
    for (const int *next = attributes; next && *next != None;) {
        int attribute = *next++;
        if (attribute == GLX_DOUBLEBUFFER || attribute == GLX_STEREO)
            set_wish(&wishes, attribute, True);
        else if (attribute != GLX_USE_GL && attribute != GLX_RGBA)
            set_wish(&wishes, attribute, *next++);
    }
    GLXFBConfig *configs = select_configs(display, screen, &wishes, NULL);
    XVisualInfo *visual = configs ? glXGetVisualFromFBConfig(display, configs[0]) : NULL;
    free(configs);
    return visual;
}
