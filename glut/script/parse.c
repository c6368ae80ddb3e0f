// Parses the lines of an input script.
#include "glut/geometry.h"
#include "glut/script/script.h"
#include "glut/script/text.h"

#include <GL/freeglut.h>
#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MAX_FRAME = 1000000000, SPECIAL = 0x100 };

// The letters of `arguments`: c a coordinate, s a size, w a window, k a key, t text, l labels,
// b an optional button.
static const struct {
    const char *name, *arguments, *usage;
} forms[] = {
    [ACTION_KEY] = {"key", "k", "KEY"},
    [ACTION_KEY_DOWN] = {"keydown", "k", "KEY"},
    [ACTION_KEY_UP] = {"keyup", "k", "KEY"},
    [ACTION_TYPE] = {"type", "t", "\"TEXT\""},
    [ACTION_MOVE] = {"move", "cc", "X Y"},
    [ACTION_CLICK] = {"click", "ccb", "X Y [BUTTON]"},
    [ACTION_MOUSE_DOWN] = {"mousedown", "ccb", "X Y [BUTTON]"},
    [ACTION_MOUSE_UP] = {"mouseup", "ccb", "X Y [BUTTON]"},
    [ACTION_DRAG] = {"drag", "ccccb", "X1 Y1 X2 Y2 [BUTTON]"},
    [ACTION_MENU] = {"menu", "l", "\"LABEL\"..."},
    [ACTION_RESIZE] = {"resize", "ss", "WIDTH HEIGHT"},
    [ACTION_WINDOW] = {"window", "w", "NUMBER"},
    [ACTION_CLOSE] = {"close", "", ""},
};

// Each list ends with an empty name.
typedef struct {
    char name[10];
    short value;
} Name;

static const Name modifier_names[] = {{"shift+", GLUT_ACTIVE_SHIFT},
                                      {"ctrl+", GLUT_ACTIVE_CTRL},
                                      {"alt+", GLUT_ACTIVE_ALT},
                                      {"super+", GLUT_ACTIVE_SUPER},
                                      {"", 0}};

static const Name button_names[] = {{"left", GLUT_LEFT_BUTTON},
                                    {"middle", GLUT_MIDDLE_BUTTON},
                                    {"right", GLUT_RIGHT_BUTTON},
                                    {"wheelup", 3},
                                    {"wheeldown", 4},
                                    {"", 0}};

#define SPECIAL_KEY(name)                                                                          \
    { #name, SPECIAL | GLUT_KEY_##name }
// clang-format off
static const Name key_names[] = {
    {"space", ' '}, {"enter", '\r'}, {"return", '\r'}, {"tab", '\t'}, {"backspace", '\b'},
    {"escape", 27}, {"esc", 27}, {"delete", 127},
    {"pageup", SPECIAL | GLUT_KEY_PAGE_UP}, {"pagedown", SPECIAL | GLUT_KEY_PAGE_DOWN},
    SPECIAL_KEY(LEFT), SPECIAL_KEY(RIGHT), SPECIAL_KEY(UP), SPECIAL_KEY(DOWN),
    SPECIAL_KEY(HOME), SPECIAL_KEY(END), SPECIAL_KEY(INSERT),
    SPECIAL_KEY(F1), SPECIAL_KEY(F2), SPECIAL_KEY(F3), SPECIAL_KEY(F4), SPECIAL_KEY(F5),
    SPECIAL_KEY(F6), SPECIAL_KEY(F7), SPECIAL_KEY(F8), SPECIAL_KEY(F9), SPECIAL_KEY(F10),
    SPECIAL_KEY(F11), SPECIAL_KEY(F12), {"", 0}};
// clang-format on

typedef struct {
    char *word; // the next
    int words_left, numbers_taken;
    Action action;
    char problem[256];
} Line;

#define REJECT(line, ...) (snprintf((line)->problem, sizeof(line)->problem, __VA_ARGS__), false)

static char *take_word(Line *line) {
    char *word = line->word;
    line->word += strlen(word) + 1;
    line->words_left--;
    return word;
}

// -1 if it is not in the list.
static int look_up(const Name *names, const char *word) {
    for (; names->name[0]; names++)
        if (!strcasecmp(names->name, word))
            return names->value;
    return -1;
}

// Returns what follows the number, or NULL if there is none in that range.
static const char *scan_number(const char *text, int low, int high, int *number) {
    if (!isdigit((unsigned char)text[*text == '-']))
        return NULL;
    char *end;
    long value = strtol(text, &end, 10);
    *number = (int)value;
    return value >= low && value <= high ? end : NULL;
}

static bool parse_frames(Line *line) {
    Action *action = &line->action;
    const char *word = take_word(line);
    const char *rest = scan_number(word, 0, MAX_FRAME, &action->first_frame);
    action->last_frame = action->first_frame;
    if (rest && *rest == '-')
        rest = scan_number(rest + 1, action->first_frame, MAX_FRAME, &action->last_frame);
    if (!rest || *rest)
        return REJECT(line,
                      "expected a frame number such as 10, or a range such as 10-20, "
                      "not \"%.40s\"",
                      word);
    action->first_frame = max_int(action->first_frame, 1);
    action->last_frame = max_int(action->last_frame, 1);
    return true;
}

static bool parse_number(Line *line, int low, int high) {
    const char *word = take_word(line);
    const char *rest = scan_number(word, low, high, &line->action.numbers[line->numbers_taken++]);
    return (rest && !*rest) ||
           REJECT(line, "expected a whole number from %d to %d, not \"%.40s\"", low, high, word);
}

// Returns the rest of the word.
static char *parse_modifiers(Line *line) {
    char *word = take_word(line);
    for (const Name *modifier = modifier_names; modifier->name[0];) {
        size_t length = strlen(modifier->name);
        if (strncasecmp(word, modifier->name, length) != 0) {
            modifier++;
            continue;
        }
        line->action.modifiers |= modifier->value;
        word += length;
        modifier = modifier_names;
    }
    return word;
}

static bool parse_characters(Line *line, char *word) {
    line->action.text = word;
    return text_to_latin1(word) ||
           REJECT(line, "GLUT's keys are the Latin-1 characters, and the script must be saved as "
                        "UTF-8 to use those beyond ASCII");
}

static bool parse_key(Line *line) {
    char *word = parse_modifiers(line);
    int named = look_up(key_names, word);
    if (named >= 0) {
        line->action.code = named & ~SPECIAL;
        line->action.special = named & SPECIAL;
        return true;
    }
    if (!parse_characters(line, word))
        return false;
    line->action.code = (unsigned char)word[0];
    return strlen(word) == 1 ||
           REJECT(line,
                  "unknown key \"%.40s\"; expected one character, or a name such as Enter, "
                  "Left or F1",
                  word);
}

static bool parse_button(Line *line) {
    const char *word = parse_modifiers(line);
    line->action.code = look_up(button_names, word);
    return line->action.code >= 0 ||
           REJECT(line,
                  "unknown button \"%.40s\"; expected left, middle, right, wheelup or "
                  "wheeldown",
                  word);
}

static bool parse_labels(Line *line) {
    line->action.text = line->word;
    line->action.label_count = line->words_left;
    line->words_left = 0;
    return true;
}

static bool parse_argument(Line *line, char kind) {
    switch (kind) {
    case 'c': return parse_number(line, -MAX_COORDINATE, MAX_COORDINATE);
    case 's': return parse_number(line, 1, MAX_WINDOW_SIZE);
    case 'w': return parse_number(line, 1, MAX_FRAME);
    case 'k': return parse_key(line);
    case 'b': return parse_button(line);
    case 't': return parse_characters(line, take_word(line));
    default: return parse_labels(line);
    }
}

static bool parse_action(Line *line) {
    const char *name = line->words_left ? take_word(line) : "";
    size_t type = 0;
    while (type < COUNT_OF(forms) && strcasecmp(name, forms[type].name) != 0)
        type++;
    if (type == COUNT_OF(forms))
        return REJECT(line,
                      "unknown action \"%.40s\"; expected key, keydown, keyup, type, move, "
                      "click, mousedown, mouseup, drag, menu, resize, window or close",
                      name);
    line->action.type = type;
    const char *kind = forms[type].arguments;
    for (; *kind && line->words_left; kind++)
        if (!parse_argument(line, *kind))
            return false;
    return (!line->words_left && (!*kind || *kind == 'b')) ||
           REJECT(line, "expected: FRAME %s %s", forms[type].name, forms[type].usage);
}

static bool parse_version(Line *line, bool is_first) {
    take_word(line);
    if (!is_first || line->words_left != 1)
        return REJECT(line, "\"kilngl-input %d\" may only be the first line", SCRIPT_VERSION);
    if (!parse_number(line, 1, MAX_FRAME))
        return false;
    return line->action.numbers[0] <= SCRIPT_VERSION ||
           REJECT(line, "the script is of version %d, and this KilnGL reads version %d",
                  line->action.numbers[0], SCRIPT_VERSION);
}

static bool append(Script *script, Line *line) {
    if (!(script->count & (script->count - 1))) { // a power of two, so the array is full
        Action *grown = reallocarray(script->actions, 2 * script->count + 1, sizeof *grown);
        if (!grown)
            return REJECT(line, "out of memory");
        script->actions = grown;
    }
    script->actions[script->count++] = line->action;
    return true;
}

static int compare_actions(const void *left, const void *right) {
    const Action *a = left, *b = right;
    return a->first_frame != b->first_frame ? a->first_frame - b->first_frame : a->line - b->line;
}

bool script_parse(Script *script, const unsigned char *bytes, size_t size, ScriptReporter *report,
                  void *data) {
    const char *problem = NULL;
    *script = (Script){.text = text_decode(bytes, size, &problem)};
    if (!script->text) {
        report(0, problem, data);
        return false;
    }
    bool all_good = true, is_first = true;
    char *rest = script->text;
    for (int number = 1; rest; number++) {
        Line line = {.word = strsep(&rest, "\n"), .action.line = number};
        line.words_left = text_split_words(line.word, &problem);
        if (!line.words_left)
            continue;
        bool good;
        if (line.words_left < 0) {
            good = REJECT(&line, "%s", problem);
        } else if (!strcasecmp(line.word, "kilngl-input")) {
            good = parse_version(&line, is_first);
            rest = good ? rest : NULL; // the lines of another version would only confuse
        } else {
            good = parse_frames(&line) && parse_action(&line) && append(script, &line);
        }
        if (!good)
            report(number, line.problem, data);
        all_good &= good;
        is_first = false;
    }
    if (script->count)
        qsort(script->actions, script->count, sizeof *script->actions, compare_actions);
    return all_good;
}

void script_free(Script *script) {
    free(script->actions);
    free(script->text);
}
