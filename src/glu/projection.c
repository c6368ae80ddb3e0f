// Camera and picking matrices, and mapping between object and window coordinates (GLU 1.3, ch. 4).
#include "glu/vec3.h"

#include <GL/glu.h>
#include <stdbool.h>

void gluOrtho2D(GLdouble left, GLdouble right, GLdouble bottom, GLdouble top) {
    glOrtho(left, right, bottom, top, -1, 1);
}

// Not through glFrustum, which refuses a near plane at or behind the eye. Programs pass those.
void gluPerspective(GLdouble fovy, GLdouble aspect, GLdouble z_near, GLdouble z_far) {
    double half_angle = fovy / 2 * M_PI / 180, depth = z_far - z_near;
    if (depth == 0 || aspect == 0 || sin(half_angle) == 0)
        return;
    double focal_length = cos(half_angle) / sin(half_angle);
    const double columns[4][4] = {{focal_length / aspect, 0, 0, 0},
                                  {0, focal_length, 0, 0},
                                  {0, 0, -(z_far + z_near) / depth, -1},
                                  {0, 0, -2 * z_near * z_far / depth, 0}};
    glMultMatrixd(&columns[0][0]);
}

void gluLookAt(GLdouble eye_x, GLdouble eye_y, GLdouble eye_z, GLdouble center_x, GLdouble center_y,
               GLdouble center_z, GLdouble up_x, GLdouble up_y, GLdouble up_z) {
    Vec3 ahead = vec3_normalize((Vec3){center_x - eye_x, center_y - eye_y, center_z - eye_z});
    Vec3 right = vec3_normalize(vec3_cross(ahead, (Vec3){up_x, up_y, up_z}));
    Vec3 up = vec3_cross(right, ahead);
    const double columns[4][4] = {{right.x, up.x, -ahead.x, 0},
                                  {right.y, up.y, -ahead.y, 0},
                                  {right.z, up.z, -ahead.z, 0},
                                  {0, 0, 0, 1}};
    glMultMatrixd(&columns[0][0]);
    glTranslated(-eye_x, -eye_y, -eye_z);
}

void gluPickMatrix(GLdouble x, GLdouble y, GLdouble width, GLdouble height, GLint *viewport) {
    if (!(width > 0 && height > 0))
        return;
    glTranslated((viewport[2] - 2 * (x - viewport[0])) / width,
                 (viewport[3] - 2 * (y - viewport[1])) / height, 0);
    glScaled(viewport[2] / width, viewport[3] / height, 1);
}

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

GLint gluProject(GLdouble x, GLdouble y, GLdouble z, const GLdouble *modelview,
                 const GLdouble *projection, const GLint *viewport, GLdouble *window_x,
                 GLdouble *window_y, GLdouble *window_z) {
    double eye[4], clip[4];
    transform(modelview, (double[]){x, y, z, 1}, eye);
    transform(projection, eye, clip);
    if (clip[3] == 0)
        return GL_FALSE;
    *window_x = viewport[0] + viewport[2] * (clip[0] / clip[3] + 1) / 2;
    *window_y = viewport[1] + viewport[3] * (clip[1] / clip[3] + 1) / 2;
    *window_z = (clip[2] / clip[3] + 1) / 2;
    return GL_TRUE;
}

GLint gluUnProject4(GLdouble window_x, GLdouble window_y, GLdouble window_z, GLdouble clip_w,
                    const GLdouble *modelview, const GLdouble *projection, const GLint *viewport,
                    GLdouble depth_near, GLdouble depth_far, GLdouble *x, GLdouble *y, GLdouble *z,
                    GLdouble *w) {
    if (viewport[2] == 0 || viewport[3] == 0 || depth_near == depth_far)
        return GL_FALSE;
    const double clip[4] = {2 * (window_x - viewport[0]) / viewport[2] - 1,
                            2 * (window_y - viewport[1]) / viewport[3] - 1,
                            2 * (window_z - depth_near) / (depth_far - depth_near) - 1, clip_w};
    double eye[4], object[4];
    if (!untransform(projection, clip, eye) || !untransform(modelview, eye, object) ||
        object[3] == 0)
        return GL_FALSE;
    *x = object[0];
    *y = object[1];
    *z = object[2];
    *w = object[3];
    return GL_TRUE;
}

GLint gluUnProject(GLdouble window_x, GLdouble window_y, GLdouble window_z,
                   const GLdouble *modelview, const GLdouble *projection, const GLint *viewport,
                   GLdouble *x, GLdouble *y, GLdouble *z) {
    double w;
    if (!gluUnProject4(window_x, window_y, window_z, 1, modelview, projection, viewport, 0, 1, x, y,
                       z, &w))
        return GL_FALSE;
    *x /= w;
    *y /= w;
    *z /= w;
    return GL_TRUE;
}
