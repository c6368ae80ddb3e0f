// To OpenGL, the vertices look as if evaluators had made them.
#include "glu/nurbs/output.h"

#include "base/macros.h"
#include "glu/vec3.h"

// Where a patch narrows to a point it has no normal, so one is taken from this far inside.
static const double POLE_OFFSET = 1e-3;

typedef struct {
    Vec3 position, normal;
    bool is_pole;
} SurfacePoint;

static _GLUfuncptr callback(const NurbsOutput *output, GLenum which) {
    return output->nurbs->callbacks[which - GLU_NURBS_BEGIN];
}

static _GLUfuncptr data_callback(const NurbsOutput *output, GLenum which) {
    return callback(output, which + NURBS_CALLBACK_COUNT);
}

NurbsOutput output_open(const GLUnurbs *nurbs, bool automatic_normals) {
    NurbsOutput output = {nurbs, nurbs->mode == GLU_NURBS_TESSELLATOR, automatic_normals};
    if (!output.to_callbacks) {
        glPushAttrib(GL_CURRENT_BIT | GL_POLYGON_BIT);
        if (nurbs->display_mode == GLU_OUTLINE_POLYGON)
            glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    }
    return output;
}

void output_close(const NurbsOutput *output) {
    if (!output->to_callbacks)
        glPopAttrib();
}

static Vec3 xyz(SplineValue value) {
    return (Vec3){value.lane[0], value.lane[1], value.lane[2]};
}

static void store(float value[4], Vec3 v) {
    value[0] = v.x;
    value[1] = v.y;
    value[2] = v.z;
}

ALWAYS_INLINE SurfacePoint surface_point(const Spline *vertices, SplineValue point,
                                         const SplineValue slopes[AXIS_COUNT]) {
    double weight = vertices->components == 4 && point.lane[3] != 0 ? point.lane[3] : 1;
    Vec3 position = vec3_scale(xyz(point), 1 / weight), tangents[AXIS_COUNT];
    double size = 0;
    UNROLLED for (Axis axis = U; axis < AXIS_COUNT; axis++) {
        // The quotient rule, but for a factor; and measured across the domain, to compare the two.
        Vec3 slope = vec3_subtract(xyz(slopes[axis]), vec3_scale(position, slopes[axis].lane[3]));
        tangents[axis] = vec3_scale(slope, domain_end(&vertices->axes[axis]) -
                                               domain_start(&vertices->axes[axis]));
        size += vec3_length(tangents[axis]);
    }
    Vec3 normal = vec3_cross(tangents[U], tangents[V]);
    return (SurfacePoint){position, normal, vec3_length(normal) <= 1e-6 * size * size};
}

static Vec3 normal_beside_pole(const Spline *vertices, Parameters at, Parameters inside) {
    for (Axis axis = U; axis < AXIS_COUNT; axis++)
        at.along[axis] += (inside.along[axis] - at.along[axis]) * POLE_OFFSET;
    SplineValue slopes[AXIS_COUNT], point = spline_evaluate(vertices, at, inside, slopes);
    return surface_point(vertices, point, slopes).normal;
}

void output_prepare_column(const NurbsOutput *output, double u, double inside,
                           NurbsColumn *column) {
    const Spline *maps = output->nurbs->shape.maps;
    column->u = u;
    for (MapKind kind = MAP_VERTEX; kind < MAP_COUNT; kind++)
        if (maps[kind].points)
            spline_basis(&column->bases[kind], &maps[kind].axes[U], u, inside);
}

void output_prepare_row(const NurbsOutput *output, double v, Parameters inside, NurbsRow *row) {
    const Spline *maps = output->nurbs->shape.maps;
    row->v = v;
    row->inside = inside;
    for (MapKind kind = MAP_VERTEX; kind < MAP_COUNT; kind++)
        if (maps[kind].points)
            spline_fix_v(&row->curves[kind], &maps[kind], v, inside);
}

void output_evaluate_at(const NurbsOutput *output, const NurbsColumn *column, const NurbsRow *row,
                        NurbsVertex *vertex) {
    const Spline *maps = output->nurbs->shape.maps;
    *vertex = (NurbsVertex){0};
    for (MapKind kind = MAP_VERTEX + 1; kind < MAP_COUNT; kind++) {
        if (!maps[kind].points)
            continue;
        SplineValue value = spline_along_row(&row->curves[kind], &column->bases[kind], NULL);
        for (int lane = 0; lane < 4; lane++)
            vertex->values[kind][lane] =
                lane < maps[kind].components ? value.lane[lane] : lane == 3;
    }
    SplineValue slopes[AXIS_COUNT];
    SplineValue value =
        spline_along_row(&row->curves[MAP_VERTEX], &column->bases[MAP_VERTEX], slopes);
    SurfacePoint point = surface_point(&maps[MAP_VERTEX], value, slopes);
    store(vertex->values[MAP_VERTEX], point.position);
    if (!output->automatic_normals)
        return;
    if (point.is_pole)
        point.normal =
            normal_beside_pole(&maps[MAP_VERTEX], (Parameters){{column->u, row->v}}, row->inside);
    store(vertex->values[MAP_NORMAL], vec3_normalize(point.normal));
}

NurbsVertex output_evaluate(const NurbsOutput *output, Parameters at, Parameters inside) {
    NurbsColumn column;
    NurbsRow row;
    NurbsVertex vertex;
    output_prepare_column(output, at.along[U], inside.along[U], &column);
    output_prepare_row(output, at.along[V], inside, &row);
    output_evaluate_at(output, &column, &row, &vertex);
    return vertex;
}

void output_begin(const NurbsOutput *output, GLenum mode) {
    _GLUfuncptr with_data = data_callback(output, GLU_NURBS_BEGIN),
                plain = callback(output, GLU_NURBS_BEGIN);
    if (!output->to_callbacks)
        glBegin(mode);
    else if (with_data)
        ((void (*)(GLenum, void *))with_data)(mode, output->nurbs->callback_data);
    else if (plain)
        ((void (*)(GLenum))plain)(mode);
}

static void send_value(const NurbsOutput *output, GLenum which, void (*command)(const float *),
                       float *value) {
    if (!output->to_callbacks)
        command(value);
    else if (data_callback(output, which))
        ((void (*)(float *, void *))data_callback(output, which))(value,
                                                                  output->nurbs->callback_data);
    else if (callback(output, which))
        ((void (*)(float *))callback(output, which))(value);
}

void output_vertex(const NurbsOutput *output, NurbsVertex vertex) {
    const Spline *maps = output->nurbs->shape.maps;
    if (maps[MAP_INDEX].points && !output->to_callbacks)
        glIndexfv(vertex.values[MAP_INDEX]);
    if (maps[MAP_TEXCOORD].points)
        send_value(output, GLU_NURBS_TEXTURE_COORD, glTexCoord4fv, vertex.values[MAP_TEXCOORD]);
    if (maps[MAP_COLOR].points)
        send_value(output, GLU_NURBS_COLOR, glColor4fv, vertex.values[MAP_COLOR]);
    if (maps[MAP_NORMAL].points || output->automatic_normals)
        send_value(output, GLU_NURBS_NORMAL, glNormal3fv, vertex.values[MAP_NORMAL]);
    send_value(output, GLU_NURBS_VERTEX, glVertex3fv, vertex.values[MAP_VERTEX]);
}

void output_end(const NurbsOutput *output) {
    if (!output->to_callbacks)
        glEnd();
    else if (data_callback(output, GLU_NURBS_END))
        ((void (*)(void *))data_callback(output, GLU_NURBS_END))(output->nurbs->callback_data);
    else if (callback(output, GLU_NURBS_END))
        callback(output, GLU_NURBS_END)();
}
