// Arguments for calls chosen at random.
#include "arguments.h"

#include <limits.h>

// IMAGE_SIZE holds 64 x 64 x 64 floats of RGBA after skipping as many in each direction.
enum { POOL_SIZE = 1 << 15, IMAGE_SIZE = 16 << 20, TEXTURE_UNITS = 8, GENERIC_ATTRIBS = 16 };

static struct {
    float floats[POOL_SIZE];
    double doubles[POOL_SIZE];
    uint32_t small_words[POOL_SIZE];
    uint8_t bytes[IMAGE_SIZE]; // last, so that an image may start in any pool
} pools;
static _Alignas(double) uint8_t output[IMAGE_SIZE];
static bool arrays_were_readable;

void arguments_reset(void) {
    static bool filled;
    uint32_t random = 1;
    for (size_t i = 0; !filled && i < POOL_SIZE; i++) {
        random = random * 1664525 + 1013904223;
        uint8_t byte = pools.bytes[i] = random >> 24;
        pools.doubles[i] = pools.floats[i] = take_float(&(Input){&byte, &byte + 1});
        pools.small_words[i] = byte % 9;
    }
    filled = true;
    arrays_were_readable = true;
}

void arguments_forget_arrays(void) {
    arrays_were_readable = false;
}

GLenum take_enum(Input *input, const uint16_t *likely, unsigned count) {
    bool any = take_below(input, 16) == 1;
    return any ? ALL_ENUMS[take_below(input, ALL_ENUM_COUNT)] : likely[take_below(input, count)];
}

GLbitfield take_bits(Input *input) {
    static const GLbitfield MASKS[] = {GL_COLOR_BUFFER_BIT,
                                       GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT,
                                       GL_COLOR_BUFFER_BIT | GL_ACCUM_BUFFER_BIT,
                                       GL_TEXTURE_BIT,
                                       GL_ENABLE_BIT,
                                       ~0u};
    return TAKE_FROM(input, MASKS);
}

GLuint take_name(Input *input) {
    static const GLuint NAMES[] = {0, 1, 1, 1, 2, 2, 3, UINT_MAX};
    return TAKE_FROM(input, NAMES);
}

int take_small(Input *input) {
    static const int USUAL[] = {0, 0, 0, 0, 0, 1, 1, 2, 2, 3, 4, 4, 8, 16, 32, 64};
    int choice = take_byte(input);
    return choice < 189 ? USUAL[choice % COUNT_OF(USUAL)] : choice - 191;
}

int take_int(Input *input) {
    static const int HUGE_VALUES[] = {INT_MAX, INT_MIN, 1 << 30, -(1 << 30), 1 << 20, INT_MAX - 2};
    return take_below(input, 16) == 1 ? TAKE_FROM(input, HUGE_VALUES) : take_small(input);
}

int take_setting(Input *input) {
    static const uint16_t SETTINGS[] = {
        GL_NEAREST,
        GL_LINEAR,
        GL_LINEAR_MIPMAP_LINEAR,
        GL_NEAREST_MIPMAP_NEAREST,
        GL_CLAMP,
        GL_REPEAT,
        GL_CLAMP_TO_BORDER,
        GL_MIRRORED_REPEAT,
        GL_COMPARE_R_TO_TEXTURE,
        GL_DECAL,
        GL_BLEND,
        GL_ADD,
        GL_COMBINE,
        GL_INTERPOLATE,
        GL_DOT3_RGBA,
        GL_TEXTURE1,
        GL_CONSTANT,
        GL_SPHERE_MAP,
        GL_OBJECT_LINEAR,
        GL_REFLECTION_MAP,
        GL_EXP2,
        GL_FOG_COORD,
        GL_SEPARATE_SPECULAR_COLOR,
    };
    return take_byte(input) & 1 ? take_int(input)
                                : (int)take_enum(input, SETTINGS, COUNT_OF(SETTINGS));
}

// Leaves room before the pointer too, for negative indices.
static size_t take_place(Input *input) {
    return 256 + 8 * take_byte(input);
}

const void *take_floats(Input *input) {
    return &pools.floats[take_place(input)];
}

const void *take_doubles(Input *input) {
    return &pools.doubles[take_place(input)];
}

const void *take_bytes(Input *input) {
    return take_byte(input) & 1 ? take_floats(input) : &pools.bytes[take_place(input)];
}

const void *take_small_words(Input *input) {
    return &pools.small_words[take_place(input)];
}

const char *take_text(Input *input) {
    // Each is longer than any length from take_small.
    static const char TEXTS[][80] = {"",        "scale", "colors", "colors[2]", "colors[9]",
                                     "colors[", "image", "offset", "gl_Vertex", "]"};
    return TAKE_FROM(input, TEXTS);
}

void *output_memory(void) {
    return output;
}

void *take_offset_or(Input *input, GLenum binding, const void *memory) {
    return get_integer(binding) > 0 ? (void *)(uintptr_t)take_small(input) : (void *)memory;
}

static bool memory_is_readable(const void *pointer) {
    return (uintptr_t)pointer - (uintptr_t)&pools < sizeof pools &&
           !get_integer(GL_ELEMENT_ARRAY_BUFFER_BINDING);
}

static bool generic_array_is_readable(GLuint index) {
    GLint enabled = 0, buffer = 0;
    void *pointer = NULL;
    glGetVertexAttribiv(index, GL_VERTEX_ATTRIB_ARRAY_ENABLED, &enabled);
    glGetVertexAttribiv(index, GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING, &buffer);
    glGetVertexAttribPointerv(index, GL_VERTEX_ATTRIB_ARRAY_POINTER, &pointer);
    return !enabled || buffer || memory_is_readable(pointer);
}

static bool array_is_readable(const GLenum names[3]) {
    if (!glIsEnabled(names[0]) || get_integer(names[1]))
        return true;
    void *pointer = NULL;
    glGetPointerv(names[2], &pointer);
    return memory_is_readable(pointer);
}

#define ARRAY_NAMES(name)                                                                          \
    { GL_##name##_ARRAY, GL_##name##_ARRAY_BUFFER_BINDING, GL_##name##_ARRAY_POINTER }

bool arrays_are_readable(void) {
    static const GLenum ARRAYS[][3] = {ARRAY_NAMES(VERTEX),         ARRAY_NAMES(NORMAL),
                                       ARRAY_NAMES(COLOR),          ARRAY_NAMES(INDEX),
                                       ARRAY_NAMES(EDGE_FLAG),      ARRAY_NAMES(FOG_COORD),
                                       ARRAY_NAMES(SECONDARY_COLOR)};
    GLint active_unit = get_integer(GL_CLIENT_ACTIVE_TEXTURE);
    if (active_unit < 0)
        return arrays_were_readable;
    arrays_were_readable = true;
    for (size_t i = 0; i < COUNT_OF(ARRAYS); i++)
        arrays_were_readable &= array_is_readable(ARRAYS[i]);
    for (int unit = 0; unit < TEXTURE_UNITS; unit++) {
        glClientActiveTexture(GL_TEXTURE0 + unit);
        arrays_were_readable &= array_is_readable((GLenum[])ARRAY_NAMES(TEXTURE_COORD));
    }
    glClientActiveTexture(active_unit);
    for (GLuint index = 0; index < GENERIC_ATTRIBS; index++)
        arrays_were_readable &= generic_array_is_readable(index);
    return arrays_were_readable;
}

// Indices in a buffer make any array in the client's memory unreadable. A vertex shader would draw
// without a vertex array, and then nothing would limit the count.
bool arrays_are_in_buffers(void) {
    return get_integer(GL_ELEMENT_ARRAY_BUFFER_BINDING) > 0 && glIsEnabled(GL_VERTEX_ARRAY) &&
           arrays_are_readable();
}
