// Mapping between object and window coordinates (GLU 1.3, 4.2).
#include "base/float_mode.h"
#include "base/macros.h"

#include <GL/glu.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const double *modelview, *projection;
    const int *viewport;
    double depth_near, depth_far;
} View;

static void transform(const double matrix[16], const double in[4], double out[4]) {
    for (int row = 0; row < 4; row++)
        out[row] = matrix[row] * in[0] + matrix[4 + row] * in[1] + matrix[8 + row] * in[2] +
                   matrix[12 + row] * in[3];
}

static void swap_largest_into_pivot(double rows[4][5], int pivot) {
    int largest = pivot;
    for (int row = pivot + 1; row < 4; row++)
        if (fabs(rows[row][pivot]) > fabs(rows[largest][pivot]))
            largest = row;
    for (int column = 0; column < 5; column++) {
        double held = rows[pivot][column];
        rows[pivot][column] = rows[largest][column];
        rows[largest][column] = held;
    }
}

// Solves matrix * out = in by Gauss-Jordan elimination. False if the matrix is singular.
static bool untransform(const double matrix[16], const double in[4], double out[4]) {
    double rows[4][5];
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 5; column++)
            rows[row][column] = column < 4 ? matrix[4 * column + row] : in[row];
    for (int pivot = 0; pivot < 4; pivot++) {
        swap_largest_into_pivot(rows, pivot);
        if (rows[pivot][pivot] == 0)
            return false;
        for (int row = 0; row < 4; row++) {
            double factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
            for (int column = pivot; column < 5; column++)
                rows[row][column] -= factor * rows[pivot][column];
        }
    }
    for (int row = 0; row < 4; row++)
        out[row] = rows[row][4] / rows[row][row];
    return true;
}

// These three change `point` in place, and return false if it has no counterpart.
typedef bool Mapping(const View *view, double point[4]);

static NEVER_INLINE bool to_window(const View *view, double point[4]) {
    double eye[4], clip[4];
    transform(view->modelview, point, eye);
    transform(view->projection, eye, clip);
    if (clip[3] == 0)
        return false;
    for (int i = 0; i < 2; i++)
        point[i] = view->viewport[i] + view->viewport[2 + i] * (clip[i] / clip[3] + 1) / 2;
    point[2] = (clip[2] / clip[3] + 1) / 2;
    return true;
}

static NEVER_INLINE bool to_homogeneous_object(const View *view, double point[4]) {
    const int *viewport = view->viewport;
    if (viewport[2] == 0 || viewport[3] == 0 || view->depth_near == view->depth_far)
        return false;
    const double clip[4] = {
        2 * (point[0] - viewport[0]) / viewport[2] - 1,
        2 * (point[1] - viewport[1]) / viewport[3] - 1,
        2 * (point[2] - view->depth_near) / (view->depth_far - view->depth_near) - 1, point[3]};
    double eye[4];
    return untransform(view->projection, clip, eye) && untransform(view->modelview, eye, point) &&
           point[3] != 0;
}

static NEVER_INLINE bool to_object(const View *view, double point[4]) {
    if (!to_homogeneous_object(view, point))
        return false;
    for (int i = 0; i < 3; i++)
        point[i] /= point[3];
    return true;
}

// On failure the results stay as they were. The last may be NULL.
static GLint map_point(Mapping *mapping, View view, double point[4], double *results[4]) {
    FloatMode program_mode = float_mode_enter();
    bool mapped = mapping(&view, point);
    float_mode_leave(program_mode);
    for (int i = 0; mapped && i < 4 && results[i]; i++)
        *results[i] = point[i];
    return mapped;
}

GLint gluProject(GLdouble x, GLdouble y, GLdouble z, const GLdouble *modelview,
                 const GLdouble *projection, const GLint *viewport, GLdouble *window_x,
                 GLdouble *window_y, GLdouble *window_z) {
    return map_point(to_window, (View){modelview, projection, viewport, 0, 1},
                     (double[]){x, y, z, 1}, (double *[]){window_x, window_y, window_z, NULL});
}

GLint gluUnProject(GLdouble window_x, GLdouble window_y, GLdouble window_z,
                   const GLdouble *modelview, const GLdouble *projection, const GLint *viewport,
                   GLdouble *x, GLdouble *y, GLdouble *z) {
    return map_point(to_object, (View){modelview, projection, viewport, 0, 1},
                     (double[]){window_x, window_y, window_z, 1}, (double *[]){x, y, z, NULL});
}

GLint gluUnProject4(GLdouble window_x, GLdouble window_y, GLdouble window_z, GLdouble clip_w,
                    const GLdouble *modelview, const GLdouble *projection, const GLint *viewport,
                    GLdouble depth_near, GLdouble depth_far, GLdouble *x, GLdouble *y, GLdouble *z,
                    GLdouble *w) {
    return map_point(to_homogeneous_object,
                     (View){modelview, projection, viewport, depth_near, depth_far},
                     (double[]){window_x, window_y, window_z, clip_w}, (double *[]){x, y, z, w});
}
