#include "survey.h"

#include "encoding.h"
#include "files.h"
#include "includes.h"
#include "tokens.h"

#include <string.h>

static const char *const TELLING_WORDS[] = {
    "main",
    "_tmain",
    "WinMain",
    "wWinMain",
    "_tWinMain",
    "wglCreateContext",
    "glutCreateWindow",
    "GL_GLEXT_PROTOTYPES",
    "glCreateShader",
    "clock",
    "CLOCKS_PER_SEC",
    "CLK_TCK",
    "fread",
    "read",
    "fwrite",
    "locale",
};

const char *windows_folder(void) {
    static const char *folder;
    if (!folder)
        folder = text("%s/include/kilngl/windows", root_folder());
    return folder;
}

void add_stand_in(Survey *survey, StandIn header) {
    header.next = survey->stand_ins;
    survey->stand_ins = memcpy(allocate(sizeof header), &header, sizeof header);
}

static void survey_token(Survey *survey, const char *previous, const char *at) {
    for (size_t i = 0; i < COUNT_OF(TELLING_WORDS); i++)
        if (token_is(at, TELLING_WORDS[i]) && !list_has(survey->words, TELLING_WORDS[i]))
            list_add(&survey->words, TELLING_WORDS[i]);
    survey->has_void_main |= token_is(previous, "void") && token_is(at, "main");
    survey->declares_pi |= token_is(previous, "M_PI") && at[0] == '=' && at[1] != '=';
    survey->declares_rgb |= token_is(previous, "RGB") && (*at == '{' || *at == ':');
    survey->has_gl_pointers |= starts_with(at, "PFNGL");
    if (token_is(at, "int") && *previous == '(' && *next_token(at) == ')') {
        const char *value = next_token(next_token(at));
        survey->keeps_font_in_int |=
            starts_with(value, "GLUT_BITMAP_") || starts_with(value, "GLUT_STROKE_");
    }
    if (token_is(at, "rand")) {
        const char *rest = text("%.*s", (int)strcspn(at, ";\n"), at), *slash = strchr(rest, '/');
        survey->divides_by_rand_max |=
            slash && (strstr(slash, "32767") || strstr(slash, "32768") ||
                      strstr(replace_all(slash, " ", ""), "(RAND_MAX+1)"));
    }
}

// Whether the text starts with `#ifndef NAME` and `#define NAME`.
static bool has_include_guard(const char *text) {
    const char *tokens[6] = {first_token(text)};
    for (size_t i = 1; i < COUNT_OF(tokens); i++)
        tokens[i] = next_token(tokens[i - 1]);
    return token_is(tokens[1], "ifndef") && token_is(tokens[4], "define") &&
           token_is(tokens[5], word_at(tokens[2]));
}

static void survey_tokens(Survey *survey, Source *source) {
    int conditions = -has_include_guard(source->text); // how many other #if are open
    const char *previous = "";
    for (const char *at = first_token(source->text); *at; previous = at, at = next_token(at)) {
        if (*previous == '#')
            conditions += starts_with(at, "if") - token_is(at, "endif");
        if (token_is(previous, "include") && (*at == '"' || *at == '<'))
            survey->is_for_windows |= survey_include(survey, source, at) && conditions <= 0;
        // Libraries keep a main for their tests under an #if.
        source->has_main |= *at == '(' && conditions <= 0 &&
                            (token_is(previous, "main") || token_is(previous, "_tmain") ||
                             token_is(previous, "WinMain"));
        survey_token(survey, previous, at);
    }
}

Source *survey_file(Survey *survey, const char *path) {
    path = absolute_path(path);
    for (Source *source = survey->sources; source; source = source->next)
        if (strcmp(source->path, path) == 0)
            return source;
    const char *contents = read_text(path), *bytes = read_file(path, NULL);
    if (!contents || !bytes)
        return NULL;
    const char *replacement = replacement_for_copied_header(path, contents);
    contents = replacement           ? replacement
               : survey->keeps_bytes ? contents
                                     : make_compilable(contents);
    bytes += starts_with(bytes, "\xEF\xBB\xBF") && !survey->keeps_bytes ? 3 : 0;
    Source *source = allocate(sizeof *source);
    *source = (Source){survey->sources, path, contents, .is_changed = strcmp(contents, bytes) != 0};
    survey->sources = source;
    survey->has_crlf |= strstr(contents, "\r\n") != NULL;
    if (!replacement)
        survey_tokens(survey, source);
    return source;
}
