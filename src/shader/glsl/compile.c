// Compiles one text into a unit.
#include "shader/glsl/parser/parser.h"

#include <stdlib.h>

typedef struct {
    Parser parser;
    const char *text;
    size_t length;
} Compilation;

static void compile(void *context) {
    Compilation *compilation = context;
    Parser *parser = &compilation->parser;
    if (compilation->length > MAX_SOURCE_BYTES)
        FAIL(parser, "the source is longer than %d bytes", MAX_SOURCE_BYTES);
    Tokens tokens = preprocess(&parser->job, &parser->names, &parser->dialect, compilation->text,
                               compilation->length);
    classify_keywords(parser, tokens);
    parser->next = tokens.items;
    while (parser->next->kind != TOKEN_END)
        if (!accept_token(parser, ';')) // Mesa lets one follow a function
            parse_declaration(parser);
    int color_count = 0;
    for (const Variable *variable = parser->unit->globals; variable;
         variable = variable->next_global)
        color_count += variable->is_written && variable->port >= PORT_FRAG_COLOR;
    if (color_count > 1)
        FAIL(parser, "the shader writes both gl_FragColor and gl_FragData");
}

GlslUnit *glsl_compile(ShaderKind kind, const char *text, size_t length) {
    GlslUnit *unit = malloc(sizeof *unit);
    Compilation *compilation = unit ? calloc(1, sizeof *compilation) : NULL;
    if (!compilation) {
        free(unit);
        return NULL;
    }
    *unit = (GlslUnit){
        .references = 1, .kind = kind, .start = {.name = "", .result.shape.base = BASE_VOID}};
    compilation->text = text;
    compilation->length = length;
    Parser *parser = &compilation->parser;
    parser->dialect.kind = kind;
    parser->unit = unit;
    parser->next_global = &unit->globals;
    parser->next_initializer = &unit->start.body;
    parser->function = &unit->start;

    unit->is_valid = job_run(&parser->job, compile, compilation);
    if (!unit->is_valid)
        pool_destroy(&parser->job.kept);
    unit->log = job_keep_log(&parser->job);
    unit->pool = parser->job.kept;
    ir_destroy(&parser->folding);
    free(compilation);
    if (unit->log)
        return unit;
    glsl_unit_release(unit);
    return NULL;
}

bool glsl_unit_is_valid(const GlslUnit *unit) {
    return unit->is_valid;
}

const char *glsl_unit_log(const GlslUnit *unit) {
    return unit->log;
}

GlslUnit *glsl_unit_retain(GlslUnit *unit) {
    if (unit)
        atomic_fetch_add(&unit->references, 1);
    return unit;
}

void glsl_unit_release(GlslUnit *unit) {
    if (!unit || atomic_fetch_sub(&unit->references, 1) > 1)
        return;
    pool_destroy(&unit->pool);
    free(unit);
}
