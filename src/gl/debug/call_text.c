// Reads a call's packed arguments by the letters of CommandInfo.argument_types.
#include "gl/debug/call_text.h"

#include "gl/enums.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    Command command;
    const char *arguments;
    size_t offset;
    char word[96];
    bool is_name;
} Reader;

static const void *take(Reader *reader, size_t size, size_t alignment) {
    size_t start = (reader->offset + alignment - 1) / alignment * alignment;
    reader->offset = start + size;
    return reader->arguments + start;
}

#define TAKE(reader, Type) (*(Type const *)take(reader, sizeof(Type), _Alignof(Type)))
#define SAY(reader, ...) snprintf((reader)->word, sizeof(reader)->word, __VA_ARGS__)

bool command_draws_primitives(Command command) {
    switch (command) {
    case COMMAND_BEGIN:
    case COMMAND_RECT:
    case COMMAND_DRAW_ARRAYS:
    case COMMAND_DRAW_ELEMENTS:
    case COMMAND_DRAW_RANGE_ELEMENTS:
    case COMMAND_MULTI_DRAW_ARRAYS:
    case COMMAND_MULTI_DRAW_ELEMENTS:
    case COMMAND_DRAW_ARRAYS_INSTANCED:
    case COMMAND_DRAW_ELEMENTS_INSTANCED:
    case COMMAND_DRAW_ELEMENTS_BASE_VERTEX:
    case COMMAND_DRAW_ELEMENTS_INSTANCED_BASE_VERTEX:
    case COMMAND_DRAW_RANGE_ELEMENTS_BASE_VERTEX:
    case COMMAND_MULTI_DRAW_ELEMENTS_BASE_VERTEX:
    case COMMAND_EVAL_MESH_1:
    case COMMAND_EVAL_MESH_2: return true;
    default: return false;
    }
}

// The smallest values have several names, so the command decides. NULL if it does not.
static const char *small_enum_name(const Reader *reader, GLenum value) {
    static const char *const MODES[] = {
        "GL_POINTS",         "GL_LINES",        "GL_LINE_LOOP", "GL_LINE_STRIP", "GL_TRIANGLES",
        "GL_TRIANGLE_STRIP", "GL_TRIANGLE_FAN", "GL_QUADS",     "GL_QUAD_STRIP", "GL_POLYGON"};
    switch (reader->command) {
    case COMMAND_BLEND_FUNC:
    case COMMAND_BLEND_FUNC_SEPARATE:
    case COMMAND_STENCIL_OP:
        return value == GL_ZERO ? "GL_ZERO" : value == GL_ONE ? "GL_ONE" : NULL;
    case COMMAND_DRAW_BUFFER:
    case COMMAND_READ_BUFFER: return value == GL_NONE ? "GL_NONE" : NULL;
    default: {
        bool is_mode = command_draws_primitives(reader->command) && reader->offset == sizeof value;
        return is_mode && value < COUNT_OF(MODES) ? MODES[value] : NULL;
    }
    }
}

static void say_enum(Reader *reader, GLenum value) {
    const char *name = small_enum_name(reader, value);
    name = name ? name : enum_name_find(value);
    reader->is_name = true;
    if (name)
        SAY(reader, "%s", name);
    else
        SAY(reader, value < 10 ? "%u" : "0x%04X", value);
}

static void say_parameter(Reader *reader, Parameter value) {
    Vec4 v = value.floats;
    if (v[1] != 0 || v[2] != 0 || v[3] != 0)
        SAY(reader, "{%g, %g, %g, %g}", v[0], v[1], v[2], v[3]);
    else if (v[0] == value.integer && enum_name_find(value.integer))
        say_enum(reader, value.integer);
    else
        SAY(reader, "%g", v[0]);
}

// False for a type whose size is not known, which hides the arguments after it.
static bool read_argument(Reader *reader, char type) {
    reader->is_name = false;
    switch (type) {
    case 'e': say_enum(reader, TAKE(reader, GLenum)); break;
    case 'x': SAY(reader, "0x%X", TAKE(reader, GLbitfield)); break;
    case 'i': SAY(reader, "%d", TAKE(reader, GLint)); break;
    case 'u': SAY(reader, "%u", TAKE(reader, GLuint)); break;
    case 'b': SAY(reader, "%s", TAKE(reader, GLboolean) ? "GL_TRUE" : "GL_FALSE"); break;
    case 'f': SAY(reader, "%g", TAKE(reader, GLfloat)); break;
    case 'd': SAY(reader, "%g", TAKE(reader, GLdouble)); break;
    case 'z': SAY(reader, "%lld", (long long)TAKE(reader, GLintptr)); break;
    case 'p': SAY(reader, "%s", TAKE(reader, void *) ? "pointer" : "NULL"); break;
    case 'v': say_parameter(reader, TAKE(reader, Parameter)); break;
    default: SAY(reader, "..."); return false;
    }
    return true;
}

uint32_t hash_text(uint32_t hash, const char *text) {
    while (*text)
        hash = (hash ^ (unsigned char)*text++) * 0x01000193u; // FNV-1a
    return hash;
}

static void append(CallText *call, const char *text) {
    strncat(call->text, text, sizeof call->text - 1 - strlen(call->text));
}

CallText call_text(const Call *call) {
    CallText result = {.summary = hash_text(1, call->entry_point)};
    append(&result, call->entry_point);
    if (!call->arguments && COMMAND_INFO[call->command].size)
        return result;
    append(&result, "(");
    Reader reader = {.command = call->command, .arguments = call->arguments};
    const char *types = COMMAND_INFO[call->command].argument_types;
    for (bool goes_on = true; goes_on && *types; types++) {
        append(&result, reader.offset ? ", " : "");
        goes_on = read_argument(&reader, *types);
        append(&result, reader.word);
        if (reader.is_name)
            result.summary = hash_text(result.summary, reader.word);
    }
    append(&result, ")");
    return result;
}
