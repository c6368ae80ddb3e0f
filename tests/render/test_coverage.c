// Which pixels primitives cover.
#include "random.h"
#include "support/fixture.h"

#include <math.h>
#include <stdlib.h>

enum { WIDTH = 203, HEIGHT = 150, MAX_CELLS = 120 };
#define ONCE 0x10101010u

// Each fragment adds ONCE.
static Fixture open_counting(int samples) {
    HostConfig config = FIXTURE_CONFIG;
    config.samples = samples;
    Fixture fixture = fixture_open(WIDTH, HEIGHT, config, NULL);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor4ub(16, 16, 16, 16);
    return fixture;
}

// A jittered grid from -extent to extent. `snap` puts vertices on multiples of it, to make ties.
static void draw_mesh(int cells, float extent_x, float extent_y, float snap) {
    static float grid[MAX_CELLS + 1][MAX_CELLS + 1][2];
    for (int row = 0; row <= cells; row++) {
        for (int column = 0; column <= cells; column++) {
            float x = ((column + random_between(-0.2f, 0.2f)) * 2 / cells - 1) * extent_x;
            float y = ((row + random_between(-0.2f, 0.2f)) * 2 / cells - 1) * extent_y;
            grid[row][column][0] = snap ? roundf(x / snap) * snap : x;
            grid[row][column][1] = snap ? roundf(y / snap) * snap : y;
        }
    }
    for (int row = 0; row < cells; row++) {
        glBegin(row % 2 ? GL_TRIANGLE_STRIP : GL_QUAD_STRIP);
        for (int column = 0; column <= cells; column++) {
            glVertex2fv(grid[row][column]);
            glVertex2fv(grid[row + 1][column]);
        }
        glEnd();
    }
}

static void check_meshes(int samples) {
    static const struct {
        int cells;
        float extent, snap;
    } MESHES[] = {{120, 130, 0},  {40, 130, 0.5f}, {12, 150, 0},
                  {9, 150, 0.5f}, {3, 400, 1},     {4, 1e6f, 0}};
    Fixture fixture = open_counting(samples);
    use_window_coordinates();
    glTranslatef(101, 75, 0);
    for (size_t i = 0; i < 5 * COUNT_OF(MESHES); i++) {
        size_t kind = i % COUNT_OF(MESHES);
        random_seed(i);
        clear_color_buffer(0);
        draw_mesh(MESHES[kind].cells, MESHES[kind].extent, MESHES[kind].extent, MESHES[kind].snap);
        assert_rect(0, 0, WIDTH, HEIGHT, ONCE);
    }
    fixture_close(&fixture);
}

static void meshes_hit_every_pixel_once(void **state) {
    (void)state;
    check_meshes(0);
}

static void meshes_hit_every_sample_once(void **state) {
    (void)state;
    check_meshes(2);
    check_meshes(4);
}

// A floor that runs behind the eye, drawn in two halves that a user plane parts.
static void clipping_opens_no_gap(void **state) {
    (void)state;
    Fixture fixture = open_counting(0);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.05, 0.05, -0.04, 0.04, 0.1, 1000);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0, 0, -2);
    glRotatef(-55, 1, 0, 0);
    glEnable(GL_CLIP_PLANE0);
    for (int seed = 0; seed < 20; seed++) {
        clear_color_buffer(0);
        for (int side = -1; side <= 1; side += 2) {
            glClipPlane(GL_CLIP_PLANE0, (double[]){side, 0.3 * side, 0, 0.1 * side});
            random_seed(seed);
            draw_mesh(5 + 4 * seed, 40, 40, 0);
        }
        assert_rect(0, 0, WIDTH, HEIGHT, ONCE);
    }
    fixture_close(&fixture);
}

// OpenGL 1.5, 3.4.1, by brute force: whether the segment, moved by (-e, -e * e), leaves the
// diamond of pixel x, y.
static bool exits_diamond(const double a[2], const double b[2], int x, int y) {
    double from[2] = {a[0] - 1e-5 - (x + 0.5), a[1] - 1e-10 - (y + 0.5)}, enter = 0, leave = 1;
    for (int side = 0; side < 4; side++) {
        double sign_x = side & 1 ? 1 : -1, sign_y = side & 2 ? 1 : -1;
        double room = 0.5 - sign_x * from[0] - sign_y * from[1];
        double rate = sign_x * (b[0] - a[0]) + sign_y * (b[1] - a[1]);
        if (rate == 0 && room <= 0)
            return false;
        if (rate > 0)
            leave = fmin(leave, room / rate);
        if (rate < 0)
            enter = fmax(enter, room / rate);
    }
    return enter < leave && leave < 1;
}

// The one departure, which is Mesa's: an end at the corner between two diamonds in a row is in
// neither. For a line that runs to the right, that is as if the end were a little further on.
static void move_ends_off_corners(double ends[2][2]) {
    double dx = ends[1][0] - ends[0][0], dy = ends[1][1] - ends[0][1];
    for (int i = 0; i < 2 && dx > 0 && dx >= fabs(dy); i++) {
        if (ends[i][0] == floor(ends[i][0]) && ends[i][1] - floor(ends[i][1]) == 0.5) {
            ends[i][0] += dx * 0x1p-12;
            ends[i][1] += dy * 0x1p-12;
        }
    }
}

static void lines_follow_the_diamond_exit_rule(void **state) {
    (void)state;
    use_window_coordinates();
    for (int seed = 0; seed < 1500; seed++) {
        random_seed(seed);
        int reach = seed % 3 ? 3 : 28, steps = seed % 2 ? 4 : 64;
        double ends[2][2];
        for (int i = 0; i < 4; i++)
            ends[i / 2][i % 2] = 32 - reach + (double)random_below(2 * reach * steps) / steps;
        clear_color_buffer(0);
        glBegin(GL_LINES);
        glVertex2dv(ends[0]);
        glVertex2dv(ends[1]);
        glEnd();
        move_ends_off_corners(ends);
        uint8_t red[FIXTURE_SIZE][FIXTURE_SIZE];
        glReadPixels(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, GL_RED, GL_UNSIGNED_BYTE, red);
        for (int y = 0; y < FIXTURE_SIZE; y++)
            for (int x = 0; x < FIXTURE_SIZE; x++)
                if ((red[y][x] != 0) != exits_diamond(ends[0], ends[1], x, y))
                    fail_msg("(%g, %g) to (%g, %g): pixel %d, %d is %d", ends[0][0], ends[0][1],
                             ends[1][0], ends[1][1], x, y, red[y][x]);
    }
}

static double covered_area(void) {
    uint8_t alpha[FIXTURE_SIZE * FIXTURE_SIZE];
    glReadPixels(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, GL_ALPHA, GL_UNSIGNED_BYTE, alpha);
    clear_color_buffer(0);
    double sum = 0;
    for (size_t i = 0; i < sizeof alpha; i++)
        sum += alpha[i] / 255.0;
    return sum;
}

static void draw_vertices(GLenum mode, int count, const float positions[][2]) {
    glBegin(mode);
    for (int i = 0; i < count; i++)
        glVertex2fv(positions[i]);
    glEnd();
}

static void antialiased_coverage_adds_up_to_the_area(void **state) {
    (void)state;
    static const float CORNERS[][2] = {
        {20.3f, 5.6f}, {52.3f, 29.6f}, {37.3f, 49.6f}, {5.3f, 25.6f}};
    use_window_coordinates();
    clear_color_buffer(0);
    glEnable(GL_POINT_SMOOTH);
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_POLYGON_SMOOTH);
    for (int size = 1; size <= 9; size += 2) {
        glPointSize(size);
        draw_vertices(GL_POINTS, 1, CORNERS);
        assert_float_equal(covered_area(), M_PI * size * size / 4, 0.1 * size);
        glLineWidth(size);
        draw_vertices(GL_LINES, 2, CORNERS);
        assert_float_equal(covered_area(), 40 * size, 1);
    }
    glLineWidth(0.5f); // the nearest width in GL_SMOOTH_LINE_WIDTH_RANGE is used
    draw_vertices(GL_LINES, 2, CORNERS);
    assert_float_equal(covered_area(), 40, 1);
    draw_vertices(GL_QUADS, 4, CORNERS);
    assert_rect(24, 16, 8, 21, 0xffffffff); // no seam along the diagonal
    assert_float_equal(covered_area(), 40 * 25, 2);
}

static void line_stipple_runs_on_along_a_strip(void **state) {
    (void)state;
    use_window_coordinates();
    clear_color_buffer(0);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(3, 0x3f07);
    glBegin(GL_LINE_STRIP);
    for (int i = 0; i <= 6000; i++)
        glVertex2f(62.5f - (float)i / 100, 7.5f);
    glEnd();
    for (int n = 0; n < 60; n++)
        assert_pixel(62 - n, 7, 0x3f07 >> n / 3 % 16 & 1 ? 0xffffffff : 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(meshes_hit_every_pixel_once),
        cmocka_unit_test(meshes_hit_every_sample_once),
        cmocka_unit_test(clipping_opens_no_gap),
        GL_TEST(lines_follow_the_diamond_exit_rule),
        GL_TEST(antialiased_coverage_adds_up_to_the_area),
        GL_TEST(line_stipple_runs_on_along_a_strip),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
