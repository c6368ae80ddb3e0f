#include "render/program.h"

#include "base/macros.h"
#include "base/settings.h"

#define BIT(position) (1u << (position))

// These can drop fragments, so depth and stencil must not be written before them.
static const unsigned DISCARDING_STAGES = BIT(STAGE_BITMAP) | BIT(STAGE_POLYGON_STIPPLE) |
                                          BIT(STAGE_LINE_STIPPLE) | BIT(STAGE_ROUND_SAMPLES) |
                                          BIT(STAGE_ANTIALIAS) | BIT(STAGE_SAMPLE_COVERAGE) |
                                          BIT(STAGE_ALPHA_TEST);

static const unsigned WEIGHTED_STAGES =
    BIT(STAGE_LIGHTING) | BIT(STAGE_TEXTURE) | BIT(STAGE_COLOR_SUM) | BIT(STAGE_FOG);

static const unsigned SHAPE_STAGES = BIT(STAGE_LINE_STIPPLE) | BIT(STAGE_ANTIALIAS);

void raster_prepare(Raster *raster, const RasterState *state, const TargetState *target) {
    const Rect *viewport = &state->viewport;
    float half_width = 0.5f * ((float)viewport->x1 - (float)viewport->x0);
    float half_height = 0.5f * ((float)viewport->y1 - (float)viewport->y0);
    float half_depth = 0.5f * (state->depth_far - state->depth_near);
    raster->state = *state;
    raster->scale = (Vec4){half_width, half_height, half_depth, 0};
    raster->offset = raster->scale + (Vec4){viewport->x0, viewport->y0, state->depth_near, 0};

    float x = raster->offset[0], y = raster->offset[1];
    float x_scale = half_width > 0 ? half_width : 1, y_scale = half_height > 0 ? half_height : 1;
    raster->guard_band = (Vec4){-GUARD_BAND - x, GUARD_BAND - x, -GUARD_BAND - y, GUARD_BAND - y} /
                         (Vec4){x_scale, x_scale, y_scale, y_scale};
    raster->bounds = rect_intersect(state->scissor, (Rect){0, 0, target->width, target->height});
    raster->polygon_bounds = rect_intersect(raster->bounds, *viewport);
    raster->multisample = state->multisample && target->samples > 1;
}

uint32_t channel_write_mask(Channels channels, uint32_t mask) {
    uint32_t constant = reduce_to_channels(channels, 0) | ~reduce_to_channels(channels, ~0u);
    uint32_t useful = reduce_to_channels(channels, mask) & ~constant;
    return useful ? useful | constant : 0;
}

static unsigned coverage_stages(const Program *program) {
    const FragmentState *fragment = program->fragment;
    bool changes_samples = fragment->alpha_to_coverage || fragment->alpha_to_one ||
                           fragment->sample_coverage < 1 || fragment->sample_coverage_invert;
    bool tests_alpha =
        fragment->alpha_compare != COMPARE_ALWAYS && !program->raster->state.color_index;
    return (program->raster->multisample && changes_samples ? BIT(STAGE_SAMPLE_COVERAGE) : 0) |
           (tests_alpha ? BIT(STAGE_ALPHA_TEST) : 0);
}

// The stages that every kind of primitive shares.
static unsigned shading_stages(const Program *program) {
    unsigned stages = coverage_stages(program) | (program->color_mask ? BIT(STAGE_OUTPUT) : 0);
    if (!stages)
        return 0;
    stages |= BIT(program->per_pixel_lighting ? STAGE_LIGHTING : STAGE_COLOR);
    if (program->texturing->enabled && !program->raster->state.color_index)
        stages |= BIT(STAGE_TEXTURE);
    if (program->color_sum)
        stages |= BIT(STAGE_COLOR_SUM);
    if (program->fragment->fog.mode != FOG_OFF)
        stages |= BIT(STAGE_FOG);
    return stages;
}

static unsigned varyings_for(const Program *program, unsigned stages) {
    unsigned slots = stages ? BIT(SLOT_COLOR) : 0;
    if (stages & (BIT(STAGE_COLOR_SUM) | BIT(STAGE_FOG)))
        slots |= BIT(SLOT_SECONDARY);
    if (stages & BIT(STAGE_LIGHTING))
        slots |= BIT(SLOT_EYE + 1) - BIT(SLOT_NORMAL);
    if (stages & BIT(STAGE_TEXTURE))
        slots |= program->texturing->enabled << SLOT_TEXCOORD;
    return slots;
}

static void assign_slots(Program *program, unsigned varyings) {
    const RasterState *raster = &program->raster->state;
    unsigned two_sided = program->two_sided ? varyings & (BIT(TWO_SIDED_SLOTS) - 1) : 0;
    program->slots = varyings | two_sided << SLOT_BACK | BIT(SLOT_CLIP);
    if (raster->clip_plane_count > 0)
        program->slots |= BIT(SLOT_EYE);
    program->varying_count = 0;
    while (varyings) {
        int slot = take_lowest_bit(&varyings), varying = program->varying_count++;
        program->varying_of[slot] = varying;
        program->varying_slots[FACE_FRONT][varying] = slot;
        program->varying_slots[FACE_BACK][varying] =
            two_sided & BIT(slot) ? SLOT_BACK + slot : slot;
    }
    for (Face face = FACE_FRONT; face <= FACE_BACK; face++)
        program->unfilled |= raster->polygon_mode[face] != POLYGON_FILL && !raster->cull[face];
}

static unsigned with_weights(unsigned stages) {
    if (!(stages & WEIGHTED_STAGES))
        return stages;
    return stages & BIT(STAGE_COLOR) ? stages ^ (BIT(STAGE_COLOR) | BIT(STAGE_WEIGHTS_AND_COLOR))
                                     : stages | BIT(STAGE_WEIGHTS);
}

static Pipeline make_pipeline(const Program *program, unsigned stages) {
    const FragmentState *fragment = program->fragment;
    bool tests = program->depth_test || program->stencil_test || fragment->sample_counter;
    bool leaves_trace = (program->depth_test && fragment->depth_write) || program->stencil_test ||
                        fragment->sample_counter;
    bool discards = stages & DISCARDING_STAGES;
    bool late = leaves_trace && discards;
    return (Pipeline){
        .program = program,
        .stages = with_weights(stages) | (late ? BIT(STAGE_DEPTH_STENCIL) : 0),
        .tests_early = tests && !late,
        .tests_late = late,
        .opaque = program->fast_paths && program->color_mask == ~0u && !discards &&
                  !fragment->blend && fragment->logic_op == LOGIC_COPY,
        .plain_shape =
            program->fast_paths && !program->raster->multisample && !(stages & SHAPE_STAGES),
    };
}

// Multisampling takes the place of antialiasing (OpenGL 1.5, 3.3.3, 3.4.4 and 3.5.6).
static unsigned shape_stages(const Raster *raster, PolygonMode kind) {
    const RasterState *state = &raster->state;
    unsigned smooth = raster->multisample ? 0 : BIT(STAGE_ANTIALIAS);
    switch (kind) {
    case POLYGON_POINTS:
        if (state->point_sprite)
            return 0;
        return raster->multisample ? BIT(STAGE_ROUND_SAMPLES) : state->point_smooth ? smooth : 0;
    case POLYGON_LINES:
        return (state->line_smooth ? smooth : 0) |
               (state->line_stipple ? BIT(STAGE_LINE_STIPPLE) : 0);
    default:
        return (state->polygon_smooth ? smooth : 0) |
               (state->polygon_stipple ? BIT(STAGE_POLYGON_STIPPLE) : 0);
    }
}

static void read_lighting(Program *program) {
    const LightingState *lighting = program->lighting;
    program->two_sided = lighting->enabled && lighting->two_sided;
    program->color_sum =
        !program->raster->state.color_index &&
        (lighting->enabled ? lighting->separate_specular : program->fragment->color_sum);
}

void program_prepare(Program *program, const TargetState *target) {
    const FragmentState *fragment = program->fragment;
    const RasterState *raster = &program->raster->state;
    read_lighting(program);
    program->per_pixel_lighting = program->lighting->enabled && program->lighting->per_pixel &&
                                  !raster->color_index && !raster->flat_shading;
    program->fast_paths = settings()->fast_paths;
    program->depth_test = target->depth.storage &&
                          (fragment->depth_compare != COMPARE_ALWAYS || fragment->depth_write);
    program->stencil_test = target->stencil.storage && fragment->stencil_test;
    program->color_mask =
        target->color_count ? channel_write_mask(target->channels, fragment->color_write_mask) : 0;

    unsigned stages = shading_stages(program);
    assign_slots(program, varyings_for(program, stages));
    for (PolygonMode kind = POLYGON_POINTS; kind <= POLYGON_FILL; kind++)
        program->pipelines[kind] =
            make_pipeline(program, stages | shape_stages(program->raster, kind));
}

void program_prepare_capture(Program *program, bool positions_only) {
    read_lighting(program);
    unsigned all =
        BIT(SLOT_COLOR) | BIT(SLOT_SECONDARY) | (BIT(VARYING_SLOTS) - BIT(SLOT_TEXCOORD));
    assign_slots(program, positions_only ? 0 : all);
}

Pipeline pixel_pipeline(const Program *program, const TargetState *target, PixelKind kind) {
    if (kind == PIXELS_STENCIL || kind == PIXELS_DEPTH_STENCIL) {
        bool has_buffer = target->depth.storage || target->stencil.storage;
        return (Pipeline){.program = program,
                          .stages = has_buffer ? BIT(STAGE_PIXEL_DEPTH_STENCIL) : 0,
                          .tests_late = has_buffer};
    }
    // Pixels are never lit; their colour is the raster position's or their own.
    unsigned stages = shading_stages(program) & ~(BIT(STAGE_LIGHTING) | BIT(STAGE_COLOR));
    if (stages)
        stages |= BIT(kind == PIXELS_COLOR ? STAGE_PIXEL_COLOR : STAGE_COLOR);
    Pipeline pipeline =
        make_pipeline(program, stages | (kind == PIXELS_BITMAP ? BIT(STAGE_BITMAP) : 0));
    if (kind == PIXELS_DEPTH && (pipeline.tests_early || pipeline.tests_late))
        return (Pipeline){.program = program,
                          .stages = with_weights(stages) | BIT(STAGE_PIXEL_DEPTH_TEST),
                          .tests_late = true};
    return pipeline;
}
