// A shader's texture lookups.
#include "render/shader/machine.h"
#include "render/texture/level_of_detail.h"
#include "shader/ir/compute.h"

#include <string.h>

// Only the lanes that are running get texels. Where derivatives are taken, so do their neighbours.
static void choose_lanes(Machine *machine, const Floats *mask) {
    if (!mask) {
        memcpy(machine->lookups.live, machine->live, sizeof machine->live);
        return;
    }
    bool needs_neighbours = machine->bound->shader->code.needs_neighbours;
    for (int i = 0; i < machine->vector_count; i++) {
        unsigned lanes = mask_bits(is_true(mask[i]));
        machine->lookups.live[i] = needs_neighbours ? whole_quads(lanes) : lanes;
    }
}

static void copy_coordinates(Machine *machine, const Step *step, const Sampler *sampler) {
    for (int axis = 0; axis < coordinate_count(sampler); axis++) {
        const Floats *given = machine_register(machine, step->operands[axis]);
        Floats *coordinates = machine->lookups.coordinates[axis];
        EACH_IN_FOURS (machine->vector_count)
            coordinates[i] = given ? given[i] : splat(0);
    }
}

static LodControl lod_control(const Machine *machine, const Step *step) {
    if (step->kind != STEP_SAMPLE_GRADIENT)
        return (LodControl){step->kind == STEP_SAMPLE ? LOD_FROM_QUADS : LOD_GIVEN,
                            .added = machine_register(machine, step->operands[3])};
    LodControl control = {.source = LOD_FROM_GRADIENTS};
    for (int i = 0; i < 6; i++)
        control.gradients[i / 3][i % 3] = machine_register(machine, step->operands[3 + i]);
    return control;
}

static void look_up(Machine *machine, const Step *step, PortVectors results) {
    const ShaderTexture *texture = &machine->bound->textures[step->index];
    const Sampler *sampler = texture->sampler->bytes;
    int count = machine->vector_count;
    copy_coordinates(machine, step, sampler);
    bool is_told_lod = step->kind != STEP_SAMPLE || step->operands[3] != NO_REGISTER;
    bool takes_probes = !is_told_lod && is_anisotropic(sampler);
    if (is_told_lod) {
        LodControl control = lod_control(machine, step);
        choose_images_as_told(sampler, texture->lod_bias, &control, &machine->lookups, count);
    } else if (!takes_probes) {
        choose_images(sampler, texture->lod_bias, &machine->lookups, count);
    }
    if (takes_probes)
        filter_probes_to_floats(sampler, texture->lod_bias, &machine->lookups, &machine->probes,
                                count, machine->texels);
    else
        filter_lookups_to_floats(sampler, &machine->lookups, count, machine->texels);
    for (int i = 0; i < count; i++)
        write_port(results, i, machine->texels[i]);
}

const Step *machine_look_up(Machine *machine, const Step *step) {
    const Sampler *sampler = machine->bound->textures[step->index].sampler->bytes;
    PortVectors results = {0};
    const Step *next = step + 1;
    for (; next->kind == STEP_CHANNEL; next++)
        results.components[next->index] = machine_register(machine, next->result);
    choose_lanes(machine, machine_register(machine, step->result));
    if (is_anisotropic(sampler) ||
        !look_up_directly(machine, sampler, machine_register(machine, step->operands[0]),
                          machine_register(machine, step->operands[1]), results))
        look_up(machine, step, results);
    return next;
}
