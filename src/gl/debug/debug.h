// KILNGL_DEBUG: explains GL errors, and the mistakes that leave a window blank without one.
#pragma once

#include "base/macros.h"

#include <GL/gl.h>
#include <stdarg.h>
#include <stdbool.h>

typedef struct Context Context;
typedef struct Texture Texture;
struct Call;

// Says something about a mistake that is not a GL error: under KILNGL_DEBUG, each text once.
void debug_warn(Context *ctx, const char *format, ...) PRINTF_LIKE(2) __attribute__((cold));

// Under KILNGL_DEBUG, sets ctx->debug. False when out of memory.
bool debug_init(Context *ctx);
void debug_destroy(Context *ctx);

// Sees each command that is about to be executed.
void debug_observe(Context *ctx, const struct Call *call);
void debug_observe_pixels(Context *ctx);

// Warns if the texture is being drawn with.
void debug_incomplete_texture(Context *ctx, const Texture *texture, const char *problem);

void debug_report_error(Context *ctx, GLenum error, const char *cause, va_list arguments);
void debug_short_parameter(Context *ctx, GLenum pname) __attribute__((cold));
void debug_no_context(const char *entry_point) __attribute__((cold));

// Looks back on a frame. The window system calls it, with the current context, before a swap.
void debug_frame_swapped(Context *ctx);

// The window system calls it when the program has had its turn to draw: after a display callback.
void debug_frame_ended(Context *ctx, bool takes_clicks);

// The window system calls it when the program will draw no more until there is input.
void debug_program_waits(void);
