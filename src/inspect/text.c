#include "inspect/text.h"

#include <stdlib.h>
#include <string.h>

char *text_extend(Text *text, size_t size) {
    if (!text->failed && size >= text->capacity - text->size) {
        size_t capacity = 2 * text->capacity + size + 1;
        char *grown = realloc(text->bytes, capacity);
        text->failed = !grown;
        if (grown)
            *text = (Text){grown, text->size, capacity, false};
    }
    if (text->failed)
        return NULL;
    text->size += size;
    return text->bytes + text->size - size;
}

static ssize_t add_bytes(void *text, const char *bytes, size_t size) {
    char *place = text_extend(text, size);
    if (place)
        memcpy(place, bytes, size);
    return place ? (ssize_t)size : 0;
}

FILE *text_open(Text *text) {
    return fopencookie(text, "w", (cookie_io_functions_t){.write = add_bytes});
}
