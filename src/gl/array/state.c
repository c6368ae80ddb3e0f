// Querying, pushing and popping the vertex arrays and buffer bindings (OpenGL 1.5, tables 6.6
// to 6.8).
#include "gl/array/source.h"
#include "gl/buffer/buffer.h"
#include "gl/commands.h"
#include "gl/state/table.h"

#include <string.h>

// array_set_init starts these rows, and the hooks below push them with their vertex array object.
#define ARRAY_VALUE(pname, attrib, member)                                                         \
    STATE_VALUE(pname, arrays.set.array[attrib].member, 0, 0, 0)
#define ARRAY_ROWS(name, attrib)                                                                   \
    STATE_CLIENT_ENABLE(GL_##name##_ARRAY, arrays.set.array[attrib].enabled, 0),                   \
        ARRAY_VALUE(GL_##name##_ARRAY_STRIDE, attrib, stride)
#define TYPED_ARRAY_ROWS(name, attrib)                                                             \
    ARRAY_ROWS(name, attrib), ARRAY_VALUE(GL_##name##_ARRAY_TYPE, attrib, type)
#define SIZED_ARRAY_ROWS(name, attrib)                                                             \
    TYPED_ARRAY_ROWS(name, attrib), ARRAY_VALUE(GL_##name##_ARRAY_SIZE, attrib, size)

static const StateRow ROWS[] = {
    SIZED_ARRAY_ROWS(VERTEX, ATTRIB_POSITION),
    TYPED_ARRAY_ROWS(NORMAL, ATTRIB_NORMAL),
    SIZED_ARRAY_ROWS(COLOR, ATTRIB_COLOR),
    SIZED_ARRAY_ROWS(SECONDARY_COLOR, ATTRIB_SECONDARY_COLOR),
    TYPED_ARRAY_ROWS(FOG_COORD, ATTRIB_FOG_COORD),
    ARRAY_ROWS(EDGE_FLAG, ATTRIB_EDGE_FLAG),
    TYPED_ARRAY_ROWS(INDEX, ATTRIB_COLOR_INDEX),
    STATE_VALUE(GL_CLIENT_ACTIVE_TEXTURE, arrays.client_active_texture, GROUP_VERTEX_ARRAY, 0,
                GL_TEXTURE0),
    STATE_VALUE(GL_ARRAY_ELEMENT_LOCK_FIRST_EXT, arrays.lock_first, GROUP_VERTEX_ARRAY, 0, 0),
    STATE_VALUE(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, arrays.lock_count, GROUP_VERTEX_ARRAY, 0, 0),
    STATE_CLIENT_ENABLE(GL_PRIMITIVE_RESTART_NV, arrays.restart, GROUP_VERTEX_ARRAY),
    STATE_VALUE(GL_PRIMITIVE_RESTART_INDEX_NV, arrays.restart_index, GROUP_VERTEX_ARRAY, 0, 0),
    STATE_VALUE(GL_VERTEX_ARRAY_BINDING, arrays.object_name, 0, 0, 0),
    STATE_CONSTANT(GL_MAX_VERTEX_ATTRIBS, MAX_GENERIC_ATTRIBS),
    STATE_CONSTANT(GL_MAX_ELEMENTS_VERTICES, MAX_CONVERTED_ELEMENTS),
    STATE_CONSTANT(GL_MAX_ELEMENTS_INDICES, MAX_CONVERTED_ELEMENTS),

    // EXT_vertex_array's hints at how many elements stay unchanged are not kept.
    STATE_CONSTANT(GL_VERTEX_ARRAY_COUNT_EXT, 0),
    STATE_CONSTANT(GL_NORMAL_ARRAY_COUNT_EXT, 0),
    STATE_CONSTANT(GL_COLOR_ARRAY_COUNT_EXT, 0),
    STATE_CONSTANT(GL_INDEX_ARRAY_COUNT_EXT, 0),
    STATE_CONSTANT(GL_TEXTURE_COORD_ARRAY_COUNT_EXT, 0),
    STATE_CONSTANT(GL_EDGE_FLAG_ARRAY_COUNT_EXT, 0),
};

static const StateRow TEXCOORD_ROWS[] = {SIZED_ARRAY_ROWS(TEXTURE_COORD, ATTRIB_TEXCOORD)};

#define BY_ARRAY(suffix)                                                                           \
    {                                                                                              \
        GL_VERTEX_##suffix, GL_NORMAL_##suffix, GL_COLOR_##suffix, GL_SECONDARY_COLOR_##suffix,    \
            GL_FOG_COORD_##suffix, GL_EDGE_FLAG_##suffix, GL_INDEX_##suffix,                       \
            GL_TEXTURE_COORD_##suffix                                                              \
    }
static const GLenum POINTER_NAMES[ATTRIB_TEXCOORD + 1] = BY_ARRAY(ARRAY_POINTER);
static const GLenum ARRAY_BINDING_NAMES[ATTRIB_TEXCOORD + 1] = BY_ARRAY(ARRAY_BUFFER_BINDING);

static const struct {
    GLenum pname;
    unsigned group;
} BINDINGS[BUFFER_TARGET_COUNT] = {
    [BUFFER_ARRAY] = {GL_ARRAY_BUFFER_BINDING, GROUP_VERTEX_ARRAY},
    [BUFFER_ELEMENT_ARRAY] = {GL_ELEMENT_ARRAY_BUFFER_BINDING, GROUP_VERTEX_ARRAY},
    [BUFFER_PIXEL_PACK] = {GL_PIXEL_PACK_BUFFER_BINDING, GROUP_PIXEL_STORE},
    [BUFFER_PIXEL_UNPACK] = {GL_PIXEL_UNPACK_BUFFER_BINDING, GROUP_PIXEL_STORE},
    [BUFFER_COPY_READ] = {GL_COPY_READ_BUFFER, 0},
    [BUFFER_COPY_WRITE] = {GL_COPY_WRITE_BUFFER, 0},
};

static const VertexArray *array_named(Context *ctx, const GLenum *names, GLenum pname) {
    for (Attrib attrib = 0; attrib <= ATTRIB_TEXCOORD; attrib++)
        if (names[attrib] == pname)
            return arrays_find(ctx, attrib);
    return NULL;
}

void gl_get_pointerv(Context *ctx, GLenum pname, void **params) {
    const VertexArray *array = array_named(ctx, POINTER_NAMES, pname);
    if (array)
        *params = (void *)array->pointer;
    else if (pname == GL_FEEDBACK_BUFFER_POINTER)
        *params = ctx->feedback.feedback.values;
    else if (pname == GL_SELECTION_BUFFER_POINTER)
        *params = ctx->feedback.selection.values;
    else if (pname == GL_DEBUG_CALLBACK_FUNCTION)
        *params = (void *)ctx->debug_output.callback;
    else if (pname == GL_DEBUG_CALLBACK_USER_PARAM)
        *params = (void *)ctx->debug_output.user;
    else
        gl_error_enum(ctx, "pname", pname);
}

static bool get_binding(Context *ctx, GLenum pname, Result result) {
    const VertexArray *array = array_named(ctx, ARRAY_BINDING_NAMES, pname);
    Buffer *const *binding = array ? &array->buffer : NULL;
    for (int target = 0; target < BUFFER_TARGET_COUNT; target++)
        if (BINDINGS[target].pname == pname)
            binding = &ctx->arrays.bound[target];
    if (binding)
        result_int(result, buffer_name(*binding));
    return binding != NULL;
}

// An array keeps its buffer alive while pushed, but a binding to one that is deleted lapses.
typedef struct {
    GLuint object_name, bound[BUFFER_TARGET_COUNT];
    ArraySet set[]; // one, if the arrays are pushed
} PushedArrays;

static void copy_arrays(ArraySet *to, const ArraySet *from) {
    for (int i = 0; i < ARRAY_COUNT; i++)
        if (to->array[i].buffer != from->array[i].buffer)
            buffer_assign(&to->array[i].buffer, from->array[i].buffer);
    *to = *from;
}

void array_set_release(ArraySet *set) {
    for (int i = 0; i < ARRAY_COUNT; i++)
        if (set->array[i].buffer)
            buffer_assign(&set->array[i].buffer, NULL);
}

static void release_pushed(Storage *saved) {
    array_set_release(((PushedArrays *)saved->bytes)->set);
}

static Storage *push(Context *ctx, unsigned groups) {
    bool has_arrays = groups & GROUP_VERTEX_ARRAY;
    Storage *saved =
        storage_create_uninitialized(sizeof(PushedArrays) + has_arrays * sizeof(ArraySet));
    if (!saved)
        return NULL;
    PushedArrays *pushed = saved->bytes;
    if (has_arrays) {
        saved->on_free = release_pushed;
        memset(pushed->set, 0, sizeof(ArraySet));
        copy_arrays(pushed->set, &ctx->arrays.set);
    }
    pushed->object_name = ctx->arrays.object_name;
    for (int target = 0; target < BUFFER_TARGET_COUNT; target++)
        pushed->bound[target] = buffer_name(ctx->arrays.bound[target]);
    return saved;
}

static void pop(Context *ctx, unsigned groups, const Storage *saved) {
    const PushedArrays *pushed = saved->bytes;
    if (groups & GROUP_VERTEX_ARRAY && array_object_bind(ctx, pushed->object_name))
        copy_arrays(&ctx->arrays.set, pushed->set);
    else
        groups &= ~GROUP_VERTEX_ARRAY; // the object has been deleted
    for (int target = 0; target < BUFFER_TARGET_COUNT; target++)
        if (groups & BINDINGS[target].group && (pushed->bound[target] || ctx->arrays.bound[target]))
            buffer_rebind(ctx, target, pushed->bound[target]);
}

static int client_active_unit(const Context *ctx) {
    return ctx->arrays.client_active_texture - GL_TEXTURE0;
}

const StateTable ARRAY_STATE = {STATE_ROWS(ROWS), .get = get_binding,
                                .hook_groups = GROUP_VERTEX_ARRAY | GROUP_PIXEL_STORE, .push = push,
                                .pop = pop};

const StateTable TEXCOORD_ARRAY_STATE = {STATE_ROWS(TEXCOORD_ROWS), .copies = MAX_TEXTURE_UNITS,
                                         .stride = sizeof(VertexArray),
                                         .selected = client_active_unit};

void array_set_init(ArraySet *set) {
    *set = (ArraySet){0};
    VertexArray *array = set->array;
    for (int i = 0; i < ARRAY_COUNT; i++)
        array[i] = (VertexArray){.size = 4, .type = GL_FLOAT};
    array[ATTRIB_NORMAL].size = array[ATTRIB_SECONDARY_COLOR].size = 3;
    array[ATTRIB_FOG_COORD].size = array[ATTRIB_EDGE_FLAG].size = array[ATTRIB_COLOR_INDEX].size =
        1;
    array[ATTRIB_EDGE_FLAG].type = GL_UNSIGNED_BYTE;
}

void arrays_init(Context *ctx) {
    array_set_init(&ctx->arrays.set);
}

void arrays_destroy(Context *ctx) {
    array_objects_destroy(ctx);
    array_set_release(&ctx->arrays.set);
    for (int target = 0; target < BUFFER_TARGET_COUNT; target++)
        buffer_assign(&ctx->arrays.bound[target], NULL);
    scratch_free(&ctx->arrays.converted);
    scratch_free(&ctx->arrays.runs);
}
