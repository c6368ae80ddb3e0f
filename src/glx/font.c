// glXUseXFont: the server draws each glyph, and it is read back into a display list.
#include "glx/glx.h"

#include "gl/context.h"

#include <stdlib.h>

// NULL if the font has no such character.
static const XCharStruct *glyph_metrics(const XFontStruct *font, unsigned code) {
    unsigned row = code >> 8, column = code & 0xff;
    if (row < font->min_byte1 || row > font->max_byte1 || column < font->min_char_or_byte2 ||
        column > font->max_char_or_byte2)
        return NULL;
    unsigned row_length = font->max_char_or_byte2 - font->min_char_or_byte2 + 1;
    unsigned index = (row - font->min_byte1) * row_length + column - font->min_char_or_byte2;
    return font->per_char ? &font->per_char[index] : &font->max_bounds;
}

static XImage *draw_glyph(Display *display, Font font, unsigned code, const XCharStruct *metrics,
                          int width, int height) {
    Pixmap pixmap = xlib.XCreatePixmap(display, DefaultRootWindow(display), width, height, 1);
    GC gc = xlib.XCreateGC(display, pixmap, GCFont, &(XGCValues){.font = font});
    XImage *image = NULL;
    if (gc) {
        xlib.XFillRectangle(display, pixmap, gc, 0, 0, width, height);
        xlib.XSetForeground(display, gc, 1);
        XChar2b character = {code >> 8, code & 0xff};
        xlib.XDrawString16(display, pixmap, gc, -metrics->lbearing, metrics->ascent, &character, 1);
        image = xlib.XGetImage(display, pixmap, 0, 0, width, height, 1, XYPixmap);
        xlib.XFreeGC(display, gc);
    }
    xlib.XFreePixmap(display, pixmap);
    return image;
}

// Rows of whole bytes from the bottom up, the most significant bit first.
static GLubyte *pack_bitmap(XImage *image) {
    size_t row_size = (image->width + 7) / 8;
    GLubyte *bitmap = calloc(image->height, row_size);
    for (int y = 0; bitmap && y < image->height; y++)
        for (int x = 0; x < image->width; x++)
            if (XGetPixel(image, x, image->height - 1 - y))
                bitmap[y * row_size + x / 8] |= 0x80 >> x % 8;
    return bitmap;
}

static void compile_glyph(Display *display, Font font, unsigned code, const XCharStruct *metrics) {
    int width = metrics->rbearing - metrics->lbearing, height = metrics->ascent + metrics->descent;
    bool has_ink = width > 0 && height > 0;
    XImage *image = has_ink ? draw_glyph(display, font, code, metrics, width, height) : NULL;
    GLubyte *bitmap = image ? pack_bitmap(image) : NULL;
    if (has_ink && !bitmap)
        gl_error(current_context, GL_OUT_OF_MEMORY, "no memory for the glyph %u", code);
    glBitmap(bitmap ? width : 0, bitmap ? height : 0, -metrics->lbearing, metrics->descent,
             metrics->width, 0, bitmap);
    free(bitmap);
    if (image)
        XDestroyImage(image);
}

static void compile_glyphs(Display *display, const XFontStruct *font, int first, int count,
                           int first_list) {
    static const GLenum ZEROED[] = {GL_UNPACK_LSB_FIRST, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS,
                                    GL_UNPACK_SKIP_PIXELS};
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (size_t i = 0; i < COUNT_OF(ZEROED); i++)
        glPixelStorei(ZEROED[i], 0);
    for (unsigned i = 0; (int)i < count; i++) {
        const XCharStruct *metrics = glyph_metrics(font, first + i);
        glNewList(first_list + i, GL_COMPILE);
        if (metrics)
            compile_glyph(display, font->fid, first + i, metrics);
        glEndList();
    }
    glPopClientAttrib();
}

void glXUseXFont(Font id, int first, int count, int first_list) {
    Display *display = glXGetCurrentDisplay();
    const GlxDisplay *glx = glx_display(display);
    if (!glx)
        return;
    GLint open_list = 0;
    glGetIntegerv(GL_LIST_INDEX, &open_list);
    if (!glx_report(display, open_list ? GLX_ERROR(GLXBadContextState) : Success, X_GLXUseXFont,
                    id))
        return;
    connection_begin(glx->connection);
    XFontStruct *font = xlib.XQueryFont(display, id);
    if (font) {
        compile_glyphs(display, font, first, count, first_list);
        xlib.XFreeFontInfo(NULL, font, 1);
    }
    connection_end(glx->connection);
    glx_report(display, font ? Success : BadFont, X_GLXUseXFont, id);
}
