// Turns feedback into triangles and lines in object coordinates.
#include "geometry.h"

#include <string.h>

enum { REACH = 8, FLOATS_PER_VERTEX = 11 };

Geometry drawn;
static float feedback[MAX_CORNERS * (FLOATS_PER_VERTEX + 1)];
static bool recording_normals;
static GLenum first_error;

void begin_feedback(bool normals) {
    recording_normals = normals;
    glPushAttrib(GL_TEXTURE_BIT | GL_VIEWPORT_BIT);
    glViewport(0, 0, 2 * REACH, 2 * REACH);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(-REACH, REACH, -REACH, REACH, REACH, -REACH);
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "\xff\xff\xff\xff");
    for (int i = 0; normals && i < 3; i++) {
        glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
        glEnable(GL_TEXTURE_GEN_S + i);
    }
    glFeedbackBuffer(COUNT_OF(feedback), GL_3D_COLOR_TEXTURE, feedback);
    glRenderMode(GL_FEEDBACK);
}

static void read_corner(Corner *corner, const float *vertices, int index) {
    const float *values = vertices + index * FLOATS_PER_VERTEX;
    if (recording_normals) {
        corner->normal = (Vec3){values[7], values[8], values[9]};
        return;
    }
    corner->position = (Vec3){values[0] - REACH, values[1] - REACH, (2 * values[2] - 1) * REACH};
    memcpy(corner->color, values + 3, sizeof corner->color);
    memcpy(corner->texcoord, values + 7, sizeof corner->texcoord);
}

void end_feedback(void) {
    int size = glRenderMode(GL_RENDER);
    glPopAttrib();
    assert_true(size >= 0);
    drawn.triangle_count = drawn.line_count = drawn.point_count = 0;
    for (const float *at = feedback; at < feedback + size;) {
        GLenum token = (GLenum)*at++;
        int count = token == GL_POLYGON_TOKEN ? (int)*at++ : token == GL_POINT_TOKEN ? 1 : 2;
        for (int i = 2; i < count; i++, drawn.triangle_count++)
            for (int corner = 0; corner < 3; corner++)
                read_corner(&drawn.triangles[drawn.triangle_count][corner], at,
                            corner ? i + corner - 2 : 0);
        for (int end = 0; count == 2 && end < 2; end++)
            read_corner(&drawn.lines[drawn.line_count][end], at, end);
        drawn.line_count += count == 2;
        drawn.point_count += count == 1;
        at += count * FLOATS_PER_VERTEX;
    }
}

Vec3 triangle_area_vector(const Corner triangle[3]) {
    return vec3_scale(vec3_cross(vec3_subtract(triangle[1].position, triangle[0].position),
                                 vec3_subtract(triangle[2].position, triangle[0].position)),
                      0.5);
}

double drawn_area(void) {
    double area = 0;
    for (int i = 0; i < drawn.triangle_count; i++)
        area += vec3_length(triangle_area_vector(drawn.triangles[i]));
    return area;
}

double drawn_length(void) {
    double length = 0;
    for (int i = 0; i < drawn.line_count; i++)
        length += distance(drawn.lines[i][0].position, drawn.lines[i][1].position);
    return length;
}

double drawn_volume(void) {
    double volume = 0;
    for (int i = 0; i < drawn.triangle_count; i++)
        volume += dot(triangle_area_vector(drawn.triangles[i]), drawn.triangles[i][0].position) / 3;
    return volume;
}

int drawn_normals_side(void) {
    bool front = false, back = false;
    for (int i = 0; i < drawn.triangle_count; i++) {
        const Corner *corners = drawn.triangles[i];
        Vec3 sum = vec3_add(corners[0].normal, vec3_add(corners[1].normal, corners[2].normal));
        double side = dot(sum, triangle_area_vector(corners));
        front |= side > 1e-4;
        back |= side < -1e-4;
    }
    return front - back;
}

void check_close(double value, double expected, double tolerance, const char *file, int line) {
    if (!(fabs(value - expected) <= tolerance)) {
        print_error("%.9g is not within %g of %.9g\n", value, tolerance, expected);
        _fail(file, line);
    }
}

void note_error(GLenum error) {
    if (!first_error)
        first_error = error;
}

GLenum take_error(void) {
    GLenum error = first_error;
    first_error = 0;
    return error;
}
