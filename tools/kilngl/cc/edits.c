#include "edits.h"

#include "files.h"
#include "tokens.h"
#include "workspace.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Source *source;
    const char *line, *line_end; // in its text
    List messages;
} Error;

const char *quoted_name(const char *message) {
    const char *start = strchr(message, '\'');
    if (!start)
        return "";
    const char *end = start + 1 + strcspn(start + 1, "'([");
    while (end[-1] == ' ')
        end--;
    for (start = end; is_word_character(start[-1]);)
        start--;
    return text("%.*s", (int)(end - start), start);
}

// The line that a message starting "FILE:LINE:COLUMN:" is about. NULL if it is not the program's.
static const char *find_line(Survey *survey, const char *message, Source **found) {
    const char *colon = strchr(message = with_original_paths(message), ':');
    const char *path = absolute_path(text("%.*s", (int)(colon - message), message));
    for (*found = survey->sources; *found && strcmp((*found)->path, path) != 0;)
        *found = (*found)->next;
    const char *line = *found ? (*found)->text : NULL;
    for (long left = strtol(colon + 1, NULL, 10); line && left > 1; left--)
        line = strchr(line, '\n') ? strchr(line, '\n') + 1 : NULL;
    return line;
}

static bool splice(Source *source, const char *start, const char *end, const char *replacement) {
    source->text = text("%.*s%s%s", (int)(start - source->text), source->text, replacement, end);
    return source->is_changed = true;
}

static bool replace_token(Source *source, const char *at, const char *replacement) {
    return at && splice(source, at, at + token_length(at), replacement);
}

static bool surround(Source *source, const char *start, const char *end, const char *opening) {
    return splice(source, start, end, text("%s%.*s)", opening, (int)(end - start), start));
}

// The first of `tokens` in the line that one of `followers` comes after, or NULL.
static const char *find_pair(Error error, const char *tokens, const char *followers) {
    for (const char *at = first_token(error.line); at < error.line_end; at = next_token(at))
        if (is_listed(word_at(at), tokens) && is_listed(word_at(next_token(at)), followers))
            return at;
    return NULL;
}

// GCC shows the line, and under it marks the temporary:
//     7 |     eye = eye + view * d;
//       |                 ~~~~~^~~
// It turns tabs into spaces, so the two lines are matched by their other characters.
static bool wrap_temporary(Error error) {
    if (error.messages.count < 3)
        return false;
    const char *line = error.line, *shown = error.messages.items[1],
               *marks = error.messages.items[2];
    size_t margin = strcspn(shown, "|") + 1, first = strcspn(marks, "~^"), last = strlen(marks);
    if (first < margin || first == last || last > strlen(shown))
        return false;
    const char *start = NULL;
    int depth = 0;
    for (size_t i = margin; i < last; i++) {
        if (shown[i] == ' ')
            continue;
        line += strspn(line, " \t");
        if (*line != shown[i])
            return false;
        start = i == first ? line : start;
        depth += start ? (*line == '(') - (*line == ')') : 0;
        line++;
    }
    if (!start || depth != 0 || !(is_word_character(line[-1]) || line[-1] == ')'))
        return false;
    return surround(error.source, start, line, "kilngl_lvalue(");
}

// Visual C++ 6 keeps the variable of `for (int i ...)` after the loop, for the next loop to use.
static bool declare_counter(Error error) {
    const char *name = quoted_name(strstr(error.messages.items[0], " error: "));
    bool was_declared = false;
    for (const char *at = first_token(error.source->text); at < error.line_end;
         at = next_token(at)) {
        const char *first = token_is(at, "for") ? next_token(next_token(at)) : "";
        was_declared |= token_is(first, "int") && token_is(next_token(first), name);
        if (at >= error.line && was_declared && token_is(first, name) && *next_token(first) == '=')
            return splice(error.source, first, first, "int ");
    }
    return false;
}

// std::exception("text")
static bool use_runtime_error(Error error) {
    return replace_token(error.source, find_pair(error, "exception", "("), "runtime_error");
}

// unsigned int(x)
static bool bracket_cast(Error error) {
    static const char integers[] = "unsigned signed char short int long";
    const char *first = find_pair(error, integers, integers), *last = first;
    while (last && is_listed(word_at(next_token(last)), integers))
        last = next_token(last);
    return last && *next_token(last) == '(' &&
           surround(error.source, first, last + token_length(last), "(");
}

// static struct Point { ... };
static bool drop_storage_class(Error error) {
    return replace_token(error.source,
                         find_pair(error, "static extern const", "class struct enum union"), "");
}

// for each (Point p in points)
static bool use_range_for(Error error) {
    const char *each = find_pair(error, "each", "("), *in = each;
    while (in && in < error.line_end && !token_is(in, "in"))
        in = next_token(in);
    return in && in < error.line_end &&
           splice(error.source, each, in + 2, text("%.*s:", (int)(in - each - 4), each + 4));
}

// vector<T>::iterator i, at the start of a line or of a for loop
static bool add_typename(Error error) {
    const char *loop = find_pair(error, "for", "(");
    const char *at = loop ? next_token(next_token(loop)) : first_token(error.line);
    at = token_is(at, "typedef") ? next_token(at) : at;
    return !token_is(at, "typename") && splice(error.source, at, at, "typename ");
}

// virtual void draw() = NULL;
static bool use_pure_specifier(Error error) {
    return replace_token(error.source, find_pair(error, "NULL", ";"), "0");
}

// glLightfv(light, GL_AMBIENT, (GLfloat[]){1, 0, 0, 1}), which Clang takes
static bool wrap_array_literal(Error error) {
    const char *previous = "";
    for (const char *at = first_token(error.line); at < error.line_end;
         previous = at, at = next_token(at)) {
        bool is_wrapped =
            *previous == '(' && previous - error.line >= 6 && starts_with(previous - 6, "lvalue");
        const char *type_end = *at == '(' && !is_wrapped ? at + 1 + strcspn(at + 1, "()") : "";
        const char *end = *type_end == ')' ? strchr(type_end, '}') : NULL;
        if (end && type_end[-1] == ']' && *next_token(type_end) == '{')
            return surround(error.source, at, end + 1, "kilngl_lvalue(");
    }
    return false;
}

// Visual C++ returns the address of a local array, which outlives the call just long enough to be
// read. GCC returns null. This returns a copy.
static bool keep_returned_array(Error error) {
    const char *at = first_token(error.line);
    while (at < error.line_end && !token_is(at, "return"))
        at = next_token(at);
    const char *name = word_at(next_token(at));
    const char *warning = error.messages.items[0];
    bool is_array = !strstr(warning, "reference to local") && !strstr(warning, "may return");
    if (!is_array || at >= error.line_end || *next_token(next_token(at)) != ';')
        return false;
    return replace_token(
        error.source, next_token(at),
        text("__extension__({ static void *kept; kept = __builtin_realloc(kept, sizeof %1$s); "
             "(__typeof__(&%1$s[0]))__builtin_memcpy(kept, %1$s, sizeof %1$s); })",
             name));
}

bool edit_source(Survey *survey, List messages) {
    static const struct {
        const char *sign;
        bool (*edit)(Error error);
    } EDITS[] = {
        {"cannot bind non-const lvalue reference", wrap_temporary},
        {"was not declared in this scope", declare_counter},
        {"call to 'std::exception::exception(", use_runtime_error},
        {"expected primary-expression before", bracket_cast},
        {"can only be specified for objects and functions", drop_storage_class},
        {"expected '(' before 'each'", use_range_for},
        {"need 'typename' before", add_typename},
        {"taking address of temporary array", wrap_array_literal},
        {RETURNS_LOCAL, keep_returned_array},
        {"invalid pure specifier", use_pure_specifier},
    };
    for (size_t i = 0; i < COUNT_OF(EDITS); i++) {
        if (!strstr(messages.items[0], EDITS[i].sign))
            continue;
        Source *source;
        const char *line = find_line(survey, messages.items[0], &source);
        return line && EDITS[i].edit((Error){source, line, line + strcspn(line, "\n"), messages});
    }
    return false;
}
