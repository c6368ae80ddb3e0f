// Runs a vertex shader on a chunk, in place of transformation, lighting and texture coordinate
// generation (OpenGL 2.1, 2.15).
#include "render/shader/machine.h"
#include "render/vertex/geometry.h"
#include "render/vertex/lighting.h"

static void load_inputs(Geometry *geometry, const Machine *machine, const PortList *inputs) {
    for (const PortRegisters *input = inputs->ports; input < inputs->ports + inputs->count;
         input++) {
        Attribute attribute =
            fetch_attribute(geometry, attrib_of_port(input->port), geometry->fetched[0]);
        PortVectors port = machine_port(machine, input);
        for (int i = 0; i < machine->vector_count; i++)
            write_port(port, i, attribute_vectors(attribute, i));
    }
}

static bool writes(const Machine *machine, Port port) {
    return machine->bound->shader->outputs >> port & 1;
}

// Colours are clamped (2.14.6). Without a fragment shader, the fog distance travels in the alpha of
// the secondary colour, which fixed function has no use for.
static void store_color(Geometry *geometry, const Machine *machine, int slot, Port port) {
    bool carries_fog = slot % SLOT_BACK == SLOT_SECONDARY && !geometry->recipe->fragment_shader;
    PortVectors color = machine_output(machine, port), fog = machine_output(machine, PORT_FOG);
    for (int i = 0; i < machine->vector_count; i++) {
        Vectors value = scale_color(read_port(color, i), COLOR_SCALE);
        if (carries_fog)
            value.w = read_port(fog, i).x;
        store_slot(geometry, slot, i, value);
    }
}

// Where the shader gives no back colour, the front one serves, as in Mesa.
static void store_colors(Geometry *geometry, const Machine *machine) {
    for (int slot = SLOT_COLOR; slot <= SLOT_SECONDARY; slot++) {
        Port front = PORT_COLOR + slot, back = PORT_BACK_COLOR + slot;
        if (has_slot(geometry, slot))
            store_color(geometry, machine, slot, front);
        if (has_slot(geometry, SLOT_BACK + slot))
            store_color(geometry, machine, SLOT_BACK + slot, writes(machine, back) ? back : front);
    }
}

static void store_varyings(Geometry *geometry, const Machine *machine) {
    for (Port port = PORT_FOG; port < PORT_GENERIC + MAX_GENERIC_VARYINGS; port++) {
        int slot = slot_of_port(port);
        if (!has_slot(geometry, slot))
            continue;
        PortVectors output = machine_output(machine, port);
        for (int i = 0; i < machine->vector_count; i++)
            store_slot(geometry, slot, i, read_port(output, i));
    }
}

static void store_positions(Geometry *geometry, const Machine *machine) {
    PortVectors position = machine_output(machine, PORT_POSITION), clip_vertex = position;
    if (writes(machine, PORT_CLIP_VERTEX))
        clip_vertex = machine_output(machine, PORT_CLIP_VERTEX);
    unsigned any_outside = 0;
    for (int i = 0; i < machine->vector_count; i++) {
        if (has_slot(geometry, SLOT_EYE))
            geometry->eye[i] = read_port(clip_vertex, i);
        Vectors clip = read_port(position, i);
        any_outside |= place_vertices(geometry, i, &clip);
    }
    geometry->any_outside = any_outside;
}

static void store_point_sizes(Geometry *geometry, const Machine *machine) {
    const RasterState *state = &geometry->recipe->raster->state;
    const Floats *sizes =
        state->shader_point_size ? machine_output(machine, PORT_POINT_SIZE).components[0] : NULL;
    for (int i = 0; i < machine->vector_count; i++)
        store_unaligned(geometry->point_sizes + i * LANES,
                        clamp(sizes ? sizes[i] : splat(state->point_size), state->point_min_size,
                              state->point_max_size));
}

bool run_vertex_shader(Geometry *geometry) {
    const BoundShader *bound = geometry->draw->vertex_shader;
    Machine *machine = machine_start(geometry->worker, bound, vector_count(geometry));
    if (!machine)
        return false;
    for (int i = 0; i < machine->vector_count; i++)
        machine->live[i] = first_lanes(geometry->vertex_count - i * LANES);
    load_inputs(geometry, machine, &bound->shader->code.inputs);

    machine_run(machine);

    store_positions(geometry, machine);
    store_colors(geometry, machine);
    store_varyings(geometry, machine);
    if (may_make_points(geometry))
        store_point_sizes(geometry, machine);
    return true;
}
