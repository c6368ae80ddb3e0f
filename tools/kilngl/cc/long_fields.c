// A long has 32 bits on Windows and 64 here, which breaks the loaders of .bmp and .3ds files that
// read straight into one. In the copies of the sources, those variables and fields become int.
#include "build.h"
#include "tokens.h"

#include <string.h>

typedef struct {
    bool is_for_windows;
    List names;   // variables, fields and types that a file is read into
    List arrays;  // those that are given with no &
    List pointed; // names whose address goes elsewhere too, perhaps to a pointer to long
} Reads;

static bool is_among(List names, const char *at) {
    for (int i = 0; i < names.count; i++)
        if (token_is(at, names.items[i]))
            return true;
    return false;
}

// Of `&image->width` or `(image->width`, the width. `start` is the & or the bracket.
static const char *addressed_name(const char *start) {
    const char *name = start;
    for (const char *at = next_token(name); *at && (is_word_character(*at) || strchr("(.->", *at));
         at = next_token(at))
        name = is_word_character(*at) ? at : name;
    return name;
}

// A `long` that is not part of `long long` or `long double`.
static bool is_plain_long(const char *previous, const char *at) {
    return token_is(at, "long") && !token_is(previous, "long") &&
           !token_is(next_token(at), "long") && !token_is(next_token(at), "double");
}

// What follows `long` or `long int`.
static const char *after_long(const char *at) {
    return token_is(next_token(at), "int") ? next_token(next_token(at)) : next_token(at);
}

static void narrow(Source *source, const char *at) {
    memcpy((char *)at, token_is(next_token(at), "int") ? "    " : "int ", 4);
    source->is_changed = true;
}

// `at` is the name of a function that reads or writes. Returns the end of its statement.
static const char *note_transfer(Reads *reads, Source *source, const char *at) {
    const char *end = at + strcspn(at, ";"), *comma = at + strcspn(at, ",;");
    const char *ampersand = memchr(at, '&', comma - at);
    bool reads_four = *comma && token_is(next_token(comma), "4");
    if (!ampersand && token_is(at, "fread"))
        list_add(&reads->arrays, word_at(addressed_name(next_token(at))));
    if (!ampersand || !(reads->is_for_windows || reads_four))
        return end;
    list_add(&reads->names, word_at(addressed_name(ampersand)));
    for (const char *previous = at = comma; at < end; previous = at, at = next_token(at))
        if (is_plain_long(previous, at))
            narrow(source, at); // in a sizeof
    return end;
}

static void find_reads(Reads *reads, Source *source) {
    const char *previous = "";
    for (const char *at = first_token(source->text); *at; previous = at, at = next_token(at)) {
        bool is_transfer = token_is(at, "fread") || token_is(at, "fwrite") ||
                           (*previous == '.' && (token_is(at, "read") || token_is(at, "write")));
        if (is_transfer)
            at = note_transfer(reads, source, at);
        else if (*at == '&' && (*previous == '(' || *previous == ','))
            list_add(&reads->pointed, word_at(addressed_name(at)));
    }
}

// The types of the variables that are read into, which may be structures.
static void find_types(const Reads *reads, const Source *source, List *types) {
    const char *previous = "";
    for (const char *at = first_token(source->text); *at; previous = at, at = next_token(at))
        if (is_word_character(*previous) && is_among(reads->names, at))
            list_add(types, word_at(previous));
}

// Whether a declaration, from its type to its semicolon, can and should be narrowed.
static bool declares_read_name(const Reads *reads, const char *at, bool is_in_read_type) {
    bool is_read = is_in_read_type;
    for (; *at && *at != ';'; at = next_token(at)) {
        if (strchr("(){*&", *at) || is_among(reads->pointed, at))
            return false;
        is_read |= is_among(reads->names, at);
    }
    return is_read;
}

static void narrow_declarations(const Reads *reads, List types, Source *source) {
    const char *previous = "", *type_end = source->text;
    for (const char *at = first_token(source->text); *at; previous = at, at = next_token(at)) {
        const char *closing = *at == '{' ? strchr(at, '}') : NULL;
        if (closing && (is_among(types, previous) || is_among(types, next_token(closing))))
            type_end = closing;
        if (!is_plain_long(previous, at))
            continue;
        const char *name = after_long(at);
        bool is_windows_type = token_is(name, "DWORD") || token_is(name, "LONG");
        if (declares_read_name(reads, at,
                               at < type_end || (is_windows_type && reads->is_for_windows)))
            narrow(source, at);
    }
}

// Whether `after`, which follows the type, makes it a pointer or an array.
static bool is_indirect(const char *after) {
    return *after == '*' || *after == '[' ||
           (is_word_character(*after) && *next_token(after) == '[');
}

static bool reads_array_of_long(const Reads *reads, const Source *source) {
    const char *previous = "";
    for (const char *at = first_token(source->text); *at; previous = at, at = next_token(at)) {
        const char *after = is_plain_long(previous, at) ? after_long(at) : "";
        if (is_indirect(after) &&
            is_among(reads->arrays, *after == '*' ? next_token(after) : after))
            return true;
    }
    return false;
}

// Such an array is allocated and passed around, so every array of long, pointer to one and
// sizeof(long) must change with it.
static void narrow_arrays(Source *source) {
    const char *previous = "";
    bool is_in_sizeof = false;
    for (const char *at = first_token(source->text); *at; previous = at, at = next_token(at)) {
        is_in_sizeof = token_is(at, "sizeof") || (is_in_sizeof && *at != ')' && *at != ';');
        if (is_plain_long(previous, at) && (is_in_sizeof || is_indirect(after_long(at))))
            narrow(source, at);
    }
}

void narrow_long_fields(Survey *survey) {
    if (sizeof(long) == 4 ||
        (!list_has(survey->words, "fread") && !list_has(survey->words, "read")))
        return;
    Reads reads = {.is_for_windows = survey->is_for_windows};
    List types = {0};
    for (Source *source = survey->sources; source; source = source->next)
        find_reads(&reads, source);
    for (Source *source = survey->sources; source && reads.is_for_windows; source = source->next)
        find_types(&reads, source, &types);
    for (Source *source = survey->sources; source && reads.names.count; source = source->next)
        narrow_declarations(&reads, types, source);

    // A program for another system that writes files may be reading its own, with 64 bits.
    bool has_array = false;
    for (Source *source = survey->sources; source; source = source->next)
        has_array |= reads_array_of_long(&reads, source);
    has_array &= reads.is_for_windows || !list_has(survey->words, "fwrite");
    for (Source *source = survey->sources; source && has_array; source = source->next)
        narrow_arrays(source);
}
