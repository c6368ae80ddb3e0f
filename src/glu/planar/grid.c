#include "glu/planar/grid.h"

#include "glu/planar/exact.h"

// Smaller coordinates count as zero, so that no product underflows.
static const double LEAST_COORDINATE = 0x1p-400;

GridAxis grid_axis(double low, double high) {
    // A range far from zero is moved there. Numbers within a factor of two subtract exactly.
    bool is_far = low > 0 ? high <= 2 * low : low >= 2 * high;
    double origin = is_far ? low : 0;
    int exponent;
    frexp(fmax(high - origin, origin - low), &exponent);
    return (GridAxis){origin, GRID_BITS - exponent, ldexp(1, GRID_BITS - exponent)};
}

double to_grid(GridAxis axis, double value) {
    value -= axis.origin;
    double scaled = isinf(axis.scale) ? ldexp(value, axis.exponent) : value * axis.scale;
    return fabs(scaled) < LEAST_COORDINATE ? 0 : scaled;
}

static void exact_turn(ExactSum *sum, Point a, Point b, Point c) {
    const Point corners[] = {a, b, c, a};
    sum->count = 0;
    for (int i = 0; i < 3; i++) {
        exact_add_product(sum, corners[i].x, corners[i + 1].y);
        exact_add_product(sum, -corners[i].y, corners[i + 1].x);
    }
}

double turn_exactly(Point a, Point b, Point c) {
    ExactSum sum;
    exact_turn(&sum, a, b, c);
    return exact_value(&sum);
}

static bool straddles(const Segment *segment, const Segment *line) {
    double before = turn(line->from, line->to, segment->from);
    double after = turn(line->from, line->to, segment->to);
    return (before < 0 && after > 0) || (before > 0 && after < 0);
}

bool segments_cross(const Segment *a, const Segment *b) {
    return straddles(a, b) && straddles(b, a);
}

// How far each end of a segment is from a line that it crosses, in any one unit.
typedef struct {
    ExactSum before, after;
} Distances;

// Returns their ratio: the share of the segment that comes before the line.
static double measure(Distances *distances, const Segment *segment, const Segment *line) {
    bool from_left = turn(line->from, line->to, segment->from) > 0;
    Point a = from_left ? line->from : line->to, b = from_left ? line->to : line->from;
    exact_turn(&distances->before, a, b, segment->from);
    exact_turn(&distances->after, b, a, segment->to);
    double before = exact_value(&distances->before);
    return before / (before + exact_value(&distances->after));
}

double crossing_fraction(const Segment *segment, const Segment *other) {
    Distances distances;
    return measure(&distances, segment, other);
}

// Whether a coordinate that runs between `from` and `to` is at least `limit` at the crossing.
static bool crosses_beyond(const Distances *distances, double from, double to, double limit) {
    ExactSum sum;
    sum.count = 0;
    exact_add_multiple(&sum, &distances->before, to - limit);
    exact_add_multiple(&sum, &distances->after, from - limit);
    return exact_value(&sum) >= 0;
}

// Plain arithmetic comes within a step or two, and exact tests go the rest of the way.
static double round_coordinate(const Distances *distances, double fraction, double from,
                               double to) {
    double guess = round(from + (to - from) * fraction);
    while (crosses_beyond(distances, from, to, guess + 0.5))
        guess++;
    while (!crosses_beyond(distances, from, to, guess - 0.5))
        guess--;
    return guess;
}

Point round_crossing(const Segment *a, const Segment *b) {
    // Most crossings in a trimmed surface are of a row with a column.
    if (a->from.x == a->to.x && b->from.y == b->to.y)
        return (Point){a->from.x, b->from.y};
    if (a->from.y == a->to.y && b->from.x == b->to.x)
        return (Point){b->from.x, a->from.y};
    Distances distances;
    double fraction = measure(&distances, a, b);
    return (Point){round_coordinate(&distances, fraction, a->from.x, a->to.x),
                   round_coordinate(&distances, fraction, a->from.y, a->to.y)};
}

bool line_enters_square(const Segment *segment, Point center) {
    Point from = segment->from, to = segment->to;
    // From the centre to the corner that is furthest to the line's left.
    Point reach = {to.y > from.y ? -0.5 : 0.5, to.x > from.x ? 0.5 : -0.5};
    double left = turn(from, to, (Point){center.x + reach.x, center.y + reach.y});
    double right = turn(from, to, (Point){center.x - reach.x, center.y - reach.y});
    // The line may graze a corner, and only the lower left one belongs to the square.
    return (left > 0 && right < 0) || (left == 0 && reach.x < 0 && reach.y < 0) ||
           (right == 0 && reach.x > 0 && reach.y > 0);
}
