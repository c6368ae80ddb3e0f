#include "render/recipe.h"

#include "base/macros.h"

#define BIT(position) (1u << (position))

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

// The slots that fragments read. They are the same for points, lines and triangles.
static unsigned varyings_for(const Recipe *recipe) {
    const Pipeline *pipeline = &recipe->pipelines[POLYGON_FILL];
    bool colored = has_stage(pipeline, STAGE_COLOR) || has_stage(pipeline, STAGE_LIGHTING) ||
                   has_stage(pipeline, STAGE_WEIGHTS_AND_COLOR);
    unsigned slots = colored ? BIT(SLOT_COLOR) : 0;
    if (has_stage(pipeline, STAGE_COLOR_SUM) || has_stage(pipeline, STAGE_FOG))
        slots |= BIT(SLOT_SECONDARY);
    if (has_stage(pipeline, STAGE_LIGHTING))
        slots |= BIT(SLOT_EYE + 1) - BIT(SLOT_NORMAL);
    if (has_stage(pipeline, STAGE_TEXTURE))
        slots |= recipe->texturing->enabled << SLOT_TEXCOORD;
    return slots;
}

static void assign_slots(Recipe *recipe, unsigned varyings) {
    const RasterState *raster = &recipe->raster->state;
    unsigned two_sided = recipe->two_sided ? varyings & (BIT(TWO_SIDED_SLOTS) - 1) : 0;
    recipe->slots = varyings | two_sided << SLOT_BACK | BIT(SLOT_CLIP);
    if (raster->clip_plane_count > 0)
        recipe->slots |= BIT(SLOT_EYE);
    recipe->varying_count = 0;
    while (varyings) {
        int slot = take_lowest_bit(&varyings), varying = recipe->varying_count++;
        recipe->varying_of[slot] = varying;
        recipe->varying_slots[FACE_FRONT][varying] = slot;
        recipe->varying_slots[FACE_BACK][varying] = two_sided & BIT(slot) ? SLOT_BACK + slot : slot;
    }
    for (Face face = FACE_FRONT; face <= FACE_BACK; face++)
        recipe->unfilled |= raster->polygon_mode[face] != POLYGON_FILL && !raster->cull[face];
}

static void read_lighting(Recipe *recipe) {
    const LightingState *lighting = recipe->lighting;
    recipe->two_sided = lighting->enabled && lighting->two_sided;
    recipe->color_sum =
        !recipe->raster->state.color_index &&
        (lighting->enabled ? lighting->separate_specular : recipe->fragment->color_sum);
}

void recipe_prepare(Recipe *recipe, const TargetState *target) {
    const FragmentState *fragment = recipe->fragment;
    const RasterState *raster = &recipe->raster->state;
    read_lighting(recipe);
    recipe->per_pixel_lighting = recipe->lighting->enabled && recipe->lighting->per_pixel &&
                                 !raster->color_index && !raster->flat_shading;
    recipe->depth_test = target->depth.storage &&
                         (fragment->depth_compare != COMPARE_ALWAYS || fragment->depth_write);
    recipe->stencil_test = target->stencil.storage && fragment->stencil_test;
    recipe->color_mask =
        target->color_count ? channel_write_mask(target->channels, fragment->color_write_mask) : 0;

    prepare_pipelines(recipe);
    assign_slots(recipe, varyings_for(recipe));
}

void recipe_prepare_capture(Recipe *recipe, bool positions_only) {
    read_lighting(recipe);
    unsigned all =
        BIT(SLOT_COLOR) | BIT(SLOT_SECONDARY) | (BIT(VARYING_SLOTS) - BIT(SLOT_TEXCOORD));
    assign_slots(recipe, positions_only ? 0 : all);
}
