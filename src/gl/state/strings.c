// glGetString (OpenGL 1.5, 6.1.11).
#include "gl/state/string_tables.h"

#include "base/settings.h"
#include "base/workers.h"
#include "gl/commands.h"
#include "gl/context.h"

#include <stdio.h>
#include <string.h>

static const char SEPARATORS[] = " ,";

static char renderer[64];
static char extensions[4096];

// Moves `*word` to the next word of a list, and returns its length: 0 at the end.
static size_t find_word(const char **word) {
    *word += strspn(*word, SEPARATORS);
    return strcspn(*word, SEPARATORS);
}

static bool has_word(const char *list, const char *prefix, const char *name, size_t name_length) {
    size_t prefix_length = strlen(prefix);
    for (size_t length; (length = find_word(&list)); list += length) {
        if (length == prefix_length + name_length && memcmp(list, prefix, prefix_length) == 0 &&
            memcmp(list + prefix_length, name, name_length) == 0)
            return true;
    }
    return false;
}

// The space after the last name is kept: old programs search for "name ".
static void add_extension(const char *name, size_t length, const char *edits) {
    size_t limit = sizeof extensions - 1, used = strlen(extensions);
    size_t asked = settings()->extensions_length;
    if (asked && asked < limit)
        limit = asked;
    if (length && used + length + 1 <= limit && !has_word(edits, "-", name, length) &&
        !has_word(extensions, "", name, length)) {
        memcpy(extensions + used, name, length);
        extensions[used + length] = ' ';
    }
}

static void add_extensions(const char *names, const char *edits) {
    for (size_t length; (length = find_word(&names)); names += length)
        add_extension(names, length, edits);
}

static void compose_strings(void) {
    int threads = workers_thread_count();
    snprintf(renderer, sizeof renderer, "KilnGL (%s, %d thread%s)", render_instruction_set(),
             threads, threads == 1 ? "" : "s");

    // What the user adds comes first, so that a limit on the length does not cut it off.
    const char *edits = settings()->extensions ? settings()->extensions : "";
    size_t length;
    for (const char *word = edits; (length = find_word(&word)); word += length) {
        size_t sign = word[0] == '+';
        if (word[0] != '-')
            add_extension(word + sign, length - sign, edits);
    }
    add_extensions(EXTENSIONS_1_5, edits);
    if (settings_offer_gl_2_1())
        add_extensions(EXTENSIONS_2_1, edits);
}

const GLubyte *gl_get_string(Context *ctx, GLenum name) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, compose_strings);
    switch (name) {
    case GL_VENDOR: return (const GLubyte *)"KilnGL";
    case GL_RENDERER: return (const GLubyte *)renderer;
    case GL_VERSION:
        return (const GLubyte *)(settings_offer_gl_2_1() ? "2.1 KilnGL " KILNGL_VERSION
                                                         : "1.5 KilnGL " KILNGL_VERSION);
    case GL_EXTENSIONS: return (const GLubyte *)extensions;
    case GL_PROGRAM_ERROR_STRING_ARB: return (const GLubyte *)ctx->arb.error_string;
    case GL_SHADING_LANGUAGE_VERSION:
        if (settings_offer_gl_2_1())
            return (const GLubyte *)"1.20";
        break;
    default: break;
    }
    gl_error_enum(ctx, "name", name);
    return NULL;
}
