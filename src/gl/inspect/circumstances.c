#include "gl/inspect/circumstances.h"

#include "gl/debug/state.h"
#include "gl/shader/object.h"

#include <dlfcn.h>
#include <execinfo.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const void *address;
    bool is_ours;
    const char *function; // if it is exported
} Place;

// dladdr searches a library's symbols, which is too slow for every draw, so answers are kept.
static const Place *find_place(const void *address) {
    enum { SLOTS = 251 };
    static Place places[SLOTS];
    Place *place = &places[(uintptr_t)address % SLOTS];
    if (place->address != address) {
        Dl_info found = {0}, own = {0};
        dladdr(places, &own);
        bool is_ours = dladdr(address, &found) &&
                       (found.dli_fbase == own.dli_fbase || strstr(found.dli_fname, "libglut.so") ||
                        strstr(found.dli_fname, "libGLU.so"));
        *place = (Place){address, is_ours, found.dli_sname};
    }
    return place;
}

Caller find_caller(void) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    void *stack[32];
    int depth = backtrace(stack, COUNT_OF(stack));
    Caller caller = {0};
    bool has_entered = false; // a sanitizer may put a frame of its own first
    pthread_mutex_lock(&lock);
    for (int i = 0; i < depth && !caller.address; i++) {
        const Place *place = find_place(stack[i]);
        has_entered |= place->is_ours;
        if (place->is_ours)
            caller.function = place->function;
        else if (has_entered)
            caller.address = stack[i];
    }
    pthread_mutex_unlock(&lock);
    return caller;
}

void note_light_position(Context *ctx, int light) {
    ctx->debug->light_origins[light] =
        (LightOrigin){light, find_caller().address, mat4_is_identity(&ctx->matrices.modelview.top)};
}

static const char *copy_text(Recording *recording, const char *text) {
    const char *copy = text ? recording_copy(recording, text, strlen(text) + 1) : NULL;
    return copy ? copy : "";
}

// The uniforms that the stage reads. Samplers are shown with the textures instead.
static void name_uniforms(Recording *recording, const Executable *executable, ShaderKind kind,
                          ShaderText *text) {
    const GlslProgram *glsl = linkage_of(executable)->glsl;
    NamedUniform *named = recording_allocate(recording, glsl->uniform_count * sizeof *named);
    uint32_t kept = stage_shader(&executable->stages[kind])->source.uniform_count;
    for (uint32_t i = 0; named && i < glsl->uniform_count; i++) {
        const GlslUniform *uniform = &glsl->uniforms[i];
        uint32_t count = uniform->length * uniform->stride;
        if (!executable_reads(executable, kind, uniform->offset, count))
            continue;
        count = uniform->offset + count > kept ? kept - uniform->offset : count;
        named[text->uniform_count++] = (NamedUniform){copy_text(recording, uniform->name),
                                                      uniform->offset, count, uniform->shape.rows};
    }
    text->uniforms = named;
}

// Both assembly programs may have a program.local[0], so a name starts with its program's kind.
static void name_parameters(Recording *recording, const Executable *executable, ShaderKind kind,
                            ShaderText *text) {
    const ArbProgram *program = executable->details;
    NamedUniform *named = recording_allocate(recording, program->binding_count * sizeof *named);
    for (uint32_t i = 0, rows; named && i < program->binding_count; i += rows) {
        ArbSpelling spelling = program->spellings[i];
        uint32_t offset = program->bindings[i].offset, count = 0;
        for (rows = 0; i + rows < program->binding_count &&
                       program->spellings[i + rows].text == spelling.text;
             rows++)
            if (executable_reads(executable, kind, offset + 4 * rows, 4))
                count = 4 * (rows + 1);
        char name[100];
        snprintf(name, sizeof name, "%s %.*s", kind == VERTEX_SHADER ? "vertex" : "fragment",
                 spelling.length, spelling.text);
        if (count)
            named[text->uniform_count++] =
                (NamedUniform){copy_text(recording, name), offset, count, 4};
    }
    text->uniforms = named;
}

static const ShaderText *describe_shader(Context *ctx, Recording *recording, ShaderKind kind) {
    const Executable *executable = ctx->shader.stages[kind].executable;
    const Event *last = recording->last;
    if (!executable || !ctx->derived.shaders[kind].shader)
        return NULL;
    if (last && last->state->shaders[kind].shader == ctx->derived.shaders[kind].shader)
        return last->circumstances.shaders[kind];
    ShaderText *text = recording_allocate(recording, sizeof *text);
    if (!text)
        return NULL;
    text->source = copy_text(recording, executable->stages[kind].text);
    if (executable == ctx->shader.linked)
        name_uniforms(recording, executable, kind, text);
    else
        name_parameters(recording, executable, kind, text);
    return text;
}

Circumstances find_circumstances(Context *ctx, Recording *recording) {
    Circumstances found = {ctx->matrices.projection.top,
                           .is_offscreen = ctx->framebuffer.draw != NULL};
    for (int light = 0, count = 0; light < MAX_LIGHTS; light++) {
        if (ctx->lighting.light_enabled[light]) {
            found.lights[count] = ctx->debug->light_origins[light];
            found.lights[count++].number = light;
        }
    }
    for (int kind = 0; kind < SHADER_KINDS; kind++)
        found.shaders[kind] = describe_shader(ctx, recording, kind);
    return found;
}
