// A shader's texture lookups.
#include "render/fragment/level_of_detail.h"
#include "render/shader/machine.h"
#include "shader/ir/compute.h"

// Only the lanes that are running get texels. Where derivatives are taken, so do their neighbours.
static void choose_lanes(Machine *machine, const Floats *mask) {
    bool needs_neighbours = machine->bound->shader->code.needs_neighbours;
    for (int i = 0; i < machine->vector_count; i++) {
        unsigned lanes = mask ? mask_bits(is_true(mask[i])) : machine->live[i];
        machine->lookups.live[i] = mask && needs_neighbours ? whole_quads(lanes) : lanes;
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

static void look_up_anisotropic(Machine *machine, const Sampler *sampler, float bias) {
    int count = machine->vector_count;
    Probes plans[WAVE_VECTORS];
    Vectors probed[WAVE_VECTORS];
    plan_probes(sampler, bias, &machine->lookups, count, plans, &machine->probes);
    for (int probe = 0; place_probes(plans, &machine->lookups, count, probe, &machine->probes);
         probe++) {
        filter_lookups_to_floats(sampler, &machine->probes, count,
                                 probe ? probed : machine->texels);
        // Each keeps the mean of the probes so far.
        for (int i = 0; probe && i < count; i++) {
            Mask counts = less(splat((float)probe), plans[i].count);
            Floats *mean = (Floats *)&machine->texels[i], *next = (Floats *)&probed[i];
            for (int channel = 0; channel < 4; channel++) {
                Floats change = (next[channel] - mean[channel]) * (1 / (float)(probe + 1));
                mean[channel] = choose(counts, mean[channel] + change, mean[channel]);
            }
        }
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

void machine_look_up(Machine *machine, const Step *step) {
    const ShaderTexture *texture = &machine->bound->textures[step->index];
    const Sampler *sampler = texture->sampler->bytes;
    int count = machine->vector_count;
    choose_lanes(machine, machine_register(machine, step->result));
    copy_coordinates(machine, step, sampler);
    if (step->kind != STEP_SAMPLE || step->operands[3] != NO_REGISTER) {
        LodControl control = lod_control(machine, step);
        choose_images_as_told(sampler, texture->lod_bias, &control, &machine->lookups, count);
    } else if (is_anisotropic(sampler)) {
        look_up_anisotropic(machine, sampler, texture->lod_bias);
        return;
    } else {
        choose_images(sampler, texture->lod_bias, &machine->lookups, count);
    }
    filter_lookups_to_floats(sampler, &machine->lookups, count, machine->texels);
}
