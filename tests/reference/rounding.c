#include "rounding.h"

#include "reference/pipeline.h"

// A float is off by up to 2^-24 of its size after each operation. Eight operations, or as many
// times the size where terms cancel, are allowed for.
static const double FLOAT_ERROR = 0x1p-21;

// Fragment colours have 16 bits. Interpolation, filtering and each combiner cut off up to 4 steps.
static const double COLOR_ERROR = 4.0 / 65535;

// Lighting and fog use a power function that is good to about five digits, times exponents to 128.
static const double POWER_ERROR = 2e-4;

// Places in a texture are rounded to 1/256 texel, and levels of detail to 1/256 level.
static const double TEXEL_ERROR = 1.0 / 512, LEVEL_ERROR = 1.0 / 256;

// A point's radius is rounded to 1/256 pixel.
static const double POINT_SIZE_ERROR = 1.0 / 256;

// The fast log2 is a straight line between powers of two, which is up to 0.0861 too low. It is
// taken of the square of the scale, so the level of detail is up to half of that too low.
static const double LOG_ERROR = 0.0431;

// From -1 to 1. Where many fragments meet, few runs would give the fast renderer's own mixture of
// roundings if all runs were alike. So they take turns in the ways that rounding tends to go.
static double draw(Rounding *rounding) {
    rounding->random = rounding->random * 6364136223846793005u + 1442695040888963407u;
    double any = (double)(rounding->random >> 32) / (1u << 31) - 1;
    switch (rounding->run % 6) {
    case 2: return any / 8;                            // small
    case 3: return fabs(any) > 0.9 ? any : 0;          // rare
    case 4: return -1.0 / (1 + rounding->run / 6 % 8); // always down
    case 5: return 1.0 / (1 + rounding->run / 6 % 8);  // always up
    default: return clamp(2 * any, -1, 1); // often as far as it may, where most outcomes change
    }
}

static void move(Rounding *rounding, double *value, double bound) {
    *value += draw(rounding) * bound;
}

static void move_all(Rounding *rounding, Vector *value, double bound) {
    for (int i = 0; i < 4; i++)
        move(rounding, &value->at[i], bound);
}

static double magnitude(Vector v) {
    return fmax(fmax(fabs(v.x), fabs(v.y)), fmax(fabs(v.z), fabs(v.w)));
}

static void round_vertex(Rounding *rounding, Vertex *vertex) {
    for (Vector *port = vertex->ports; port < vertex->ports + PORT_COUNT; port++)
        if (port->x != 0 || port->y != 0 || port->z != 0) // most are not in use
            move_all(rounding, port, FLOAT_ERROR * magnitude(*port));
    move(rounding, &vertex->ports[PORT_POINT_SIZE].x, POINT_SIZE_ERROR);
    static const Port LIT[] = {PORT_COLOR, PORT_SECONDARY_COLOR, PORT_BACK_COLOR,
                               PORT_BACK_SECONDARY_COLOR};
    for (int i = 0; rounding->state->lighting.enabled && i < 4; i++)
        move_all(rounding, &vertex->ports[LIT[i]], POWER_ERROR);
}

// Aliased shapes are rasterized in integers, which is exact. Others' edges are found in floats.
static bool has_inexact_edges(const RenderState *state, const Shape *shape) {
    if (shape->count == 2)
        return lines_are_rectangles(state);
    return shape->count == 3 ? state->raster.polygon_smooth && !is_multisampled(state)
                             : state->raster.point_smooth && !state->raster.point_sprite;
}

static void round_shape(Observer *self, Moment moment, Shape *shape) {
    Rounding *rounding = (Rounding *)self;
    for (int i = 0; rounding->run && i < shape->count; i++) {
        Vertex *vertex = &shape->vertices[i];
        if (moment == AFTER_ASSEMBLY)
            round_vertex(rounding, vertex);
        for (int axis = 0;
             moment == AFTER_SNAPPING && axis < 2 && has_inexact_edges(rounding->state, shape);
             axis++)
            move(rounding, &vertex->window.at[axis], FLOAT_ERROR * rounding->state->target.width);
        for (int axis = 0; moment == AFTER_PROJECTION && axis < 3; axis++)
            move(rounding, &vertex->window.at[axis], FLOAT_ERROR * fabs(vertex->window.at[axis]));
    }
}

static void round_lookup(Observer *self, Moment moment, Lookup *lookup) {
    Rounding *rounding = (Rounding *)self;
    if (!rounding->run)
        return;
    if (moment == BEFORE_LOOKUP) {
        double error = FLOAT_ERROR * fmax(magnitude(lookup->at), 1);
        move_all(rounding, &lookup->at, error);
        move_all(rounding, &lookup->dx, error);
        move_all(rounding, &lookup->dy, error);
    } else if (moment == AFTER_LEVEL_OF_DETAIL) {
        double log_error = lookup->has_lambda ? 0 : LOG_ERROR;
        lookup->lambda -= log_error / 2;
        move(rounding, &lookup->lambda, log_error / 2 + LEVEL_ERROR);
    } else if (moment == BEFORE_FILTERING) {
        move_all(rounding, &lookup->texel, TEXEL_ERROR);
    } else if (moment == AFTER_FILTERING) {
        // Fixed function rounds a depth texel to 8 bits before it is filtered.
        move_all(rounding, &lookup->color,
                 COLOR_ERROR + (lookup->sampler->is_depth ? 0.5 / 255 : 0));
    }
}

static void round_inputs(Observer *self, PortSet used, Vector *ports) {
    Rounding *rounding = (Rounding *)self;
    used &= ~((PortSet)1 << PORT_FRONT_FACING);
    for (int port = 0; rounding->run && port < PORT_COUNT; port++)
        for (int i = port == PORT_POSITION ? 2 : 0; used >> port & 1 && i < 4; i++)
            move(rounding, &ports[port].at[i], FLOAT_ERROR * fmax(fabs(ports[port].at[i]), 1));
}

// A depth is a sum of steps in x and in y from the first vertex, which may be large and cancel.
static double size_of_depth_terms(const Fragment *fragment) {
    const Vertex *v = fragment->shape->vertices;
    if (fragment->shape->count < 3)
        return 1;
    Vector a = subtract(v[1].window, v[0].window), b = subtract(v[2].window, v[0].window);
    double x = fabs(fragment->x - v[0].window.x), y = fabs(fragment->y - v[0].window.y);
    double steps =
        x * (fabs(a.z * b.y) + fabs(b.z * a.y)) + y * (fabs(a.z * b.x) + fabs(b.z * a.x));
    return 1 + steps / fabs(a.x * b.y - b.x * a.y);
}

static void round_fragment(Observer *self, Moment moment, Fragment *fragment) {
    Rounding *rounding = (Rounding *)self;
    const TargetState *target = &rounding->state->target;
    if (moment == AFTER_FRAGMENT && fragment->fate == FATE_WRITTEN && rounding->passes)
        rounding->passes[(fragment->sample * target->height + fragment->y) * target->width +
                         fragment->x]++;
    if (!rounding->run)
        return;
    if (moment == AFTER_RASTERIZATION) {
        for (int i = 0; i < target->samples; i++)
            move(rounding, &fragment->depths[i], FLOAT_ERROR * size_of_depth_terms(fragment));
    } else if (moment == AFTER_COLORING) {
        move_all(rounding, &fragment->color,
                 rounding->state->lighting.per_pixel ? POWER_ERROR : COLOR_ERROR);
    } else if (moment == AFTER_TEXTURING || moment == AFTER_FOG) {
        move_all(rounding, &fragment->color, moment == AFTER_FOG ? POWER_ERROR : 4 * COLOR_ERROR);
    } else if (moment == AFTER_BLENDING) {
        move_all(rounding, &fragment->blended, COLOR_ERROR);
    }
}

Rounding rounding_observer(const RenderState *state, unsigned run, uint16_t *passes) {
    return (Rounding){{round_shape, round_lookup, round_fragment, round_inputs},
                      state,
                      run,
                      run * 0x9e3779b97f4a7c15u,
                      passes};
}
