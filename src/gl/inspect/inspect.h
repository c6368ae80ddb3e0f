// KILNGL_INSPECT: records each frame's clears and draws, and keeps the last whole frame's.
//
// It turns KILNGL_DEBUG on, and so sees every call. All of these are cheap tests of ctx->debug, or
// are called only under it; they do nothing without KILNGL_INSPECT.
#pragma once

#include "gl/context.h"
#include "inspect/recording.h"

struct Call;

void inspect_record(Context *ctx, Event event);

// Goes just before the renderer is given the same.
#define INSPECT(ctx, ...)                                                                          \
    (UNLIKELY((ctx)->debug) ? inspect_record(ctx, (Event){__VA_ARGS__}) : (void)0)

// Sees each command that is about to be executed; NULL for a swap.
void inspect_call(Context *ctx, const struct Call *call);

// A message of KILNGL_DEBUG's, each time that it applies.
void inspect_finding(const char *text);

// For the window system. The first is false when out of memory, and the second logs its failures.
bool inspect_end_frame(ShownFrame frame, long long number);
bool inspect_save(const char *path);
