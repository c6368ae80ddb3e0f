#include "encoding.h"

#include "files.h"
#include "process.h"
#include "tokens.h"

#include <ctype.h>
#include <iconv.h>
#include <stdio.h>
#include <string.h>

// NULL if the bytes are not valid in that encoding.
static char *to_utf8(const char *encoding, const char *bytes, size_t size) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (converter == (iconv_t)-1)
        die("this system's iconv cannot read %s", encoding);
    size_t room = 2 * size;
    char *result = allocate(room + 1), *out = result;
    bool is_valid = iconv(converter, (char **)&bytes, &size, &out, &room) != (size_t)-1;
    iconv_close(converter);
    return is_valid ? result : NULL;
}

// By the byte-order mark, or else by the zero byte of the first character, which is ASCII.
static const char *wide_encoding(const char *bytes, size_t size) {
    if (size >= 4 && (memcmp(bytes, "\xFF\xFE\0", 4) == 0 || memcmp(bytes, "\0\0\xFE\xFF", 4) == 0))
        return "UTF-32";
    if (starts_with(bytes, "\xFF\xFE") || starts_with(bytes, "\xFE\xFF"))
        return "UTF-16";
    if (size >= 2 && size % 2 == 0 && !bytes[0] != !bytes[1])
        return bytes[0] ? "UTF-16LE" : "UTF-16BE";
    return NULL;
}

const char *read_text(const char *path) {
    size_t size;
    char *bytes = read_file(path, &size);
    if (!bytes)
        return NULL;
    const char *encoding = wide_encoding(bytes, size);
    if (encoding) {
        if (!(bytes = to_utf8(encoding, bytes, size)))
            die("%s starts as %s, but is damaged; save it again as UTF-8", path, encoding);
        size = strlen(bytes);
    }
    for (char *zero; (zero = memchr(bytes, '\0', size));)
        *zero = ' '; // as compilers take it
    return bytes;
}

static bool is_high(char c) {
    return !isascii(c);
}

// Shift-JIS, GBK, Big5 and their kin have two bytes to a character, and the second may look like
// ASCII, a backslash included. The other code pages have one.
typedef enum { UTF_8, SINGLE_BYTE, DOUBLE_BYTE, SHIFT_JIS } CodePage;

static bool starts_pair(CodePage page, const char *at) {
    unsigned char first = at[0], second = first ? at[1] : 0;
    bool is_half_width = page == SHIFT_JIS && first >= 0xA0 && first < 0xE0;
    return page >= DOUBLE_BYTE && first > 0x80 && !is_half_width && second >= 0x40;
}

// Single-byte text gives itself away by high bytes that end a word or follow an ASCII letter.
static CodePage guess_code_page(const char *source) {
    if (to_utf8("UTF-8", source, strlen(source)))
        return UTF_8;
    int pairs = 0, low_pairs = 0, in_words = 0, unpaired = 0;
    for (const char *at = source, *pair_end = source; *at; at++) {
        if (!starts_pair(DOUBLE_BYTE, at)) {
            unpaired += is_high(*at);
            continue;
        }
        pairs++;
        low_pairs += (unsigned char)*at < 0xA0;
        in_words += at > pair_end && isalpha((unsigned char)at[-1]) && !is_high(at[1]);
        pair_end = ++at + 1;
    }
    if (in_words * 2 > pairs)
        return SINGLE_BYTE;
    if (low_pairs * 2 > pairs && unpaired * 4 <= pairs)
        return SHIFT_JIS;
    return unpaired * 20 <= pairs ? DOUBLE_BYTE : SINGLE_BYTE;
}

typedef struct {
    CodePage page;
    const char *at;
    char *out;
} Converter;

// A backslash that ends a character must not join the next line to the comment.
static void convert_comment(Converter *c) {
    bool follows_high = false;
    for (const char *end = c->at + token_length(c->at); c->at < end; c->at++) {
        bool is_foreign = is_high(*c->at) || (follows_high && *c->at == '\\');
        *c->out++ = is_foreign && c->page != UTF_8 ? '?' : *c->at;
        follows_high = is_high(*c->at);
    }
}

static void escape_byte(Converter *c) {
    c->out += sprintf(c->out, "\\%o", (unsigned char)*c->at++);
}

static void convert_literal(Converter *c) {
    char quote = *c->out++ = *c->at++;
    while (*c->at && *c->at != '\n' && *c->at != quote) {
        // Whatever the guess, a backslash before an n is far likelier a new line than half a pair.
        if (starts_pair(c->page, c->at) && !starts_with(c->at + 1, "\\n")) {
            escape_byte(c);
            escape_byte(c);
        } else if (is_high(*c->at)) {
            escape_byte(c);
        } else if (*c->at == '\\' && is_high(c->at[1])) {
            c->at++;
        } else {
            size_t length = escape_length(c->at);
            c->out = mempcpy(c->out, c->at, length);
            c->at += length;
        }
    }
    if (*c->at == quote)
        *c->out++ = *c->at++;
}

// Spaces that come with code copied from a web page or typed in an Asian keyboard mode, a
// byte-order mark, and DOS's end of file. Returns the length.
static size_t odd_space_length(CodePage page, const char *at) {
    static const struct {
        CodePage page;
        const char *bytes;
    } SPACES[] = {
        {UTF_8, "\xC2\xA0"},       {UTF_8, "\xE3\x80\x80"},   {UTF_8, "\xE2\x80\x8B"},
        {UTF_8, "\xEF\xBB\xBF"},   {SINGLE_BYTE, "\xA0"},     {SHIFT_JIS, "\x81\x40"},
        {DOUBLE_BYTE, "\xA1\xA1"}, {DOUBLE_BYTE, "\xA1\x40"},
    };
    for (size_t i = 0; is_high(*at) && i < COUNT_OF(SPACES); i++)
        if (SPACES[i].page == page && starts_with(at, SPACES[i].bytes))
            return strlen(SPACES[i].bytes);
    return *at == '\x1A';
}

// A letter of a name: as Latin-1 if it is a letter there, and else spelt by its bytes.
static void convert_letter(Converter *c) {
    unsigned char first = *c->at;
    if (c->page == SINGLE_BYTE && first >= 0xC0 && (first | 0x20) != 0xF7)
        c->out += sprintf(c->out, "\xC3%c", *c->at++ & 0xBF);
    else
        for (int left = 1 + starts_pair(c->page, c->at); left; left--)
            c->out += sprintf(c->out, "_%02X", (unsigned char)*c->at++);
}

const char *make_compilable(const char *source) {
    source += starts_with(source, "\xEF\xBB\xBF") ? 3 : 0;
    char *result = allocate(4 * strlen(source) + 1);
    Converter c = {guess_code_page(source), source, result};
    for (bool names_header = false; *c.at;) {
        size_t space = odd_space_length(c.page, c.at);
        bool is_legacy_code = c.page != UTF_8 && !names_header;
        names_header = token_is(c.at, "include") || (names_header && *c.at != '\n');
        if (space) {
            c.at += space;
            *c.out++ = ' ';
        } else if (is_comment(c.at)) {
            convert_comment(&c);
        } else if (is_legacy_code && (*c.at == '"' || *c.at == '\'')) {
            convert_literal(&c);
        } else if (is_legacy_code && is_high(*c.at)) {
            convert_letter(&c);
        } else {
            size_t length = token_length(c.at);
            c.out = mempcpy(c.out, c.at, length);
            c.at += length;
        }
    }
    return result;
}
