// Colour sum and fog (OpenGL 1.5, 3.9 and 3.10).
#include "gl/commands.h"
#include "gl/fragment/fragment.h"

static const uint16_t MODES[] = {GL_LINEAR, GL_EXP, GL_EXP2};
static const uint16_t SOURCES[] = {GL_FOG_COORD, GL_FRAGMENT_DEPTH};
static const uint16_t DISTANCES[] = {[FOG_ABSOLUTE_Z] = GL_EYE_PLANE_ABSOLUTE_NV,
                                     [FOG_SIGNED_Z] = GL_EYE_PLANE,
                                     [FOG_RADIAL] = GL_EYE_RADIAL_NV};

void gl_fog(Context *ctx, GLenum pname, const Parameter *value) {
    Fog *fog = &ctx->fog;
    float number = value->floats[0];
    GLenum param = value->integer;
    switch (pname) {
    case GL_FOG_MODE:
        if (CHECK_ENUM(ctx, MODES, param))
            SET_STATE(ctx, fog->mode, param, PART_FRAGMENT);
        break;
    case GL_FOG_COORD_SRC:
        if (CHECK_ENUM(ctx, SOURCES, param))
            SET_STATE(ctx, fog->source, param, PART_FRAGMENT);
        break;
    case GL_FOG_DISTANCE_MODE_NV:
        if (CHECK_ENUM(ctx, DISTANCES, param))
            SET_STATE(ctx, fog->distance, param, PART_FRAGMENT);
        break;
    case GL_FOG_DENSITY:
        if (number >= 0)
            SET_STATE(ctx, fog->density, number, PART_FRAGMENT);
        else
            gl_error(ctx, GL_INVALID_VALUE, "the density is negative");
        break;
    case GL_FOG_START: SET_STATE(ctx, fog->start, number, PART_FRAGMENT); break;
    case GL_FOG_END: SET_STATE(ctx, fog->end, number, PART_FRAGMENT); break;
    case GL_FOG_INDEX: SET_STATE(ctx, fog->index, number, PART_FRAGMENT); break;
    case GL_FOG_COLOR:
        set_vector(ctx, &fog->color, clamp_color(value->floats), PART_FRAGMENT);
        break;
    default: gl_error_enum(ctx, "pname", pname);
    }
}

void derive_fog(const Context *ctx, FragmentState *derived) {
    const Fog *fog = &ctx->fog;
    derived->color_sum = fog->color_sum && !ctx->config.color_index;
    derived->fog = (FogState){
        .mode = fog->enabled ? FOG_LINEAR + POSITION_IN(MODES, fog->mode) : FOG_OFF,
        .distance = POSITION_IN(DISTANCES, fog->distance),
        .use_fog_coord = fog->source == GL_FOG_COORD,
        .start = fog->start,
        .end = fog->end,
        .density = fog->density,
        .color = ctx->config.color_index ? (Vec4){fog->index} : fog->color,
    };
}

static const StateRow ROWS[] = {
    STATE_ENABLE(GL_FOG, fog.enabled, GL_FOG_BIT, PART_FRAGMENT, false),
    STATE_ENABLE(GL_COLOR_SUM, fog.color_sum, GL_FOG_BIT, PART_FRAGMENT, false),
    STATE_VALUE(GL_FOG_MODE, fog.mode, GL_FOG_BIT, PART_FRAGMENT, GL_EXP),
    STATE_VALUE(GL_FOG_COORD_SRC, fog.source, GL_FOG_BIT, PART_FRAGMENT, GL_FRAGMENT_DEPTH),
    STATE_VALUE(GL_FOG_DISTANCE_MODE_NV, fog.distance, GL_FOG_BIT, PART_FRAGMENT,
                GL_EYE_PLANE_ABSOLUTE_NV),
    STATE_VALUE(GL_FOG_DENSITY, fog.density, GL_FOG_BIT, PART_FRAGMENT, 1),
    STATE_VALUE(GL_FOG_START, fog.start, GL_FOG_BIT, PART_FRAGMENT, 0),
    STATE_VALUE(GL_FOG_END, fog.end, GL_FOG_BIT, PART_FRAGMENT, 1),
    STATE_VALUE(GL_FOG_INDEX, fog.index, GL_FOG_BIT, PART_FRAGMENT, 0),
    STATE_NORMALIZED(GL_FOG_COLOR, fog.color, GL_FOG_BIT, PART_FRAGMENT, 0, 0, 0, 0),
};

const StateTable FOG_STATE = {STATE_ROWS(ROWS)};
