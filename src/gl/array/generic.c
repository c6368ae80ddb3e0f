// Switching and querying the generic vertex attributes (OpenGL 2.1, 2.8 and 6.1.14).
#include "gl/array/source.h"
#include "gl/buffer/buffer.h"
#include "gl/commands.h"

VertexArray *arrays_find_generic(Context *ctx, GLuint index) {
    if (index < MAX_GENERIC_ATTRIBS)
        return &ctx->arrays.set.array[GENERIC_ARRAYS + index];
    gl_error(ctx, GL_INVALID_VALUE, "index must be from 0 to %d", MAX_GENERIC_ATTRIBS - 1);
    return NULL;
}

void gl_enable_vertex_attrib_array(Context *ctx, GLuint index) {
    if (arrays_find_generic(ctx, index))
        ctx->arrays.set.generics_enabled |= 1u << index;
}

void gl_disable_vertex_attrib_array(Context *ctx, GLuint index) {
    if (arrays_find_generic(ctx, index))
        ctx->arrays.set.generics_enabled &= ~(1u << index);
}

void gl_vertex_attrib_divisor(Context *ctx, GLuint index, GLuint divisor) {
    VertexArray *array = arrays_find_generic(ctx, index);
    if (array)
        array->divisor = divisor;
}

void gl_get_vertex_attrib(Context *ctx, GLuint index, GLenum pname, Result result) {
    const VertexArray *array = arrays_find_generic(ctx, index);
    if (!array)
        return;
    switch (pname) {
    case GL_VERTEX_ATTRIB_ARRAY_ENABLED:
        result_int(result, ctx->arrays.set.generics_enabled >> index & 1);
        break;
    case GL_VERTEX_ATTRIB_ARRAY_SIZE: result_int(result, array->size); break;
    case GL_VERTEX_ATTRIB_ARRAY_STRIDE: result_int(result, array->stride); break;
    case GL_VERTEX_ATTRIB_ARRAY_TYPE: result_int(result, array->type); break;
    case GL_VERTEX_ATTRIB_ARRAY_NORMALIZED: result_int(result, array->normalized); break;
    case GL_VERTEX_ATTRIB_ARRAY_DIVISOR: result_int(result, array->divisor); break;
    case GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING:
        result_int(result, buffer_name(array->buffer));
        break;
    case GL_CURRENT_VERTEX_ATTRIB:
        if (index == 0)
            gl_error(ctx, GL_INVALID_OPERATION, "attribute 0 has no current value");
        else
            result_floats(result, &ctx->vertex.current[ATTRIB_GENERIC + index], 4);
        break;
    default: gl_error_enum(ctx, "pname", pname);
    }
}

void gl_get_vertex_attrib_pointerv(Context *ctx, GLuint index, GLenum pname, void **pointer) {
    const VertexArray *array = arrays_find_generic(ctx, index);
    if (array && pname != GL_VERTEX_ATTRIB_ARRAY_POINTER)
        gl_error_enum(ctx, "pname", pname);
    else if (array && pointer)
        *pointer = (void *)array->pointer;
}
