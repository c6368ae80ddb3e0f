// Text drawn with lines, which moves the modelview matrix along as it goes.
#include "base/float_mode.h"
#include "glut/fonts/font_data.h"
#include "glut/report.h"

#include <GL/freeglut.h>
#include <math.h>

static const float LINE_HEIGHT = 152.381f;

static const StrokeFont *find_font(const void *handle, const char *caller) {
    for (const StrokeFont *const *font = stroke_fonts; *font; font++)
        if ((*font)->handle == handle)
            return *font;
    glut_warn("%s: the font is not one of GLUT_STROKE_*", caller);
    return NULL;
}

// Zero if the font lacks the character.
static float advance_of(const StrokeFont *font, int character) {
    return character >= 0 && character < STROKE_GLYPH_COUNT ? font->glyphs[character].advance : 0;
}

static void draw_strokes(const StrokeFont *font, int character, GLenum mode) {
    float scale = font->glyphs[character].x_scale, offset = font->glyphs[character].x_offset;
    const StrokePoint *end = stroke_points + font->glyphs[character].end;
    for (const StrokePoint *point = stroke_points + font->glyphs[character].start; point < end;
         point++) {
        glBegin(mode);
        for (; point->x != STROKE_END; point++)
            glVertex2f(point->x * scale + offset, point->y * STROKE_UNIT);
        glEnd();
    }
}

// Returns the advance.
static NEVER_INLINE float draw_glyph(const StrokeFont *font, int character) {
    float advance = advance_of(font, character);
    if (advance == 0)
        return 0;
    draw_strokes(font, character, GL_LINE_STRIP);
    if (glutGet(GLUT_STROKE_FONT_DRAW_JOIN_DOTS))
        draw_strokes(font, character, GL_POINTS);
    glTranslatef(advance, 0, 0);
    return advance;
}

void glutStrokeCharacter(void *handle, int character) {
    const StrokeFont *font = find_font(handle, __func__);
    FloatMode program_mode = float_mode_enter();
    if (font)
        draw_glyph(font, character);
    float_mode_leave(program_mode);
}

static NEVER_INLINE void draw_text(const StrokeFont *font, const unsigned char *text) {
    for (float x = 0; *text; text++) {
        if (*text == '\n') {
            glTranslatef(-x, -LINE_HEIGHT, 0);
            x = 0;
        } else {
            x += draw_glyph(font, *text);
        }
    }
}

void glutStrokeString(void *handle, const unsigned char *text) {
    const StrokeFont *font = find_font(handle, __func__);
    FloatMode program_mode = float_mode_enter();
    if (font && text)
        draw_text(font, text);
    float_mode_leave(program_mode);
}

GLfloat glutStrokeWidthf(void *handle, int character) {
    const StrokeFont *font = find_font(handle, __func__);
    return font ? advance_of(font, character) : 0;
}

int glutStrokeWidth(void *handle, int character) {
    return (int)lroundf(glutStrokeWidthf(handle, character));
}

static NEVER_INLINE void measure(const StrokeFont *font, const unsigned char *text,
                                 float *longest) {
    for (float line = 0; *text; text++) {
        line = *text == '\n' ? 0 : line + advance_of(font, *text);
        *longest = fmaxf(*longest, line);
    }
}

GLfloat glutStrokeLengthf(void *handle, const unsigned char *text) {
    const StrokeFont *font = find_font(handle, __func__);
    float longest = 0;
    FloatMode program_mode = float_mode_enter();
    if (font && text)
        measure(font, text, &longest);
    float_mode_leave(program_mode);
    return longest;
}

int glutStrokeLength(void *handle, const unsigned char *text) {
    return (int)lroundf(glutStrokeLengthf(handle, text));
}

GLfloat glutStrokeHeight(void *handle) {
    return find_font(handle, __func__) ? LINE_HEIGHT : 0;
}
