// Lays out the uniforms that are in use, and lists them as OpenGL 2.1 section 2.15.3 names them.
#include "shader/glsl/linker/linker.h"

#include <string.h>

// As in Mesa, an array ends with the last element that is used.
static Type active_type(const Variable *variable) {
    Type type = sized_type(variable);
    if (type.length && !variable->initializer)
        type.length = max_int(variable->used_length, 1);
    return type;
}

static void add_samplers(Stage *stage, Type type, uint32_t start) {
    Lowering *lowering = &stage->lowering;
    if (!has_sampler(type))
        return;
    if (type.length) {
        for (int i = 0; i < type.length; i++)
            add_samplers(stage, element_type(type), start + i * type_size(element_type(type)));
    } else if (type.structure) {
        for (uint32_t i = 0; i < type.structure->member_count; i++)
            add_samplers(stage, type.structure->members[i].type,
                         start + type.structure->members[i].offset);
    } else if (lowering->sampler_count == MAX_SHADER_SAMPLERS) {
        job_fail(lowering->job, "the %s shader uses more than %d samplers", stage_name(stage->kind),
                 MAX_SHADER_SAMPLERS);
    } else {
        lowering->samplers[lowering->sampler_count].start = start;
        lowering->samplers[lowering->sampler_count++].base = type.shape.base;
    }
}

void place_uniforms(Linker *linker, Stage *stage) {
    uint32_t components = 0;
    for (uint32_t i = 0; i < stage->globals.count; i++) {
        Global *global = stage->globals.items[i];
        Uniform *uniform = global->uniform;
        if (!uniform || !(global->is_used || global->variable.initializer)) // as in Mesa
            continue;
        Type type = active_type(&uniform->variable);
        if (!uniform->is_used) {
            uniform->is_used = true;
            uniform->start = linker->space.count;
            linker->space.count += type_size(type);
        }
        global->place = (Place){PLACE_UNIFORMS, uniform->start, .type = type};
        add_samplers(stage, type, uniform->start);
        components += uniform->variable.is_builtin ? 0 : type_size(type);
        if (components - stage->lowering.sampler_count > MAX_UNIFORM_COMPONENTS)
            job_fail(&linker->job, "the %s shader uses more than %d uniform components",
                     stage_name(stage->kind), MAX_UNIFORM_COMPONENTS);
    }
}

typedef struct {
    Linker *linker;
    const bool *is_read; // for each float. NULL if every member counts, read or not.
    LIST_OF(GlslUniform) uniforms;
} Listing;

static bool is_listed(const Listing *listing, Type type, uint32_t start) {
    return !listing->is_read || memchr(listing->is_read + start, true, type_size(type));
}

static int first_sampler(const Lowering *lowering, uint32_t start) {
    for (int i = 0; i < lowering->sampler_count; i++)
        if (lowering->samplers[i].start == start)
            return i;
    return -1;
}

static void list_uniform(Listing *listing, const char *name, Type type, uint32_t start) {
    Job *job = &listing->linker->job;
    uint32_t stride = type_size(type) / max_int(type.length, 1);
    if (!type.structure) {
        GlslUniform uniform = {job_keep(job, name, strlen(name) + 1, 1),
                               type.shape,
                               type.length > 0,
                               max_int(type.length, 1),
                               start,
                               stride,
                               {0}};
        for (int kind = 0; kind < SHADER_KINDS; kind++)
            uniform.first_sampler[kind] =
                first_sampler(&listing->linker->stages[kind].lowering, start);
        APPEND(job, &listing->uniforms, uniform);
    } else if (type.length) {
        for (int i = 0; i < type.length; i++, start += stride)
            if (is_listed(listing, element_type(type), start))
                list_uniform(listing, job_format(job, "%s[%d]", name, i), element_type(type),
                             start);
    } else {
        for (uint32_t i = 0; i < type.structure->member_count; i++) {
            const Member *member = &type.structure->members[i];
            if (is_listed(listing, member->type, start + member->offset))
                list_uniform(listing, job_format(job, "%s.%s", name, member->name), member->type,
                             start + member->offset);
        }
    }
}

static const bool *find_floats_read(Linker *linker) {
    bool *is_read = SCRATCH(&linker->job, bool, linker->space.count);
    for (int kind = 0; kind < SHADER_KINDS; kind++) {
        const IrShader *ir = &linker->program->shaders[kind];
        for (uint32_t i = 0; i < ir->count; i++) {
            const IrInstruction *instruction = &ir->instructions[i];
            if (instruction->op == IR_UNIFORM || instruction->op == IR_UNIFORM_AT)
                mark_reached(&linker->job, instruction, is_read);
        }
    }
    return is_read;
}

// The GL has to fetch each member of the built-in state that is listed, so only those read are.
void describe_uniforms(Linker *linker) {
    float *values = KEPT(&linker->job, float, linker->space.count);
    const bool *is_read = find_floats_read(linker);
    Listing listing = {.linker = linker};
    for (uint32_t i = 0; i < linker->uniforms.count; i++) {
        const Uniform *uniform = linker->uniforms.items[i];
        const Variable *variable = &uniform->variable;
        if (!uniform->is_used)
            continue;
        listing.is_read = variable->is_builtin ? is_read : NULL;
        list_uniform(&listing, variable->name, active_type(variable), uniform->start);
        if (variable->initializer)
            memcpy(values + uniform->start, variable->initializer->numbers,
                   type_size(variable->type) * sizeof *values);
    }
    for (uint32_t i = 0; i < linker->space.tables.count; i++) {
        const ConstantTable *table = &linker->space.tables.items[i];
        memcpy(values + table->start, table->numbers, table->count * sizeof *values);
    }
    GlslProgram *program = linker->program;
    program->uniforms = KEEP_LIST(&linker->job, &listing.uniforms);
    program->uniform_count = listing.uniforms.count;
    program->initial_values = values;
    program->value_count = linker->space.count;
}
