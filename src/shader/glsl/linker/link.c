// The steps of a link, in order.
#include "shader/glsl/linker/linker.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    GlslProgram program;
    Pool pool;
} OwnedProgram;

LinkName *link_name(Linker *linker, const char *text) {
    return name_table_find(&linker->job, &linker->names, text, strlen(text), sizeof(LinkName));
}

const char *stage_name(ShaderKind kind) {
    return kind == VERTEX_SHADER ? "vertex" : "fragment";
}

static void add_unit(Linker *linker, const GlslUnit *unit) {
    Job *job = &linker->job;
    if (!unit->is_valid)
        job_fail(job, "a %s shader did not compile", stage_name(unit->kind));
    Module *module = SCRATCH(job, Module, 1);
    module->unit = unit;
    module->places = SCRATCH(job, Place, unit->variable_count);
    module->calls = SCRATCH(job, Definition *, unit->function_count);
    APPEND(job, &linker->stages[unit->kind].modules, module);
    linker->program->has_shader[unit->kind] = true;
}

static void place_global(Stage *stage, Global *global) {
    const Variable *variable = &global->variable;
    if (variable->is_read_only) {
        place_input(stage, global);
    } else if (variable->initializer && variable->initializer->kind == NODE_CONSTANT) {
        lower_place(&stage->lowering, variable->initializer, &global->place);
        settle_variable(&stage->lowering, variable, &global->place);
    } else {
        place_in_variables(&stage->lowering, &global->place, sized_type(variable), NULL);
    }
    job_check_ir(stage->lowering.job, stage->lowering.ir);
}

static void lower_stage(Linker *linker, Stage *stage) {
    for (uint32_t i = 0; i < stage->globals.count; i++)
        if (stage->globals.items[i]->is_used && !stage->globals.items[i]->uniform)
            place_global(stage, stage->globals.items[i]);
    Module **modules = stage->modules.items;
    for (uint32_t i = 0; i < stage->modules.count; i++)
        for (const Variable *variable = modules[i]->unit->globals; variable;
             variable = variable->next_global)
            modules[i]->places[variable->id] =
                link_name(linker, variable->name)->globals[stage->kind]->place;
    for (uint32_t i = 0; i < stage->modules.count; i++)
        inline_function(&stage->lowering, &(Definition){&modules[i]->unit->start, modules[i]});
    inline_function(&stage->lowering, stage->main);
    job_check_ir(&linker->job, stage->lowering.ir);
    emit_outputs(linker, stage);
    job_check_ir(&linker->job, stage->lowering.ir);
}

static void link_units(void *context) {
    Linker *linker = context;
    GlslProgram *program = linker->program;
    for (size_t i = 0; i < linker->unit_count; i++)
        add_unit(linker, linker->units[i]);
    for (ShaderKind kind = 0; kind < SHADER_KINDS; kind++) {
        Stage *stage = &linker->stages[kind];
        stage->kind = program->shaders[kind].kind = kind;
        stage->lowering =
            (Lowering){&linker->job, &program->shaders[kind], .uniforms = &linker->space};
        merge_globals(linker, stage);
        if (program->has_shader[kind])
            resolve_calls(linker, stage);
    }
    check_stages(linker);
    locate_attributes(linker);
    for (ShaderKind kind = 0; kind < SHADER_KINDS; kind++)
        place_uniforms(linker, &linker->stages[kind]);
    // The fragment shader goes first, since it decides which varyings the vertex shader outputs.
    if (program->has_shader[FRAGMENT_SHADER]) {
        lower_stage(linker, &linker->stages[FRAGMENT_SHADER]);
        pack_varyings(linker);
    }
    if (program->has_shader[VERTEX_SHADER])
        lower_stage(linker, &linker->stages[VERTEX_SHADER]);
    describe_uniforms(linker);
}

static void destroy_shaders(GlslProgram *program) {
    for (int kind = 0; kind < SHADER_KINDS; kind++)
        ir_destroy(&program->shaders[kind]);
}

GlslProgram *glsl_link(GlslUnit *const *units, size_t unit_count, const GlslBinding *bindings,
                       size_t binding_count) {
    OwnedProgram *owned = calloc(1, sizeof *owned);
    Linker *linker = owned ? calloc(1, sizeof *linker) : NULL;
    if (!linker) {
        free(owned);
        return NULL;
    }
    GlslProgram *program = linker->program = &owned->program;
    linker->units = units;
    linker->unit_count = unit_count;
    linker->bindings = bindings;
    linker->binding_count = binding_count;
    program->is_valid = job_run(&linker->job, link_units, linker);
    if (!program->is_valid) {
        destroy_shaders(program);
        pool_destroy(&linker->job.kept);
        *program = (GlslProgram){0};
    }
    program->log = job_keep_log(&linker->job);
    owned->pool = linker->job.kept;
    free(linker);
    if (program->log)
        return program;
    glsl_program_destroy(program);
    return NULL;
}

void glsl_program_destroy(GlslProgram *program) {
    if (!program)
        return;
    destroy_shaders(program);
    pool_destroy(&((OwnedProgram *)program)->pool);
    free(program);
}
