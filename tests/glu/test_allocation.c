// Fails each of GLU's allocations in turn. The result must be right or be GLU_OUT_OF_MEMORY, the
// same object must work afterwards, and nothing may leak.
#include "allocation/allocator.h"
#include "support/fixture.h"

#include <GL/glu.h>
#include <math.h>

// Enough for every array to grow more than once.
enum { STAR_POINTS = 71, STAR_STEP = 35, IMAGE_SIDE = 12 };

typedef struct {
    uint32_t hash; // of all that came out
    bool out_of_memory;
} Outcome;

typedef struct {
    void *(*create)(void); // NULL if the job needs no object
    void (*run)(void *object);
    void (*destroy)(void *object);
} Job;

static Outcome outcome;

static void digest(const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        outcome.hash = (outcome.hash ^ ((const uint8_t *)bytes)[i]) * 16777619 + 1;
}

static void on_error(GLenum error) {
    if (error && error != GLU_OUT_OF_MEMORY && error != GL_OUT_OF_MEMORY)
        fail_msg("the error is \"%s\"", gluErrorString(error));
    outcome.out_of_memory |= error != 0;
}

static void on_tess_vertex(const double *position) {
    digest(position, 3 * sizeof *position);
}

static void on_combine(const double at[3], void *sources[4], const float weights[4],
                       void **result) {
    digest(at, 3 * sizeof *at);
    *result = sources[weights[0] < weights[1]];
}

static void *create_tessellator(void) {
    return gluNewTess();
}

static void destroy_tessellator(void *tess) {
    gluDeleteTess(tess);
}

static void tessellate_star(void *tess) {
    gluTessCallback(tess, GLU_TESS_ERROR, (_GLUfuncptr)on_error);
    gluTessCallback(tess, GLU_TESS_VERTEX, (_GLUfuncptr)on_tess_vertex);
    gluTessCallback(tess, GLU_TESS_COMBINE, (_GLUfuncptr)on_combine);
    double points[STAR_POINTS][3] = {0};
    gluBeginPolygon(tess);
    for (int i = 0; i < STAR_POINTS; i++) {
        points[i][0] = cos(2 * M_PI * i * STAR_STEP / STAR_POINTS);
        points[i][1] = sin(2 * M_PI * i * STAR_STEP / STAR_POINTS);
        gluTessVertex(tess, points[i], points[i]);
    }
    gluEndPolygon(tess);
}

static void on_nurbs_vertex(const float *position) {
    digest(position, 3 * sizeof *position);
}

static void *create_nurbs(void) {
    return gluNewNurbsRenderer();
}

static void destroy_nurbs(void *nurbs) {
    gluDeleteNurbsRenderer(nurbs);
}

static float line_knots[] = {0, 0, 1, 1}, cubic_knots[] = {0, 0, 0, 0, 1, 1, 1, 1};
static float square[] = {0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 1};

static void begin_square(GLUnurbs *nurbs) {
    gluNurbsCallback(nurbs, GLU_NURBS_ERROR, (_GLUfuncptr)on_error);
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, (_GLUfuncptr)on_nurbs_vertex);
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_DOMAIN_DISTANCE);
    gluNurbsProperty(nurbs, GLU_U_STEP, 10);
    gluNurbsProperty(nurbs, GLU_V_STEP, 10);
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 4, line_knots, 4, line_knots, 6, 3, square, 2, 2, GL_MAP2_VERTEX_3);
    gluNurbsSurface(nurbs, 4, line_knots, 4, line_knots, 6, 3, square, 2, 2, GL_MAP2_NORMAL);
}

static void sample_surface_and_curve(void *nurbs) {
    begin_square(nurbs);
    gluEndSurface(nurbs);
    gluNurbsCurve(nurbs, 8, cubic_knots, 3, square, 4, GL_MAP1_VERTEX_3);
}

static void trim_surface(void *nurbs) {
    begin_square(nurbs);
    gluBeginTrim(nurbs);
    gluPwlCurve(nurbs, 2, (float[]){0, 0, 1, 0}, 2, GLU_MAP1_TRIM_2);
    gluNurbsCurve(nurbs, 8, cubic_knots, 2, (float[]){1, 0, 1, 1, 0, 1, 0, 0}, 4, GLU_MAP1_TRIM_2);
    gluEndTrim(nurbs);
    gluEndSurface(nurbs);
}

static void compile_surface(void *nurbs) {
    glNewList(1, GL_COMPILE);
    begin_square(nurbs);
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_RENDERER);
    gluEndSurface(nurbs);
    glEndList();
    glClear(GL_COLOR_BUFFER_BIT);
    glCallList(1);
    int covered = count_pixels(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, 0xffffffff);
    digest(&covered, sizeof covered);
}

static void *create_quadric(void) {
    return gluNewQuadric();
}

static void destroy_quadric(void *quadric) {
    gluDeleteQuadric(quadric);
}

static void draw_sphere(void *quadric) {
    glClear(GL_COLOR_BUFFER_BIT);
    gluSphere(quadric, 0.5, 8, 8);
    int covered = count_pixels(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, 0xffffffff);
    digest(&covered, sizeof covered);
}

static GLubyte *fresh_image(void) {
    static GLubyte pixels[4 * 4 * IMAGE_SIDE * IMAGE_SIDE];
    for (size_t i = 0; i < sizeof pixels; i++)
        pixels[i] = (GLubyte)(i * i);
    return pixels;
}

static void scale_in_place(void *unused) {
    (void)unused;
    GLubyte *pixels = fresh_image();
    on_error(gluScaleImage(GL_RGBA, IMAGE_SIDE, IMAGE_SIDE, GL_UNSIGNED_BYTE, pixels, 7, 20,
                           GL_UNSIGNED_SHORT, pixels));
    digest(pixels, 7 * 20 * 8);
}

static void build_mipmaps(void *unused) {
    (void)unused;
    GLubyte *pixels = fresh_image();
    on_error(gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGBA, IMAGE_SIDE, IMAGE_SIDE, GL_RGBA,
                               GL_UNSIGNED_BYTE, pixels));
    GLint alignment = 0;
    glGetIntegerv(GL_UNPACK_ALIGNMENT, &alignment);
    assert_int_equal(alignment, 4);
    for (int level = 0; level <= 4; level++) {
        glGetTexImage(GL_TEXTURE_2D, level, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
        digest(pixels, 4 * 16 * 16);
    }
}

static Outcome run(const Job *job, void *object) {
    outcome = (Outcome){0};
    job->run(object);
    for (GLenum error; (error = glGetError());)
        on_error(error);
    return outcome;
}

static void assert_right(Outcome actual, const Outcome *expected) {
    assert_false(actual.out_of_memory);
    assert_int_equal(actual.hash, expected->hash);
}

// Returns whether the job made so many allocations.
static bool survives_failure(const Job *job, int successes, bool lasting, Outcome *expected) {
    Fixture fixture = fixture_open(FIXTURE_SIZE, FIXTURE_SIZE, FIXTURE_CONFIG, NULL);
    allocator_fail_after(successes, lasting);
    void *object = job->create ? job->create() : NULL;
    bool created = object || !job->create;
    Outcome first = created ? run(job, object) : (Outcome){.out_of_memory = true};
    bool failed = allocator_recover();
    if (successes == INT32_MAX)
        *expected = first;
    if (!failed || !first.out_of_memory)
        assert_right(first, expected);
    if (created)
        assert_right(run(job, object), expected);
    if (job->destroy)
        job->destroy(object);
    fixture_close(&fixture);
    return failed;
}

static void fail_each_allocation(Job job) {
    Outcome expected;
    survives_failure(&job, INT32_MAX, false, &expected);
    assert_int_not_equal(expected.hash, 0);
    int live_blocks = allocator_live_blocks(), successes = 0;
    while (survives_failure(&job, successes, false, &expected) &&
           survives_failure(&job, successes, true, &expected)) {
        assert_int_equal(allocator_live_blocks(), live_blocks);
        successes++;
    }
    print_message("%d allocations\n", successes);
    assert_true(successes >= 3);
}

static void tessellator(void **state) {
    (void)state;
    fail_each_allocation((Job){create_tessellator, tessellate_star, destroy_tessellator});
}

static void nurbs(void **state) {
    (void)state;
    fail_each_allocation((Job){create_nurbs, sample_surface_and_curve, destroy_nurbs});
    fail_each_allocation((Job){create_nurbs, trim_surface, destroy_nurbs});
    fail_each_allocation((Job){create_nurbs, compile_surface, destroy_nurbs});
}

static void quadrics(void **state) {
    (void)state;
    fail_each_allocation((Job){create_quadric, draw_sphere, destroy_quadric});
}

static void images(void **state) {
    (void)state;
    fail_each_allocation((Job){.run = scale_in_place});
    fail_each_allocation((Job){.run = build_mipmaps});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tessellator),
        cmocka_unit_test(nurbs),
        cmocka_unit_test(quadrics),
        cmocka_unit_test(images),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
