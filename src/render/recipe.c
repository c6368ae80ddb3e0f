#include "render/recipe.h"

#include "base/macros.h"

#include <math.h>

static DepthLimits depth_limits(const RasterState *state) {
    if (!state->depth_clamp)
        return (DepthLimits){0, DEPTH_BITS};
    return (DepthLimits){fminf(state->depth_near, state->depth_far) * DEPTH_BITS,
                         fmaxf(state->depth_near, state->depth_far) * DEPTH_BITS};
}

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
    bool is_poster = max_int(target->width, target->height) + 2 * MAX_POINT_SIZE > GUARD_BAND;
    float reach = raster->reach = is_poster ? WIDE_GUARD_BAND : GUARD_BAND;
    raster->guard_band = (Vec4){-reach - x, reach - x, -reach - y, reach - y} /
                         (Vec4){x_scale, x_scale, y_scale, y_scale};
    raster->bounds = rect_intersect(state->scissor, (Rect){0, 0, target->width, target->height});
    raster->polygon_bounds = rect_intersect(raster->bounds, *viewport);
    raster->depth_limits = depth_limits(state);
    raster->outcode_mask = state->depth_clamp ? ~(unsigned)OUTSIDE_DEPTH_RANGE : ~0u;
    raster->multisample = state->multisample && target->samples > 1;
}

uint32_t channel_write_mask(Channels channels, uint32_t mask) {
    uint32_t constant = reduce_to_channels(channels, 0) | ~reduce_to_channels(channels, ~0u);
    uint32_t useful = reduce_to_channels(channels, mask) & ~constant;
    return useful ? useful | constant : 0;
}

static SlotSet slots_read_by(const Shader *shader) {
    SlotSet slots = shader->reads_position_w ? bit_at(SLOT_CLIP) : 0;
    PortSet varyings = bit_at(PORT_GENERIC + MAX_GENERIC_VARYINGS) - bit_at(PORT_COLOR);
    for (PortSet ports = shader->inputs & varyings; ports;)
        slots |= bit_at(slot_of_port(take_lowest_bit(&ports)));
    if (slots & bit_at(SLOT_SECONDARY)) // the two colours are always computed together
        slots |= bit_at(SLOT_COLOR);
    return slots;
}

// The slots that fragments read. They are the same for points, lines and triangles.
static SlotSet varyings_for(const Recipe *recipe) {
    const Pipeline *pipeline = &recipe->pipelines[POLYGON_FILL];
    bool colored = has_stage(pipeline, STAGE_COLOR) || has_stage(pipeline, STAGE_LIGHTING) ||
                   has_stage(pipeline, STAGE_WEIGHTS_AND_COLOR);
    SlotSet slots = colored ? bit_at(SLOT_COLOR) : 0;
    if (has_stage(pipeline, STAGE_COLOR_SUM) || has_stage(pipeline, STAGE_FOG))
        slots |= bit_at(SLOT_SECONDARY);
    if (has_stage(pipeline, STAGE_LIGHTING))
        slots |= bit_at(SLOT_EYE + 1) - bit_at(SLOT_NORMAL);
    if (has_stage(pipeline, STAGE_TEXTURE))
        slots |= (SlotSet)recipe->texturing->enabled << SLOT_TEXCOORD;
    if (has_stage(pipeline, STAGE_SHADER))
        slots |= slots_read_by(recipe->fragment_shader->shader);
    return slots;
}

static void assign_slots(Recipe *recipe, SlotSet varyings) {
    const RasterState *raster = &recipe->raster->state;
    SlotSet two_sided = recipe->two_sided ? varyings & (bit_at(TWO_SIDED_SLOTS) - 1) : 0;
    recipe->slots = varyings | two_sided << SLOT_BACK | bit_at(SLOT_CLIP);
    if (raster->clip_plane_count > 0)
        recipe->slots |= bit_at(SLOT_EYE);
    recipe->varying_count = 0;
    while (varyings) {
        int slot = take_lowest_bit(&varyings), varying = recipe->varying_count++;
        recipe->varying_of[slot] = varying;
        recipe->varying_slots[FACE_FRONT][varying] = slot;
        recipe->varying_slots[FACE_BACK][varying] =
            two_sided & bit_at(slot) ? SLOT_BACK + slot : slot;
    }
    for (Face face = FACE_FRONT; face <= FACE_BACK; face++)
        recipe->unfilled |= raster->polygon_mode[face] != POLYGON_FILL && !raster->cull[face];
}

static void read_lighting(Recipe *recipe) {
    const LightingState *lighting = recipe->lighting;
    bool is_lit = lighting->enabled && !recipe->vertex_shader;
    recipe->two_sided = recipe->vertex_shader ? recipe->raster->state.shader_two_sided
                                              : is_lit && lighting->two_sided;
    recipe->color_sum = !recipe->raster->state.color_index &&
                        (is_lit ? lighting->separate_specular : recipe->fragment->color_sum);
}

static void read_fragment_shader(Recipe *recipe, const TargetState *target) {
    PortSet outputs = recipe->fragment_shader->shader->outputs;
    recipe->shader_writes_depth = outputs >> PORT_FRAG_DEPTH & 1;
    recipe->separate_outputs = outputs >> PORT_FRAG_DATA;
    recipe->keeps_float_colors = recipe->separate_outputs > 1 || target_is_wide(target);
}

// For fixed function. Colour sum, fog and per-pixel lighting exist only in 16 bits.
static void choose_precision(Recipe *recipe, const TargetState *target) {
    recipe->keeps_float_colors = target_is_wide(target) && !recipe->color_sum &&
                                 recipe->fragment->fog.mode == FOG_OFF &&
                                 !recipe->per_pixel_lighting;
    recipe->combines_in_floats = recipe->keeps_float_colors;
    for (unsigned units = recipe->texturing->enabled; units;) {
        const Sampler *sampler = unit_sampler(&recipe->texturing->units[take_lowest_bit(&units)]);
        recipe->combines_in_floats |= format_is_float(sampler->images[0].format);
    }
}

static void choose_color_masks(Recipe *recipe, const TargetState *target) {
    recipe->writes_all_color = target->color_count > 0;
    for (int i = 0; i < target->color_count; i++) {
        bool has_color =
            !recipe->separate_outputs || recipe->separate_outputs >> target->output[i] & 1;
        uint32_t mask = channel_write_mask(target->color[i].format.channels,
                                           has_color ? recipe->fragment->color_write_mask : 0);
        recipe->color_masks[i] = mask;
        recipe->writes_color |= mask != 0;
        recipe->writes_all_color &= mask == ~0u;
    }
}

void recipe_prepare(Recipe *recipe, const TargetState *target) {
    const FragmentState *fragment = recipe->fragment;
    const RasterState *raster = &recipe->raster->state;
    read_lighting(recipe);
    recipe->per_pixel_lighting = recipe->lighting->enabled && recipe->lighting->per_pixel &&
                                 !raster->color_index && !raster->flat_shading &&
                                 !recipe->vertex_shader && !recipe->fragment_shader;
    recipe->depth_test = target->depth.storage &&
                         (fragment->depth_compare != COMPARE_ALWAYS || fragment->depth_write);
    recipe->stencil_test = target->stencil.storage && fragment->stencil_test;
    if (recipe->fragment_shader)
        read_fragment_shader(recipe, target);
    else
        choose_precision(recipe, target);
    // A shader that writes no colour leaves the colour buffers alone, as in Mesa.
    if (!recipe->fragment_shader || recipe->fragment_shader->shader->outputs >> PORT_FRAG_COLOR)
        choose_color_masks(recipe, target);

    prepare_pipelines(recipe, target);
    assign_slots(recipe, varyings_for(recipe));
}

void recipe_prepare_capture(Recipe *recipe, bool positions_only) {
    read_lighting(recipe);
    SlotSet all = bit_at(SLOT_COLOR) | bit_at(SLOT_SECONDARY) |
                  (bit_at(SLOT_GENERIC) - bit_at(SLOT_TEXCOORD));
    assign_slots(recipe, positions_only ? 0 : all);
}
