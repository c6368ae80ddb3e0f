// Joins the declarations of each global, and checks that they agree (GLSL 1.20 section 4.3).
#include "shader/glsl/linker/linker.h"

#include <math.h>

static bool are_same_constants(const Node *a, const Node *b) {
    if (a->kind != NODE_CONSTANT || b->kind != NODE_CONSTANT)
        return false;
    for (uint32_t i = 0; i < type_size(a->type); i++)
        if (a->numbers[i] != b->numbers[i] && !isnan(a->numbers[i]))
            return false;
    return true;
}

static void check_types_match(Job *job, const char *name, Type a, Type b) {
    if (!types_match(job, a, b))
        job_fail(job, "`%s' is declared with two different types, %s and %s", name,
                 type_name(job, a), type_name(job, b));
}

static void merge_variable(Job *job, Variable *merged, const Variable *other) {
    const char *name = merged->name;
    Type type = other->type;
    if (merged->type.length == UNSIZED && type.length)
        merged->type.length = type.length;
    if (type.length == UNSIZED && merged->type.length)
        type.length = merged->type.length;
    check_types_match(job, name, merged->type, type);
    merged->used_length = max_int(merged->used_length, other->used_length);
    if (type.length > 0 && merged->used_length > type.length)
        job_fail(job, "`%s' has %d elements, but is indexed with %d", name, type.length,
                 merged->used_length - 1);
    if (merged->qualifier != other->qualifier ||
        (!merged->is_builtin && (merged->is_invariant != other->is_invariant ||
                                 merged->is_centroid != other->is_centroid)))
        job_fail(job, "`%s' is declared with different qualifiers", name);
    if (merged->initializer && other->initializer &&
        !are_same_constants(merged->initializer, other->initializer))
        job_fail(job, "`%s' has two initializers, which are not the same constant", name);
    merged->initializer = merged->initializer ? merged->initializer : other->initializer;
    merged->is_written |= other->is_written;
    merged->has_variable_index |= other->has_variable_index;
}

static void merge_uniform(Linker *linker, Global *global) {
    LinkName *name = link_name(linker, global->variable.name);
    if (name->uniform) {
        merge_variable(&linker->job, &name->uniform->variable, &global->variable);
    } else {
        name->uniform = SCRATCH(&linker->job, Uniform, 1);
        name->uniform->variable = global->variable;
        APPEND(&linker->job, &linker->uniforms, name->uniform);
    }
    global->uniform = name->uniform;
}

void merge_globals(Linker *linker, Stage *stage) {
    for (uint32_t i = 0; i < stage->modules.count; i++) {
        const Variable *variable = stage->modules.items[i]->unit->globals;
        for (; variable; variable = variable->next_global) {
            Global **global = &link_name(linker, variable->name)->globals[stage->kind];
            if (*global) {
                merge_variable(&linker->job, &(*global)->variable, variable);
                continue;
            }
            *global = SCRATCH(&linker->job, Global, 1);
            (*global)->variable = *variable;
            APPEND(&linker->job, &stage->globals, *global);
        }
    }
    for (uint32_t i = 0; i < stage->globals.count; i++)
        if (stage->globals.items[i]->variable.qualifier == QUALIFIER_UNIFORM)
            merge_uniform(linker, stage->globals.items[i]);
}

static const Variable *find_global(Linker *linker, ShaderKind kind, const char *name) {
    static const Variable UNDECLARED;
    const Global *global = link_name(linker, name)->globals[kind];
    return global ? &global->variable : &UNDECLARED;
}

// Section 4.6.4
static void check_invariance(Linker *linker, const char *input, const char *output) {
    const Variable *written = find_global(linker, VERTEX_SHADER, output);
    if (find_global(linker, FRAGMENT_SHADER, input)->is_invariant && !written->is_invariant &&
        !written->is_invariant_by_pragma)
        job_fail(&linker->job, "`%s' can be invariant only if `%s' is", input, output);
}

static void check_varying(Linker *linker, const Variable *input) {
    const Variable *output = find_global(linker, VERTEX_SHADER, input->name);
    if (output->qualifier != QUALIFIER_VARYING)
        return;
    check_types_match(&linker->job, input->name, sized_type(output), sized_type(input));
    if (output->is_invariant != input->is_invariant && !output->is_invariant_by_pragma)
        job_fail(&linker->job, "`%s' is invariant in only one of the two shaders", input->name);
}

void check_stages(Linker *linker) {
    if (find_global(linker, FRAGMENT_SHADER, "gl_FragColor")->is_written &&
        find_global(linker, FRAGMENT_SHADER, "gl_FragData")->is_written)
        job_fail(&linker->job, "the fragment shader writes both gl_FragColor and gl_FragData");
    if (!linker->program->has_shader[VERTEX_SHADER])
        return;
    if (!find_global(linker, VERTEX_SHADER, "gl_Position")->is_written)
        job_fail(&linker->job, "the vertex shader does not write gl_Position");
    check_invariance(linker, "gl_FragCoord", "gl_Position");
    check_invariance(linker, "gl_PointCoord", "gl_PointSize");
    const Stage *stage = &linker->stages[FRAGMENT_SHADER];
    for (uint32_t i = 0; i < stage->globals.count; i++) {
        const Variable *variable = &stage->globals.items[i]->variable;
        if (variable->qualifier == QUALIFIER_VARYING && !variable->is_builtin)
            check_varying(linker, variable);
    }
}
