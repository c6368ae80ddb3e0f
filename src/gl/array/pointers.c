// Describing vertex arrays (OpenGL 1.5, 2.8).
#include "gl/array/source.h"
#include "gl/buffer/buffer.h"
#include "gl/commands.h"
#include "gl/context.h"

#define TYPE_BIT(type) (1u << ((type)-GL_BYTE))
enum {
    REALS = TYPE_BIT(GL_FLOAT) | TYPE_BIT(GL_DOUBLE),
    COORDINATES = REALS | TYPE_BIT(GL_SHORT) | TYPE_BIT(GL_INT),
    ALL_TYPES = COORDINATES | TYPE_BIT(GL_BYTE) | TYPE_BIT(GL_UNSIGNED_BYTE) |
                TYPE_BIT(GL_UNSIGNED_SHORT) | TYPE_BIT(GL_UNSIGNED_INT),
};

typedef struct {
    uint8_t min_size, max_size;
    uint16_t types; // those that take them all also take the size GL_BGRA
} ArrayFormat;

// Table 2.4.
static const ArrayFormat FORMATS[] = {
    [ATTRIB_POSITION] = {2, 4, COORDINATES},
    [ATTRIB_NORMAL] = {3, 3, COORDINATES | TYPE_BIT(GL_BYTE)},
    [ATTRIB_COLOR] = {3, 4, ALL_TYPES},
    [ATTRIB_SECONDARY_COLOR] = {3, 3, ALL_TYPES},
    [ATTRIB_FOG_COORD] = {1, 1, REALS},
    [ATTRIB_EDGE_FLAG] = {1, 1, TYPE_BIT(GL_UNSIGNED_BYTE)},
    [ATTRIB_COLOR_INDEX] = {1, 1, COORDINATES | TYPE_BIT(GL_UNSIGNED_BYTE)},
    [ATTRIB_TEXCOORD] = {1, 4, COORDINATES},
    [ATTRIB_GENERIC] = {1, 4, ALL_TYPES},
};

VertexArray *arrays_find(Context *ctx, Attrib attrib) {
    int unit = attrib == ATTRIB_TEXCOORD ? ctx->arrays.client_active_texture - GL_TEXTURE0 : 0;
    return &ctx->arrays.set.array[attrib + unit];
}

ALWAYS_INLINE bool check_format(Context *ctx, Attrib attrib, const VertexArray *given) {
    const ArrayFormat *format = &FORMATS[attrib];
    bool is_bgra = given->size == GL_BGRA && format->types == ALL_TYPES;
    GLenum type = given->type;
    if (!is_bgra && (given->size < format->min_size || given->size > format->max_size))
        gl_error(ctx, GL_INVALID_VALUE, "size must be from %d to %d", format->min_size,
                 format->max_size);
    else if (type < GL_BYTE || type > GL_DOUBLE || !(format->types & TYPE_BIT(type)))
        gl_error_enum(ctx, "type", type);
    else if (given->stride < 0)
        gl_error(ctx, GL_INVALID_VALUE, "stride is negative");
    else if (is_bgra && (type != GL_UNSIGNED_BYTE || !given->normalized))
        gl_error(ctx, GL_INVALID_OPERATION, "GL_BGRA needs normalized unsigned bytes");
    else
        return true;
    return false;
}

static inline void describe(Context *ctx, Attrib attrib, VertexArray *array, VertexArray given) {
    if (!check_format(ctx, attrib, &given))
        return;
    given.enabled = array->enabled;
    given.divisor = array->divisor;
    given.buffer = array->buffer;
    *array = given;
    buffer_assign(&array->buffer, ctx->arrays.bound[BUFFER_ARRAY]);
}

static void set_array(Context *ctx, Attrib attrib, GLint size, GLenum type, GLsizei stride,
                      const void *pointer) {
    bool normalized = attrib >= ATTRIB_NORMAL && attrib <= ATTRIB_SECONDARY_COLOR;
    describe(ctx, attrib, arrays_find(ctx, attrib),
             (VertexArray){.normalized = normalized, size, type, stride, .pointer = pointer});
}

void gl_vertex_pointer(Context *ctx, GLint size, GLenum type, GLsizei stride, const void *pointer) {
    set_array(ctx, ATTRIB_POSITION, size, type, stride, pointer);
}

void gl_normal_pointer(Context *ctx, GLenum type, GLsizei stride, const void *pointer) {
    set_array(ctx, ATTRIB_NORMAL, 3, type, stride, pointer);
}

void gl_color_pointer(Context *ctx, GLint size, GLenum type, GLsizei stride, const void *pointer) {
    set_array(ctx, ATTRIB_COLOR, size, type, stride, pointer);
}

void gl_secondary_color_pointer(Context *ctx, GLint size, GLenum type, GLsizei stride,
                                const void *pointer) {
    set_array(ctx, ATTRIB_SECONDARY_COLOR, size, type, stride, pointer);
}

void gl_fog_coord_pointer(Context *ctx, GLenum type, GLsizei stride, const void *pointer) {
    set_array(ctx, ATTRIB_FOG_COORD, 1, type, stride, pointer);
}

void gl_edge_flag_pointer(Context *ctx, GLsizei stride, const void *pointer) {
    set_array(ctx, ATTRIB_EDGE_FLAG, 1, GL_UNSIGNED_BYTE, stride, pointer);
}

void gl_index_pointer(Context *ctx, GLenum type, GLsizei stride, const void *pointer) {
    set_array(ctx, ATTRIB_COLOR_INDEX, 1, type, stride, pointer);
}

void gl_tex_coord_pointer(Context *ctx, GLint size, GLenum type, GLsizei stride,
                          const void *pointer) {
    set_array(ctx, ATTRIB_TEXCOORD, size, type, stride, pointer);
}

void gl_vertex_attrib_pointer(Context *ctx, GLuint index, GLint size, GLenum type,
                              GLboolean normalized, GLsizei stride, const void *pointer) {
    VertexArray *array = arrays_find_generic(ctx, index);
    if (array)
        describe(ctx, ATTRIB_GENERIC, array,
                 (VertexArray){.normalized = normalized, size, type, stride, .pointer = pointer});
}

void gl_primitive_restart_index_nv(Context *ctx, GLuint index) {
    ctx->arrays.restart_index = index;
}

void gl_client_active_texture(Context *ctx, GLenum texture) {
    if (texture - GL_TEXTURE0 < MAX_TEXTURE_UNITS)
        ctx->arrays.client_active_texture = texture;
    else
        gl_error_enum(ctx, "texture", texture);
}

// Table 2.5: the sizes of the attributes in INTERLEAVED_ORDER, and the colour's type.
static const Attrib INTERLEAVED_ORDER[] = {ATTRIB_TEXCOORD, ATTRIB_COLOR, ATTRIB_NORMAL,
                                           ATTRIB_POSITION};
typedef struct {
    uint8_t sizes[COUNT_OF(INTERLEAVED_ORDER)];
    bool byte_color;
} InterleavedFormat;

static const InterleavedFormat INTERLEAVED_FORMATS[] = {
    {{0, 0, 0, 2}, false}, // GL_V2F
    {{0, 0, 0, 3}, false}, // GL_V3F
    {{0, 4, 0, 2}, true},  // GL_C4UB_V2F
    {{0, 4, 0, 3}, true},  // GL_C4UB_V3F
    {{0, 3, 0, 3}, false}, // GL_C3F_V3F
    {{0, 0, 3, 3}, false}, // GL_N3F_V3F
    {{0, 4, 3, 3}, false}, // GL_C4F_N3F_V3F
    {{2, 0, 0, 3}, false}, // GL_T2F_V3F
    {{4, 0, 0, 4}, false}, // GL_T4F_V4F
    {{2, 4, 0, 3}, true},  // GL_T2F_C4UB_V3F
    {{2, 3, 0, 3}, false}, // GL_T2F_C3F_V3F
    {{2, 0, 3, 3}, false}, // GL_T2F_N3F_V3F
    {{2, 4, 3, 3}, false}, // GL_T2F_C4F_N3F_V3F
    {{4, 4, 3, 4}, false}, // GL_T4F_C4F_N3F_V4F
};

static GLenum interleaved_type(const InterleavedFormat *format, size_t part) {
    return format->byte_color && INTERLEAVED_ORDER[part] == ATTRIB_COLOR ? GL_UNSIGNED_BYTE
                                                                         : GL_FLOAT;
}

static int interleaved_offset(const InterleavedFormat *format, size_t part) {
    int offset = 0;
    while (part-- > 0)
        offset += format->sizes[part] * array_type_size(interleaved_type(format, part));
    return offset;
}

void gl_interleaved_arrays(Context *ctx, GLenum name, GLsizei stride, const void *pointer) {
    if (stride < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "stride is negative");
        return;
    }
    if (name - GL_V2F >= COUNT_OF(INTERLEAVED_FORMATS)) {
        gl_error_enum(ctx, "format", name);
        return;
    }
    const InterleavedFormat *format = &INTERLEAVED_FORMATS[name - GL_V2F];
    if (stride == 0)
        stride = interleaved_offset(format, COUNT_OF(INTERLEAVED_ORDER));
    for (Attrib attrib = 0; attrib <= ATTRIB_TEXCOORD; attrib++)
        arrays_find(ctx, attrib)->enabled = false;
    for (size_t part = 0; part < COUNT_OF(INTERLEAVED_ORDER); part++) {
        if (!format->sizes[part])
            continue;
        arrays_find(ctx, INTERLEAVED_ORDER[part])->enabled = true;
        set_array(ctx, INTERLEAVED_ORDER[part], format->sizes[part], interleaved_type(format, part),
                  stride, (void *)((uintptr_t)pointer + interleaved_offset(format, part)));
    }
}

// Locking only permits results to be kept from draw to draw, and none are.
void gl_lock_arrays(Context *ctx, GLint first, GLsizei count) {
    if (first < 0 || count <= 0) {
        gl_error(ctx, GL_INVALID_VALUE, first < 0 ? "first is negative" : "count is not positive");
    } else if (ctx->arrays.lock_count) {
        gl_error(ctx, GL_INVALID_OPERATION, "the arrays are already locked");
    } else {
        ctx->arrays.lock_first = first;
        ctx->arrays.lock_count = count;
    }
}

void gl_unlock_arrays(Context *ctx) {
    if (!ctx->arrays.lock_count)
        gl_error(ctx, GL_INVALID_OPERATION, "the arrays are not locked");
    ctx->arrays.lock_first = ctx->arrays.lock_count = 0;
}
