// The names and lifetimes of shader and program objects (OpenGL 2.1, 2.15.1 and 2.15.2).
#include "gl/shader/object.h"

#include "gl/commands.h"

#include <stdlib.h>

// It leaves attached shaders alone: when the whole table goes, they may have gone first.
static void free_object(void *object) {
    if (((GlslObject *)object)->type == SHADER_OBJECT) {
        ShaderObject *shader = object;
        free(shader->source);
        glsl_unit_release(shader->unit);
    } else {
        ProgramObject *program = object;
        for (int i = 0; i < program->binding_count; i++)
            free((char *)((GlslBinding *)program->bindings.bytes)[i].name);
        scratch_free(&program->bindings);
        scratch_free(&program->attached);
        executable_assign(&program->executable, NULL);
        free(program->log);
    }
    free(object);
}

static bool is_garbage(const GlslObject *object) {
    return object->is_deleted && !object->users;
}

static void collect_shader(Context *ctx, ShaderObject *shader) {
    if (is_garbage(&shader->base))
        free_object(names_remove(&ctx->shared->programs, shader->base.name));
}

static void detach(Context *ctx, ProgramObject *program, int place) {
    ShaderObject **shaders = program_shaders(program), *shader = shaders[place];
    for (program->attached_count--; place < program->attached_count; place++)
        shaders[place] = shaders[place + 1];
    shader->base.users--;
    collect_shader(ctx, shader);
}

static void collect_program(Context *ctx, ProgramObject *program) {
    if (!is_garbage(&program->base))
        return;
    while (program->attached_count)
        detach(ctx, program, program->attached_count - 1);
    free_object(names_remove(&ctx->shared->programs, program->base.name));
}

static void *create_object(Context *ctx, unsigned type, size_t size) {
    NameTable *table = &ctx->shared->programs;
    GLuint name = names_reserve(table, 1);
    if (!name) {
        gl_error_memory(ctx);
        return NULL;
    }
    GlslObject *object = objects_create(ctx, table, name, size, free_object);
    if (object)
        *object = (GlslObject){.type = type, .name = name};
    else
        names_remove(table, name);
    return object;
}

GLuint gl_create_shader(Context *ctx, GLenum type) {
    if (type != GL_VERTEX_SHADER && type != GL_FRAGMENT_SHADER) {
        gl_error_enum(ctx, "type", type);
        return 0;
    }
    SHARED_LOCK(ctx);
    ShaderObject *shader = create_object(ctx, SHADER_OBJECT, sizeof *shader);
    if (!shader)
        return 0;
    shader->kind = type == GL_VERTEX_SHADER ? VERTEX_SHADER : FRAGMENT_SHADER;
    return shader->base.name;
}

GLuint gl_create_program(Context *ctx) {
    SHARED_LOCK(ctx);
    ProgramObject *program = create_object(ctx, PROGRAM_OBJECT, sizeof *program);
    return program ? program->base.name : 0;
}

void *glsl_object_find(Context *ctx, GLuint name, unsigned types) {
    GlslObject *object = names_find(&ctx->shared->programs, name);
    if (object && object->type & types)
        return object;
    if (object)
        gl_error(ctx, GL_INVALID_OPERATION, "%u is a %s", name,
                 object->type == SHADER_OBJECT ? "shader, not a program" : "program, not a shader");
    else
        gl_error(ctx, GL_INVALID_VALUE, "%u is not a shader or a program", name);
    return NULL;
}

Executable *program_find_linked(Context *ctx, GLuint name) {
    ProgramObject *program = glsl_object_find(ctx, name, PROGRAM_OBJECT);
    if (program && !program->executable)
        gl_error(ctx, GL_INVALID_OPERATION, "program %u has not been linked successfully", name);
    return program ? program->executable : NULL;
}

static bool has_type(Context *ctx, GLuint name, unsigned type) {
    SHARED_LOCK(ctx);
    const GlslObject *object = names_find(&ctx->shared->programs, name);
    return object && object->type == type;
}

GLboolean gl_is_shader(Context *ctx, GLuint shader) {
    return has_type(ctx, shader, SHADER_OBJECT);
}

GLboolean gl_is_program(Context *ctx, GLuint program) {
    return has_type(ctx, program, PROGRAM_OBJECT);
}

static void delete_object(Context *ctx, GLuint name, unsigned types) {
    SHARED_LOCK(ctx);
    GlslObject *object = name ? glsl_object_find(ctx, name, types) : NULL;
    if (!object)
        return;
    object->is_deleted = true;
    if (object->type == SHADER_OBJECT)
        collect_shader(ctx, (ShaderObject *)object);
    else
        collect_program(ctx, (ProgramObject *)object);
}

void gl_delete_shader(Context *ctx, GLuint shader) {
    delete_object(ctx, shader, SHADER_OBJECT);
}

void gl_delete_program(Context *ctx, GLuint program) {
    delete_object(ctx, program, PROGRAM_OBJECT);
}

void gl_delete_object(Context *ctx, GLhandleARB obj) {
    delete_object(ctx, obj, ANY_OBJECT);
}

// -1 if it is not attached.
static int place_in(const ProgramObject *program, const ShaderObject *shader) {
    int place = program->attached_count - 1;
    while (place >= 0 && program_shaders(program)[place] != shader)
        place--;
    return place;
}

void gl_attach_shader(Context *ctx, GLuint program_name, GLuint shader_name) {
    SHARED_LOCK(ctx);
    ProgramObject *program = glsl_object_find(ctx, program_name, PROGRAM_OBJECT);
    ShaderObject *shader = program ? glsl_object_find(ctx, shader_name, SHADER_OBJECT) : NULL;
    if (!shader)
        return;
    if (place_in(program, shader) >= 0) {
        gl_error(ctx, GL_INVALID_OPERATION, "the shader is already attached to the program");
    } else if (!scratch_reserve(&program->attached,
                                (program->attached_count + 1ull) * sizeof(void *))) {
        gl_error_memory(ctx);
    } else {
        program_shaders(program)[program->attached_count++] = shader;
        shader->base.users++;
    }
}

void gl_detach_shader(Context *ctx, GLuint program_name, GLuint shader_name) {
    SHARED_LOCK(ctx);
    ProgramObject *program = glsl_object_find(ctx, program_name, PROGRAM_OBJECT);
    ShaderObject *shader = program ? glsl_object_find(ctx, shader_name, SHADER_OBJECT) : NULL;
    if (!shader)
        return;
    int place = place_in(program, shader);
    if (place >= 0)
        detach(ctx, program, place);
    else
        gl_error(ctx, GL_INVALID_OPERATION, "the shader is not attached to the program");
}

void program_use(Context *ctx, ProgramObject *program) {
    SHARED_LOCK(ctx);
    ShaderUse *use = &ctx->shader;
    Executable *executable = program ? program->executable : NULL;
    if (executable != use->linked)
        ctx->dirty |= DIRTY_SHADER_CHOICE;
    executable_assign(&use->linked, executable);
    ProgramObject *old = use->program;
    use->program = program;
    if (program)
        program->base.users++;
    if (old) {
        old->base.users--;
        collect_program(ctx, old);
    }
}

void gl_use_program(Context *ctx, GLuint program) {
    SHARED_LOCK(ctx);
    if (!program || program_find_linked(ctx, program))
        program_use(ctx, names_find(&ctx->shared->programs, program));
}
