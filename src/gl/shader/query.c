// The queries of shader and program objects (OpenGL 2.1, 2.15.3 and 6.1.14).
#include "gl/commands.h"
#include "gl/shader/object.h"

#include <string.h>

static const char *log_of(const GlslObject *object) {
    const ShaderObject *shader = (const ShaderObject *)object;
    if (object->type == SHADER_OBJECT)
        return shader->unit ? glsl_unit_log(shader->unit) : "";
    const char *log = ((const ProgramObject *)object)->log;
    return log ? log : "";
}

// With its null character, or 0 if there is no text.
static GLint size_of_text(const char *text) {
    return text && *text ? round_to_int(strlen(text) + 1) : 0;
}

// An array goes by the name of its first element, as in Mesa and in later versions of OpenGL.
static const char *name_ending(const GlslUniform *uniform) {
    return uniform->is_array ? "[0]" : "";
}

// A program that is not linked has nothing active.
static const GlslProgram *active_variables(const ProgramObject *program) {
    static const GlslProgram NONE;
    return program->executable ? linkage_of(program->executable)->glsl : &NONE;
}

static GLint longest_attribute_name(const GlslProgram *glsl) {
    GLint longest = 0;
    for (uint32_t i = 0; i < glsl->attribute_count; i++)
        longest = max_int(longest, size_of_text(glsl->attributes[i].name));
    return longest;
}

static GLint longest_uniform_name(const GlslProgram *glsl) {
    GLint longest = 0;
    for (uint32_t i = 0; i < glsl->uniform_count; i++) {
        const GlslUniform *uniform = &glsl->uniforms[i];
        longest = max_int(longest, size_of_text(uniform->name) + strlen(name_ending(uniform)));
    }
    return longest;
}

// These give -1 for a pname that the object does not have.
static GLint shader_parameter(const ShaderObject *shader, GLenum pname) {
    switch (pname) {
    case GL_OBJECT_TYPE_ARB: return GL_SHADER_OBJECT_ARB;
    case GL_SHADER_TYPE:
        return shader->kind == VERTEX_SHADER ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER;
    case GL_COMPILE_STATUS: return shader->unit && glsl_unit_is_valid(shader->unit);
    case GL_SHADER_SOURCE_LENGTH:
        return shader->source ? round_to_int(shader->source_length + 1) : 0;
    default: return -1;
    }
}

static GLint program_parameter(const ProgramObject *program, GLenum pname) {
    const GlslProgram *glsl = active_variables(program);
    switch (pname) {
    case GL_OBJECT_TYPE_ARB: return GL_PROGRAM_OBJECT_ARB;
    case GL_LINK_STATUS: return program->executable != NULL;
    case GL_VALIDATE_STATUS: return program->is_validated;
    case GL_ATTACHED_SHADERS: return program->attached_count;
    case GL_ACTIVE_ATTRIBUTES: return glsl->attribute_count;
    case GL_ACTIVE_ATTRIBUTE_MAX_LENGTH: return longest_attribute_name(glsl);
    case GL_ACTIVE_UNIFORMS: return glsl->uniform_count;
    case GL_ACTIVE_UNIFORM_MAX_LENGTH: return longest_uniform_name(glsl);
    default: return -1;
    }
}

static void get_parameter(Context *ctx, GLuint name, unsigned types, GLenum pname, Result result) {
    SHARED_LOCK(ctx);
    const GlslObject *object = glsl_object_find(ctx, name, types);
    if (!object)
        return;
    GLint value = pname == GL_DELETE_STATUS     ? object->is_deleted
                  : pname == GL_INFO_LOG_LENGTH ? size_of_text(log_of(object))
                  : object->type == SHADER_OBJECT
                      ? shader_parameter((const ShaderObject *)object, pname)
                      : program_parameter((const ProgramObject *)object, pname);
    if (value < 0 || (pname == GL_OBJECT_TYPE_ARB && types != ANY_OBJECT))
        gl_error_enum(ctx, "pname", pname);
    else
        result_int(result, value);
}

void gl_get_shader(Context *ctx, GLuint shader, GLenum pname, Result result) {
    get_parameter(ctx, shader, SHADER_OBJECT, pname, result);
}

void gl_get_program(Context *ctx, GLuint program, GLenum pname, Result result) {
    get_parameter(ctx, program, PROGRAM_OBJECT, pname, result);
}

void gl_get_object_parameter(Context *ctx, GLhandleARB obj, GLenum pname, Result result) {
    get_parameter(ctx, obj, ANY_OBJECT, pname, result);
}

GLhandleARB gl_get_handle(Context *ctx, GLenum pname) {
    if (pname == GL_PROGRAM_OBJECT_ARB)
        return ctx->shader.program ? ctx->shader.program->base.name : 0;
    gl_error_enum(ctx, "pname", pname);
    return 0;
}

static void get_log(Context *ctx, GLuint name, unsigned types, TextResult result) {
    SHARED_LOCK(ctx);
    const GlslObject *object = glsl_object_find(ctx, name, types);
    if (object)
        result_text(ctx, result, log_of(object), "");
}

void gl_get_shader_info_log(Context *ctx, GLuint shader, GLsizei size, GLsizei *length,
                            GLchar *log) {
    get_log(ctx, shader, SHADER_OBJECT, (TextResult){size, length, log});
}

void gl_get_program_info_log(Context *ctx, GLuint program, GLsizei size, GLsizei *length,
                             GLchar *log) {
    get_log(ctx, program, PROGRAM_OBJECT, (TextResult){size, length, log});
}

void gl_get_info_log(Context *ctx, GLhandleARB obj, GLsizei size, GLsizei *length, GLcharARB *log) {
    get_log(ctx, obj, ANY_OBJECT, (TextResult){size, length, log});
}

void gl_get_shader_source(Context *ctx, GLuint name, GLsizei size, GLsizei *length,
                          GLchar *source) {
    SHARED_LOCK(ctx);
    const ShaderObject *shader = glsl_object_find(ctx, name, SHADER_OBJECT);
    if (shader)
        result_text(ctx, (TextResult){size, length, source}, shader->source ? shader->source : "",
                    "");
}

void gl_get_attached_shaders(Context *ctx, GLuint name, GLsizei room, GLsizei *count,
                             GLuint *shaders) {
    SHARED_LOCK(ctx);
    const ProgramObject *program = glsl_object_find(ctx, name, PROGRAM_OBJECT);
    if (!program || !objects_check_count(ctx, room))
        return;
    int written = shaders ? min_int(room, program->attached_count) : 0;
    for (int i = 0; i < written; i++)
        shaders[i] = program_shaders(program)[i]->base.name;
    if (count)
        *count = written;
}

static GLenum type_name(GlslShape shape) {
    static const uint16_t FLOATS[4][4] = {
        {GL_FLOAT, GL_FLOAT_VEC2, GL_FLOAT_VEC3, GL_FLOAT_VEC4},
        {0, GL_FLOAT_MAT2, GL_FLOAT_MAT2x3, GL_FLOAT_MAT2x4},
        {0, GL_FLOAT_MAT3x2, GL_FLOAT_MAT3, GL_FLOAT_MAT3x4},
        {0, GL_FLOAT_MAT4x2, GL_FLOAT_MAT4x3, GL_FLOAT_MAT4},
    };
    static const uint16_t OTHERS[GLSL_BASE_COUNT][4] = {
        [GLSL_INT] = {GL_INT, GL_INT_VEC2, GL_INT_VEC3, GL_INT_VEC4},
        [GLSL_BOOL] = {GL_BOOL, GL_BOOL_VEC2, GL_BOOL_VEC3, GL_BOOL_VEC4},
        [GLSL_SAMPLER_1D] = {GL_SAMPLER_1D},
        [GLSL_SAMPLER_2D] = {GL_SAMPLER_2D},
        [GLSL_SAMPLER_3D] = {GL_SAMPLER_3D},
        [GLSL_SAMPLER_CUBE] = {GL_SAMPLER_CUBE},
        [GLSL_SAMPLER_RECT] = {GL_SAMPLER_2D_RECT},
        [GLSL_SAMPLER_1D_SHADOW] = {GL_SAMPLER_1D_SHADOW},
        [GLSL_SAMPLER_2D_SHADOW] = {GL_SAMPLER_2D_SHADOW},
        [GLSL_SAMPLER_RECT_SHADOW] = {GL_SAMPLER_2D_RECT_SHADOW},
    };
    return (shape.base == GLSL_FLOAT ? FLOATS[shape.columns - 1]
                                     : OTHERS[shape.base])[shape.rows - 1];
}

static bool check_index(Context *ctx, GLuint index, uint32_t count) {
    if (index >= count)
        gl_error(ctx, GL_INVALID_VALUE, "index is not below %u, the number that are active", count);
    return index < count;
}

static void describe_variable(GlslShape shape, uint32_t length, GLint *size, GLenum *type) {
    if (size)
        *size = length;
    if (type)
        *type = type_name(shape);
}

void gl_get_active_attrib(Context *ctx, GLuint program_name, GLuint index, GLsizei room,
                          GLsizei *length, GLint *size, GLenum *type, GLchar *name) {
    SHARED_LOCK(ctx);
    const ProgramObject *program = glsl_object_find(ctx, program_name, PROGRAM_OBJECT);
    if (!program || !check_index(ctx, index, active_variables(program)->attribute_count))
        return;
    const GlslAttribute *attribute = &active_variables(program)->attributes[index];
    if (result_text(ctx, (TextResult){room, length, name}, attribute->name, ""))
        describe_variable(attribute->shape, 1, size, type);
}

void gl_get_active_uniform(Context *ctx, GLuint program_name, GLuint index, GLsizei room,
                           GLsizei *length, GLint *size, GLenum *type, GLchar *name) {
    SHARED_LOCK(ctx);
    const ProgramObject *program = glsl_object_find(ctx, program_name, PROGRAM_OBJECT);
    if (!program || !check_index(ctx, index, active_variables(program)->uniform_count))
        return;
    const GlslUniform *uniform = &active_variables(program)->uniforms[index];
    if (result_text(ctx, (TextResult){room, length, name}, uniform->name, name_ending(uniform)))
        describe_variable(uniform->shape, uniform->length, size, type);
}

GLint gl_get_attrib_location(Context *ctx, GLuint program, const GLchar *name) {
    SHARED_LOCK(ctx);
    const Executable *executable = program_find_linked(ctx, program);
    if (!executable || !name)
        return -1;
    const GlslProgram *glsl = linkage_of(executable)->glsl;
    for (uint32_t i = 0; i < glsl->attribute_count; i++)
        if (strcmp(glsl->attributes[i].name, name) == 0)
            return glsl->attributes[i].location;
    return -1;
}
