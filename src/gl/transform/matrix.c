// The matrix stacks, and the commands that change their tops (OpenGL 1.5, 2.11.2).
#include "gl/commands.h"
#include "gl/dispatch/convert.h"
#include "gl/state/table.h"
#include "gl/texture/texture.h"

#include <math.h>
#include <string.h>

static const Mat4 IDENTITY = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};

bool mat4_is_identity(const Mat4 *m) {
    for (int i = 0; i < 16; i++) {
        if (m->column[i / 4][i % 4] != IDENTITY.column[i / 4][i % 4])
            return false;
    }
    return true;
}

static Mat4 *stack_init(MatrixStack *stack, Mat4 *room, int capacity, unsigned dirty) {
    *stack = (MatrixStack){IDENTITY, room, 1, capacity, dirty};
    return room + capacity;
}

void matrices_init(Context *ctx) {
    Matrices *matrices = &ctx->matrices;
    Mat4 *room = matrices->pushed;
    room = stack_init(&matrices->modelview, room, MAX_MATRIX_STACK_DEPTH, PART_TRANSFORM);
    room = stack_init(&matrices->projection, room, MAX_MATRIX_STACK_DEPTH, PART_TRANSFORM);
    room = stack_init(&matrices->color, room, MAX_TEXTURE_STACK_DEPTH, 0);
    room = stack_init(&matrices->unused, room, MAX_TEXTURE_STACK_DEPTH, 0);
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        room = stack_init(&matrices->texture[unit], room, MAX_TEXTURE_STACK_DEPTH, PART_TEXCOORD);
    for (int i = 0; i < ARB_PROGRAM_MATRICES; i++)
        room = stack_init(&matrices->program[i], room, MAX_PROGRAM_STACK_DEPTH,
                          DIRTY_PROGRAM_PARAMETERS);
}

// NULL if `mode` is not a matrix mode.
static MatrixStack *stack_of(Context *ctx, GLenum mode) {
    switch (mode) {
    case GL_MODELVIEW: return &ctx->matrices.modelview;
    case GL_PROJECTION: return &ctx->matrices.projection;
    case GL_TEXTURE:
        return texture_check_coordinate_unit(ctx) ? &ctx->matrices.texture[ctx->texture.active_unit]
                                                  : &ctx->matrices.unused;
    case GL_COLOR: return &ctx->matrices.color;
    default:
        return mode - GL_MATRIX0_ARB < ARB_PROGRAM_MATRICES
                   ? &ctx->matrices.program[mode - GL_MATRIX0_ARB]
                   : NULL;
    }
}

static MatrixStack *current_stack(Context *ctx) {
    MatrixStack *stack = stack_of(ctx, ctx->matrices.mode);
    return stack ? stack : &ctx->matrices.modelview;
}

static Mat4 *matrix_to_change(Context *ctx) {
    MatrixStack *stack = current_stack(ctx);
    ctx->dirty |= stack->dirty;
    return &stack->top;
}

void gl_matrix_mode(Context *ctx, GLenum mode) {
    if (mode == GL_TEXTURE || stack_of(ctx, mode))
        ctx->matrices.mode = mode;
    else
        gl_error_enum(ctx, "mode", mode);
}

void gl_load_matrix(Context *ctx, const Mat4 *matrix) {
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): a false "different" does no harm
    if (memcmp(&current_stack(ctx)->top, matrix, sizeof *matrix) != 0)
        *matrix_to_change(ctx) = *matrix;
}

void gl_load_identity(Context *ctx) {
    gl_load_matrix(ctx, &IDENTITY);
}

void gl_mult_matrix(Context *ctx, const Mat4 *matrix) {
    Mat4 *top = matrix_to_change(ctx);
    *top = mat4_multiply(top, matrix);
}

void gl_push_matrix(Context *ctx) {
    MatrixStack *stack = current_stack(ctx);
    if (stack->depth == stack->capacity)
        gl_error(ctx, GL_STACK_OVERFLOW, "the %s stack is full at %d: a glPopMatrix is missing",
                 gl_enum_name(ctx->matrices.mode), stack->depth);
    else
        stack->below[stack->depth++ - 1] = stack->top;
}

void gl_pop_matrix(Context *ctx) {
    MatrixStack *stack = current_stack(ctx);
    if (stack->depth == 1)
        gl_error(ctx, GL_STACK_UNDERFLOW, "nothing has been pushed on the %s stack",
                 gl_enum_name(ctx->matrices.mode));
    else
        gl_load_matrix(ctx, &stack->below[--stack->depth - 1]);
}

void gl_translate(Context *ctx, GLfloat x, GLfloat y, GLfloat z) {
    Mat4 *top = matrix_to_change(ctx);
    top->column[3] = mat4_transform(top, (Vec4){x, y, z, 1});
}

void gl_scale(Context *ctx, GLfloat x, GLfloat y, GLfloat z) {
    Mat4 *top = matrix_to_change(ctx);
    top->column[0] *= x;
    top->column[1] *= y;
    top->column[2] *= z;
}

// In double precision, so that the last-bit differences between C libraries are rounded away.
void gl_rotate(Context *ctx, GLfloat angle, GLfloat x, GLfloat y, GLfloat z) {
    double length = sqrt((double)x * x + (double)y * y + (double)z * z);
    if (length == 0)
        return;
    double u = x / length, v = y / length, w = z / length;
    double s = sin(angle * (M_PI / 180)), c = cos(angle * (M_PI / 180)), t = 1 - c;
    gl_mult_matrix(ctx, &(Mat4){{{u * u * t + c, v * u * t + w * s, w * u * t - v * s, 0},
                                 {u * v * t - w * s, v * v * t + c, w * v * t + u * s, 0},
                                 {u * w * t + v * s, v * w * t - u * s, w * w * t + c, 0},
                                 {0, 0, 0, 1}}});
}

static bool has_volume(Context *ctx, double width, double height, double depth) {
    const char *equal = width == 0    ? "left and right"
                        : height == 0 ? "bottom and top"
                        : depth == 0  ? "the near and far planes"
                                      : NULL;
    if (equal)
        gl_error(ctx, GL_INVALID_VALUE, "%s are the same", equal);
    return !equal;
}

void gl_frustum(Context *ctx, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
                GLdouble zNear, GLdouble zFar) {
    double width = right - left, height = top - bottom, depth = zFar - zNear;
    if (zNear <= 0 || zFar <= 0) {
        gl_error(ctx, GL_INVALID_VALUE, "the %s plane must be at a distance above zero",
                 zNear <= 0 ? "near" : "far");
    } else if (has_volume(ctx, width, height, depth)) {
        Vec4 z = {(right + left) / width, (top + bottom) / height, -(zFar + zNear) / depth, -1};
        gl_mult_matrix(ctx, &(Mat4){{{2 * zNear / width, 0, 0, 0},
                                     {0, 2 * zNear / height, 0, 0},
                                     z,
                                     {0, 0, -2 * zFar * zNear / depth, 0}}});
    }
}

void gl_ortho(Context *ctx, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
              GLdouble zNear, GLdouble zFar) {
    double width = right - left, height = top - bottom, depth = zFar - zNear;
    if (!has_volume(ctx, width, height, depth))
        return;
    Vec4 shift = {-(right + left) / width, -(top + bottom) / height, -(zFar + zNear) / depth, 1};
    gl_mult_matrix(
        ctx, &(Mat4){{{2 / width, 0, 0, 0}, {0, 2 / height, 0, 0}, {0, 0, -2 / depth, 0}, shift}});
}

static bool get_matrix_state(Context *ctx, GLenum pname, Result result) {
    static const struct {
        uint16_t mode, matrix, transpose, depth, max_depth;
    } NAMES[] = {
        {GL_MODELVIEW, GL_MODELVIEW_MATRIX, GL_TRANSPOSE_MODELVIEW_MATRIX, GL_MODELVIEW_STACK_DEPTH,
         GL_MAX_MODELVIEW_STACK_DEPTH},
        {GL_PROJECTION, GL_PROJECTION_MATRIX, GL_TRANSPOSE_PROJECTION_MATRIX,
         GL_PROJECTION_STACK_DEPTH, GL_MAX_PROJECTION_STACK_DEPTH},
        {GL_TEXTURE, GL_TEXTURE_MATRIX, GL_TRANSPOSE_TEXTURE_MATRIX, GL_TEXTURE_STACK_DEPTH,
         GL_MAX_TEXTURE_STACK_DEPTH},
        {GL_COLOR, GL_COLOR_MATRIX, GL_TRANSPOSE_COLOR_MATRIX, GL_COLOR_MATRIX_STACK_DEPTH,
         GL_MAX_COLOR_MATRIX_STACK_DEPTH},
        {GL_MATRIX_MODE, GL_CURRENT_MATRIX_ARB, GL_TRANSPOSE_CURRENT_MATRIX_ARB,
         GL_CURRENT_MATRIX_STACK_DEPTH_ARB, GL_NONE},
    };
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        GLenum mode = NAMES[i].mode == GL_MATRIX_MODE ? ctx->matrices.mode : NAMES[i].mode;
        if (pname == NAMES[i].matrix || pname == NAMES[i].transpose) {
            const MatrixStack *stack = stack_of(ctx, mode);
            Mat4 matrix = convert_matrix(GL_FLOAT, &stack->top, pname == NAMES[i].transpose);
            result_floats(result, &matrix, 16);
            return true;
        }
        if (pname == NAMES[i].depth || (pname && pname == NAMES[i].max_depth)) {
            const MatrixStack *stack =
                pname == GL_MAX_TEXTURE_STACK_DEPTH ? ctx->matrices.texture : stack_of(ctx, mode);
            result_int(result, pname == NAMES[i].depth ? stack->depth : stack->capacity);
            return true;
        }
    }
    return false;
}

static const StateRow ROWS[] = {
    STATE_VALUE(GL_MATRIX_MODE, matrices.mode, GL_TRANSFORM_BIT, 0, GL_MODELVIEW),
};

const StateTable MATRIX_STATE = {STATE_ROWS(ROWS), .get = get_matrix_state};
