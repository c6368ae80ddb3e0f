// Shader and program objects (OpenGL 2.1, 2.15.1 and 2.15.2). Contexts share them, so they are read
// and written only under the shared lock.
#pragma once

#include "gl/objects.h"
#include "gl/shader/executable.h"
#include "shader/glsl/glsl.h"

// The types of object, as bits, for commands that take either.
enum {
    SHADER_OBJECT = 1 << 0,
    PROGRAM_OBJECT = 1 << 1,
    ANY_OBJECT = SHADER_OBJECT | PROGRAM_OBJECT
};

// How both types start.
typedef struct {
    unsigned type;
    GLuint name;
    int users; // the programs that a shader is attached to, or the contexts that use a program
    bool is_deleted; // it goes, with its name, once it has no users
} GlslObject;

typedef struct {
    GlslObject base;
    ShaderKind kind;
    char *source; // NULL until it is given
    size_t source_length;
    GlslUnit *unit; // NULL until it is compiled
} ShaderObject;

struct ProgramObject {
    GlslObject base;
    Scratch attached; // pointers to ShaderObjects
    int attached_count;
    Scratch bindings; // GlslBindings, which own their names
    int binding_count;
    Executable *executable; // holds a reference; NULL unless the last link succeeded
    char *log;              // may be NULL
    bool is_validated;
};

typedef struct {
    GLint first_location; // each element has one; -1 for built-in state
    unsigned readers;     // a bit for each ShaderKind
} UniformInfo;

// The details of a program's Executable.
typedef struct {
    GlslProgram *glsl;
    UniformInfo *uniforms;         // beside those of `glsl`
    uint32_t *uniform_at_location; // the number of each location's uniform
    GLint location_count;
} Linkage;

// The object of that name, whose type is among `types`. NULL after raising an error.
void *glsl_object_find(Context *ctx, GLuint name, unsigned types);

// The same for a program, which must have been linked successfully.
Executable *program_find_linked(Context *ctx, GLuint name);

// glUseProgram, without its checks. Takes the lock itself.
void program_use(Context *ctx, ProgramObject *program);

static inline ShaderObject **program_shaders(const ProgramObject *program) {
    return program->attached.bytes;
}

static inline const Linkage *linkage_of(const Executable *executable) {
    return executable->details;
}
