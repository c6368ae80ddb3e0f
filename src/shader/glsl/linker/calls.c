// Finds the definition of each function that is called, and so all the code that main can reach.
#include "shader/glsl/linker/linker.h"

static bool parameters_match(Job *job, const Function *a, const Function *b) {
    job_spend(job, 1 + a->parameter_count);
    for (uint32_t i = 0; i < a->parameter_count && i < b->parameter_count; i++)
        if (!types_match(job, a->parameters[i]->type, b->parameters[i]->type))
            return false;
    return a->parameter_count == b->parameter_count;
}

// NULL if no unit defines it.
static Routine *find_routine(Linker *linker, const Stage *stage, const Function *function) {
    Routine *routine = link_name(linker, function->name)->routines[stage->kind];
    while (routine && !parameters_match(&linker->job, routine->definition.function, function))
        routine = routine->next_overload;
    return routine;
}

static void add_routines(Linker *linker, const Stage *stage, Module *module) {
    for (const Function *function = module->unit->functions; function; function = function->next) {
        if (!function->is_defined)
            continue;
        if (find_routine(linker, stage, function))
            job_fail(&linker->job, "`%s' is defined in two %s shaders", function->name,
                     stage_name(stage->kind));
        Routine **first = &link_name(linker, function->name)->routines[stage->kind];
        Routine *routine = SCRATCH(&linker->job, Routine, 1);
        *routine = (Routine){{function, module}, .next_overload = *first};
        *first = routine;
    }
}

static void check_prototype(Job *job, const Function *prototype, const Function *definition) {
    bool agrees = types_match(job, prototype->result, definition->result);
    for (uint32_t i = 0; i < prototype->parameter_count; i++)
        agrees &= prototype->parameters[i]->qualifier == definition->parameters[i]->qualifier;
    if (!agrees)
        job_fail(job, "a prototype of `%s' differs from its definition", prototype->name);
}

// Even code that main cannot reach may not recurse.
static void visit(Linker *linker, Stage *stage, Routine *routine, bool is_reached) {
    Job *job = &linker->job;
    const Function *function = routine->definition.function;
    if (routine->visit == BEING_VISITED)
        job_fail(job, "`%s' calls itself, but GLSL has no recursion", function->name);
    if (routine->visit == VISITED)
        return;
    job_descend(job);
    routine->visit = BEING_VISITED;
    for (const Use *use = function->uses; use; use = use->next) {
        if (use->variable) {
            link_name(linker, use->variable->name)->globals[stage->kind]->is_used |= is_reached;
            continue;
        }
        Routine *callee = find_routine(linker, stage, use->function);
        if (!callee) // an error only if the call is ever lowered
            continue;
        check_prototype(job, use->function, callee->definition.function);
        routine->definition.module->calls[use->function->id] = &callee->definition;
        visit(linker, stage, callee, is_reached);
    }
    routine->visit = VISITED;
    job_ascend(job);
}

void resolve_calls(Linker *linker, Stage *stage) {
    Module **modules = stage->modules.items;
    for (uint32_t i = 0; i < stage->modules.count; i++)
        add_routines(linker, stage, modules[i]);
    Routine *main = link_name(linker, "main")->routines[stage->kind];
    if (!main)
        job_fail(&linker->job, "no %s shader defines `main'", stage_name(stage->kind));
    stage->main = &main->definition;
    visit(linker, stage, main, true);
    for (uint32_t i = 0; i < stage->modules.count; i++)
        visit(linker, stage, &(Routine){.definition = {&modules[i]->unit->start, modules[i]}},
              true);
    for (uint32_t i = 0; i < stage->modules.count; i++)
        for (const Function *function = modules[i]->unit->functions; function;
             function = function->next)
            if (function->is_defined)
                visit(linker, stage, find_routine(linker, stage, function), false);
}
