// The compiler for GLSL 1.10 and 1.20: text in, IR out. It knows no OpenGL enum or command, and
// keeps no state between calls.
#pragma once

#include "shader/ir/ir.h"
#include "shader/limits.h"

typedef enum {
    GLSL_FLOAT,
    GLSL_INT,
    GLSL_BOOL,
    GLSL_SAMPLER_1D,
    GLSL_SAMPLER_2D,
    GLSL_SAMPLER_3D,
    GLSL_SAMPLER_CUBE,
    GLSL_SAMPLER_RECT,
    GLSL_SAMPLER_1D_SHADOW,
    GLSL_SAMPLER_2D_SHADOW,
    GLSL_SAMPLER_RECT_SHADOW,
    GLSL_BASE_COUNT,
} GlslBase;

// A scalar or a sampler is 1 by 1, a vector has one column, and mat2x3 has two columns of three.
typedef struct {
    uint8_t base; // a GlslBase
    uint8_t columns, rows;
} GlslShape;

static inline bool glsl_is_sampler(GlslShape shape) {
    return shape.base >= GLSL_SAMPLER_1D && shape.base < GLSL_BASE_COUNT;
}

// One source text, compiled. It never changes, so any thread may link it.
typedef struct GlslUnit GlslUnit;

// Gives a unit with one reference, even if the text is wrong. NULL when out of memory.
GlslUnit *glsl_compile(ShaderKind kind, const char *text, size_t length);
bool glsl_unit_is_valid(const GlslUnit *unit);
const char *glsl_unit_log(const GlslUnit *unit); // "" when there is nothing to say

// Both accept NULL.
GlslUnit *glsl_unit_retain(GlslUnit *unit);
void glsl_unit_release(GlslUnit *unit);

typedef struct {
    const char *name;
    int location;
} GlslBinding;

typedef struct {
    const char *name;
    GlslShape shape;
    int location; // of its first column; -1 for a built-in, such as gl_Vertex
} GlslAttribute;

// Structures, and arrays of them, are split into their members: "lights[1].color". Built-in state
// is among them, and only its names start with "gl_": "gl_LightSource[2].position", "gl_ClipPlane".
typedef struct {
    const char *name; // an array's has no "[0]" at the end
    GlslShape shape;
    bool is_array;
    uint32_t length; // 1 unless it is an array

    // Element i is the `stride` floats from offset + i * stride; a matrix goes by columns. Integers
    // are whole floats, and truth values are 1 and 0. No shader reads the float of a sampler, which
    // is there to hold its texture unit.
    uint32_t offset, stride;

    // In each shader, element i of a sampler is the IR's sampler first_sampler + i. It is -1 where
    // the shader does not use the uniform, and for other types.
    int first_sampler[SHADER_KINDS];
} GlslUniform;

// The result of a link. It does not refer to its units. If it is not valid, it has only a log.
typedef struct {
    bool is_valid;
    const char *log;

    bool has_shader[SHADER_KINDS];
    IrShader shaders[SHADER_KINDS]; // shader_create may take these over

    // Only the active ones: those named in code that main can reach, and initialized uniforms.
    const GlslAttribute *attributes;
    uint32_t attribute_count;
    const GlslUniform *uniforms;
    uint32_t uniform_count;

    // The one array of floats that both shaders' IR_UNIFORM indexes, as it is after linking.
    const float *initial_values;
    uint32_t value_count;
} GlslProgram;

// The units may be of either kind, in any order. Of bindings with the same name, the last counts.
// NULL when out of memory.
GlslProgram *glsl_link(GlslUnit *const *units, size_t unit_count, const GlslBinding *bindings,
                       size_t binding_count);

// Accepts NULL.
void glsl_program_destroy(GlslProgram *program);
