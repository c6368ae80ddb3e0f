// Watches the reference renderer draw an event, and notes every shape and every fragment.
#include "inspect/images.h"
#include "inspect/peel.h"

#include <string.h>

// The reference renderer is slow, so its effort is limited. That is counted in plain fragments.
enum { INSTRUCTIONS_IN_A_FRAGMENT = 100, FRAGMENTS_IN_A_SHAPE = 2 };
enum { MOST_EFFORT_WITH_FRAGMENTS = 8000000, MOST_EFFORT_WITH_SHAPES = 12000000 };

typedef struct {
    Observer observer;
    Report *report;
    RenderState state;

    // The first pass draws nothing. It notes the shapes.
    bool notes_shapes, has_shape;
    uint32_t vertex_count;
    int parts, culled_parts; // of the shape, after clipping
    uint32_t outcomes[3];    // how many shapes had each ShapeOutcome

    // The second notes the fragments.
    uint32_t shape_number; // plus 1
    Peel peel;
    bool has_fragment;
    uint32_t pixel, level, lit, textured, fogged, blended, compared[2];
    Fate fate;
} Trace;

static uint64_t effort_so_far(const Report *report) {
    return report->effort + report->job.instructions_run / INSTRUCTIONS_IN_A_FRAGMENT;
}

// Notes that the shapes, or the fragments, end within this event, and gives up the pass.
static void give_up(Report *report, int *end_at) {
    *end_at = *end_at ? *end_at : report->event_number;
    report->job.is_abandoned = true;
}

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
    column_add(&trace->report->shapeInfo, trace->vertex_count + 4 * outcome);
    trace->has_shape = false;
}

// Without a vertex shader, the page can work out the clip position for itself.
static void begin_shape(Trace *trace, const Shape *shape) {
    Report *report = trace->report;
    if (report->shapeInfo.count == MAX_SHAPES || effort_so_far(report) > MOST_EFFORT_WITH_SHAPES ||
        report_size(report) > MOST_BYTES_WITH_DETAILS) {
        give_up(report, &report->shapes_end_at);
        return;
    }
    for (int i = 0; i < 3; i++) {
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

static void check_fragment_limits(Report *report) {
    uint32_t count = report->fragmentPixel.count;
    if (count == MAX_FRAGMENTS || effort_so_far(report) > MOST_EFFORT_WITH_FRAGMENTS ||
        (count % 1024 == 0 && report_size(report) > MOST_BYTES_WITH_DETAILS))
        give_up(report, &report->fragments_end_at);
}

static void see_shape(Observer *self, Moment moment, Shape *shape) {
    Trace *trace = (Trace *)self;
    trace->parts += moment == AFTER_PROJECTION;
    trace->culled_parts += moment == AFTER_CULLING;
    if (moment != AFTER_ASSEMBLY)
        return;
    trace->report->effort += FRAGMENTS_IN_A_SHAPE;
    if (trace->notes_shapes) {
        end_shape(trace);
        begin_shape(trace, shape);
    } else {
        end_fragment(trace);
        trace->shape_number++;
        check_fragment_limits(trace->report);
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
    report->effort++;
    check_fragment_limits(report);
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
    job->is_abandoned = false;
}

static void trace_shapes(Trace *trace, const Event *event) {
    Report *report = trace->report;
    trace->notes_shapes = true;
    trace->state.raster.scissor = (Rect){0};
    play_reference(trace, event);
    end_shape(trace);
    if (!report->shapes_end_at)
        fprintf(report->json, "\"outcomes\":[%u,%u,%u],", trace->outcomes[0], trace->outcomes[1],
                trace->outcomes[2]);
}

static void trace_fragments(Trace *trace, const Event *event, Rect area) {
    Report *report = trace->report;
    target_copy_area(&report->spare, &report->state.target, area);
    peel_depths(report, event, area, &trace->peel);
    trace->notes_shapes = false;
    trace->state.raster.scissor = area;
    play_reference(trace, event);
    end_fragment(trace);
    peel_destroy(&trace->peel);
}

void trace_event(Report *report, const Event *event, Rect area) {
    if (report->shapes_end_at) {
        report->fragments_end_at =
            report->fragments_end_at ? report->fragments_end_at : report->event_number;
        return;
    }
    Trace trace = {{see_shape, see_lookup, see_fragment, see_inputs},
                   report,
                   report->state,
                   .shape_number = report->shapeInfo.count};
    trace.state.target = report->spare;
    int stipple_counter = report->job.stipple_counter;
    trace_shapes(&trace, event);
    if (!rect_is_empty(area) && !report->fragments_end_at) {
        report->job.stipple_counter = stipple_counter;
        trace_fragments(&trace, event, area);
    }
}
