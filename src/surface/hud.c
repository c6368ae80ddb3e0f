// KILNGL_HUD: two lines of figures in the top left corner, in a font of 3 by 5 dots.
#include "surface/hud.h"

#include "base/settings.h"
#include "gl/context.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { DOT_SIZE = 2, GLYPH_COLUMNS = 3, GLYPH_ROWS = 5 };
enum { CELL_COLUMNS = GLYPH_COLUMNS + 1, CELL_ROWS = GLYPH_ROWS + 2 };
enum { AVERAGING_TIME = SECOND / 4 };
static const uint32_t INK = 0xffffff40, PAPER = 0xff000000;

// One octal digit a row, from the top.
static const uint16_t GLYPHS['Z' + 1] = {
    ['0'] = 075557, ['1'] = 026227, ['2'] = 071747, ['3'] = 071717, ['4'] = 055711, ['5'] = 074717,
    ['6'] = 074757, ['7'] = 071122, ['8'] = 075757, ['9'] = 075717, ['.'] = 000002, ['A'] = 025755,
    ['D'] = 065556, ['F'] = 074644, ['I'] = 072227, ['M'] = 057755, ['N'] = 065555, ['P'] = 065644,
    ['R'] = 065655, ['S'] = 034216, ['T'] = 072222, ['W'] = 055775,
};

static void measure_time(Hud *hud) {
    Nanoseconds now = clock_now(), elapsed = now - hud->period_start;
    bool is_first = hud->period_frames == 0;
    if (!is_first && (elapsed >= AVERAGING_TIME || hud->frame_time == 0))
        hud->frame_time = elapsed / hud->period_frames;
    if (is_first || elapsed >= AVERAGING_TIME) {
        hud->period_start = now;
        hud->period_frames = 0;
    }
    hud->period_frames++;
}

void hud_end_frame(Hud *hud, const Context *ctx) {
    if (!settings()->hud || !ctx)
        return;
    RenderStatistics now = render_statistics(ctx->renderer), before = hud->totals;
    if (now.submitted < before.submitted) // the surface has passed to another context
        before = (RenderStatistics){0};
    hud->submitted = now.submitted - before.submitted;
    uint64_t rejected = now.clipped + now.culled - before.clipped - before.culled;
    hud->drawn = rejected < hud->submitted ? hud->submitted - rejected : 0;
    hud->totals = now;
    measure_time(hud);
}

// Dots count from the top left of the line, which has a margin of one.
static bool is_inked(const char *text, int dot_x, int dot_y) {
    int column = dot_x % CELL_COLUMNS - 1, row = dot_y - 1;
    if (column < 0 || row < 0 || row >= GLYPH_ROWS)
        return false;
    unsigned char letter = text[dot_x / CELL_COLUMNS];
    int dots_after = (GLYPH_ROWS - row) * GLYPH_COLUMNS - 1 - column;
    return letter < COUNT_OF(GLYPHS) && GLYPHS[letter] >> dots_after & 1;
}

static void draw_line(const Image *picture, int line, const char *text) {
    int width = min_int(((int)strlen(text) * CELL_COLUMNS + 1) * DOT_SIZE, picture->width);
    int top = picture->height - 1 - line * CELL_ROWS * DOT_SIZE;
    for (int y = 0; y < CELL_ROWS * DOT_SIZE && y <= top; y++)
        for (int x = 0; x < width; x++)
            image_row(picture, top - y, 0)[x] =
                is_inked(text, x / DOT_SIZE, y / DOT_SIZE) ? INK : PAPER;
}

void hud_draw(const Hud *hud, const Image *picture) {
    char text[80];
    // Integers only: the program's locale may have another decimal point.
    long long time = hud->frame_time, microseconds = time / 1000;
    snprintf(text, sizeof text, "%lld.%02lld MS  %lld FPS", microseconds / 1000,
             microseconds % 1000 / 10, time ? (SECOND + time / 2) / time : 0);
    draw_line(picture, 0, text);
    snprintf(text, sizeof text, "%" PRIu64 " TRIS  %" PRIu64 " DRAWN", hud->submitted, hud->drawn);
    draw_line(picture, 1, text);
}
