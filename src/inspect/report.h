// A report: what the page is told about a frame. page/data.js reads it.
//
// The recording is played twice over. The fast renderer gives the pixels after each event, so they
// are the program's own, bit for bit. The reference renderer gives the steps that led to them.
#pragma once

#include "inspect/column.h"
#include "inspect/recording.h"
#include "reference/pipeline.h"

// Beyond these, the page says from which event it has no shapes, no fragments, or no events.
enum { MAX_SHAPES = 300000, MAX_FRAGMENTS = 6000000, MAX_CHANGES = 16000000 };
enum { MOST_BYTES_WITH_DETAILS = 32 << 20, MOST_BYTES_WITH_EVENTS = 38 << 20 };
enum { MAX_DESCRIPTION_BYTES = 128 << 20 }; // unpacked; a browser must hold it as one string

// X(name, coding). A pixel is numbered y * width + x, and a colour is 0xAARRGGBB.
#define COLUMNS(X)                                                                                 \
    X(description, PLAIN) /* JSON text */                                                          \
    X(texels, COLORS)                                                                              \
    X(shapeInfo, BYTES) /* the number of vertices, plus 4 times a ShapeOutcome */                  \
    X(vertices, PLAIN)  /* three for each shape: object and clip position, as floats; colour */    \
    X(fragmentPixel, STEPS)                                                                        \
    X(fragmentShape, STEPS)                                                                        \
    X(fragmentInfo, BYTES) /* a Fate, and in the next byte the mipmap level plus 1 */              \
    X(lit, COLORS)                                                                                 \
    X(textured, BYTES) /* each of these three colours is less the one before it */                 \
    X(fogged, BYTES)                                                                               \
    X(blended, BYTES)                                                                              \
    X(incoming, STEPS) /* the two values that the last test compared */                            \
    X(stored, STEPS)                                                                               \
    X(colorPixel, STEPS) /* the pixels that changed, and their values less a guess (changes.c) */  \
    X(colorValue, BYTES)                                                                           \
    X(depthPixel, STEPS)                                                                           \
    X(depthValue, BYTES)

typedef enum { SHAPE_DRAWN, SHAPE_CLIPPED, SHAPE_CULLED } ShapeOutcome;

// The colour, or the depth and stencil, of a target's pixels.
typedef struct {
    uint32_t *shown;   // as the page has them
    uint32_t *guesses; // from the last fragment that was written to each
} Layer;

// A target, as the page knows it. All its pixels start with FIRST_COLOR and `first_depth`.
#define FIRST_COLOR ALPHA_BITS
typedef struct Canvas {
    struct Canvas *next;
    const void *key;
    int number, width, height;
    Layer color, depth;
    int *guessed_in;      // the event that made each pixel's guesses
    uint32_t first_depth; // with the stencil
} Canvas;

// Consecutive events mostly have the same state, so each part of it is written only when it
// changes.
enum { STATE_SECTIONS = 8 };

#define COLUMN_FIELD(name, coding) Column name;
typedef struct {
    COLUMNS(COLUMN_FIELD)
    FILE *json;    // writes the description
    Text unpacked; // the part of it that is not in its column yet
    bool failed;   // out of memory

    RenderState state; // of the event being played, with the fast renderer's target
    Renderer *renderer;
    TargetState spare; // for the reference renderer to draw in
    Job job;
    Canvas *canvases, *canvas;
    int event_number;
    uint64_t effort; // of the reference renderer so far, in fragments, without their shaders
    int shapes_end_at, fragments_end_at; // the first event without all of them; 0 if none

    Text sections[STATE_SECTIONS];
    const Sampler **samplers; // those that have been numbered
    int sampler_count;
    const void **callers; // likewise
    int caller_count;
} Report;

// play.c
void play_recording(Report *report, const Inspection *inspection);
bool play_fast(Report *report, const Event *event);
size_t report_size(const Report *report); // of what has been compressed so far

// area.c
Rect area_of_event(Report *report, const Event *event);

// trace.c. Adds the shapes and fragments of a draw or a pixel rectangle, which lie within `area`.
void trace_event(Report *report, const Event *event, Rect area);

// changes.c
Canvas *find_canvas(Report *report, const void *key, int width, int height);
void choose_first_depth(Canvas *canvas, const TargetState *target);
void add_changes(Report *report, const TargetState *target, Rect area, uint32_t color_bits);
void destroy_canvases(Report *report);

// describe.c
void write_string(FILE *out, const char *text);
void write_numbers(FILE *out, const float *numbers, size_t count);
void write_state(Report *report, const Event *event);

// textures.c
int number_sampler(Report *report, const Storage *sampler);
void write_textures(Report *report);

// callers.c
int number_caller(Report *report, const void *caller);
void write_callers(Report *report);
