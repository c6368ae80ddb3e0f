#include "sources.h"

#include "verify.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *format_text(const char *format, ...) {
    static char *latest;
    char *text;
    va_list arguments;
    va_start(arguments, format);
    assert_true(vasprintf(&text, format, arguments) >= 0);
    va_end(arguments);
    free(latest);
    return latest = text;
}

const char *repeat_text(const char *piece, int count) {
    static char *latest;
    free(latest);
    size_t size;
    FILE *file = open_memstream(&latest, &size);
    for (int i = 0; i < count; i++)
        for (const char *next = piece; *next; next++)
            *next == '@' || *next == '$' ? fprintf(file, "%d", i + (*next == '$'))
                                         : fputc(*next, file);
    fclose(file);
    return latest;
}

static size_t compile_units(ShaderKind kind, const char *text, GlslUnit **units) {
    size_t count = 0;
    while (text && *text) {
        size_t length = strcspn(text, "\f");
        GlslUnit *unit = units[count++] = glsl_compile(kind, text, length);
        if (!glsl_unit_is_valid(unit))
            fail_msg("%.500s\n%s", text, glsl_unit_log(unit));
        text += length + (text[length] != 0);
    }
    return count;
}

const GlslProgram *link_with_bindings(const char *vertex, const char *fragment,
                                      const GlslBinding *bindings, size_t binding_count) {
    static GlslProgram *program;
    GlslUnit *units[8];
    size_t count = compile_units(VERTEX_SHADER, vertex, units);
    count += compile_units(FRAGMENT_SHADER, fragment, units + count);
    glsl_program_destroy(program);
    program = glsl_link(units, count, bindings, binding_count);
    while (count > 0)
        glsl_unit_release(units[--count]);
    for (int kind = 0; kind < SHADER_KINDS; kind++)
        assert_null(ir_fault(&program->shaders[kind], program->value_count));
    return program;
}

const GlslProgram *link_sources(const char *vertex, const char *fragment) {
    return link_with_bindings(vertex, fragment, NULL, 0);
}

void assert_link_refused(const char *vertex, const char *fragment, const char *message) {
    const GlslProgram *program = link_sources(vertex, fragment);
    if (program->is_valid || !strstr(program->log, message))
        fail_msg("expected \"%s\", but the link's log is \"%s\"", message, program->log);
}

void assert_refused(ShaderKind kind, const char *source, const char *message) {
    GlslUnit *unit = glsl_compile(kind, source, strlen(source));
    if (glsl_unit_is_valid(unit))
        assert_link_refused(kind == VERTEX_SHADER ? source : NULL,
                            kind == FRAGMENT_SHADER ? source : NULL, message);
    else if (!strstr(glsl_unit_log(unit), message))
        fail_msg("expected \"%s\", but the log is \"%s\"", message, glsl_unit_log(unit));
    glsl_unit_release(unit);
}

Invocation run_stage(const GlslProgram *program, ShaderKind kind, Invocation invocation) {
    if (!program->is_valid)
        fail_msg("%s", program->log);
    evaluate_ir(&program->shaders[kind], program->initial_values, &invocation);
    return invocation;
}

const float *fragment_color(const char *source) {
    static Invocation result;
    result = run_stage(link_sources(NULL, source), FRAGMENT_SHADER,
                       (Invocation){.inputs[PORT_COLOR] = {0, 1, 2, 3}});
    return result.outputs[PORT_FRAG_COLOR];
}

const GlslUniform *find_uniform(const GlslProgram *program, const char *name) {
    for (uint32_t i = 0; i < program->uniform_count; i++)
        if (strcmp(program->uniforms[i].name, name) == 0)
            return &program->uniforms[i];
    return NULL;
}
