// Lines (3.4). The "major" axis is the one that a line runs further along, x or y.
#include "reference/pipeline.h"

typedef struct {
    Job *job;
    const Shape *shape;
    Vector a, b; // its ends
    int major, minor;
    double length, width;
} Line;

static double diamond_distance(Vector point, Vector centre) {
    return fabs(point.x - centre.x) + fabs(point.y - centre.y);
}

// 3.4.1: a line makes a fragment if it passes through the diamond around the pixel's centre, and
// does not end in it. So two lines that are joined never draw the same pixel at the joint.
static bool exits_diamond(Vector a, Vector b, Vector centre) {
    // The line comes closest at an end, or where it passes the centre's column or row.
    double closest = diamond_distance(a, centre);
    for (int axis = 0; axis < 2; axis++) {
        double t = (centre.at[axis] - a.at[axis]) / (b.at[axis] - a.at[axis]);
        closest = fmin(closest, diamond_distance(mix(a, b, clamp(t, 0, 1)), centre));
    }
    return closest < 0.5 && diamond_distance(b, centre) >= 0.5;
}

// 3.4.2: each bit of the pattern is used for `line_repeat` fragments in turn.
static bool stipple_allows(const RasterState *state, int counter) {
    return !state->line_stipple || state->line_pattern >> (counter / state->line_repeat % 16) & 1;
}

// Where the line from a to b crosses the middle of a column, or a row.
static Vector crossing(const Line *line, Vector a, Vector b, int column) {
    int major = line->major;
    return mix(a, b, (column + 0.5 - a.at[major]) / (b.at[major] - a.at[major]));
}

// The specification moves a line by a tiny (-e, -e * e), so that it never just touches a diamond.
static const double E = 0x1p-18;

// A wide line is a thin one that is moved aside, and whose fragments are each repeated (3.4.2).
static Vector thin_end(const Line *line, Vector end) {
    end.at[line->minor] -= (line->width - 1) / 2;
    return subtract(end, vector(E, E * E, 0, 0));
}

// Choice: as in Mesa, an end that lies between two columns is in neither's diamond. So a level line
// from x = 20 to 30 fills columns 20 to 29.
static Vector out_of_diamonds(const Line *line, Vector end) {
    bool is_between_columns = line->major == 0 && end.x + E == floor(end.x + E);
    Vector along = subtract(line->b, line->a);
    return is_between_columns && along.x > 0 ? add(end, scale(along, 2 * E / along.x)) : end;
}

// The rows of a column, or the columns of a row, that may be drawn to.
static void draw_column(const Line *line, int column, int first_row, int row_count,
                        void draw_pixel(const Line *line, int x, int y)) {
    Rect area = drawable_area(line->job->state);
    for (int row = first_row; row < first_row + row_count; row++) {
        int x = line->major == 0 ? column : row, y = line->major == 0 ? row : column;
        if (rect_holds(area, x, y))
            draw_pixel(line, x, y);
    }
}

static void draw_whole_pixel(const Line *line, int x, int y) {
    make_fragment(line->job, line->shape, x, y, (1 << line->job->state->target.samples) - 1, 1);
}

static void draw_aliased(const Line *line) {
    Vector a = thin_end(line, line->a), b = thin_end(line, line->b);
    int first = (int)floor(a.at[line->major]), last = (int)floor(b.at[line->major]);
    int step = first <= last ? 1 : -1;
    for (int column = first; column != last + step; column += step) {
        Vector centre = crossing(line, a, b, column);
        int row = (int)floor(centre.at[line->minor]);
        centre.at[line->minor] = row + 0.5;
        if (exits_diamond(out_of_diamonds(line, a), out_of_diamonds(line, b), centre) &&
            stipple_allows(&line->job->state->raster, line->job->stipple_counter++))
            draw_column(line, column, row, (int)line->width, draw_whole_pixel);
    }
}

// A point's distance along the line from its start, in x, and to the left of it, in y.
static Vector beside(const Line *line, Vector point) {
    Vector along = normalize(vector(line->b.x - line->a.x, line->b.y - line->a.y, 0, 0));
    double x = point.x - line->a.x, y = point.y - line->a.y;
    return vector(x * along.x + y * along.y, y * along.x - x * along.y, 0, 0);
}

// For stipple, a rectangle is cut into pieces that are each a pixel long.
static bool has_piece(const Line *line, double along) {
    return along >= 0 &&
           stipple_allows(&line->job->state->raster, line->job->stipple_counter + (int)along);
}

// 3.4.4
static void draw_multisampled_pixel(const Line *line, int x, int y) {
    unsigned samples = 0;
    for (int i = 0; i < line->job->state->target.samples; i++) {
        Vector at = beside(line, sample_position(line->job->state, x, y, i));
        samples |= (has_piece(line, at.x) && at.x < line->length && fabs(at.y) < line->width / 2)
                   << i;
    }
    make_fragment(line->job, line->shape, x, y, samples, 1);
}

// How much of a pixel-wide interval around `position` lies between `from` and `to`.
static double overlap(double position, double from, double to) {
    return fmax(fmin(position + 0.5, to) - fmax(position - 0.5, from), 0);
}

// 3.4.2. Choice: to find its coverage, the pixel's square is turned to lie along the line.
static void draw_antialiased_pixel(const Line *line, int x, int y) {
    Vector at = beside(line, vector(x + 0.5, y + 0.5, 0, 0));
    double along = 0;
    for (int piece = (int)floor(at.x - 0.5); piece < at.x + 0.5; piece++)
        along += has_piece(line, piece) ? overlap(at.x, piece, fmin(piece + 1, line->length)) : 0;
    make_fragment(line->job, line->shape, x, y, (1 << line->job->state->target.samples) - 1,
                  along * overlap(at.y, -line->width / 2, line->width / 2));
}

static void draw_rectangle(const Line *line) {
    int reach = (int)line->width + 2; // more than any part of it is from its middle line
    double a = line->a.at[line->major], b = line->b.at[line->major];
    for (int column = (int)fmin(a, b) - reach; column <= (int)fmax(a, b) + reach; column++) {
        int middle = (int)floor(crossing(line, line->a, line->b, column).at[line->minor]);
        draw_column(line, column, middle - reach, 2 * reach + 1,
                    is_multisampled(line->job->state) ? draw_multisampled_pixel
                                                      : draw_antialiased_pixel);
    }
    line->job->stipple_counter += (int)ceil(line->length);
}

bool lines_are_rectangles(const RenderState *state) {
    return state->raster.line_smooth || is_multisampled(state);
}

void rasterize_line(Job *job, const Shape *shape) {
    Line line = {job, shape, .a = shape->vertices[0].window, .b = shape->vertices[1].window};
    double dx = line.b.x - line.a.x, dy = line.b.y - line.a.y,
           width = job->state->raster.line_width;
    line.length = hypot(dx, dy);
    line.major = fabs(dy) > fabs(dx);
    line.minor = 1 - line.major;
    if (line.length == 0)
        return;
    if (lines_are_rectangles(job->state)) {
        line.width = clamp(width, 1, MAX_LINE_WIDTH);
        draw_rectangle(&line);
    } else {
        line.width = clamp(floor(width + 0.5), 1, MAX_LINE_WIDTH);
        draw_aliased(&line);
    }
}
