// Game mode. A real display keeps its resolution; the headless one takes whatever is asked for.
#include "glut/window/game_mode.h"

#include "glut/loop/clock.h"
#include "glut/report.h"
#include "glut/window/window.h"

#include <ctype.h>

static struct {
    int width, height; // 0: the screen's
    int window;
} game;

void game_mode_reset(void) {
    game.width = game.height = game.window = 0;
}

// Takes `prefix` and a number, if they come next; else gives 0.
static int take_field(const char **text, char prefix) {
    const char *digits = *text + (prefix != 0);
    if ((prefix && **text != prefix) || !isdigit((unsigned char)*digits))
        return 0;
    char *end;
    long value = strtol(digits, &end, 10);
    *text = end;
    return value < MAX_COORDINATE ? (int)value : MAX_COORDINATE;
}

// [WIDTHxHEIGHT][:DEPTH][@RATE]
void glutGameModeString(const char *description) {
    const char *text = description ? description : "";
    int width = take_field(&text, 0), height = take_field(&text, 'x');
    take_field(&text, ':');
    take_field(&text, '@');
    if (*text || !width != !height) {
        glut_warn("glutGameModeString: expected a value like 640x480:32@60, not \"%s\"",
                  description);
        width = height = 0;
    }
    game.width = width;
    game.height = height;
}

static Rect game_screen(void) {
    if (backend->is_headless && game.width)
        return rect_for_window((Rect){0, 0, game.width, game.height});
    return (Rect){0, 0, backend->screen().width, backend->screen().height};
}

int glutEnterGameMode(void) {
    glut_require_init(__func__);
    glutLeaveGameMode();
    GlutWindow *window = window_create(NULL, "game", game_screen());
    game.window = window->id;
    if (backend->is_headless) {
        window->full_screen = true;
        window->windowed = window->rect;
    } else {
        glutFullScreen();
    }
    return game.window;
}

void glutLeaveGameMode(void) {
    glutDestroyWindow(game.window);
    game.window = 0;
}

int glutGameModeGet(GLenum query) {
    glut_require_init(__func__);
    bool active = window_by_id(game.window);
    switch (query) {
    case GLUT_GAME_MODE_ACTIVE: return active;
    case GLUT_GAME_MODE_POSSIBLE: return true;
    case GLUT_GAME_MODE_WIDTH: return game_screen().width;
    case GLUT_GAME_MODE_HEIGHT: return game_screen().height;
    case GLUT_GAME_MODE_PIXEL_DEPTH: return 24;
    case GLUT_GAME_MODE_REFRESH_RATE: return REFRESH_RATE;
    case GLUT_GAME_MODE_DISPLAY_CHANGED: return active && backend->is_headless && game.width;
    default: return glut_unknown_query(__func__, query);
    }
}
