// Watches the reference renderer draw an event, and notes every shape and every fragment.
#include "inspect/images.h"
#include "inspect/peel.h"

#include <string.h>

// A fragment shader of this many instructions takes as long as a plain fragment does.
enum { INSTRUCTIONS_IN_A_FRAGMENT = 100, MAX_EFFORT = 8000000 };

typedef struct {
    Observer observer;
    Report *report;
    RenderState state;
    double effort_of_fragment;

    // The first pass draws nothing. It notes the shapes, and the area that they cover.
    bool notes_shapes, has_shape;
    uint32_t vertex_count;
    int parts, culled_parts; // of the shape, after clipping
    uint32_t outcomes[3];    // how many shapes had each ShapeOutcome
    Rect area;

    // The second notes the fragments.
    uint32_t shape_number; // plus 1
    Peel peel;
    bool has_fragment;
    uint32_t pixel, level, lit, textured, fogged, blended, compared[2];
    Fate fate;
} Trace;

static void add_floats(Column *column, Vector vector) {
    Vec4 floats = narrow(vector);
    uint32_t bits[4];
    memcpy(bits, &floats, sizeof bits);
    for (int i = 0; i < 4; i++)
        column_add(column, bits[i]);
}

static void end_shape(Trace *trace) {
    if (!trace->has_shape)
        return;
    ShapeOutcome outcome = trace->parts == 0                     ? SHAPE_CLIPPED
                           : trace->parts == trace->culled_parts ? SHAPE_CULLED
                                                                 : SHAPE_DRAWN;
    trace->outcomes[outcome]++;
    if (!trace->report->shapes_end_at)
        column_add(&trace->report->shapeInfo, trace->vertex_count + 4 * outcome);
    trace->has_shape = false;
}

// Without a vertex shader, the page can work out the clip position for itself.
static void begin_shape(Trace *trace, const Shape *shape) {
    Report *report = trace->report;
    if (!report->shapes_end_at &&
        (report->shapeInfo.count == MAX_SHAPES || report_size(report) > MOST_BYTES_WITH_DETAILS))
        report->shapes_end_at = report->event_number;
    for (int i = 0; i < 3 && !report->shapes_end_at; i++) {
        const Vertex *vertex = &shape->vertices[i < shape->count ? i : 0];
        add_floats(&report->vertices, vertex->object);
        add_floats(&report->vertices, trace->state.shaders[VERTEX_SHADER].shader
                                          ? vertex->ports[PORT_POSITION]
                                          : all(0));
        column_add(&report->vertices, pack_color(vertex->ports[PORT_COLOR]));
    }
    trace->has_shape = true;
    trace->vertex_count = shape->count;
    trace->parts = trace->culled_parts = 0;
}

static void end_fragment(Trace *trace) {
    Report *report = trace->report;
    if (!trace->has_fragment)
        return;
    trace->has_fragment = false;
    column_add(&report->fragmentPixel, trace->pixel);
    column_add(&report->fragmentShape, trace->shape_number - 1);
    column_add(&report->fragmentInfo, trace->fate | trace->level << 8);
    column_add(&report->lit, trace->lit);
    column_add(&report->textured, subtract_bytes(trace->textured, trace->lit));
    column_add(&report->fogged, subtract_bytes(trace->fogged, trace->textured));
    column_add(&report->blended,
               trace->fate == FATE_WRITTEN ? subtract_bytes(trace->blended, trace->fogged) : 0);
    column_add(&report->incoming, trace->compared[0]);
    column_add(&report->stored, trace->compared[1]);
    if (trace->fate == FATE_WRITTEN) {
        report->canvas->color.guesses[trace->pixel] = trace->blended;
        report->canvas->depth.guesses[trace->pixel] = trace->compared[0];
        report->canvas->guessed_in[trace->pixel] = report->event_number;
    }
}

static void see_shape(Observer *self, Moment moment, Shape *shape) {
    Trace *trace = (Trace *)self;
    if (moment == AFTER_ASSEMBLY && !trace->notes_shapes) {
        end_fragment(trace);
        trace->shape_number++;
    } else if (moment == AFTER_ASSEMBLY) {
        end_shape(trace);
        begin_shape(trace, shape);
    } else if (moment == AFTER_PROJECTION && trace->notes_shapes) {
        const RasterState *raster = &trace->state.raster;
        double point_size = clamp(shape->vertices[0].ports[PORT_POINT_SIZE].x,
                                  raster->point_min_size, MAX_POINT_SIZE);
        double size = shape->count == 1   ? fmax(point_size, raster->point_fade_threshold)
                      : shape->count == 2 ? raster->line_width
                                          : 0;
        trace->area = rect_union(
            trace->area, pixels_near(shape, size / 2 + 2, drawable_area(&trace->report->state)));
        trace->parts++;
    } else if (moment == AFTER_CULLING) {
        trace->culled_parts++;
    }
}

static void see_lookup(Observer *self, Moment moment, Lookup *lookup) {
    Trace *trace = (Trace *)self;
    if (moment == AFTER_FILTERING && trace->level == 0)
        trace->level = lookup->level + 1;
}

static void see_inputs(Observer *self, PortSet used, Vector *ports) {
    (void)self, (void)used, (void)ports;
}

static void begin_fragment(Trace *trace, Fragment *fragment) {
    Report *report = trace->report;
    report->effort += trace->effort_of_fragment;
    uint32_t count = report->fragmentPixel.count;
    if (!report->fragments_end_at &&
        (count == MAX_FRAGMENTS || report->effort > MAX_EFFORT ||
         (count % 1024 == 0 && report_size(report) > MOST_BYTES_WITH_DETAILS))) {
        report->fragments_end_at = report->event_number;
        trace->state.raster.scissor = (Rect){0};
    }
    peel_correct(&trace->peel, fragment);
    trace->has_fragment = !report->fragments_end_at;
    trace->pixel = fragment->y * report->canvas->width + fragment->x;
    trace->level = trace->lit = trace->compared[0] = trace->compared[1] = 0;
    trace->fate = FATE_DISCARDED; // unless some sample gets as far as the tests
}

static void see_fragment(Observer *self, Moment moment, Fragment *fragment) {
    Trace *trace = (Trace *)self;
    if (moment == AFTER_RASTERIZATION) {
        bool shares_lookups = trace->state.shaders[FRAGMENT_SHADER].shader; // within a 2x2 square
        uint32_t level = trace->level;
        end_fragment(trace);
        begin_fragment(trace, fragment);
        trace->level = shares_lookups && (fragment->x | fragment->y) & 1 ? level : 0;
    } else if (moment == AFTER_COLORING) {
        trace->lit = pack_color(fragment->color);
    } else if (moment == AFTER_TEXTURING) {
        trace->textured = trace->fogged = pack_color(fragment->color);
    } else if (moment == AFTER_FOG) {
        trace->fogged = pack_color(fragment->color);
    } else if (moment == AFTER_FRAGMENT && trace->fate != FATE_WRITTEN) { // one sample is enough
        trace->fate = fragment->fate;
        trace->blended = pack_color(fragment->blended);
        trace->compared[0] = (uint32_t)fragment->compared[0];
        trace->compared[1] = (uint32_t)fragment->compared[1];
    }
}

static void play_reference(Trace *trace, const Event *event) {
    Job *job = &trace->report->job;
    job->state = &trace->state;
    job->observer = &trace->observer;
    bool played = event->kind == EVENT_DRAW ? reference_draw(job, &event->draw)
                                            : reference_pixels(job, &event->pixels);
    trace->report->failed |= !played;
    job->state = NULL;
    job->observer = NULL;
}

static Rect area_of_pixels(const PixelRectangle *pixels, Rect within) {
    Shape corners = {.count = 2};
    Vector origin = corners.vertices[0].window = widen(pixels->origin->window);
    corners.vertices[1].window =
        add(origin, vector(pixels->width * pixels->zoom_x, pixels->height * pixels->zoom_y, 0, 0));
    return pixels_near(&corners, 1, within);
}

static void trace_fragments(Trace *trace, const Event *event) {
    Report *report = trace->report;
    const Storage *shader = trace->state.shaders[FRAGMENT_SHADER].shader;
    trace->effort_of_fragment = 1 + (shader ? ((const Shader *)shader->bytes)->source.count /
                                                  (double)INSTRUCTIONS_IN_A_FRAGMENT
                                            : 0);
    target_copy_area(&report->spare, &report->state.target, trace->area);
    peel_depths(report, event, trace->area, &trace->peel);
    trace->notes_shapes = false;
    trace->state.raster.scissor = trace->area;
    play_reference(trace, event);
    end_fragment(trace);
    peel_destroy(&trace->peel);
}

Rect trace_event(Report *report, const Event *event) {
    Trace trace = {{see_shape, see_lookup, see_fragment, see_inputs},
                   report,
                   report->state,
                   .notes_shapes = true,
                   .area = NO_PIXELS,
                   .shape_number = report->shapeInfo.count};
    Rect drawable = drawable_area(&report->state);
    if (report->shapes_end_at) {
        report->fragments_end_at =
            report->fragments_end_at ? report->fragments_end_at : report->event_number;
        return drawable;
    }
    trace.state.target = report->spare;
    trace.state.raster.scissor = (Rect){0};
    int stipple_counter = report->job.stipple_counter;
    play_reference(&trace, event);
    end_shape(&trace);
    fprintf(report->json, "\"outcomes\":[%u,%u,%u],", trace.outcomes[0], trace.outcomes[1],
            trace.outcomes[2]);

    if (event->kind == EVENT_PIXELS)
        trace.area = area_of_pixels(&event->pixels, drawable);
    if (!rect_is_empty(trace.area) && !report->fragments_end_at) {
        report->job.stipple_counter = stipple_counter;
        trace_fragments(&trace, event);
    }
    return trace.area;
}
