// Reads the script of --input, and turns its actions into events as their frames come.
#include "glut/script/play.h"

#include "base/log.h"
#include "glut/loop/frame.h"
#include "glut/menu/popup.h"
#include "glut/report.h"
#include "glut/script/pointer.h"
#include "glut/script/script.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { MAX_FILE_SIZE = 16 << 20, MAX_REPORTS = 20 };

static const char *script_path;
static Script script;
static size_t first_unfinished;
static int64_t played_frame;
static int target_id; // 0: the main window

static void report_problem(int line, const char *problem, void *count) {
    if (!line)
        log_message("%s: %s", script_path, problem);
    else if (++*(int *)count <= MAX_REPORTS)
        log_message("%s:%d: %s", script_path, line, problem);
}

// A run that went on without its input would give a wrong picture and seem to have succeeded.
static _Noreturn PRINTF_LIKE(2) void fail(int line, const char *format, ...) {
    char problem[900];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem, sizeof problem, format, arguments);
    va_end(arguments);
    report_problem(line, problem, &(int){0});
    exit(EXIT_FAILURE);
}

void script_load(const char *path) {
    if (script_path)
        return;
    script_path = path;
    FILE *file = fopen(path, "rbe");
    unsigned char *bytes = file ? glut_need(malloc(MAX_FILE_SIZE)) : NULL;
    size_t size = bytes ? fread(bytes, 1, MAX_FILE_SIZE, file) : 0;
    if (!bytes || ferror(file))
        fail(0, "cannot read the input script: %s", strerror(errno));
    if (size == MAX_FILE_SIZE)
        fail(0, "an input script must be smaller than %d MB", MAX_FILE_SIZE >> 20);
    fclose(file);
    int reports = 0;
    bool good = script_parse(&script, bytes, size, report_problem, &reports);
    free(bytes);
    if (reports > MAX_REPORTS)
        fail(0, "%d more bad lines", reports - MAX_REPORTS);
    if (!good)
        exit(EXIT_FAILURE);
}

// Gives the character and the modifiers that a keyboard would.
static void play_key(GlutWindow *target, const Action *action, int key, bool pressed) {
    int modifiers = action->modifiers;
    if (!action->special && key < 0x80 && isalpha(key)) {
        modifiers |= isupper(key) ? GLUT_ACTIVE_SHIFT : 0;
        key = modifiers & GLUT_ACTIVE_SHIFT ? key & ~0x20 : key;
        key = modifiers & GLUT_ACTIVE_CTRL ? key & 0x1F : key;
    }
    if (window_is_alive(target))
        input_key(pointer_input(target, modifiers), key, action->special, pressed);
}

static void tap_key(GlutWindow *target, const Action *action, int key) {
    play_key(target, action, key, true);
    play_key(target, action, key, false);
}

static void play_button(GlutWindow *target, const Action *action, bool press, bool release) {
    pointer_move(target, (Point){action->numbers[0], action->numbers[1]}, action->modifiers);
    if (press)
        pointer_button(target, action->code, true, action->modifiers);
    if (release)
        pointer_button(target, action->code, false, action->modifiers);
}

static void play_drag(GlutWindow *target, const Action *action) {
    const int *n = action->numbers;
    int64_t step = played_frame - action->first_frame;
    int64_t steps = action->last_frame - action->first_frame;
    if (step == 0)
        play_button(target, action, true, false);
    Point at = {n[2], n[3]};
    if (steps)
        at = (Point){n[0] + (n[2] - n[0]) * step / steps, n[1] + (n[3] - n[1]) * step / steps};
    if (window_is_alive(target))
        pointer_move(target, at, action->modifiers);
    if (step == steps)
        pointer_button(target, action->code, false, action->modifiers);
}

// Programs pad their labels with spaces.
static bool is_label(const char *label, const char *wanted) {
    size_t length = strlen(wanted += strspn(wanted, " \t"));
    label += strspn(label, " \t");
    return !strncmp(label, wanted, length) && !label[length + strspn(label + length, " \t")];
}

static const MenuItem *find_item(const Menu *menu, const char *label) {
    for (int i = 0; menu && i < menu->item_count; i++)
        if (is_label(menu->items[i].label, label))
            return &menu->items[i];
    return NULL;
}

static _Noreturn void fail_for_label(const Action *action, const Menu *menu, const char *label) {
    char labels[700] = "";
    size_t used = 0;
    for (int i = 0; menu && i < menu->item_count && used < sizeof labels; i++)
        used += snprintf(labels + used, sizeof labels - used, " \"%s\"", menu->items[i].label);
    if (!menu)
        fail(action->line, "there is no menu to pick \"%s\" from", label);
    fail(action->line, "the menu has no item \"%s\"; it has%s", label, labels);
}

// Of the window's menus, the one that has the label; failing that, any.
static const Menu *attached_menu(const GlutWindow *window, const char *label) {
    const Menu *any = NULL;
    for (int button = GLUT_RIGHT_BUTTON; button >= GLUT_LEFT_BUTTON; button--) {
        const Menu *menu = menu_by_id(window->menus[button]);
        if (find_item(menu, label))
            return menu;
        any = any ? any : menu;
    }
    return any;
}

static void play_menu(GlutWindow *target, const Action *action) {
    Input input = pointer_input(target, 0);
    const char *label = action->text;
    const Menu *root = attached_menu(input.window, label), *menu = root;
    for (int left = action->label_count - 1;; left--, label += strlen(label) + 1) {
        const MenuItem *item = find_item(menu, label);
        if (!item)
            fail_for_label(action, menu, label);
        if (item->is_submenu != (left > 0))
            fail(action->line, "\"%s\" is %s", label,
                 left ? "not a submenu" : "a submenu; add the label of one of its items");
        if (!left) {
            popup_pick_unseen(input.window, input.at, root->id, menu->id, item->value);
            return;
        }
        menu = menu_of_item(item);
    }
}

static void play_resize(GlutWindow *target, const Action *action) {
    window_make_current(target);
    glutReshapeWindow(action->numbers[0], action->numbers[1]);
    window_carry_out_requests(target, ~0U);
    // A window manager answers too late for this frame.
    window_on_resized(target, action->numbers[0], action->numbers[1]);
}

static void play(const Action *action) {
    if (action->type == ACTION_WINDOW)
        target_id = action->numbers[0];
    GlutWindow *target = target_id ? window_by_id(target_id) : window_main();
    if (!target && target_id && window_main())
        fail(action->line, "there is no window %d at frame %lld", target_id,
             (long long)played_frame);
    if (!target)
        return;
    switch (action->type) {
    case ACTION_KEY: tap_key(target, action, action->code); break;
    case ACTION_KEY_DOWN: play_key(target, action, action->code, true); break;
    case ACTION_KEY_UP: play_key(target, action, action->code, false); break;
    case ACTION_TYPE:
        for (const char *c = action->text; *c; c++)
            tap_key(target, action, (unsigned char)*c);
        break;
    case ACTION_MOVE: play_button(target, action, false, false); break;
    case ACTION_CLICK: play_button(target, action, true, true); break;
    case ACTION_MOUSE_DOWN: play_button(target, action, true, false); break;
    case ACTION_MOUSE_UP: play_button(target, action, false, true); break;
    case ACTION_DRAG: play_drag(target, action); break;
    case ACTION_MENU: play_menu(target, action); break;
    case ACTION_RESIZE: play_resize(target, action); break;
    case ACTION_CLOSE: window_on_close_button(window_top_level(target)); break;
    case ACTION_WINDOW: break;
    }
}

static bool play_frame(void) {
    bool played = false;
    for (size_t i = first_unfinished;
         i < script.count && script.actions[i].first_frame <= played_frame; i++)
        if (script.actions[i].last_frame >= played_frame) {
            play(&script.actions[i]);
            played = true;
        }
    while (script_is_waiting() && script.actions[first_unfinished].last_frame <= played_frame)
        first_unfinished++;
    return played;
}

bool script_play(void) {
    static bool playing; // a callback may call glutMainLoopEvent
    if (playing)
        return false;
    playing = true;
    bool played = false;
    while (script_is_waiting() && played_frame <= frame_count()) {
        played_frame++;
        played |= play_frame();
    }
    playing = false;
    return played;
}

bool script_is_waiting(void) {
    return first_unfinished < script.count;
}
