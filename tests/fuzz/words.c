#include "words.h"

#include <string.h>

enum { MAX_RULE_DEPTH = 12 };

typedef struct {
    Input *input;
    const char *const *rules;
    char *text;
    size_t length;
} Writer;

static void follow_rule(Writer *writer, char letter, int depth) {
    const char *const *rule = writer->rules;
    while (**rule != letter)
        rule++;
    unsigned count = 1;
    for (const char *next = *rule; *next; next++)
        count += *next == '|';
    bool must_end = depth > MAX_RULE_DEPTH || writer->length > MAX_FUZZ_TEXT / 8;
    const char *next = *rule + 1;
    for (unsigned skipped = must_end ? 0 : take_below(writer->input, count); skipped > 0; skipped--)
        next = strchr(next, '|') + 1;
    for (; *next && *next != '|' && writer->length < MAX_FUZZ_TEXT; next++) {
        if (*next == '$')
            follow_rule(writer, *++next, depth + 1);
        else
            writer->text[writer->length++] = *next;
    }
}

size_t take_text(Input *input, const char *const *rules, char text[MAX_FUZZ_TEXT]) {
    if (input->next < input->end && *input->next >= ' ' && *input->next <= '~') {
        size_t length = min_int(input->end - input->next, MAX_FUZZ_TEXT);
        memcpy(text, input->next, length);
        return length;
    }
    take_byte(input);
    Writer writer = {input, rules, text, 0};
    follow_rule(&writer, **rules, 0);
    return writer.length;
}
