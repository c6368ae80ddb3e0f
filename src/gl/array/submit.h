// Sending the elements of vertex arrays on: to the renderer, or to a display list.
#pragma once

#include "gl/array/source.h"

// `count`, or as many as there are from `start` up to `end`.
static inline uint32_t at_most(uint32_t count, uint64_t end, uint64_t start) {
    return start >= end ? 0 : end - start < count ? end - start : count;
}

// After gl_validate_geometry. The sources must include the position.
void elements_draw(Context *ctx, GLenum mode, const ArraySources *sources,
                   const Elements *elements);

// One attribute at a time. An index past the end of a buffer stands for an element inside it.
void elements_emit(Context *ctx, const ArraySources *sources, const Elements *elements,
                   AttributeSink *sink);
