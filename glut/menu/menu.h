// Menus as the program builds them. popup.h shows them.
#pragma once

#include "glut/callback.h"

typedef struct {
    char *label;
    bool is_submenu;
    int value; // or the id of the submenu
} MenuItem;

typedef struct Menu {
    struct Menu *next;
    int id;
    MenuItem *items;
    int item_count;
    Callback on_pick, on_destroy;
    void *font, *data;
} Menu;

// Any callback may destroy a menu, so other files keep ids and not pointers.
Menu *menu_by_id(int id);

// NULL if the item is not a submenu, or that no longer exists.
Menu *menu_of_item(const MenuItem *item);

// Of the current menu.
int menu_item_count(void);

void menus_destroy_all(void);
