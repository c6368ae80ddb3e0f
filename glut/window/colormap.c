// The colours of a GLUT_INDEX window.
#include "base/float_mode.h"
#include "glut/report.h"
#include "glut/window/window.h"

#include <string.h>

static uint32_t *palette_of(const GlutWindow *window) {
    return window && window->config.color_index ? host->palette(window->surface) : NULL;
}

static uint32_t *cell(int index) {
    uint32_t *palette = palette_of(current_window);
    return palette && index >= 0 && index < COLORMAP_SIZE ? &palette[index] : NULL;
}

static uint32_t to_byte(float component) {
    return (uint32_t)(int)(clamp_float(component, 0, 1) * 255 + 0.5F);
}

static NEVER_INLINE void store_color(uint32_t *color, float red, float green, float blue) {
    *color = to_byte(red) << 16 | to_byte(green) << 8 | to_byte(blue);
}

void glutSetColor(int index, GLfloat red, GLfloat green, GLfloat blue) {
    uint32_t *color = cell(index);
    if (!color)
        return;
    FloatMode program_mode = float_mode_enter();
    store_color(color, red, green, blue);
    float_mode_leave(program_mode);
    current_window->palette_changed = true;
}

GLfloat glutGetColor(int index, int component) {
    const uint32_t *color = cell(index);
    if (!color || component < GLUT_RED || component > GLUT_BLUE)
        return -1;
    return (*color >> 8 * (GLUT_BLUE - component) & 0xFF) / 255.0F;
}

void glutCopyColormap(int window) {
    uint32_t *to = palette_of(current_window), *from = palette_of(window_by_id(window));
    if (!to || !from) {
        glut_warn("glutCopyColormap: both window %d and the current one must be GLUT_INDEX",
                  window);
        return;
    }
    memmove(to, from, COLORMAP_SIZE * sizeof *to);
    current_window->palette_changed = true;
}
