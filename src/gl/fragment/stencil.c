// The stencil test (OpenGL 1.5, 4.1.5), with EXT_stencil_two_side.
#include "gl/commands.h"
#include "gl/fragment/fragment.h"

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

static int active_face(const Context *ctx) {
    return ctx->stencil.active_face == GL_BACK ? FACE_BACK : FACE_FRONT;
}

void gl_active_stencil_face(Context *ctx, GLenum face) {
    if (check_enum(ctx, face == GL_FRONT || face == GL_BACK, "face", face))
        ctx->stencil.active_face = face;
}

void gl_stencil_func(Context *ctx, GLenum func, GLint ref, GLuint mask) {
    if (!check_comparison(ctx, func))
        return;
    StencilSide *side = &ctx->stencil.sides[active_face(ctx)];
    SET_STATE(ctx, side->function, func, PART_FRAGMENT);
    SET_STATE(ctx, side->reference, clamp_int(ref, 0, UINT8_MAX), PART_FRAGMENT);
    SET_STATE(ctx, side->value_mask, mask, PART_FRAGMENT);
}

void gl_stencil_op(Context *ctx, GLenum fail, GLenum zfail, GLenum zpass) {
    if (!CHECK_ENUM(ctx, OPERATIONS, fail) || !CHECK_ENUM(ctx, OPERATIONS, zfail) ||
        !CHECK_ENUM(ctx, OPERATIONS, zpass))
        return;
    StencilSide *side = &ctx->stencil.sides[active_face(ctx)];
    SET_STATE(ctx, side->on_fail, fail, PART_FRAGMENT);
    SET_STATE(ctx, side->on_depth_fail, zfail, PART_FRAGMENT);
    SET_STATE(ctx, side->on_pass, zpass, PART_FRAGMENT);
}

void gl_stencil_mask(Context *ctx, GLuint mask) {
    SET_STATE(ctx, ctx->stencil.sides[active_face(ctx)].write_mask, mask, PART_FRAGMENT);
}

static StencilFace derive_side(const StencilSide *side) {
    return (StencilFace){
        .compare = comparison_of(side->function),
        .reference = side->reference,
        .compare_mask = side->value_mask,
        .write_mask = side->write_mask,
        .on_fail = POSITION_IN(OPERATIONS, side->on_fail),
        .on_depth_fail = POSITION_IN(OPERATIONS, side->on_depth_fail),
        .on_pass = POSITION_IN(OPERATIONS, side->on_pass),
    };
}

void derive_stencil(const Context *ctx, FragmentState *derived) {
    const Stencil *stencil = &ctx->stencil;
    derived->stencil_test = stencil->enabled;
    derived->stencil[FACE_FRONT] = derive_side(&stencil->sides[FACE_FRONT]);
    derived->stencil[FACE_BACK] =
        stencil->two_side ? derive_side(&stencil->sides[FACE_BACK]) : derived->stencil[FACE_FRONT];
}

#define STENCIL_ROW(KIND, pname, field, initial)                                                   \
    STATE_##KIND(pname, stencil.field, GL_STENCIL_BUFFER_BIT, PART_FRAGMENT, initial)

static const StateRow ROWS[] = {
    STENCIL_ROW(ENABLE, GL_STENCIL_TEST, enabled, false),
    STENCIL_ROW(ENABLE, GL_STENCIL_TEST_TWO_SIDE_EXT, two_side, false),
    STENCIL_ROW(VALUE, GL_ACTIVE_STENCIL_FACE_EXT, active_face, GL_FRONT),
};

static const StateRow SIDE_ROWS[] = {
    STENCIL_ROW(VALUE, GL_STENCIL_FUNC, sides[0].function, GL_ALWAYS),
    STENCIL_ROW(VALUE, GL_STENCIL_REF, sides[0].reference, 0),
    STENCIL_ROW(VALUE, GL_STENCIL_VALUE_MASK, sides[0].value_mask, -1),
    STENCIL_ROW(VALUE, GL_STENCIL_WRITEMASK, sides[0].write_mask, -1),
    STENCIL_ROW(VALUE, GL_STENCIL_FAIL, sides[0].on_fail, GL_KEEP),
    STENCIL_ROW(VALUE, GL_STENCIL_PASS_DEPTH_FAIL, sides[0].on_depth_fail, GL_KEEP),
    STENCIL_ROW(VALUE, GL_STENCIL_PASS_DEPTH_PASS, sides[0].on_pass, GL_KEEP),
};

const StateTable STENCIL_STATE = {STATE_ROWS(ROWS)};
const StateTable STENCIL_SIDE_STATE = {STATE_ROWS(SIDE_ROWS), STATE_COPIES(stencil.sides),
                                       .selected = active_face};
