// Text drawn with glBitmap, at the raster position.
#include "base/macros.h"
#include "glut/fonts/font_data.h"
#include "glut/report.h"

#include <GL/freeglut.h>

static const BitmapFont *find_font(const void *handle, const char *caller) {
    for (const BitmapFont *const *font = bitmap_fonts; *font; font++)
        if ((*font)->handle == handle)
            return *font;
    glut_warn("%s: the font is not one of GLUT_BITMAP_*", caller);
    return NULL;
}

static int has_glyph(int character) {
    return character > 0 && character < BITMAP_GLYPH_COUNT;
}

static void push_tight_unpacking(void) {
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_FALSE);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 0);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 0);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
}

// Returns the advance.
static int draw_glyph(const BitmapFont *font, int character) {
    int advance = font->glyphs[character].advance;
    glBitmap(advance, font->height, 0, font->descent, advance, 0,
             font->bits + font->glyphs[character].start);
    return advance;
}

void glutBitmapCharacter(void *handle, int character) {
    const BitmapFont *font = find_font(handle, __func__);
    if (!font || !has_glyph(character))
        return;
    push_tight_unpacking();
    draw_glyph(font, character);
    glPopClientAttrib();
}

void glutBitmapString(void *handle, const unsigned char *text) {
    const BitmapFont *font = find_font(handle, __func__);
    if (!font || !text)
        return;
    push_tight_unpacking();
    for (float x = 0; *text; text++) {
        if (*text == '\n') {
            glBitmap(0, 0, 0, 0, -x, -font->height, NULL);
            x = 0;
        } else {
            x += draw_glyph(font, *text);
        }
    }
    glPopClientAttrib();
}

int glutBitmapWidth(void *handle, int character) {
    const BitmapFont *font = find_font(handle, __func__);
    return font && has_glyph(character) ? font->glyphs[character].advance : 0;
}

int glutBitmapLength(void *handle, const unsigned char *text) {
    const BitmapFont *font = find_font(handle, __func__);
    int longest = 0;
    for (int line = 0; font && text && *text; text++) {
        line = *text == '\n' ? 0 : line + font->glyphs[*text].advance;
        longest = max_int(longest, line);
    }
    return longest;
}

int glutBitmapHeight(void *handle) {
    const BitmapFont *font = find_font(handle, __func__);
    return font ? font->height : 0;
}
