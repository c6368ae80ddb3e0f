// The environment and local parameters of assembly programs (ARB_vertex_program, 2.14.1 and 6.1.12;
// EXT_gpu_program_parameters).
#include "gl/commands.h"
#include "gl/objects.h"

#include <stdlib.h>
#include <string.h>

Vec4 arb_parameter(const ArbStage *stage, bool is_local, uint32_t index) {
    const Vec4 *all = is_local ? arb_bound(stage)->locals : stage->environment;
    return all ? all[index] : (Vec4){0};
}

// NULL, with the error raised, unless the target has all these parameters.
static ArbStage *check_parameters(Context *ctx, GLenum target, bool is_local, GLuint first,
                                  GLsizei count) {
    ArbStage *stage = arb_stage_of(ctx, target);
    int limit = is_local ? ARB_LOCAL_PARAMETERS : ARB_ENV_PARAMETERS;
    if (!stage || (count >= 0 && (int64_t)first + count <= limit))
        return stage;
    gl_error(ctx, GL_INVALID_VALUE, "the parameters must be within 0 and %d", limit - 1);
    return NULL;
}

static void store_parameters(Context *ctx, Vec4 *parameters, GLsizei count, const void *values) {
    if (values && memcmp(parameters, values, count * sizeof(Vec4)) != 0) {
        memcpy(parameters, values, count * sizeof(Vec4));
        ctx->dirty |= DIRTY_PROGRAM_PARAMETERS;
    }
}

void gl_program_env_parameters(Context *ctx, GLenum target, GLuint first, GLsizei count,
                               const GLfloat *values) {
    ArbStage *stage = check_parameters(ctx, target, false, first, count);
    if (stage)
        store_parameters(ctx, stage->environment + first, count, values);
}

void gl_program_local_parameters(Context *ctx, GLenum target, GLuint first, GLsizei count,
                                 const GLfloat *values) {
    ArbStage *stage = check_parameters(ctx, target, true, first, count);
    if (!stage)
        return;
    SHARED_LOCK(ctx);
    ArbObject *object = arb_bound_to_change(stage);
    if (!object->locals && !(object->locals = calloc(ARB_LOCAL_PARAMETERS, sizeof(Vec4)))) {
        gl_error_memory(ctx);
        return;
    }
    store_parameters(ctx, object->locals + first, count, values);
    if (atomic_load_explicit(&ctx->shared->references, memory_order_relaxed) > 1)
        shared_changed(ctx);
}

void gl_program_env_parameter(Context *ctx, GLenum target, GLuint index, Vec4 value) {
    gl_program_env_parameters(ctx, target, index, 1, (const GLfloat *)&value);
}

void gl_program_local_parameter(Context *ctx, GLenum target, GLuint index, Vec4 value) {
    gl_program_local_parameters(ctx, target, index, 1, (const GLfloat *)&value);
}

static void get_parameter(Context *ctx, GLenum target, bool is_local, GLuint index, Result result) {
    const ArbStage *stage = check_parameters(ctx, target, is_local, index, 1);
    if (stage) {
        Vec4 value = arb_parameter(stage, is_local, index);
        result_floats(result, &value, 4);
    }
}

void gl_get_program_env_parameter(Context *ctx, GLenum target, GLuint index, Result result) {
    get_parameter(ctx, target, false, index, result);
}

void gl_get_program_local_parameter(Context *ctx, GLenum target, GLuint index, Result result) {
    get_parameter(ctx, target, true, index, result);
}
