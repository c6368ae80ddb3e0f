// Writes the state at an event as JSON, in sections. page/state.js has the words for its numbers.
#include "inspect/report.h"

#include <stdlib.h>
#include <string.h>

void write_string(FILE *out, const char *text) {
    fputc('"', out);
    for (; *text; text++) {
        if ((unsigned char)*text < ' ' || *text == '"' || *text == '\\')
            fprintf(out, "\\u%04x", *text);
        else
            putc_unlocked(*text, out);
    }
    fputc('"', out);
}

// JSON has no NaN or infinity, so those are strings.
void write_numbers(FILE *out, const float *numbers, size_t count) {
    fputc('[', out);
    for (size_t i = 0; i < count; i++)
        fprintf(out, isfinite(numbers[i]) ? "%s%.9g" : "%s\"%g\"", i ? "," : "", numbers[i]);
    fputc(']', out);
}

// Every field is a list of numbers, and ends with a comma.
static void write_field(FILE *out, const char *name, const void *floats, size_t count) {
    fprintf(out, "\"%s\":", name);
    write_numbers(out, floats, count);
    fputc(',', out);
}

#define FLOATS(name, field) write_field(out, name, &(field), sizeof(field) / (sizeof(float)))
#define VALUES(name, ...) FLOATS(name, ((float[]){__VA_ARGS__}))

static void write_modelview(Report *report, const Event *event, FILE *out) {
    (void)event;
    FLOATS("modelview", report->state.transform.modelview);
}

static void write_camera(Report *report, const Event *event, FILE *out) {
    const RasterState *raster = &report->state.raster;
    Rect view = raster->viewport, box = raster->scissor;
    FLOATS("projection", event->circumstances.projection);
    VALUES("viewport", view.x0, view.y0, view.x1 - view.x0, view.y1 - view.y0);
    VALUES("scissor", box.x0, box.y0, box.x1 - box.x0, box.y1 - box.y0);
    VALUES("depthRange", raster->depth_near, raster->depth_far);
    write_field(out, "clipPlanes", raster->clip_planes, 4 * (size_t)raster->clip_plane_count);
}

static void write_operations(Report *report, const Event *event, FILE *out) {
    (void)event;
    const RasterState *raster = &report->state.raster;
    const FragmentState *state = &report->state.fragment;
    const StencilFace *stencil = state->stencil;
    BlendFunction blend = state->blend_color;
    VALUES("culling", raster->cull[FACE_FRONT] + 2 * raster->cull[FACE_BACK],
           raster->front_is_clockwise);
    VALUES("polygonMode", raster->polygon_mode[FACE_FRONT], raster->polygon_mode[FACE_BACK]);
    VALUES("offset", raster->offset_enabled[POLYGON_FILL], raster->offset_factor,
           raster->offset_units);
    VALUES("flat", raster->flat_shading);
    VALUES("fog", state->fog.mode, state->fog.start, state->fog.end, state->fog.density);
    VALUES("alphaTest", state->alpha_compare, state->alpha_reference);
    VALUES("stencilTest", state->stencil_test && report->state.target.stencil.storage,
           stencil->compare, stencil->reference, stencil->on_fail, stencil->on_depth_fail,
           stencil->on_pass);
    VALUES("depthTest", report->state.target.depth.storage != NULL, state->depth_compare,
           state->depth_write);
    VALUES("blend", state->blend, blend.equation, blend.source, blend.target, state->logic_op);
    Vec4 mask = narrow(unpack_color(state->color_write_mask));
    FLOATS("colorMask", mask);
    VALUES("samples", report->state.target.samples);
}

static void write_lights(Report *report, const Event *event, FILE *out) {
    const LightingState *state = &report->state.lighting;
    VALUES("lighting", state->enabled, state->two_sided, report->state.transform.normalize);
    FLOATS("sceneAmbient", state->scene_ambient);
    fputs("\"lights\":[", out);
    for (int i = 0; state->enabled && i < state->light_count; i++) {
        const Light *light = &state->lights[i];
        const LightOrigin *origin = &event->circumstances.lights[i];
        fputs(i ? ",{" : "{", out);
        FLOATS("position", light->position);
        FLOATS("ambient", light->ambient);
        FLOATS("diffuse", light->diffuse);
        FLOATS("specular", light->specular);
        FLOATS("attenuation", light->attenuation);
        FLOATS("direction", light->spot_direction);
        VALUES("spot", light->spot_cos_cutoff, light->spot_exponent);
        fprintf(out, "\"number\":%d,\"caller\":%d,\"followsCamera\":%d}", origin->number,
                number_caller(report, origin->caller), origin->follows_camera);
    }
    fputs("],", out);
}

// What every vertex of the draw has in common. An empty list stands for a value that varies.
static void write_material(Report *report, const Event *event, FILE *out) {
    static const char *const TERMS[] = {"emission", "ambient", "diffuse", "specular", "shininess"};
    const Draw *draw = &event->draw;
    if (event->kind != EVENT_DRAW)
        return;
    write_field(out, "color", &draw->constants[ATTRIB_COLOR],
                draw->streamed >> ATTRIB_COLOR & 1 ? 0 : 4);
    for (int term = 0; term <= MATERIAL_SHININESS; term++) {
        int attrib = report->state.lighting.color_material >> term & 1 ? ATTRIB_COLOR
                                                                       : ATTRIB_MATERIAL + term;
        size_t count = term == MATERIAL_SHININESS ? 1 : 4;
        write_field(out, TERMS[term], &draw->constants[attrib],
                    draw->streamed >> attrib & 1 ? 0 : count);
    }
}

// Each is its kind (a fixed-function unit, or a shader's sampler), its number and its texture.
static void write_units(Report *report, const Event *event, FILE *out) {
    (void)event;
    const RenderState *state = &report->state;
    const char *comma = "";
    fputs("\"units\":[", out);
    for (int unit = 0; unit < MAX_TEXTURE_UNITS && !state->shaders[FRAGMENT_SHADER].shader;
         unit++) {
        const TextureUnitState *texture = &state->texturing.units[unit];
        if (state->texturing.enabled >> unit & 1) {
            fprintf(out, "%s[0,%d,%d,%d]", comma, unit, number_sampler(report, texture->sampler),
                    texture->color.function);
            comma = ",";
        }
    }
    for (int i = 0; i < SHADER_KINDS * MAX_SHADER_SAMPLERS; i++) {
        int kind = i / MAX_SHADER_SAMPLERS, number = i % MAX_SHADER_SAMPLERS;
        const Storage *sampler = state->shaders[kind].textures[number].sampler;
        if (sampler) {
            fprintf(out, "%s[%d,%d,%d]", comma, 1 + kind, number, number_sampler(report, sampler));
            comma = ",";
        }
    }
    fputs("],", out);
}

static void write_sources(Report *report, const Event *event, FILE *out) {
    (void)report;
    for (int kind = 0; kind < SHADER_KINDS; kind++) {
        const ShaderText *text = event->circumstances.shaders[kind];
        fputs(kind ? "," : "\"sources\":[", out);
        if (text)
            write_string(out, text->source);
        else
            fputs("null", out);
    }
    fputs("],", out);
}

// Each is its name, its rows, its number of values, and the first of those.
static void write_uniforms(Report *report, const Event *event, FILE *out) {
    enum { MOST_VALUES = 256 };
    const char *comma = "";
    fputs("\"uniforms\":[", out);
    for (int kind = 0; kind < SHADER_KINDS; kind++) {
        const ShaderText *text = event->circumstances.shaders[kind];
        for (uint32_t i = 0; text && i < text->uniform_count; i++, comma = ",") {
            const NamedUniform *uniform = &text->uniforms[i];
            fprintf(out, "%s[", comma);
            write_string(out, uniform->name);
            fprintf(out, ",%u,%u,", uniform->rows, uniform->count);
            write_numbers(out, report->state.shaders[kind].uniforms + uniform->offset,
                          min_int(uniform->count, MOST_VALUES));
            fputc(']', out);
        }
    }
    fputs("],", out);
}

// Writes the sections that differ from the last event's.
void write_state(Report *report, const Event *event) {
    static void (*const WRITERS[STATE_SECTIONS])(Report *, const Event *, FILE *) = {
        write_modelview, write_camera, write_operations, write_lights,
        write_material,  write_units,  write_sources,    write_uniforms};
    fputs("\"state\":{", report->json);
    for (int i = 0; i < STATE_SECTIONS; i++) {
        Text now = {0}, *last = &report->sections[i];
        FILE *out = text_open(&now);
        if (out) {
            WRITERS[i](report, event, out);
            fclose(out);
        }
        report->failed |= !out || now.failed;
        if (now.size && (now.size != last->size || memcmp(now.bytes, last->bytes, now.size) != 0))
            fwrite(now.bytes, 1, now.size, report->json);
        free(last->bytes);
        *last = now;
    }
    fputs("\"end\":0},", report->json);
}
