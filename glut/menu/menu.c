// Builds and changes menus.
#include "glut/menu/menu.h"

#include "glut/menu/popup.h"
#include "glut/report.h"
#include "glut/window/window.h"

#include <string.h>

static Menu *first_menu, *current;
static int last_id;

Menu *menu_by_id(int id) {
    Menu *menu = first_menu;
    while (menu && menu->id != id)
        menu = menu->next;
    return menu;
}

Menu *menu_of_item(const MenuItem *item) {
    return item->is_submenu ? menu_by_id(item->value) : NULL;
}

int menu_item_count(void) {
    return current ? current->item_count : 0;
}

static int create(Callback on_pick) {
    glut_require_init("glutCreateMenu");
    current = glut_need(malloc(sizeof *current));
    *current = (Menu){
        .next = first_menu, .id = ++last_id, .on_pick = on_pick, .font = GLUT_BITMAP_HELVETICA_18};
    first_menu = current;
    return current->id;
}

int glutCreateMenu(void (*callback)(int)) {
    return create(PLAIN_CALLBACK(callback));
}

int glutCreateMenuUcall(void (*callback)(int, void *), void *data) {
    return create(DATA_CALLBACK(callback, data));
}

NO_ARGUMENT_SETTERS(MenuDestroy, current ? &current->on_destroy : &ignored_callback)

void glutDestroyMenu(int menu) {
    Menu **link = &first_menu;
    while (*link && (*link)->id != menu)
        link = &(*link)->next;
    Menu *doomed = *link;
    if (!doomed)
        return;
    *link = doomed->next;
    FOR_EACH_WINDOW (window)
        for (int button = 0; button < MENU_BUTTON_COUNT; button++)
            if (window->menus[button] == menu)
                window->menus[button] = 0;
    int previous = glutGetMenu();
    popup_on_menu_changed(menu); // before any callback can send input to the pop-up
    current = doomed;
    callback_run(doomed->on_destroy, NO_INTS);
    current = menu_by_id(previous);
    for (int i = 0; i < doomed->item_count; i++)
        free(doomed->items[i].label);
    free(doomed->items);
    free(doomed);
}

void menus_destroy_all(void) {
    while (first_menu) {
        const Menu *oldest = first_menu;
        while (oldest->next)
            oldest = oldest->next;
        glutDestroyMenu(oldest->id);
    }
    popup_reset();
    last_id = 0;
}

int glutGetMenu(void) {
    return current ? current->id : 0;
}

void glutSetMenu(int menu) {
    Menu *found = menu_by_id(menu);
    if (found)
        current = found;
}

static bool has_current(const char *call) {
    if (!current)
        glut_warn("%s needs a current menu", call);
    return current;
}

static bool has_item(const char *call, int number) {
    if (number < 1 || number > menu_item_count()) {
        glut_warn("%s: the current menu has no item %d", call, number);
        return false;
    }
    return true;
}

static MenuItem new_item(const char *label, bool is_submenu, int value) {
    return (MenuItem){glut_need(strdup(label ? label : "")), is_submenu, value};
}

// Exit handlers may use the menu after an allocation has failed, so these two change it last.
static void set_item(int number, const char *label, bool is_submenu, int value) {
    MenuItem item = new_item(label, is_submenu, value);
    free(current->items[number - 1].label);
    current->items[number - 1] = item;
    popup_on_menu_changed(current->id);
}

static void append_item(const char *label, bool is_submenu, int value) {
    current->items =
        glut_need(reallocarray(current->items, current->item_count + 1, sizeof(MenuItem)));
    current->items[current->item_count] = new_item(label, is_submenu, value);
    current->item_count++;
    popup_on_menu_changed(current->id);
}

void glutAddMenuEntry(const char *label, int value) {
    if (has_current(__func__))
        append_item(label, false, value);
}

void glutAddSubMenu(const char *label, int submenu) {
    if (has_current(__func__))
        append_item(label, true, submenu);
}

void glutChangeToMenuEntry(int item, const char *label, int value) {
    if (has_item(__func__, item))
        set_item(item, label, false, value);
}

void glutChangeToSubMenu(int item, const char *label, int submenu) {
    if (has_item(__func__, item))
        set_item(item, label, true, submenu);
}

void glutRemoveMenuItem(int item) {
    if (!has_item(__func__, item))
        return;
    MenuItem *removed = &current->items[item - 1];
    free(removed->label);
    memmove(removed, removed + 1, (current->item_count-- - item) * sizeof *removed);
    popup_on_menu_changed(current->id);
}

static void attach(const char *call, int button, int menu) {
    if (button < 0 || button >= MENU_BUTTON_COUNT)
        glut_warn("%s: button %d cannot have a menu", call, button);
    else if (window_for_call(call))
        current_window->menus[button] = menu;
}

void glutAttachMenu(int button) {
    if (has_current(__func__))
        attach(__func__, button, current->id);
}

void glutDetachMenu(int button) {
    attach(__func__, button, 0);
}

void glutSetMenuFont(int menu, void *font) {
    Menu *found = menu_by_id(menu);
    if (!found)
        glut_warn("glutSetMenuFont: there is no menu %d", menu);
    else if (glutBitmapHeight(font) > 0)
        found->font = font;
}

void glutSetMenuData(void *data) {
    if (has_current(__func__))
        current->data = data;
}

void *glutGetMenuData(void) {
    return current ? current->data : NULL;
}
