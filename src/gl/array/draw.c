// The commands that draw from vertex arrays (OpenGL 2.1, 2.8 and 2.9), with base vertices,
// instances and primitive restart.
#include "base/float_mode.h"
#include "gl/array/submit.h"
#include "gl/buffer/buffer.h"
#include "gl/dispatch/dispatch.h"
#include "gl/list/vertex_commands.h"
#include "gl/validate.h"
#include "gl/vertex/immediate.h"

// The arguments of any of the commands, as those of glMultiDrawArrays or glMultiDrawElements.
typedef struct {
    GLenum mode;
    GLsizei draw_count;
    const GLsizei *counts;
    const GLint *firsts; // NULL: there are indices
    GLenum index_type;
    const void *const *indices;
    const GLint *base_vertices; // may be NULL
} ArrayCommand;

// The elements of one of the command's draws, less any that are outside a buffer object.
static Elements find_elements(const Context *ctx, const ArrayCommand *command, GLsizei draw,
                              const ArraySources *sources) {
    uint32_t count = sources->enabled & POSITION_BIT ? command->counts[draw] : 0;
    if (command->firsts) {
        uint32_t first = command->firsts[draw];
        return (Elements){.first = first, .count = at_most(count, sources->available, first)};
    }
    Elements elements = {.indices = command->indices[draw],
                         .index_size = array_type_size(command->index_type),
                         .base = command->base_vertices ? command->base_vertices[draw] : 0};
    const Buffer *buffer = ctx->arrays.bound[BUFFER_ELEMENT_ARRAY];
    if (buffer) {
        size_t size = buffer_size(buffer), offset = (uintptr_t)elements.indices;
        if (offset >= size)
            return (Elements){0};
        count = at_most(count, (size - offset) / elements.index_size, 0);
        elements.indices = (const uint8_t *)buffer->storage->bytes + offset;
        elements.index_owner = buffer_lend(buffer);
    }
    elements.count = elements.indices && sources->available ? count : 0;
    return elements;
}

static bool open_sources(Context *ctx, const ArrayCommand *command, AttribSet wanted,
                         uint32_t instance, ArraySources *sources) {
    const Buffer *indices = command->firsts ? NULL : ctx->arrays.bound[BUFFER_ELEMENT_ARRAY];
    if (indices)
        buffers_lock(ctx);
    return (!indices || buffer_is_unmapped(ctx, indices)) &&
           array_sources_open(ctx, wanted, instance, sources);
}

static void compile(Context *ctx, const ArrayCommand *command) {
    ArraySources sources;
    if (!open_sources(ctx, command, ALL_ATTRIBS, 0, &sources))
        return;
    for (GLsizei draw = 0; draw < command->draw_count; draw++) {
        Elements rest = find_elements(ctx, command, draw, &sources);
        list_mesh_open_command(ctx, command->mode);
        while (ctx->arrays.restart && rest.indices && rest.count) {
            Elements piece = elements_take_until(&rest, ctx->arrays.restart_index);
            elements_emit(ctx, &sources, &piece, list_mesh_attribute);
            list_mesh_end(ctx);
            list_mesh_begin(ctx, command->mode);
        }
        elements_emit(ctx, &sources, &rest, list_mesh_attribute);
        list_mesh_close_command(ctx);
    }
}

// A vertex shader need not read attribute 0, and so can draw without an array for it.
static void add_constant_position(const Context *ctx, ArraySources *sources) {
    sources->source[ATTRIB_POSITION] =
        (ArraySource){.data = (const uint8_t *)&ctx->vertex.current[ATTRIB_POSITION],
                      .type = GL_FLOAT,
                      .size = 4};
    sources->enabled |= POSITION_BIT;
}

// Turns the divided arrays into current values. `before` gets the old ones, which are returned.
static AttribSet make_divided_current(Context *ctx, ArraySources *sources, Vec4 *before) {
    AttribSet divided = sources->available ? sources->divided & ~POSITION_BIT : 0;
    for (AttribSet rest = divided; rest;) {
        Attrib attrib = take_lowest_bit(&rest);
        before[attrib] = array_source_constant(&sources->source[attrib]);
    }
    immediate_exchange_attributes(ctx, divided, before);
    sources->enabled &= ~divided;
    return divided;
}

// After gl_validate_geometry. False after an error.
static bool draw_instance(Context *ctx, const ArrayCommand *command, uint32_t instance) {
    ArraySources sources;
    if (!open_sources(ctx, command, ctx->vertex.used, instance, &sources))
        return false;
    if (!(sources.enabled & POSITION_BIT) && ctx->derived.shaders[VERTEX_SHADER].shader)
        add_constant_position(ctx, &sources);
    Vec4 before[ATTRIB_COUNT];
    AttribSet divided = UNLIKELY(sources.divided) ? make_divided_current(ctx, &sources, before) : 0;
    for (GLsizei draw = 0; draw < command->draw_count; draw++) {
        Elements elements = find_elements(ctx, command, draw, &sources);
        elements_draw(ctx, command->mode, &sources, &elements);
    }
    if (UNLIKELY(divided))
        immediate_exchange_attributes(ctx, divided, before);
    return true;
}

static bool may_draw(Context *ctx) {
    return immediate_is_outside(ctx) && gl_validate_geometry(ctx);
}

static bool is_valid(Context *ctx, const ArrayCommand *command) {
    GLenum type = command->index_type;
    if (command->mode > GL_POLYGON)
        return list_refuse(ctx, GL_INVALID_ENUM, "mode is not a kind of primitive");
    if (!command->firsts && type != GL_UNSIGNED_BYTE && type != GL_UNSIGNED_SHORT &&
        type != GL_UNSIGNED_INT)
        return list_refuse(ctx, GL_INVALID_ENUM, "type is not an unsigned integer type");
    if (command->draw_count < 0)
        return list_refuse(ctx, GL_INVALID_VALUE, "the number of draws is negative");
    for (GLsizei draw = 0; draw < command->draw_count; draw++) {
        if (command->counts[draw] < 0)
            return list_refuse(ctx, GL_INVALID_VALUE, "count is negative");
        if (command->firsts && command->firsts[draw] < 0)
            return list_refuse(ctx, GL_INVALID_VALUE, "first is negative");
    }
    return true;
}

static void run_command(Context *ctx, const ArrayCommand *command) {
    if (!is_valid(ctx, command))
        return;
    if (list_is_compiling(&ctx->lists))
        compile(ctx, command);
    if (list_is_executing(&ctx->lists) && may_draw(ctx))
        draw_instance(ctx, command, 0);
}

// A list cannot hold instances (ARB_draw_instanced).
static void run_instances(Context *ctx, const ArrayCommand *command, GLsizei count) {
    if (list_is_compiling(&ctx->lists)) {
        gl_error(ctx, GL_INVALID_OPERATION, "it is not allowed between glNewList and glEndList");
    } else if (count < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "the number of instances is negative");
    } else if (is_valid(ctx, command) && may_draw(ctx) && command->counts[0]) {
        for (GLsizei instance = 0; instance < count; instance++) {
            gl_set_attribute(ctx, ATTRIB_INSTANCE, (Vec4){instance});
            if (!draw_instance(ctx, command, instance))
                break;
        }
        gl_set_attribute(ctx, ATTRIB_INSTANCE, (Vec4){0});
    }
}

void gl_draw_arrays_instanced(Context *ctx, GLenum mode, GLint first, GLsizei count,
                              GLsizei primcount) {
    run_instances(ctx, &(ArrayCommand){mode, 1, &count, .firsts = &first}, primcount);
}

void gl_draw_elements_instanced_base_vertex(Context *ctx, GLenum mode, GLsizei count, GLenum type,
                                            const void *indices, GLsizei instancecount,
                                            GLint basevertex) {
    run_instances(ctx, &(ArrayCommand){mode, 1, &count, NULL, type, &indices, &basevertex},
                  instancecount);
}

void gl_draw_elements_instanced(Context *ctx, GLenum mode, GLsizei count, GLenum type,
                                const void *indices, GLsizei primcount) {
    gl_draw_elements_instanced_base_vertex(ctx, mode, count, type, indices, primcount, 0);
}

void gl_multi_draw_arrays(Context *ctx, GLenum mode, const GLint *first, const GLsizei *count,
                          GLsizei drawcount) {
    if (first && count)
        run_command(ctx, &(ArrayCommand){mode, drawcount, count, .firsts = first});
}

void gl_multi_draw_elements(Context *ctx, GLenum mode, const GLsizei *count, GLenum type,
                            const void *const *indices, GLsizei drawcount) {
    if (count && indices)
        run_command(ctx, &(ArrayCommand){mode, drawcount, count, NULL, type, indices, NULL});
}

void gl_multi_draw_elements_base_vertex(Context *ctx, GLenum mode, const GLsizei *count,
                                        GLenum type, const void *const *indices, GLsizei drawcount,
                                        const GLint *basevertex) {
    if (count && indices)
        run_command(ctx, &(ArrayCommand){mode, drawcount, count, NULL, type, indices, basevertex});
}

void gl_draw_arrays(Context *ctx, GLenum mode, GLint first, GLsizei count) {
    gl_multi_draw_arrays(ctx, mode, &first, &count, 1);
}

void gl_draw_elements(Context *ctx, GLenum mode, GLsizei count, GLenum type, const void *indices) {
    gl_multi_draw_elements(ctx, mode, &count, type, &indices, 1);
}

void gl_draw_elements_base_vertex(Context *ctx, GLenum mode, GLsizei count, GLenum type,
                                  const void *indices, GLint basevertex) {
    gl_multi_draw_elements_base_vertex(ctx, mode, &count, type, &indices, 1, &basevertex);
}

void gl_draw_range_elements_base_vertex(Context *ctx, GLenum mode, GLuint start, GLuint end,
                                        GLsizei count, GLenum type, const void *indices,
                                        GLint basevertex) {
    if (end < start)
        list_refuse(ctx, GL_INVALID_VALUE, "end is less than start");
    else
        gl_draw_elements_base_vertex(ctx, mode, count, type, indices, basevertex);
}

void gl_draw_range_elements(Context *ctx, GLenum mode, GLuint start, GLuint end, GLsizei count,
                            GLenum type, const void *indices) {
    gl_draw_range_elements_base_vertex(ctx, mode, start, end, count, type, indices, 0);
}

static void array_element(Context *ctx, GLint i) {
    ArraySources sources;
    if (UNLIKELY(ctx->arrays.restart) && (GLuint)i == ctx->arrays.restart_index) {
        dispatch(COMMAND_PRIMITIVE_RESTART_NV, NULL, "glArrayElement");
        return;
    }
    if (i < 0) {
        list_refuse(ctx, GL_INVALID_VALUE, "i is negative");
        return;
    }
    if (!array_sources_open(ctx, ALL_ATTRIBS, 0, &sources))
        return;
    if (list_is_compiling(&ctx->lists))
        array_sources_emit(ctx, &sources, i, list_mesh_attribute);
    if (list_is_executing(&ctx->lists))
        array_sources_emit(ctx, &sources, i, immediate_attribute);
}

// Its entry point goes round dispatch(), so it does that function's part itself.
void gl_array_element(Context *ctx, GLint i) {
    FloatMode program_mode = float_mode_enter();
    array_element(ctx, i);
    buffers_unlock(ctx);
    float_mode_leave(program_mode);
}
