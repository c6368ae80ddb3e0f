// Places on the screen or in a window, in pixels from the top left.
#pragma once

#include "base/macros.h"

#include <stdbool.h>

enum { MAX_WINDOW_SIZE = 8192, MAX_COORDINATE = 32767 };

typedef struct {
    int x, y;
} Point;

typedef struct {
    int x, y, width, height;
} Rect;

static inline bool rect_contains(Rect rect, Point point) {
    return point.x >= rect.x && point.x < rect.x + rect.width && point.y >= rect.y &&
           point.y < rect.y + rect.height;
}

static inline Rect rect_intersection(Rect a, Rect b) {
    int x = max_int(a.x, b.x), y = max_int(a.y, b.y);
    return (Rect){x, y, max_int(0, min_int(a.x + a.width, b.x + b.width) - x),
                  max_int(0, min_int(a.y + a.height, b.y + b.height) - y)};
}

static inline int clamp_coordinate(int value) {
    return clamp_int(value, -MAX_COORDINATE, MAX_COORDINATE);
}

// The nearest rectangle that a window can have.
static inline Rect rect_for_window(Rect rect) {
    return (Rect){clamp_coordinate(rect.x), clamp_coordinate(rect.y),
                  clamp_int(rect.width, 1, MAX_WINDOW_SIZE),
                  clamp_int(rect.height, 1, MAX_WINDOW_SIZE)};
}
