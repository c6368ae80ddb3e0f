// Lays out and draws menus, in freeglut's greys and row height.
#include "glut/menu/popup_look.h"

#include <GL/freeglut.h>

enum { BORDER = 2, PADDING = 4, ARROW_WIDTH = 8 };

static int row_height(const Menu *menu) {
    return glutBitmapHeight(menu->font) + BORDER;
}

Rect popup_size(const Menu *menu) {
    int width = 0;
    for (int i = 0; i < menu->item_count; i++) {
        const MenuItem *item = &menu->items[i];
        int arrow = item->is_submenu ? PADDING + ARROW_WIDTH : 0;
        width = max_int(width, glutBitmapLength(menu->font, (unsigned char *)item->label) + arrow);
    }
    return rect_for_window(
        (Rect){0, 0, width + 2 * PADDING, menu->item_count * row_height(menu) + 2 * BORDER});
}

Rect popup_row(const Menu *menu, Rect window, int item) {
    return (Rect){window.x + BORDER, window.y + BORDER + item * row_height(menu),
                  window.width - 2 * BORDER, row_height(menu)};
}

static void fill(Rect rect, float grey) {
    glColor3f(grey, grey, grey);
    glRecti(rect.x, rect.y, rect.x + rect.width, rect.y + rect.height);
}

static void draw_item(const Menu *menu, const MenuItem *item, Rect row) {
    glColor3f(0, 0, 0);
    glRasterPos2i(PADDING, row.y + row.height * 3 / 4);
    glutBitmapString(menu->font, (unsigned char *)item->label);
    if (!item->is_submenu)
        return;
    int tip = row.x + row.width - BORDER, middle = row.y + row.height / 2;
    glBegin(GL_TRIANGLES);
    glVertex2i(tip, middle);
    glVertex2i(tip - ARROW_WIDTH, middle - ARROW_WIDTH * 3 / 4);
    glVertex2i(tip - ARROW_WIDTH, middle + ARROW_WIDTH * 3 / 4);
    glEnd();
}

void popup_draw(const Menu *menu, Rect window, int highlighted) {
    int width = window.width, height = window.height;
    glViewport(0, 0, width, height);
    glLoadIdentity();
    glOrtho(0, width, height, 0, -1, 1);
    fill((Rect){0, 0, width, height}, 0.5F);
    fill((Rect){0, 0, width - BORDER, height - BORDER}, 1);
    for (int i = 0; i < menu->item_count; i++) {
        Rect row = popup_row(menu, (Rect){0, 0, width, height}, i);
        fill(row, i == highlighted ? 1 : 0.7F);
        draw_item(menu, &menu->items[i], row);
    }
}
