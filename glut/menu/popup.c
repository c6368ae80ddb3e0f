// Opens and closes menus as the pointer moves, and makes their callbacks.
#include "glut/menu/popup.h"

#include "glut/loop/frame.h"
#include "glut/menu/popup_look.h"
#include "glut/report.h"

enum { MAX_LEVELS = 12, NO_ITEM = -1 };

typedef struct {
    int menu, highlighted;
    GlutWindow window; // its rectangle is on the screen
} Level;

static Level levels[MAX_LEVELS];
static int level_count;
static GlutWindow *owner;
static Point pointer; // on the screen
static bool armed;    // false until the press that opened the menu is followed by more
static Context *context;
static Callback on_status, on_state;

CALLBACK_SETTERS(MenuStatus, &on_status, (int, int, int))

void glutMenuStateFunc(void (*callback)(int)) {
    on_state = PLAIN_CALLBACK(callback);
}

const GlutWindow *popup_window(int level) {
    return level < level_count ? &levels[level].window : NULL;
}

static void draw(Level *level) {
    GlutWindow *previous = current_window;
    window_make_current(&level->window);
    popup_draw(menu_by_id(level->menu), level->window.rect, level->highlighted);
    host->swap(level->window.surface);
    bool out_of_memory = glGetError() == GL_OUT_OF_MEMORY; // the program cannot ask this context
    window_make_current(previous);
    frame_touch();
    if (out_of_memory)
        glut_warn("out of memory while drawing a menu");
}

void popup_redraw(void) {
    for (int i = 0; i < level_count; i++)
        draw(&levels[i]);
}

// A capture holds only the window, so without a screen menus stay inside that.
static Rect room_for_menus(void) {
    if (backend->is_headless)
        return window_top_level(owner)->rect;
    return (Rect){0, 0, backend->screen().width, backend->screen().height};
}

// Opens the menu to the right of `anchor`, or else to its left.
static void open_level(const Menu *menu, Rect anchor) {
    if (!menu || !menu->item_count || level_count == MAX_LEVELS)
        return;
    Rect room = room_for_menus(), rect = popup_size(menu);
    rect.x = anchor.x + anchor.width;
    if (rect.x + rect.width > room.x + room.width)
        rect.x = max_int(room.x, anchor.x - rect.width);
    rect.y = max_int(room.y, min_int(anchor.y, room.y + room.height - rect.height));

    HostConfig config = {.double_buffered = true};
    if (!context)
        context = glut_need(host->create_context(&config, NULL));
    Level *level = &levels[level_count];
    *level = (Level){menu->id, NO_ITEM, {.rect = rect, .config = config, .context = context}};
    backend->create_window(&level->window, "");
    glut_need(level->window.surface);
    level_count++;
    draw(level);
}

static void close_levels_from(int first) {
    while (level_count > first) {
        GlutWindow *window = &levels[--level_count].window;
        host->destroy_surface(window->surface);
        backend->destroy_window(window);
        frame_touch();
    }
}

static void announce(GlutWindow *window, Point at, int menu, int status) {
    window_make_current(window);
    int previous = glutGetMenu();
    glutSetMenu(menu);
    callback_run(on_state, INTS(status));
    callback_run(on_status, INTS(status, at.x, at.y));
    glutSetMenu(previous);
}

static Point on_screen(const GlutWindow *window, Point at) {
    Point origin = backend->origin(window);
    return (Point){origin.x + at.x, origin.y + at.y};
}

static void grab_pointer(const GlutWindow *window) {
    if (backend->grab_pointer)
        backend->grab_pointer(window);
}

static void open_menu(GlutWindow *window, Point at, int id) {
    announce(window, at, id, GLUT_MENU_IN_USE); // programs update their items here
    if (!window_is_alive(window))
        return;
    owner = window;
    pointer = on_screen(window, at);
    armed = false;
    grab_pointer(window); // first, so that no move made after the menu shows is lost
    open_level(menu_by_id(id), (Rect){pointer.x, pointer.y, 0, 0});
    if (!level_count) {
        grab_pointer(NULL);
        announce(window, at, id, GLUT_MENU_NOT_IN_USE);
    }
}

void popup_dismiss(void) {
    if (!level_count)
        return;
    close_levels_from(0);
    grab_pointer(NULL);
    Point origin = backend->origin(owner);
    announce(owner, (Point){pointer.x - origin.x, pointer.y - origin.y}, levels[0].menu,
             GLUT_MENU_NOT_IN_USE);
}

void popup_dismiss_from(const GlutWindow *window) {
    if (window == owner)
        popup_dismiss();
}

static void pick(GlutWindow *window, int id, int value) {
    const Menu *menu = menu_by_id(id);
    if (!menu || !window_is_alive(window))
        return;
    window_make_current(window);
    int previous = glutGetMenu();
    glutSetMenu(id);
    callback_run(menu->on_pick, INTS(value));
    glutSetMenu(previous);
}

void popup_pick_unseen(GlutWindow *window, Point at, int root, int menu, int value) {
    GlutWindow *previous = current_window;
    popup_dismiss();
    announce(window, at, root, GLUT_MENU_IN_USE);
    announce(window, at, root, GLUT_MENU_NOT_IN_USE);
    pick(window, menu, value);
    window_restore_current(previous);
}

// The topmost level under the pointer, or -1.
static int pointed_level(void) {
    int index = level_count - 1;
    while (index >= 0 && !rect_contains(levels[index].window.rect, pointer))
        index--;
    return index;
}

static void highlight(int index, int item) {
    Level *level = &levels[index];
    if (item == level->highlighted)
        return;
    close_levels_from(index + 1);
    level->highlighted = item;
    draw(level);
    const Menu *menu = menu_by_id(level->menu);
    if (item != NO_ITEM)
        open_level(menu_of_item(&menu->items[item]), popup_row(menu, level->window.rect, item));
}

static void follow_pointer(void) {
    int index = pointed_level();
    if (index < 0) {
        highlight(level_count - 1, NO_ITEM);
        return;
    }
    const Menu *menu = menu_by_id(levels[index].menu);
    int item = menu->item_count - 1;
    while (item != NO_ITEM &&
           !rect_contains(popup_row(menu, levels[index].window.rect, item), pointer))
        item--;
    highlight(index, item);
}

void popup_on_motion(const GlutWindow *window, Point at) {
    Point moved = on_screen(window, at);
    armed |= moved.x != pointer.x || moved.y != pointer.y;
    pointer = moved;
    if (armed)
        follow_pointer();
}

static void pick_pointed_item(void) {
    int index = pointed_level();
    if (index < 0 || levels[index].highlighted == NO_ITEM)
        return;
    int id = levels[index].menu;
    MenuItem item = menu_by_id(id)->items[levels[index].highlighted];
    if (item.is_submenu)
        return;
    popup_dismiss();
    pick(owner, id, item.value);
}

// Both habits work: press, drag and release; or click, move and click.
void popup_on_button(GlutWindow *window, Point at, int menu, bool pressed) {
    GlutWindow *previous = current_window;
    if (level_count) {
        armed |= pressed;
        popup_on_motion(window, at);
        if (!pressed)
            pick_pointed_item();
        else if (pointed_level() < 0)
            popup_dismiss();
    }
    Rect inside = {0, 0, window->rect.width, window->rect.height};
    if (pressed && menu && !level_count && rect_contains(inside, at))
        open_menu(window, at, menu);
    window_restore_current(previous);
}

// GLUT forbids changing a menu that is in use, but timers and idle callbacks do it all the same.
void popup_on_menu_changed(int menu) {
    const Menu *changed = menu_by_id(menu);
    for (int i = 0; i < level_count; i++) {
        if (levels[i].menu != menu)
            continue;
        if (!changed || popup_size(changed).height != levels[i].window.rect.height)
            popup_dismiss();
        else
            draw(&levels[i]);
    }
}

void popup_reset(void) {
    if (context)
        host->destroy_context(context);
    context = NULL;
    on_status = on_state = (Callback){0};
}
