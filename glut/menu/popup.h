// The menu that is on the screen, with its open submenus, and how it follows the pointer.
#pragma once

#include "glut/menu/menu.h"
#include "glut/window/window.h"

// The window of the menu (level 0) or of a submenu. NULL if that level is not open.
const GlutWindow *popup_window(int level);

// `at` is within `window`. `menu` is the one attached to the button, or 0.
void popup_on_button(GlutWindow *window, Point at, int menu, bool pressed);
void popup_on_motion(const GlutWindow *window, Point at);
void popup_on_menu_changed(int menu);

// Makes the callbacks of a pick from the menu `root`, or from its submenu `menu`, with no pop-up.
void popup_pick_unseen(GlutWindow *window, Point at, int root, int menu, int value);

void popup_dismiss(void);
// Only if it popped up from this window.
void popup_dismiss_from(const GlutWindow *window);
void popup_redraw(void);
void popup_reset(void);
