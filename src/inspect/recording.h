// A recording: the clears and draws of one frame, with all that is needed to repeat them.
// src/gl/inspect adds to it while the program runs, and inspect_write_page explains it afterwards.
#pragma once

#include "base/arena.h"
#include "render/render.h"

// Beyond either limit, the rest of a frame is left out.
enum { MAX_EVENTS = 20000, MAX_RECORDING_BYTES = 512 << 20 };

// Something that KILNGL_DEBUG said.
typedef struct Finding {
    const struct Finding *next;
    const void *caller; // an address in the program
    char text[];
} Finding;

typedef struct {
    const char *name;
    uint32_t offset, count; // among the shader's uniform floats
    uint32_t rows;          // how many of them make a vector, or a matrix's column
} NamedUniform;

typedef struct {
    const char *source;
    const NamedUniform *uniforms;
    uint32_t uniform_count;
} ShaderText;

typedef struct {
    int number;          // of GL_LIGHT0 and so on
    const void *caller;  // that set its position; NULL if none has
    bool follows_camera; // the modelview matrix was the identity then
} LightOrigin;

// What OpenGL knows about a draw, and RenderState does not.
typedef struct {
    Mat4 projection;
    LightOrigin lights[MAX_LIGHTS]; // beside LightingState's
    const ShaderText *shaders[SHADER_KINDS];
    bool is_offscreen; // the target is a framebuffer object
} Circumstances;

typedef enum {
    EVENT_CONTENTS, // the target's pixels: as they were found, or after a command like glAccum
    EVENT_CLEAR,
    EVENT_DRAW,
    EVENT_PIXELS,
} EventKind;

typedef struct Event {
    struct Event *next;
    EventKind kind;
    const char *command; // NULL for contents that were just found
    const void *caller;
    const Finding *findings;
    const RenderState *state; // its target's images are not kept; the last contents stand for them
    Circumstances circumstances;
    union {
        TargetState *contents;
        Clear clear;
        Draw draw;
        PixelRectangle pixels;
    };
} Event;

// Zeroed, it is empty.
typedef struct {
    Arena arena;
    size_t other_bytes;     // of its copies of images, and of the storage that it holds
    struct Held *held[251]; // a hash table of that storage
    struct KeptSampler *samplers;
    Event *first, *last;
    int count;
    int left_out;            // events
    bool is_out_of_memory;   // so later events are left out
    bool has_lost_texture;   // one was drawn over, for lack of memory to copy it first
    const Finding *findings; // since the last event
} Recording;

void recording_clear(Recording *recording);

// Zeroed memory, or a copy, that lasts as long as the recording. NULL when out of memory.
void *recording_allocate(Recording *recording, size_t size);
void *recording_copy(Recording *recording, const void *bytes, size_t size);

// Adds a copy of the event, of `state`, and of all that they point at, or else counts it as left
// out. For contents it copies the state's target, which must have no work queued.
void recording_add(Recording *recording, Event event, const RenderState *state);

// Call before drawing to a target, since the recording may hold its images as textures.
void recording_protect_textures(Recording *recording, const TargetState *target);

// Adds a finding to the list unless its text is there. False if it was, or memory ran out.
bool recording_add_finding(Recording *recording, const Finding **list, const void *caller,
                           const char *text);

// A picture with 0x??RRGGBB pixels. `pixels` is the top left one, and `stride` leads down a row.
typedef struct {
    const uint32_t *pixels;
    int width, height;
    ptrdiff_t stride;
} ShownFrame;

typedef struct {
    Recording *recording; // used up: its images are drawn in
    ShownFrame shown;
    long long frame_number;
    const Finding *all_findings; // of the whole run
} Inspection;

// Writes the page, whole or not at all. A failure is logged.
bool inspect_write_page(const char *path, const Inspection *inspection);
