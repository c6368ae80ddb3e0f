// Finding, setting and reading uniforms (OpenGL 2.1, 2.15.3 and 6.1.14).
#include "gl/commands.h"
#include "gl/shader/object.h"

#include <stdlib.h>
#include <string.h>

// Splits "name[3]" into the length of "name" and the 3. Without a final index, `*element` is -1.
static size_t split_index(const char *name, long *element) {
    size_t length = strlen(name);
    const char *bracket = strrchr(name, '[');
    size_t digits = bracket ? strspn(bracket + 1, "0123456789") : 0;
    *element = -1;
    if (!digits || strcmp(bracket + 1 + digits, "]") != 0 || (digits > 1 && bracket[1] == '0'))
        return length;
    *element = strtol(bracket + 1, NULL, 10);
    return bracket - name;
}

GLint gl_get_uniform_location(Context *ctx, GLuint program, const GLchar *name) {
    SHARED_LOCK(ctx);
    const Executable *executable = program_find_linked(ctx, program);
    if (!executable || !name)
        return -1;
    const Linkage *linkage = linkage_of(executable);
    long element;
    size_t length = split_index(name, &element);
    for (uint32_t u = 0; u < linkage->glsl->uniform_count; u++) {
        const GlslUniform *uniform = &linkage->glsl->uniforms[u];
        GLint first = linkage->uniforms[u].first_location;
        if (first < 0 || strncmp(uniform->name, name, length) != 0 || uniform->name[length])
            continue;
        if (element < 0)
            return first;
        return uniform->is_array && element < (long)uniform->length ? first + (GLint)element : -1;
    }
    return -1;
}

// What a location stands for.
typedef struct {
    const GlslUniform *uniform;
    unsigned readers;
    uint32_t offset;    // among the values
    uint32_t remaining; // elements, from this one to the array's end
} Element;

// `uniform` is NULL after an error.
static Element find_element(Context *ctx, const Executable *executable, GLint location) {
    const Linkage *linkage = linkage_of(executable);
    if (location < 0 || location >= linkage->location_count) {
        gl_error(ctx, GL_INVALID_OPERATION, "the program has no uniform at location %d", location);
        return (Element){0};
    }
    uint32_t number = linkage->uniform_at_location[location];
    const GlslUniform *uniform = &linkage->glsl->uniforms[number];
    const UniformInfo *info = &linkage->uniforms[number];
    uint32_t element = location - info->first_location;
    return (Element){uniform, info->readers, uniform->offset + element * uniform->stride,
                     uniform->length - element};
}

void gl_get_uniform(Context *ctx, GLuint program, GLint location, Result result) {
    SHARED_LOCK(ctx);
    const Executable *executable = program_find_linked(ctx, program);
    Element element = executable ? find_element(ctx, executable, location) : (Element){0};
    if (element.uniform)
        result_floats(result, executable->values + element.offset,
                      element.uniform->shape.columns * element.uniform->shape.rows);
}

static bool check_format(Context *ctx, const GlslUniform *uniform, GLsizei count,
                         UniformFormat format) {
    GlslShape shape = uniform->shape;
    const char *problem = NULL;
    if (shape.columns != format.columns || shape.rows != format.rows)
        problem = "has another number of components";
    else if (shape.base != GLSL_BOOL && (shape.base == GLSL_FLOAT) != (format.type == GL_FLOAT))
        problem = shape.base == GLSL_FLOAT ? "takes floats" : "takes integers";
    else if (count > 1 && !uniform->is_array)
        problem = "is not an array";
    if (problem)
        gl_error(ctx, GL_INVALID_OPERATION, "the uniform %s %s", uniform->name, problem);
    return !problem;
}

static bool check_units(Context *ctx, const GLint *units, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if ((unsigned)units[i] >= MAX_COMBINED_SAMPLERS) {
            gl_error(ctx, GL_INVALID_VALUE,
                     "a sampler takes the number of a texture unit, from 0 to %d",
                     MAX_COMBINED_SAMPLERS - 1);
            return false;
        }
    }
    return true;
}

static void convert_element(UniformFormat format, bool is_bool, const void *given, float *values) {
    for (int column = 0; column < format.columns; column++) {
        for (int row = 0; row < format.rows; row++) {
            int place =
                format.transpose ? row * format.columns + column : column * format.rows + row;
            float value = format.type == GL_FLOAT ? ((const GLfloat *)given)[place]
                                                  : (float)((const GLint *)given)[place];
            *values++ = is_bool ? value != 0 : value;
        }
    }
}

// Returns whether anything changed.
static bool store_elements(Context *ctx, Element first, uint32_t count, UniformFormat format,
                           const void *given) {
    Executable *executable = ctx->shader.linked;
    uint32_t size = format.columns * format.rows, stride = first.uniform->stride;
    GlslBase base = first.uniform->shape.base;
    if (base == GLSL_FLOAT && !format.transpose && (count == 1 || stride == size))
        return executable_store(ctx, executable, first.readers, first.offset, given, count * size);
    bool changed = false;
    for (uint32_t i = 0; i < count; i++) {
        float values[16];
        convert_element(format, base == GLSL_BOOL, (const char *)given + i * size * sizeof(float),
                        values);
        changed |= executable_store(ctx, executable, first.readers, first.offset + i * stride,
                                    values, size);
    }
    return changed;
}

void gl_uniform(Context *ctx, GLint location, GLsizei count, UniformFormat format,
                const void *values) {
    if (count < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "count is negative");
        return;
    }
    if (!ctx->shader.linked) {
        gl_error(ctx, GL_INVALID_OPERATION, "no program is in use: call glUseProgram first");
        return;
    }
    if (location == -1)
        return;
    Element first = find_element(ctx, ctx->shader.linked, location);
    if (!first.uniform || !check_format(ctx, first.uniform, count, format) || !values)
        return;
    count = min_int(count, first.remaining);
    bool is_sampler = glsl_is_sampler(first.uniform->shape);
    if (is_sampler && !check_units(ctx, values, count))
        return;
    if (store_elements(ctx, first, count, format, values) && is_sampler)
        ctx->dirty |= PART_TEXTURING;
}
