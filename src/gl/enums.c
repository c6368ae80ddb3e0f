// The names of enums, for messages.
#include "gl/enums.h"

#include "gl/state/string_tables.h"

#include <string.h>

const char *enum_name_find(GLenum value) {
    const char *name = ENUM_NAMES;
    for (const uint16_t *known = ENUM_VALUES; *known; known++, name += strlen(name) + 1) {
        if (*known == value)
            return name;
    }
    return NULL;
}

const char *gl_enum_name(GLenum value) {
    const char *name = enum_name_find(value);
    return name ? name : "that value";
}
