// The teapot, teacup and teaspoon. Each patch is a grid with its own texture coordinates.
#include "glut/shapes/tea_set.h"

#include "glut/shapes/mesh.h"

// Vertices along the side of a patch.
enum { SOLID_SIDE = 8, WIRE_SIDE = 10 };

// Where a patch narrows to a point it has no normal, so one is taken from this far inside.
static const float POLE_OFFSET = 1e-3f;

typedef struct {
    Vec4 position, slope;
} CurvePoint;

static CurvePoint cubic_at(const Vec4 control[4], float t) {
    float s = 1 - t;
    Vec4 before = control[0] * (s * s) + control[1] * (2 * s * t) + control[2] * (t * t);
    Vec4 after = control[1] * (s * s) + control[2] * (2 * s * t) + control[3] * (t * t);
    return (CurvePoint){before * s + after * t, after - before};
}

static void load_patch(const TeaModel *model, const TeaPatch *patch, Vec4 control[4][4]) {
    for (int i = 0; i < 16; i++) {
        const float *point = model->points[patch->points[i]];
        control[i % 4][i / 4] = (Vec4){point[0], point[2] - model->middle, -point[1]};
    }
}

static void add_row(Mesh *mesh, Vec4 control[4][4], bool pole, float s, float scale, int side) {
    Vec4 row[4], normal_row[4], slopes[4];
    for (int i = 0; i < 4; i++) {
        CurvePoint near = cubic_at(control[i], pole ? POLE_OFFSET : s);
        row[i] = cubic_at(control[i], s).position;
        normal_row[i] = near.position;
        slopes[i] = near.slope;
    }
    for (int column = 0; column < side; column++) {
        float t = column / (side - 1.0f);
        Vec4 normal = unit_cross(cubic_at(normal_row, t).slope, cubic_at(slopes, t).position);
        mesh_add_vertex(mesh, cubic_at(row, t).position * scale, normal, s, t);
    }
}

// Adds the last patch again, a quarter turn on or mirrored. A mirrored patch has its rows reversed
// to keep its winding.
static void add_copy(Mesh *mesh, bool mirrored, int side) {
    const MeshVertex *last = mesh->vertices + mesh->vertex_count - side * side;
    for (int i = 0; i < side * side; i++) {
        const MeshVertex *from = &last[mirrored ? (side - 1 - i / side) * side + i % side : i];
        const float *p = from->position, *n = from->normal;
        mesh_add_vertex(mesh, mirrored ? (Vec4){p[0], p[1], -p[2]} : (Vec4){p[2], p[1], -p[0]},
                        mirrored ? (Vec4){n[0], n[1], -n[2]} : (Vec4){n[2], n[1], -n[0]},
                        last[i].texcoord[0], last[i].texcoord[1]);
    }
}

// The triangles face inwards, as GLUT's teapot always has.
static void join_last_patch(Mesh *mesh, bool solid, int side) {
    int first = mesh->vertex_count - side * side;
    for (int i = 0; !solid && i < side; i++) {
        mesh_draw_line(mesh, GL_LINE_STRIP, first + i, side, side);
        mesh_draw_line(mesh, GL_LINE_STRIP, first + i * side, 1, side);
    }
    for (int row = 0; solid && row + 1 < side; row++)
        for (int at = first + row * side; at + 1 < first + (row + 1) * side; at++) {
            mesh_add_triangle(mesh, at, at + side, at + side + 1);
            mesh_add_triangle(mesh, at, at + side + 1, at + 1);
        }
}

static void draw_model(const TeaModel *model, double size, bool solid) {
    int side = solid ? SOLID_SIDE : WIRE_SIDE, grids = 0;
    for (int i = 0; i < model->patch_count; i++)
        grids += model->patches[i].copies;
    Mesh mesh;
    if (!mesh_begin(&mesh, grids * side * side, solid))
        return;
    for (const TeaPatch *patch = model->patches; patch < model->patches + model->patch_count;
         patch++) {
        Vec4 control[4][4];
        load_patch(model, patch, control);
        bool starts_at_pole = patch->points[0] == patch->points[3];
        for (int row = 0; row < side; row++)
            add_row(&mesh, control, starts_at_pole && row == 0, row / (side - 1.0f),
                    (float)size * model->scale, side);
        join_last_patch(&mesh, solid, side);
        for (int copy = 1; copy < patch->copies; copy++) {
            add_copy(&mesh, patch->copies == 2, side);
            join_last_patch(&mesh, solid, side);
        }
    }
    mesh_end(&mesh);
}

void glutSolidTeapot(double size) {
    draw_model(&TEAPOT, size, true);
}

void glutWireTeapot(double size) {
    draw_model(&TEAPOT, size, false);
}

void glutSolidTeacup(double size) {
    draw_model(&TEACUP, size, true);
}

void glutWireTeacup(double size) {
    draw_model(&TEACUP, size, false);
}

void glutSolidTeaspoon(double size) {
    draw_model(&TEASPOON, size, true);
}

void glutWireTeaspoon(double size) {
    draw_model(&TEASPOON, size, false);
}
