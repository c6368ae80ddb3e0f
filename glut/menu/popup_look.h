// How a menu is laid out and drawn.
#pragma once

#include "glut/geometry.h"
#include "glut/menu/menu.h"

// The size of its window, at 0, 0.
Rect popup_size(const Menu *menu);

// Where an item is, counting from 0, when the menu's window is at `window`.
Rect popup_row(const Menu *menu, Rect window, int item);

// Draws with the current context.
void popup_draw(const Menu *menu, Rect window, int highlighted);
