// The stage that runs a fragment shader, in place of texturing, colour sum and fog
// (OpenGL 2.1, 3.11).
#include "render/fragment/fragments.h"
#include "render/shader/machine.h"
#include "shader/ir/compute.h"

// Some consecutive blocks of the wave. A shader with many registers runs on a few at a time, so
// that its registers stay in the first-level cache.
typedef struct {
    Fragments *fragments;
    Machine *machine;
    Block *blocks;
    int block_count;
    size_t first; // the wave's vector that it starts at
} Pass;

static int blocks_in_a_pass(const Code *code) {
    enum { CACHE_SHARE = 24 << 10, FEWEST = 8 };
    int blocks = WAVE_BLOCKS;
    while (blocks > FEWEST &&
           code->register_count * blocks * BLOCK_PIXELS * sizeof(float) > CACHE_SHARE)
        blocks /= 2;
    return blocks;
}

// Interpolates `count` components of a varying, from `first`, into registers that all exist.
ALWAYS_INLINE void interpolate_components(const Pass *pass, int slot, int first, int count,
                                          bool is_color, PortVectors port) {
    const Weights *weights = pass->fragments->weights + pass->first;
    size_t index = pass->fragments->recipe->varying_of[slot];
    for (int block = 0; block < pass->block_count; block++) {
        const Varying *varying = &pass->blocks[block].primitive->varyings[index];
        Weights at[BLOCK_VECTORS];
        // Not memcpy: GCC copies half a vector at a time for AVX2, and loading them whole stalls.
        EACH_BLOCK_VECTOR (part) {
            at[part].u = weights[block * BLOCK_VECTORS + part].u;
            at[part].v = weights[block * BLOCK_VECTORS + part].v;
        }
        UNROLLED for (int c = 0; c < count; c++) {
            Floats values[BLOCK_VECTORS];
            EACH_BLOCK_VECTOR (part) {
                values[part] =
                    interpolate(varying, first + c, at[part]) * (is_color ? 1 / COLOR_SCALE : 1);
            }
            EACH_BLOCK_VECTOR (part) {
                port.components[first + c][block * BLOCK_VECTORS + part] = values[part];
            }
        }
    }
}

// Takes the components that are in use two at a time where it can.
static void load_varying(const Pass *pass, int slot, PortVectors port) {
    for (int first = 0; first < 4; first++) {
        if (!port.components[first])
            continue;
        if (slot <= SLOT_SECONDARY)
            interpolate_components(pass, slot, first, 1, true, port);
        else if (first < 3 && port.components[first + 1])
            interpolate_components(pass, slot, first++, 2, false, port);
        else
            interpolate_components(pass, slot, first, 1, false, port);
    }
}

// Interpolating w with perspective correction gives the inverse of interpolating 1/w without.
static void load_window_position(const Pass *pass, PortVectors port) {
    const Tile *tile = pass->fragments->tile;
    if (port.components[3])
        load_varying(pass, SLOT_CLIP, (PortVectors){{[3] = port.components[3]}});
    EACH_VECTOR (pass) {
        Floats z = unrounded_depth(block->primitive, x_from_origin(tile, block, part),
                                   y_from_origin(tile, block, part));
        write_port(port, i,
                   (Vectors){tile->pixel_x[block->index % BLOCKS_ACROSS][part] + 0.5f,
                             tile->pixel_y[block->index / BLOCKS_ACROSS][part] + 0.5f,
                             z * (1.0f / DEPTH_BITS),
                             port.components[3] ? 1 / port.components[3][i] : splat(1)});
    }
}

// Across a point, the weights run from -1/2 to 1/2.
static void load_point_coord(const Pass *pass, PortVectors port) {
    const Weights *weights = pass->fragments->weights + pass->first;
    float upward = pass->fragments->recipe->raster->state.sprite_origin_at_bottom ? 1 : -1;
    EACH_VECTOR (pass)
        write_port(port, i, (Vectors){.x = weights[i].u + 0.5f, .y = weights[i].v * upward + 0.5f});
}

static void load_input(const Pass *pass, Port name, PortVectors port) {
    const Fragments *fragments = pass->fragments;
    if (name == PORT_POSITION) {
        load_window_position(pass, port);
    } else if (name == PORT_POINT_COORD) {
        load_point_coord(pass, port);
    } else if (name == PORT_FRONT_FACING) {
        EACH_VECTOR (pass)
            write_port(port, i, (Vectors){.x = splat(block->primitive->face == FACE_FRONT)});
    } else if (name == PORT_COLOR && has_stage(fragments->pipeline, STAGE_PIXEL_COLOR)) {
        bool is_wide = target_is_wide(fragments->tile->target);
        EACH_VECTOR (pass)
            write_port(port, i,
                       is_wide ? fragments->outputs[0][pass->first + i]
                               : colors_to_floats(fragments->color[pass->first + i]));
    } else {
        load_varying(pass, slot_of_port(name), port);
    }
}

static void choose_live_lanes(const Pass *pass, const Code *code) {
    bool multisampled = pass->fragments->tile->samples > 1;
    EACH_VECTOR (pass) {
        unsigned lanes = live_lanes(block->coverage, multisampled, part);
        pass->machine->live[i] = code->needs_neighbours ? whole_quads(lanes) : lanes;
    }
}

static void store_colors(const Pass *pass) {
    Fragments *fragments = pass->fragments;
    PortSet written = pass->machine->bound->shader->outputs;
    Port first = written >> PORT_FRAG_COLOR & 1 ? PORT_FRAG_COLOR : PORT_FRAG_DATA;
    PortVectors color = machine_output(pass->machine, first);
    int count = pass->machine->vector_count;
    for (int i = 0; i < count; i++)
        fragments->color[pass->first + i] = colors_from_floats(read_port(color, i));
    if (!fragments->recipe->keeps_float_colors)
        return;
    fragments->float_outputs = fragments->recipe->separate_outputs | 1;
    for (int buffer = 0; buffer < MAX_DRAW_BUFFERS; buffer++) {
        Port port = buffer == 0 ? first : (Port)(PORT_FRAG_DATA + buffer);
        color = machine_output(pass->machine, port);
        for (int i = 0; i < count && (buffer == 0 || written >> port & 1); i++)
            fragments->outputs[buffer][pass->first + i] = read_port(color, i);
    }
}

static void store_depths(const Pass *pass) {
    PortVectors depths = machine_output(pass->machine, PORT_FRAG_DEPTH);
    const Raster *raster = pass->fragments->recipe->raster;
    for (int i = 0; i < pass->machine->vector_count; i++)
        pass->fragments->depths[pass->first + i] =
            round_depth(raster->depth_limits, read_port(depths, i).x * DEPTH_BITS);
}

static void run_pass(const Pass *pass, const Code *code) {
    Machine *machine = pass->machine;
    machine->vector_count = pass->block_count * BLOCK_VECTORS;
    choose_live_lanes(pass, code);
    for (const PortRegisters *input = code->inputs.ports;
         input < code->inputs.ports + code->inputs.count; input++)
        load_input(pass, input->port, machine_port(machine, input));

    machine_run(machine);

    store_colors(pass);
    if (pass->fragments->recipe->shader_writes_depth)
        store_depths(pass);
    const Floats *kept = machine_register(machine, code->kept);
    if (kept)
        EACH_VECTOR (pass)
            discard_unless(block, part, is_true(kept[i]));
}

void run_fragment_shader(Fragments *fragments) {
    const BoundShader *bound = fragments->recipe->fragment_shader;
    const Code *code = &bound->shader->code;
    int most = min_int(blocks_in_a_pass(code), fragments->block_count);
    Machine *machine = machine_start(fragments->tile->worker, bound, most * BLOCK_VECTORS);
    for (int done = 0; machine && done < fragments->block_count; done += most)
        run_pass(&(Pass){fragments, machine, fragments->blocks + done,
                         min_int(most, fragments->block_count - done), done * BLOCK_VECTORS},
                 code);
    for (int i = 0; !machine && i < fragments->block_count; i++)
        fragments->blocks[i].coverage = 0;
}
