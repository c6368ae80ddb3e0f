// Plays a recording, and writes the list of its events.
#include "inspect/images.h"
#include "inspect/report.h"

#include <errno.h>
#include <string.h>

size_t report_size(const Report *report) {
    size_t size = 0;
#define ADD_SIZE(name, coding) size += report->name.chunks.size;
    COLUMNS(ADD_SIZE)
    return size;
}

// The description goes in a column too, four characters to a number. So no text of the program's is
// ever parsed as HTML.
static void pack_description(Report *report) {
    Text *text = &report->unpacked;
    fflush(report->json);
    if (text->size % 4)
        fprintf(report->json, "%*s", 4 - (int)(text->size % 4), "");
    fflush(report->json);
    report->failed |= text->failed;
    for (size_t i = 0; i < text->size && !text->failed; i += 4) {
        uint32_t word;
        memcpy(&word, text->bytes + i, sizeof word);
        column_add(&report->description, word);
    }
    text->size = 0;
}

bool play_fast(Report *report, const Event *event) {
    report->state.changed = PART_ALL;
    bool queued = event->kind == EVENT_CLEAR  ? render_clear(report->renderer, &event->clear)
                  : event->kind == EVENT_DRAW ? render_draw(report->renderer, &event->draw)
                                              : render_pixels(report->renderer, &event->pixels);
    return render_finish(report->renderer) && queued;
}

static void write_findings(Report *report, const char *name, const Finding *findings) {
    fprintf(report->json, "\"%s\":[", name);
    for (const Finding *finding = findings; finding; finding = finding->next) {
        fprintf(report->json, "{\"caller\":%d,\"text\":", number_caller(report, finding->caller));
        write_string(report->json, finding->text);
        fputs(finding->next ? "}," : "}", report->json);
    }
    fputs("],", report->json);
}

static void begin_event(Report *report, const char *kind, const Finding *findings) {
    const Canvas *canvas = report->canvas;
    fprintf(report->json, "%s{\"kind\":\"%s\",\"canvas\":%d,\"width\":%d,\"height\":%d,",
            report->event_number++ ? "," : "", kind, canvas->number, canvas->width, canvas->height);
    fprintf(report->json, "\"firstDepth\":%u,", canvas->first_depth);
    write_findings(report, "findings", findings);
}

// Each event's entries in the columns end where the next one's begin.
static void end_event(Report *report, Rect area) {
    fprintf(report->json, "\"area\":[%d,%d,%d,%d],\"ends\":[%u,%u,%u,%u]}", area.x0, area.y0,
            area.x1, area.y1, report->shapeInfo.count, report->fragmentPixel.count,
            report->colorPixel.count, report->depthPixel.count);
    pack_description(report);
}

static Rect whole(const TargetState *target) {
    return (Rect){0, 0, target->width, target->height};
}

// The page need not hold the last frame's pixels where the first clears overwrite them all.
static void forget_what_is_cleared(Report *report, const Event *event) {
    for (; event && event->kind == EVENT_CLEAR; event = event->next) {
        Rect area = drawable_area(event->state), all = whole(&event->state->target);
        if (area.x0 > 0 || area.y0 > 0 || area.x1 < all.x1 || area.y1 < all.y1)
            return;
        report->state.raster.scissor = all;
        Event blanking = {.kind = EVENT_CLEAR, .clear = event->clear};
        blanking.clear.wide_color = (Vec4){0, 0, 0, 1};
        blanking.clear.color = FIRST_COLOR;
        report->failed |= !play_fast(report, &blanking);
    }
}

static bool take_contents(Report *report, const Event *event) {
    const TargetState *original = &event->state->target, *contents = event->contents;
    const void *key = original->color_count ? original->color[0].pixels : original->depth.pixels;
    const Canvas *newest = report->canvases;
    report->canvas = find_canvas(report, key, contents->width, contents->height);
    report->state.target = *contents;
    if (report->canvases != newest) {
        if (!event->command)
            forget_what_is_cleared(report, event->next);
        choose_first_depth(report->canvas, contents);
    }
    target_release(&report->spare);
    report->failed |= !target_duplicate(&report->spare, contents);
    return !report->failed;
}

static void write_command(Report *report, const Event *event) {
    FILE *out = report->json;
    fprintf(out, "\"command\":\"%s\",\"caller\":%d,\"offscreen\":%d,",
            event->command ? event->command : "", number_caller(report, event->caller),
            event->circumstances.is_offscreen);
    if (event->kind == EVENT_CLEAR)
        fprintf(out, "\"clears\":[%u,%u],", event->clear.color_mask,
                event->clear.depth_stencil_mask);
    if (event->kind == EVENT_DRAW && event->draw.run_count > 0)
        fprintf(out, "\"topology\":%d,", event->draw.runs[0].topology);
    write_state(report, event);
}

static void play_event(Report *report, const Event *event) {
    static const char *const KINDS[] = {"contents", "clear", "draw", "pixels"};
    TargetState target = report->state.target;
    report->state = *event->state;
    report->state.target = target;
    if ((event->kind == EVENT_CONTENTS && !take_contents(report, event)) || !report->canvas)
        return;
    begin_event(report, KINDS[event->kind], event->findings);
    write_command(report, event);
    Rect area = area_of_event(report, event);
    if (event->kind == EVENT_DRAW || event->kind == EVENT_PIXELS)
        trace_event(report, event, area);
    if (event->kind != EVENT_CONTENTS && !rect_is_empty(area))
        report->failed |= !play_fast(report, event);
    add_changes(report, &report->state.target, area, ~0u);
    end_event(report, area);
}

// The frame as it was shown may have more in it than one target has: other windows, a menu, the
// HUD, or the colours of indices. It is drawn over the last window of its size.
static void play_shown_frame(Report *report, const Inspection *inspection, Canvas *window) {
    ShownFrame frame = inspection->shown;
    report->canvas = window ? window : find_canvas(report, inspection, frame.width, frame.height);
    if (!report->canvas)
        return;
    TargetState target = {frame.width, frame.height, 1, .color_count = 1};
    target.color[0] =
        (Image){.pixels = (uint32_t *)frame.pixels + (frame.height - 1) * frame.stride,
                .width = frame.width,
                .height = frame.height,
                .layers = 1,
                .stride = -frame.stride};
    begin_event(report, "shown", inspection->recording->findings);
    add_changes(report, &target, whole(&target), ~ALPHA_BITS);
    end_event(report, whole(&target));
}

static bool is_full(const Report *report) {
    return report_size(report) > MOST_BYTES_WITH_EVENTS ||
           report->description.count > MAX_DESCRIPTION_BYTES / 4 ||
           report->colorPixel.count + report->depthPixel.count > MAX_CHANGES;
}

void play_recording(Report *report, const Inspection *inspection) {
    const Recording *recording = inspection->recording;
    FILE *out = report->json;
    report->failed |= recording->has_lost_texture;
    fprintf(out, "{\"frame\":%lld,\"program\":", inspection->frame_number);
    write_string(out, program_invocation_short_name);
    fputs(",\"events\":[", out);
    Canvas *window = NULL;
    int left_out = recording->left_out;
    for (const Event *event = recording->first; event && !report->failed; event = event->next) {
        if (is_full(report)) {
            left_out++;
            continue;
        }
        play_event(report, event);
        Canvas *canvas = report->canvas;
        if (canvas && !event->circumstances.is_offscreen &&
            canvas->width == inspection->shown.width && canvas->height == inspection->shown.height)
            window = canvas;
    }
    play_shown_frame(report, inspection, window);
    fprintf(out, "],\"leftOut\":%d,\"shapesEndAt\":%d,\"fragmentsEndAt\":%d,", left_out,
            report->shapes_end_at, report->fragments_end_at);
    write_findings(report, "allFindings", inspection->all_findings);
    write_textures(report);
    write_callers(report);
    fputs("}", out);
    pack_description(report);
}
