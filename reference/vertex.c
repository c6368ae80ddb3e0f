// What happens to each vertex by itself: transformation (2.11) and colouring (2.14).
#include "reference/pipeline.h"

#include <string.h>

// Where a vertex's attributes are.
typedef struct {
    const Draw *draw;
    uint32_t element;
} Source;

static Vector attribute(Source source, int attrib) {
    if (!(source.draw->streamed >> attrib & 1))
        return widen(source.draw->constants[attrib]);
    const Stream *stream = &source.draw->streams[attrib];
    const uint8_t *bytes = (const uint8_t *)stream->data + (size_t)source.element * stream->stride;
    if (stream->format == STREAM_UNORM8X4)
        return scale(vector(bytes[0], bytes[1], bytes[2], bytes[3]), 1 / 255.0);
    Vec4 value = {0, 0, 0, 1};
    memcpy(&value, bytes, stream->format * sizeof(float));
    return widen(value);
}

// 2.11.3
static Vector transform_normal(const TransformState *state, Vector normal) {
    Vector sum = all(0);
    for (int i = 0; i < 3; i++)
        sum = add(sum, scale(widen(state->normal_matrix[i]), normal.at[i]));
    return state->normalize ? normalize(sum) : sum;
}

// 2.11.4
static double generate_coordinate(const TexCoordUnit *unit, int i, const Vertex *vertex) {
    Vector eye = vertex->ports[PORT_CLIP_VERTEX], n = vertex->ports[PORT_NORMAL];
    Vector u = normalize(eye), r = subtract(u, scale(n, 2 * dot3(n, u)));
    switch (unit->mode[i]) {
    case TEXGEN_OBJECT_LINEAR: return dot4(widen(unit->plane[i]), vertex->object);
    case TEXGEN_EYE_LINEAR: return dot4(widen(unit->plane[i]), eye);
    case TEXGEN_SPHERE_MAP: return normalize(vector(r.x, r.y, r.z + 1, 0)).at[i] / 2 + 0.5;
    case TEXGEN_REFLECTION_MAP: return r.at[i];
    default: return n.at[i];
    }
}

static Vector texture_coordinates(const TexCoordUnit *unit, Vector given, const Vertex *vertex) {
    for (int i = 0; i < 4; i++)
        if (unit->mode[i] != TEXGEN_OFF)
            given.at[i] = generate_coordinate(unit, i, vertex);
    return unit->has_matrix ? transform(&unit->matrix, given) : given;
}

// 2.14.3: with glColorMaterial, the vertex's colour stands in for some terms of the material.
static void load_materials(const RenderState *state, Source source, Vector ports[PORT_COUNT]) {
    for (int i = 0; i < 2 * MATERIAL_TERMS; i++) {
        bool follows_color = state->lighting.color_material >> i & 1 && !state->raster.color_index;
        ports[PORT_MATERIAL + i] =
            attribute(source, follows_color ? ATTRIB_COLOR : ATTRIB_MATERIAL + i);
    }
}

static void color_vertex(const RenderState *state, Source source, Vector ports[PORT_COUNT]) {
    if (state->lighting.enabled) {
        load_materials(state, source, ports);
        light(state, ports, FACE_FRONT, &ports[PORT_COLOR], &ports[PORT_SECONDARY_COLOR]);
        if (state->lighting.two_sided)
            light(state, ports, FACE_BACK, &ports[PORT_BACK_COLOR],
                  &ports[PORT_BACK_SECONDARY_COLOR]);
    } else if (state->raster.color_index) {
        ports[PORT_COLOR] = vector(attribute(source, ATTRIB_COLOR_INDEX).x / 255, 0, 0, 1);
    } else {
        ports[PORT_COLOR] = attribute(source, ATTRIB_COLOR);
        ports[PORT_SECONDARY_COLOR] = attribute(source, ATTRIB_SECONDARY_COLOR);
    }
}

// 3.3. Choice: the distance from the eye is taken to be |z|, as in Mesa.
static double attenuated_point_size(const RasterState *state, Vector eye) {
    const float *k = state->point_attenuation;
    double d = fabs(eye.z);
    return state->point_size / sqrt(k[0] + k[1] * d + k[2] * d * d);
}

static void run_fixed_function(const Job *job, Source source, Vertex *vertex) {
    const RenderState *state = job->state;
    Vector *ports = vertex->ports;
    Vector eye = ports[PORT_CLIP_VERTEX] = transform(&state->transform.modelview, vertex->object);
    ports[PORT_POSITION] = transform(&state->transform.modelview_projection, vertex->object);
    ports[PORT_NORMAL] = transform_normal(&state->transform, attribute(source, ATTRIB_NORMAL));
    color_vertex(state, source, ports);
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        Vector *coordinates = &ports[PORT_TEXCOORD + unit];
        *coordinates = attribute(source, ATTRIB_TEXCOORD + unit);
        if (state->texcoord.active >> unit & 1)
            *coordinates = texture_coordinates(&state->texcoord.units[unit], *coordinates, vertex);
    }
    const FogState *fog = &state->fragment.fog;
    ports[PORT_FOG].x = fog->use_fog_coord            ? attribute(source, ATTRIB_FOG_COORD).x
                        : fog->distance == FOG_RADIAL ? length(eye)
                                                      : eye.z;
    // Choice: fixed function drops the sign at each fragment, but a shader gets it without one.
    if (job->machines[FRAGMENT_SHADER])
        ports[PORT_FOG].x = fog_distance(state, ports[PORT_FOG].x);
    ports[PORT_POINT_SIZE].x = attenuated_point_size(&state->raster, eye);
}

// 2.15
static void run_shader(Job *job, Source source, Vertex *vertex) {
    Vector inputs[PORT_COUNT];
    EACH_PORT (port, shader_inputs(job, VERTEX_SHADER))
        inputs[port] = attribute(source, attrib_of_port(port));
    run_vertex_shader(job, inputs, vertex->ports);
    PortSet written = shader_outputs(job, VERTEX_SHADER);
    // Choice: as in Mesa, a front colour also serves the back if the shader gives none for that.
    for (int i = 0; i < 2; i++)
        if (!(written & port_bit(PORT_BACK_COLOR + i)))
            vertex->ports[PORT_BACK_COLOR + i] = vertex->ports[PORT_COLOR + i];
    if (!(written & port_bit(PORT_CLIP_VERTEX)))
        vertex->ports[PORT_CLIP_VERTEX] = vertex->ports[PORT_POSITION];
    if (!(written & port_bit(PORT_POINT_SIZE)) || !job->state->raster.shader_point_size)
        vertex->ports[PORT_POINT_SIZE].x = job->state->raster.point_size;
}

// 2.14.6: colours are clamped, and an index keeps the bits that the framebuffer has.
static void limit_color(const RenderState *state, Vector *color) {
    if (state->raster.color_index)
        color->r -= floor(color->r * 255 / 256) * 256 / 255;
    else
        *color = clamp_color(*color);
}

void process_vertex(Job *job, const Draw *draw, uint32_t element, Vertex *vertex) {
    Source source = {draw, element};
    vertex->object = attribute(source, ATTRIB_POSITION);
    vertex->edge_flag = attribute(source, ATTRIB_EDGE_FLAG).x != 0;
    for (int port = 0; port < PORT_COUNT; port++)
        vertex->ports[port] = vector(0, 0, 0, 1);
    if (job->machines[VERTEX_SHADER])
        run_shader(job, source, vertex);
    else
        run_fixed_function(job, source, vertex);
    limit_color(job->state, &vertex->ports[PORT_COLOR]);
    limit_color(job->state, &vertex->ports[PORT_SECONDARY_COLOR]);
    limit_color(job->state, &vertex->ports[PORT_BACK_COLOR]);
    limit_color(job->state, &vertex->ports[PORT_BACK_SECONDARY_COLOR]);
}

PortSet interpolated_ports(const Job *job) {
    if (job->machines[FRAGMENT_SHADER])
        return shader_inputs(job, FRAGMENT_SHADER);
    PortSet ports = port_bit(PORT_COLOR) | port_bit(PORT_SECONDARY_COLOR) | port_bit(PORT_FOG);
    if (lights_each_pixel(job->state))
        ports |= port_bit(PORT_NORMAL) | port_bit(PORT_CLIP_VERTEX) |
                 (port_bit(PORT_MATERIAL + 2 * MATERIAL_TERMS) - port_bit(PORT_MATERIAL));
    return ports;
}
