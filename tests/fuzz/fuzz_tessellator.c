// Any contours must tessellate, and the triangles must have the area of the outline.
#include "input.h"

#include <GL/glu.h>
#include <math.h>
#include <string.h>

enum { MAX_VERTICES = 100, BYTES_PER_VERTEX = 3 };

// Each pair of edges may cross, and each vertex may merge.
static double points[MAX_VERTICES * MAX_VERTICES][3];
static int point_count, corner_count;
static const double *first, *last;
static GLenum mode;
static double area;

static void add_edge(const double *from, const double *to) {
    area += (from[0] * to[1] - from[1] * to[0]) / 2;
}

static void on_begin(GLenum new_mode) {
    mode = new_mode;
}

static void close_contour(void) {
    if (corner_count)
        add_edge(last, first);
    corner_count = 0;
}

static void on_vertex(const double *point) {
    if (corner_count++ == 0)
        first = point;
    else
        add_edge(last, point);
    last = point;
    if (mode == GL_TRIANGLES && corner_count == 3)
        close_contour();
}

static void on_combine(const double at[3], void *sources[4], const float weights[4],
                       void **result) {
    for (int i = 0; i < 4; i++)
        require(sources[i] && weights[i] >= 0 && weights[i] <= 1);
    *result = memcpy(points[point_count++], at, sizeof points[0]);
}

// A point of a coarse lattice, moved by about a cell of the tessellator's grid; or a wild number.
static double coordinate(uint8_t byte, bool wild) {
    static const double extremes[] = {NAN, -INFINITY, 1e150, -1e150, 1e-320, 1e-160, 0, 1e20};
    return wild && byte < 8 ? extremes[byte] : (byte >> 4) / 3.0 + ldexp(byte & 15, -48);
}

static double tessellate(GLUtesselator *tess, const uint8_t *data, int count, bool wild) {
    area = point_count = 0;
    gluBeginPolygon(tess);
    for (int i = 0; i < count; i++, data += BYTES_PER_VERTEX) {
        if (data[2] < 32)
            gluNextContour(tess, GLU_UNKNOWN);
        double *point = points[point_count++];
        point[0] = coordinate(data[0], wild);
        point[1] = coordinate(data[1], wild);
        point[2] = wild ? coordinate(data[2], wild) : 0;
        gluTessVertex(tess, point, point);
    }
    gluEndPolygon(tess);
    return area;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 1)
        return 0;
    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, (_GLUfuncptr)on_begin);
    gluTessCallback(tess, GLU_TESS_VERTEX, (_GLUfuncptr)on_vertex);
    gluTessCallback(tess, GLU_TESS_END, close_contour);
    gluTessCallback(tess, GLU_TESS_COMBINE, (_GLUfuncptr)on_combine);
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_ODD + (data[0] & 7));
    gluTessNormal(tess, 0, 0, (data[0] >> 3 & 3) - 1);
    bool wild = data[0] & 128;
    int count = min_int((int)(size - 1) / BYTES_PER_VERTEX, MAX_VERTICES);
    double triangles_area = tessellate(tess, data + 1, count, wild);
    gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, GL_TRUE);
    double outline_area = tessellate(tess, data + 1, count, wild);
    require(wild || fabs(triangles_area - outline_area) < 1e-9);
    gluDeleteTess(tess);
    return 0;
}
