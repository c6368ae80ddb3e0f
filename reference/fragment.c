// A fragment's colour: from its vertices, then textures (3.8), colour sum (3.9) and fog (3.10).
#include "reference/pipeline.h"

void make_fragment(Job *job, const Shape *shape, int x, int y, unsigned samples, double coverage) {
    if (samples == 0 || coverage <= 0)
        return;
    Fragment fragment = {.shape = shape, .x = x, .y = y, .samples = samples, .coverage = coverage};
    for (int i = 0; i < job->state->target.samples; i++) {
        Vector at = sample_position(job->state, x, y, i);
        fragment.depths[i] = depth_at(job, shape, at.x, at.y);
    }
    shade_fragment(job, &fragment);
}

static Vector texture_coordinates(const Job *job, const Shape *shape, int unit, int x, int y) {
    const Sampler *sampler = job->state->texturing.units[unit].sampler->bytes;
    Vector ports[PORT_COUNT];
    interpolate(job, shape, x + 0.5, y + 0.5, port_bit(PORT_TEXCOORD + unit), ports);
    Vector strq = ports[PORT_TEXCOORD + unit];
    return sampler->shape == SHAPE_CUBE ? strq : scale(strq, 1 / strq.w);
}

// Choice: as on graphics cards, the four pixels of each 2x2 square share their derivatives, which
// are the differences from its bottom left pixel to that one's neighbours.
static Vector look_up(Job *job, const Fragment *fragment, int unit) {
    const TextureUnitState *state = &job->state->texturing.units[unit];
    const Shape *shape = fragment->shape;
    int x = fragment->x & ~1, y = fragment->y & ~1;
    Vector corner = texture_coordinates(job, shape, unit, x, y);
    return sample_texture(
        job, (Lookup){
                 .sampler = state->sampler->bytes,
                 .at = texture_coordinates(job, shape, unit, fragment->x, fragment->y),
                 .dx = subtract(texture_coordinates(job, shape, unit, x + 1, y), corner),
                 .dy = subtract(texture_coordinates(job, shape, unit, x, y + 1), corner),
                 .bias = state->lod_bias,
             });
}

// 3.8.15: each unit combines its texture with the result of the unit before it.
static void apply_textures(Job *job, Fragment *fragment) {
    const TexturingState *state = &job->state->texturing;
    if (!state->enabled)
        return;
    Vector primary = fragment->color, texture_colors[MAX_TEXTURE_UNITS] = {0};
    for (int unit = 0; state->enabled >> unit; unit++)
        if (state->enabled >> unit & 1)
            texture_colors[unit] = look_up(job, fragment, unit);
    for (int unit = 0; state->enabled >> unit; unit++)
        if (state->enabled >> unit & 1)
            fragment->color =
                apply_environment(&state->units[unit], fragment->color, primary, texture_colors);
}

static void sum_colors(const RenderState *state, Fragment *fragment) {
    bool is_lit = state->lighting.enabled && !state->shaders[VERTEX_SHADER].shader;
    fragment->secondary_color.a = 0;
    if (is_lit ? state->lighting.separate_specular : state->fragment.color_sum)
        fragment->color = clamp_color(add(fragment->color, fragment->secondary_color));
}

double fog_distance(const RenderState *state, double interpolated) {
    const FogState *fog = &state->fragment.fog;
    bool is_given = fog->use_fog_coord || state->shaders[VERTEX_SHADER].shader;
    return is_given || fog->distance == FOG_SIGNED_Z ? interpolated : fabs(interpolated);
}

// Equations 3.31 to 3.33: how much of the fragment's own colour is seen at the distance c.
static double fog_factor(const FogState *fog, double c) {
    switch (fog->mode) {
    case FOG_EXP: return exp(-fog->density * c);
    case FOG_EXP2: return exp(-pow(fog->density * c, 2));
    default:
        return fog->end == fog->start ? 1 - (c - fog->start)
                                      : (fog->end - c) / ((double)fog->end - fog->start);
    }
}

static void apply_fog(const RenderState *state, Fragment *fragment, double distance) {
    const FogState *fog = &state->fragment.fog;
    if (fog->mode == FOG_OFF)
        return;
    if (!state->raster.color_index)
        fragment->color = clamp_color(fragment->color);
    double f = clamp(fog_factor(fog, distance), 0, 1), alpha = fragment->color.a;
    if (state->raster.color_index)
        fragment->color.r += (1 - f) * fog->color[0] / 255;
    else
        fragment->color = mix(clamp_color(widen(fog->color)), fragment->color, f);
    fragment->color.a = alpha;
}

static void run_fixed_function(Job *job, Fragment *fragment) {
    const RenderState *state = job->state;
    Vector ports[PORT_COUNT];
    interpolate(job, fragment->shape, fragment->x + 0.5, fragment->y + 0.5, job->ports, ports);
    if (job->ports & port_bit(PORT_NORMAL)) {
        ports[PORT_NORMAL] = normalize(ports[PORT_NORMAL]);
        light(state, ports, state->lighting.two_sided ? fragment->shape->face : FACE_FRONT,
              &ports[PORT_COLOR], &ports[PORT_SECONDARY_COLOR]);
    }
    if (!fragment->has_color)
        fragment->color = clamp_color(ports[PORT_COLOR]);
    fragment->secondary_color = clamp_color(ports[PORT_SECONDARY_COLOR]);
    OBSERVE(job, fragment, AFTER_COLORING, fragment);
    if (!state->raster.color_index) {
        apply_textures(job, fragment);
        sum_colors(state, fragment);
    }
    OBSERVE(job, fragment, AFTER_TEXTURING, fragment);
    apply_fog(state, fragment, fog_distance(state, ports[PORT_FOG].x));
    OBSERVE(job, fragment, AFTER_FOG, fragment);
}

// 3.12: coverage scales alpha, or replaces the low four bits of a colour index.
static void apply_coverage(const RenderState *state, Fragment *fragment) {
    const RasterState *raster = &state->raster;
    const bool smooth[] = {fragment->shape->point_size > 0 && raster->point_smooth &&
                               !raster->point_sprite,
                           raster->line_smooth, raster->polygon_smooth};
    if (raster->color_index && smooth[fragment->shape->count - 1] && !is_multisampled(state))
        fragment->color.r =
            ((lrint(fragment->color.r * 255) & ~15) + rint(fragment->coverage * 15)) / 255;
    else
        fragment->color.a *= fragment->coverage;
}

void shade_fragment(Job *job, Fragment *fragment) {
    if (job->is_abandoned)
        return;
    OBSERVE(job, fragment, AFTER_RASTERIZATION, fragment);
    if (!job->machines[FRAGMENT_SHADER]) {
        run_fixed_function(job, fragment);
    } else if (!run_fragment_shader(job, fragment)) {
        fragment->fate = FATE_DISCARDED;
        OBSERVE(job, fragment, AFTER_FRAGMENT, fragment);
        return;
    }
    apply_coverage(job->state, fragment);
    test_and_write(job, fragment);
}
