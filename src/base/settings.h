// The user's options: each is an environment variable KILNGL_<NAME> and a flag of `kilngl run`.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct Settings {
    bool headless;       // asked for; having no display implies it, which the caller finds out
    int frames;          // exit after this many; 0: no limit
    const char *capture; // file name or pattern; NULL: none
    const char *inspect; // file for the page about the last frame; NULL: none
    const char *input;   // file of events to play; NULL: none
    int samples;         // 2 or 4 forces multisampling on windows; 0: as the program asks
    bool phong;          // light GL_SMOOTH polygons per pixel
    bool debug;
    bool hud;
    bool vsync;             // pace swaps in a window to the display's rate
    bool clamp_to_edge;     // GL_CLAMP acts as GL_CLAMP_TO_EDGE
    const char *gl_version; // "1.5" or "2.1"; NULL: 2.1
    const char *extensions; // "-GL_a +GL_b", split by spaces or commas: hide, add; NULL: no edits
    int extensions_length;  // longest GL_EXTENSIONS string in bytes; 0: no limit
    int threads;            // 0: detect
    const char *simd;       // NULL: detect
    bool fast_paths;        // see fast_paths.h
    bool show_pipelines;
} Settings;

// Reads the environment on the first call. A bad value is reported, and leaves the default.
const Settings *settings(void);

// The file that frames are wanted for: the capture, or else the inspector's page. NULL if neither.
static inline const char *settings_frame_file(void) {
    return settings()->capture ? settings()->capture : settings()->inspect;
}

// False if the user asked for contexts that report OpenGL 1.5, with only that version's extensions.
bool settings_offer_gl_2_1(void);

// The table behind settings(), which `kilngl run` also makes its flags and help from.

typedef enum SettingType { SETTING_SWITCH, SETTING_COUNT, SETTING_TEXT } SettingType;

typedef struct Setting {
    const char *flag;     // "clamp-to-edge"
    const char *variable; // "KILNGL_CLAMP_TO_EDGE"
    SettingType type;
    size_t offset;        // of its field in Settings
    const char *argument; // the value's name in help; "a|b" also limits it to those choices
    const char *help;
} Setting;

extern const Setting setting_table[];
extern const size_t setting_count;
extern const Settings default_settings;

// Stores `text` in the setting's field, which may keep the pointer. False if it is not valid.
bool setting_parse(const Setting *setting, const char *text, Settings *values);

// What setting_parse accepts, as words for an error message.
const char *setting_expected(const Setting *setting);
