// Decodes a script's bytes and splits its lines into words.
#include "glut/script/text.h"

#include "base/macros.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static char *put_utf8(char *out, uint32_t code) {
    int more = code >= 0x10000 ? 3 : code >= 0x800 ? 2 : code >= 0x80;
    *out++ = (char)(more ? (0xFF80 >> more) | code >> 6 * more : code);
    while (more--)
        *out++ = (char)(0x80 | (code >> 6 * more & 0x3F));
    return out;
}

// `low` says which byte of each pair is the low one.
static char *from_utf16(char *out, const unsigned char *bytes, size_t size, int low) {
    uint32_t surrogate = 0;
    for (size_t i = 0; i + 1 < size; i += 2) {
        uint32_t unit = bytes[i + low] | bytes[i + !low] << 8;
        if (unit >> 10 == 0xD800 >> 10)
            surrogate = unit & 0x3FF;
        else if (unit >> 10 == 0xDC00 >> 10)
            out = put_utf8(out, 0x10000 + (surrogate << 10 | (unit & 0x3FF)));
        else
            out = put_utf8(out, unit);
    }
    return out;
}

static const struct {
    char from[4], to[2];
} replacements[] = {
    {"\r\r\n", "\n"},                               // converted twice
    {"\r\n", "\n"},   {"\r", "\n"},   {"\x1A", ""}, // DOS's end of file
    {"\uFEFF", ""},   {"\u200B", ""}, {"\u00A0", " "}, {"\u201C", "\""}, {"\u201D", "\""},
};

static void simplify(char *text) {
    char *out = text;
    while (*text) {
        size_t i = 0, count = COUNT_OF(replacements);
        while (i < count && strncmp(text, replacements[i].from, strlen(replacements[i].from)) != 0)
            i++;
        if (i == count) {
            *out++ = *text++;
            continue;
        }
        text += strlen(replacements[i].from);
        if (replacements[i].to[0])
            *out++ = replacements[i].to[0];
    }
    *out = '\0';
}

char *text_decode(const unsigned char *bytes, size_t size, const char **problem) {
    char *text = calloc(size / 2 + 1, 4), *end;
    *problem = "out of memory";
    if (!text)
        return NULL;
    // A script starts with a byte-order mark or an ASCII character, which gives UTF-16 away.
    if (size >= 2 && ((bytes[0] == 0xFF && bytes[1] == 0xFE) || !bytes[1]))
        end = from_utf16(text, bytes, size, 0);
    else if (size >= 2 && ((bytes[0] == 0xFE && bytes[1] == 0xFF) || !bytes[0]))
        end = from_utf16(text, bytes, size, 1);
    else
        end = mempcpy(text, bytes, size);
    if (text + strlen(text) != end) {
        *problem = "this is not text; save the script as UTF-8";
        free(text);
        return NULL;
    }
    simplify(text);
    return text;
}

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

// `*in` is at the opening quote. Returns what is wrong, or NULL.
static const char *copy_quoted(char **in, char **out) {
    char *from = *in + 1;
    for (; *from != '"'; from++) {
        char c = *from;
        if (!c)
            return "a quote is not closed";
        if (c == '\\') {
            c = *++from;
            if (c != '"' && c != '\\' && c != 't')
                return "inside quotes, a backslash must start \\\", \\\\ or \\t";
            c = c == 't' ? '\t' : c;
        }
        *(*out)++ = c;
    }
    *in = from + 1;
    return **in && !is_blank(**in) ? "a closing quote must be followed by a space" : NULL;
}

int text_split_words(char *line, const char **problem) {
    char *in = line, *out = line;
    for (int count = 0;; count++) {
        in += strspn(in, " \t");
        if (!*in || *in == '#')
            return count;
        if (*in == '"' && (*problem = copy_quoted(&in, &out)))
            return -1;
        while (*in && !is_blank(*in))
            *out++ = *in++;
        bool is_last = !*in;
        *out++ = '\0';
        if (is_last)
            return count + 1;
        in++;
    }
}

bool text_to_latin1(char *text) {
    unsigned char *in = (unsigned char *)text;
    for (; *in; in++)
        if (*in >= 0x80 && ((*in & 0xFE) != 0xC2 || (*++in & 0xC0) != 0x80))
            return false;
    for (in = (unsigned char *)text; *in; in++) {
        if (*in < 0x80) {
            *text++ = (char)*in;
        } else {
            *text++ = (char)(in[0] << 6 | (in[1] & 0x3F));
            in++;
        }
    }
    *text = '\0';
    return true;
}
