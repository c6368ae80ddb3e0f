// The stencil test (OpenGL 2.1, 4.1.5), with EXT_stencil_two_side and ATI_separate_stencil.
#include "gl/commands.h"
#include "gl/fragment/fragment.h"

#include <string.h>

static const uint16_t OPERATIONS[] = {
    [STENCIL_KEEP] = GL_KEEP,
    [STENCIL_ZERO] = GL_ZERO,
    [STENCIL_REPLACE] = GL_REPLACE,
    [STENCIL_INCREMENT] = GL_INCR,
    [STENCIL_DECREMENT] = GL_DECR,
    [STENCIL_INVERT] = GL_INVERT,
    [STENCIL_INCREMENT_WRAP] = GL_INCR_WRAP,
    [STENCIL_DECREMENT_WRAP] = GL_DECR_WRAP,
};

static int active_side(const Context *ctx) {
    return ctx->stencil.active_face == GL_BACK ? TWO_SIDE_BACK : FACE_FRONT;
}

// A bit for each side that the commands without a face set.
static unsigned active_sides(const Context *ctx) {
    return ctx->stencil.active_face == GL_BACK ? 1u << TWO_SIDE_BACK
                                               : faces_named(GL_FRONT_AND_BACK);
}

static bool check_face(Context *ctx, GLenum face) {
    return check_enum(ctx, faces_named(face), "face", face);
}

void gl_active_stencil_face(Context *ctx, GLenum face) {
    if (check_enum(ctx, face == GL_FRONT || face == GL_BACK, "face", face))
        ctx->stencil.active_face = face;
}

static void set_function(Context *ctx, unsigned sides, GLenum func, GLint ref, GLuint mask) {
    if (!check_comparison(ctx, func))
        return;
    while (sides) {
        StencilSide *side = &ctx->stencil.sides[take_lowest_bit(&sides)];
        SET_STATE(ctx, side->function, func, PART_FRAGMENT);
        SET_STATE(ctx, side->reference, clamp_int(ref, 0, UINT8_MAX), PART_FRAGMENT);
        SET_STATE(ctx, side->value_mask, mask, PART_FRAGMENT);
    }
}

void gl_stencil_func(Context *ctx, GLenum func, GLint ref, GLuint mask) {
    set_function(ctx, active_sides(ctx), func, ref, mask);
}

void gl_stencil_func_separate(Context *ctx, GLenum face, GLenum func, GLint ref, GLuint mask) {
    if (check_face(ctx, face))
        set_function(ctx, faces_named(face), func, ref, mask);
}

void gl_stencil_func_separate_ati(Context *ctx, GLenum frontfunc, GLenum backfunc, GLint ref,
                                  GLuint mask) {
    if (!check_comparison(ctx, frontfunc) || !check_comparison(ctx, backfunc))
        return;
    set_function(ctx, 1u << FACE_FRONT, frontfunc, ref, mask);
    set_function(ctx, 1u << FACE_BACK, backfunc, ref, mask);
}

static void set_operations(Context *ctx, unsigned sides, GLenum fail, GLenum zfail, GLenum zpass) {
    if (!CHECK_ENUM(ctx, OPERATIONS, fail) || !CHECK_ENUM(ctx, OPERATIONS, zfail) ||
        !CHECK_ENUM(ctx, OPERATIONS, zpass))
        return;
    while (sides) {
        StencilSide *side = &ctx->stencil.sides[take_lowest_bit(&sides)];
        SET_STATE(ctx, side->on_fail, fail, PART_FRAGMENT);
        SET_STATE(ctx, side->on_depth_fail, zfail, PART_FRAGMENT);
        SET_STATE(ctx, side->on_pass, zpass, PART_FRAGMENT);
    }
}

void gl_stencil_op(Context *ctx, GLenum fail, GLenum zfail, GLenum zpass) {
    set_operations(ctx, active_sides(ctx), fail, zfail, zpass);
}

void gl_stencil_op_separate(Context *ctx, GLenum face, GLenum sfail, GLenum dpfail, GLenum dppass) {
    if (check_face(ctx, face))
        set_operations(ctx, faces_named(face), sfail, dpfail, dppass);
}

static void set_write_mask(Context *ctx, unsigned sides, GLuint mask) {
    while (sides) {
        StencilSide *side = &ctx->stencil.sides[take_lowest_bit(&sides)];
        SET_STATE(ctx, side->write_mask, mask, PART_FRAGMENT);
    }
}

void gl_stencil_mask(Context *ctx, GLuint mask) {
    set_write_mask(ctx, active_sides(ctx), mask);
}

void gl_stencil_mask_separate(Context *ctx, GLenum face, GLuint mask) {
    if (check_face(ctx, face))
        set_write_mask(ctx, faces_named(face), mask);
}

// Member by member, so that the padding stays zero: the renderer hashes the state's bytes.
static void derive_side(const StencilSide *side, StencilFace *derived) {
    derived->compare = comparison_of(side->function);
    derived->reference = side->reference;
    derived->compare_mask = side->value_mask;
    derived->write_mask = side->write_mask;
    derived->on_fail = POSITION_IN(OPERATIONS, side->on_fail);
    derived->on_depth_fail = POSITION_IN(OPERATIONS, side->on_depth_fail);
    derived->on_pass = POSITION_IN(OPERATIONS, side->on_pass);
}

void derive_stencil(const Context *ctx, FragmentState *derived) {
    const Stencil *stencil = &ctx->stencil;
    derived->stencil_test = stencil->enabled;
    derive_side(&stencil->sides[FACE_FRONT], &derived->stencil[FACE_FRONT]);
    const StencilSide *back = &stencil->sides[stencil->two_side ? TWO_SIDE_BACK : FACE_BACK];
    if (memcmp(back, &stencil->sides[FACE_FRONT], sizeof *back) == 0)
        derived->stencil[FACE_BACK] = derived->stencil[FACE_FRONT];
    else
        derive_side(back, &derived->stencil[FACE_BACK]);
}

#define STENCIL_ROW(KIND, pname, field, initial)                                                   \
    STATE_##KIND(pname, stencil.field, GL_STENCIL_BUFFER_BIT, PART_FRAGMENT, initial)

#define SIDE_VALUES(PREFIX, side)                                                                  \
    STENCIL_ROW(VALUE, PREFIX##_FUNC, sides[side].function, GL_ALWAYS),                            \
        STENCIL_ROW(VALUE, PREFIX##_REF, sides[side].reference, 0),                                \
        STENCIL_ROW(VALUE, PREFIX##_VALUE_MASK, sides[side].value_mask, -1),                       \
        STENCIL_ROW(VALUE, PREFIX##_WRITEMASK, sides[side].write_mask, -1),                        \
        STENCIL_ROW(VALUE, PREFIX##_FAIL, sides[side].on_fail, GL_KEEP),                           \
        STENCIL_ROW(VALUE, PREFIX##_PASS_DEPTH_FAIL, sides[side].on_depth_fail, GL_KEEP),          \
        STENCIL_ROW(VALUE, PREFIX##_PASS_DEPTH_PASS, sides[side].on_pass, GL_KEEP)

static const StateRow ROWS[] = {
    STENCIL_ROW(ENABLE, GL_STENCIL_TEST, enabled, false),
    STENCIL_ROW(ENABLE, GL_STENCIL_TEST_TWO_SIDE_EXT, two_side, false),
    STENCIL_ROW(VALUE, GL_ACTIVE_STENCIL_FACE_EXT, active_face, GL_FRONT),
    SIDE_VALUES(GL_STENCIL_BACK, FACE_BACK),
};

static const StateRow SIDE_ROWS[] = {SIDE_VALUES(GL_STENCIL, FACE_FRONT)};

const StateTable STENCIL_STATE = {STATE_ROWS(ROWS)};
const StateTable STENCIL_SIDE_STATE = {STATE_ROWS(SIDE_ROWS), STATE_COPIES(stencil.sides),
                                       .selected = active_side};
