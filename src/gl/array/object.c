// Vertex array objects (ARB_vertex_array_object). Binding one moves its arrays into the context,
// so nothing else need know of them.
#include "gl/buffer/buffer.h"
#include "gl/commands.h"
#include "gl/objects.h"

#include <stdlib.h>

static void empty_object(ArrayObject *object) {
    array_set_release(&object->set);
    buffer_assign(&object->indices, NULL);
}

static void release_object(void *object) {
    empty_object(object);
    free(object);
}

static ArrayObject *find_object(Context *ctx, GLuint name) {
    return name ? names_find(&ctx->arrays.objects, name) : &ctx->arrays.unnamed_object;
}

bool array_object_bind(Context *ctx, GLuint name) {
    ArrayState *arrays = &ctx->arrays;
    if (name == arrays->object_name)
        return true;
    ArrayObject *object = find_object(ctx, name);
    if (!object && names_in_use(&arrays->objects, name)) {
        object = objects_create(ctx, &arrays->objects, name, sizeof *object, release_object);
        if (object)
            array_set_init(&object->set);
    }
    if (!object)
        return false;
    ArrayObject *old = find_object(ctx, arrays->object_name);
    if (old) {
        old->set = arrays->set;
        old->indices = arrays->bound[BUFFER_ELEMENT_ARRAY];
    } else { // it is being deleted
        array_set_release(&arrays->set);
        buffer_assign(&arrays->bound[BUFFER_ELEMENT_ARRAY], NULL);
    }
    arrays->set = object->set;
    arrays->bound[BUFFER_ELEMENT_ARRAY] = object->indices;
    arrays->object_name = name;
    *object = (ArrayObject){0};
    return true;
}

void gl_bind_vertex_array(Context *ctx, GLuint array) {
    if (!array_object_bind(ctx, array))
        objects_check_generated(ctx, &ctx->arrays.objects, array);
}

void gl_gen_vertex_arrays(Context *ctx, GLsizei n, GLuint *arrays) {
    objects_generate(ctx, &ctx->arrays.objects, n, arrays);
}

static void unbind_if_gone(Context *ctx, void *object) {
    (void)object;
    if (!find_object(ctx, ctx->arrays.object_name))
        array_object_bind(ctx, 0);
}

void gl_delete_vertex_arrays(Context *ctx, GLsizei n, const GLuint *arrays) {
    objects_delete(ctx, &ctx->arrays.objects, n, arrays, unbind_if_gone);
}

GLboolean gl_is_vertex_array(Context *ctx, GLuint array) {
    return objects_exists(ctx, &ctx->arrays.objects, array);
}

void array_objects_destroy(Context *ctx) {
    names_destroy(&ctx->arrays.objects);
    empty_object(&ctx->arrays.unnamed_object);
}
