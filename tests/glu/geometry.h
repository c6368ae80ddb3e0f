// Records what is drawn, through feedback or callbacks, and measures it.
#pragma once

#include "glu/vec3.h"
#include "support/fixture.h"

#include <GL/glu.h>

typedef struct {
    Vec3 position, normal;
    float color[4], texcoord[4];
} Corner;

enum { MAX_CORNERS = 1 << 17 };

typedef struct {
    Corner triangles[MAX_CORNERS / 3][3], lines[MAX_CORNERS / 2][2];
    int triangle_count, line_count, point_count;
} Geometry;

// The latest recording.
extern Geometry drawn;

// Records the GL commands of a statement, which must stay within 8 of the origin. It runs twice,
// since feedback shows normals only in place of texture coordinates.
#define RECORD(statement)                                                                          \
    do {                                                                                           \
        for (int pass = 0; pass < 2; pass++) {                                                     \
            begin_feedback(pass);                                                                  \
            statement;                                                                             \
            end_feedback();                                                                        \
        }                                                                                          \
    } while (0)
void begin_feedback(bool normals);
void end_feedback(void);

Vec3 triangle_area_vector(const Corner triangle[3]);
double drawn_area(void);
double drawn_length(void);
double drawn_volume(void); // positive if the triangles face outwards

// 1 if all normals are on the front of their triangles, -1 if all are on the back, and else 0.
int drawn_normals_side(void);

static inline double dot(Vec3 a, Vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline double distance(Vec3 a, Vec3 b) {
    return vec3_length(vec3_subtract(a, b));
}

#define FOR_EACH_CORNER(corner)                                                                    \
    for (int index = 0; index < 3 * drawn.triangle_count; index++)                                 \
        for (const Corner *(corner) = &drawn.triangles[index / 3][index % 3]; (corner);            \
             (corner) = NULL)

#define assert_close(value, expected, tolerance)                                                   \
    check_close(value, expected, tolerance, __FILE__, __LINE__)
void check_close(double value, double expected, double tolerance, const char *file, int line);

// An error callback, and the first error that it has had since the last take_error.
void note_error(GLenum error);
GLenum take_error(void);
