// The table of options, and the one place where they are read from the environment.
#include "base/settings.h"

#include "base/fast_paths.h"
#include "base/log.h"

#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#define FIELD(type, name) SETTING_##type, offsetof(Settings, name)

const Setting setting_table[] = {
    {"headless", "KILNGL_HEADLESS", FIELD(SWITCH, headless), NULL,
     "show no window, and use a virtual clock; implied with no display"},
    {"frames", "KILNGL_FRAMES", FIELD(COUNT, frames), "N", "exit with status 0 after N frames"},
    {"capture", "KILNGL_CAPTURE", FIELD(TEXT, capture), "FILE",
     "save the last frame (a.png), each frame (a%04d.png) or video (a.y4m)"},
    {"inspect", "KILNGL_INSPECT", FIELD(TEXT, inspect), "FILE",
     "write a web page that explains the last frame; implies --debug"},
    {"input", "KILNGL_INPUT", FIELD(TEXT, input), "FILE",
     "play keys, clicks, drags, menu picks and resizes to a GLUT program"},
    {"samples", "KILNGL_SAMPLES", FIELD(COUNT, samples), "0|2|4",
     "antialias every window with this many samples per pixel"},
    {"phong", "KILNGL_PHONG", FIELD(SWITCH, phong), NULL, "light smooth-shaded polygons per pixel"},
    {"debug", "KILNGL_DEBUG", FIELD(SWITCH, debug), NULL,
     "explain GL errors and the usual causes of a blank window"},
    {"hud", "KILNGL_HUD", FIELD(SWITCH, hud), NULL, "show frame time and triangle counts"},
    {"vsync", "KILNGL_VSYNC", FIELD(SWITCH, vsync), NULL,
     "do not pace swaps to the display's rate"},
    {"clamp-to-edge", "KILNGL_CLAMP_TO_EDGE", FIELD(SWITCH, clamp_to_edge), NULL,
     "treat GL_CLAMP as GL_CLAMP_TO_EDGE, as old graphics cards did"},
    {"gl-version", "KILNGL_GL_VERSION", FIELD(TEXT, gl_version), "1.5|2.1",
     "report this OpenGL version and its extensions; 1.5 has no shaders"},
    {"extensions", "KILNGL_EXTENSIONS", FIELD(TEXT, extensions), "EDITS",
     "hide or add names in the extension string: -GL_one,+GL_other"},
    {"extensions-length", "KILNGL_EXTENSIONS_LENGTH", FIELD(COUNT, extensions_length), "N",
     "cut the extension string to whole names within N bytes"},
    {"threads", "KILNGL_THREADS", FIELD(COUNT, threads), "N",
     "render on N threads, not on one for each available core"},
    {"simd", "KILNGL_SIMD", FIELD(TEXT, simd), "avx512|avx2|sse2|neon",
     "use this instruction set, not the best that the processor has"},
    {"fast-paths", "KILNGL_FAST_PATHS", FIELD(SWITCH, fast_paths), NULL,
     "draw everything by the general path, which gives the same frames"},
    {"show-pipelines", "KILNGL_SHOW_PIPELINES", FIELD(SWITCH, show_pipelines), NULL,
     "print each new list of fragment stages, and each optimised shader"},
};
const size_t setting_count = sizeof setting_table / sizeof setting_table[0];

// The help of a switch that starts on describes its --no- form.
const Settings default_settings = {.vsync = true, .fast_paths = true};

static bool is_one_of(const char *text, const char *choices) {
    size_t length = strlen(text);
    while (*choices) {
        size_t choice_length = strcspn(choices, "|");
        if (choice_length == length && strncmp(choices, text, length) == 0)
            return true;
        choices += choice_length + (choices[choice_length] == '|');
    }
    return false;
}

static bool has_choices(const Setting *setting) {
    return setting->argument && strchr(setting->argument, '|');
}

static bool parse_switch(const char *text, bool *value) {
    bool on = is_one_of(text, "1|on|yes|true");
    if (!on && !is_one_of(text, "0|off|no|false"))
        return false;
    *value = on;
    return true;
}

static bool parse_count(const char *text, int *value) {
    char *end;
    long long number = strtoll(text, &end, 10);
    if (*end || number < 0 || number > INT_MAX)
        return false;
    *value = (int)number;
    return true;
}

bool setting_parse(const Setting *setting, const char *text, Settings *values) {
    if (!*text || (has_choices(setting) && !is_one_of(text, setting->argument)))
        return false;
    void *field = (char *)values + setting->offset;
    switch (setting->type) {
    case SETTING_SWITCH: return parse_switch(text, field);
    case SETTING_COUNT: return parse_count(text, field);
    case SETTING_TEXT: *(const char **)field = text; return true;
    }
    return false;
}

const char *setting_expected(const Setting *setting) {
    if (has_choices(setting))
        return setting->argument;
    if (setting->type == SETTING_TEXT)
        return "some text";
    return setting->type == SETTING_SWITCH ? "1 or 0" : "a whole number, 0 or more";
}

static Settings current;
unsigned enabled_fast_paths = ~0u;

// Copied, since the program may later change or overwrite its environment.
static char texts[sizeof setting_table / sizeof setting_table[0]][PATH_MAX];

static void read_environment(void) {
    int saved_errno = errno;
    current = default_settings;
    for (size_t i = 0; i < setting_count; i++) {
        const Setting *setting = &setting_table[i];
        const char *text = secure_getenv(setting->variable);
        if (!text || !*text)
            continue;
        size_t size = strlen(text) + 1;
        if (size > sizeof texts[i])
            log_message("ignoring %s: longer than %d bytes", setting->variable, PATH_MAX - 1);
        else if (!setting_parse(setting, memcpy(texts[i], text, size), &current))
            log_message("ignoring %s=%s: expected %s", setting->variable, text,
                        setting_expected(setting));
    }
    current.debug |= current.inspect != NULL;
    enabled_fast_paths = current.fast_paths ? ~0u : 0;
    errno = saved_errno;
}

const Settings *settings(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_environment);
    return &current;
}

bool settings_offer_gl_2_1(void) {
    const char *version = settings()->gl_version;
    return !version || strcmp(version, "1.5") != 0;
}
