// Camera and picking matrices (GLU 1.3, 4.1).
#include "base/float_mode.h"
#include "base/macros.h"
#include "glu/vec3.h"

#include <GL/glu.h>

void gluOrtho2D(GLdouble left, GLdouble right, GLdouble bottom, GLdouble top) {
    glOrtho(left, right, bottom, top, -1, 1);
}

// Not through glFrustum, which refuses a near plane at or behind the eye. Programs pass those.
static NEVER_INLINE void perspective(double fovy, double aspect, double z_near, double z_far) {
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

void gluPerspective(GLdouble fovy, GLdouble aspect, GLdouble z_near, GLdouble z_far) {
    FloatMode program_mode = float_mode_enter();
    perspective(fovy, aspect, z_near, z_far);
    float_mode_leave(program_mode);
}

static NEVER_INLINE void look_at(Vec3 eye, Vec3 center, Vec3 roughly_up) {
    Vec3 ahead = vec3_normalize(vec3_subtract(center, eye));
    Vec3 right = vec3_normalize(vec3_cross(ahead, roughly_up));
    Vec3 up = vec3_cross(right, ahead);
    const double columns[4][4] = {{right.x, up.x, -ahead.x, 0},
                                  {right.y, up.y, -ahead.y, 0},
                                  {right.z, up.z, -ahead.z, 0},
                                  {0, 0, 0, 1}};
    glMultMatrixd(&columns[0][0]);
    glTranslated(-eye.x, -eye.y, -eye.z);
}

void gluLookAt(GLdouble eye_x, GLdouble eye_y, GLdouble eye_z, GLdouble center_x, GLdouble center_y,
               GLdouble center_z, GLdouble up_x, GLdouble up_y, GLdouble up_z) {
    FloatMode program_mode = float_mode_enter();
    look_at((Vec3){eye_x, eye_y, eye_z}, (Vec3){center_x, center_y, center_z},
            (Vec3){up_x, up_y, up_z});
    float_mode_leave(program_mode);
}

static NEVER_INLINE void pick(double x, double y, double width, double height,
                              const int *viewport) {
    if (!(width > 0 && height > 0))
        return;
    glTranslated((viewport[2] - 2 * (x - viewport[0])) / width,
                 (viewport[3] - 2 * (y - viewport[1])) / height, 0);
    glScaled(viewport[2] / width, viewport[3] / height, 1);
}

void gluPickMatrix(GLdouble x, GLdouble y, GLdouble width, GLdouble height, GLint *viewport) {
    FloatMode program_mode = float_mode_enter();
    pick(x, y, width, height, viewport);
    float_mode_leave(program_mode);
}
