// glXUseXFont: the server draws each glyph, and it is read back into a display list.
#include "glx/glx.h"

#include "gl/context.h"
#include "surface/x11_request.h"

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
    // GLX 1.4, section 3.3.11, gives this origin, which sets the text one row above the baseline.
    glBitmap(bitmap ? width : 0, bitmap ? height : 0, -metrics->lbearing, metrics->descent - 1,
             metrics->width, 0, bitmap);
    free(bitmap);
    if (image)
        XDestroyImage(image);
}

static GLint get(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

static const GLenum STORE_NAMES[] = {GL_UNPACK_ALIGNMENT, GL_UNPACK_LSB_FIRST, GL_UNPACK_ROW_LENGTH,
                                     GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS};

typedef struct {
    GLint store[COUNT_OF(STORE_NAMES)], buffer;
} Unpacking;

// Not by glPushClientAttrib: the program may have filled that stack.
static Unpacking exchange_unpacking(Unpacking wanted) {
    Unpacking old = {.buffer = get(GL_PIXEL_UNPACK_BUFFER_BINDING)};
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, wanted.buffer);
    for (size_t i = 0; i < COUNT_OF(STORE_NAMES); i++) {
        old.store[i] = get(STORE_NAMES[i]);
        glPixelStorei(STORE_NAMES[i], wanted.store[i]);
    }
    return old;
}

static void compile_glyphs(Display *display, const XFontStruct *font, int first, int count,
                           int first_list) {
    Unpacking programs = exchange_unpacking((Unpacking){.store = {1}});
    for (unsigned i = 0; (int)i < count; i++) {
        const XCharStruct *metrics = glyph_metrics(font, first + i);
        glNewList(first_list + i, GL_COMPILE);
        if (!get(GL_LIST_INDEX)) // it was refused, and the glyph would be drawn instead
            continue;
        if (metrics)
            compile_glyph(display, font->fid, first + i, metrics);
        glEndList();
    }
    exchange_unpacking(programs);
}

// XQueryFont must not be the one to find out: see surface/x11_request.h.
static bool font_exists(Connection *connection, Font id) {
    HELD_REPLY void *extents =
        x11_ask(connection, (X11Request){.opcode = XCB_QUERY_TEXT_EXTENTS,
                                         X11_FIELDS(xcb_query_text_extents_request_t, .font = id)});
    return extents != NULL;
}

static ErrorCode use_font(Display *display, Font id, int first, int count, int first_list) {
    if (get(GL_LIST_INDEX))
        return GLX_ERROR(GLXBadContextState);
    XFontStruct *font = xlib.XQueryFont(display, id);
    if (!font)
        return BadFont;
    compile_glyphs(display, font, first, count, first_list);
    xlib.XFreeFontInfo(NULL, font, 1);
    return Success;
}

void glXUseXFont(Font id, int first, int count, int first_list) {
    Connection *connection = connection_find(glXGetCurrentDisplay()); // it may have been closed
    Display *display = connection ? connection_begin(connection) : NULL;
    if (!display)
        return;
    ErrorCode error =
        font_exists(connection, id) ? use_font(display, id, first, count, first_list) : BadFont;
    connection_end(connection);
    glx_report(display, error, X_GLXUseXFont, id);
}
