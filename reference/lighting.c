// The lighting equation (2.14.1), in eye coordinates.
#include "reference/pipeline.h"

// The light that falls on a point, before the material tints it.
typedef struct {
    Vector ambient, diffuse, specular;
} Incident;

// The specification's "circled dot": no light comes from behind.
static double facing(Vector a, Vector b) {
    return fmax(dot3(a, b), 0);
}

// Equation 2.4
static double attenuation(const Light *light, double distance) {
    const float *k = light->attenuation;
    return light->position[3] == 0 ? 1 : 1 / (k[0] + k[1] * distance + k[2] * distance * distance);
}

// Equation 2.5
static double spotlight(const Light *light, Vector to_light) {
    if (light->spot_cos_cutoff <= -1)
        return 1;
    double cosine = -dot3(to_light, widen(light->spot_direction));
    return cosine >= light->spot_cos_cutoff ? pow(fmax(cosine, 0), light->spot_exponent) : 0;
}

static Incident gather_light(const LightingState *state, Vector eye, Vector n, double shininess) {
    Vector point = scale(eye, 1 / eye.w);
    Vector to_viewer = state->local_viewer ? normalize(scale(eye, -1)) : vector(0, 0, 1, 0);
    Incident sum = {.ambient = widen(state->scene_ambient)};
    for (int i = 0; i < state->light_count; i++) {
        const Light *light = &state->lights[i];
        Vector position = widen(light->position);
        Vector offset = position.w == 0 ? position : subtract(position, point);
        Vector to_light = normalize(offset), halfway = normalize(add(to_light, to_viewer));
        double strength = attenuation(light, length(offset)) * spotlight(light, to_light);
        double diffuse = facing(n, to_light);
        double specular = diffuse > 0 ? pow(facing(n, halfway), shininess) : 0;
        sum.ambient = add(sum.ambient, scale(widen(light->ambient), strength));
        sum.diffuse = add(sum.diffuse, scale(widen(light->diffuse), strength * diffuse));
        sum.specular = add(sum.specular, scale(widen(light->specular), strength * specular));
    }
    return sum;
}

// 2.14.5: the index runs from the material's ambient one through its diffuse to its specular one.
static double light_index(Incident incident, Vector indexes) {
    Vector luminance = vector(0.30, 0.59, 0.11, 0);
    double d = dot3(incident.diffuse, luminance), s = fmin(dot3(incident.specular, luminance), 1);
    double index = indexes.x + d * (1 - s) * (indexes.y - indexes.x) + s * (indexes.z - indexes.x);
    return fmin(index, indexes.z);
}

void light(const RenderState *state, const Vector ports[PORT_COUNT], Face face, Vector *primary,
           Vector *secondary) {
    const Vector *material = &ports[PORT_MATERIAL + face * MATERIAL_TERMS];
    Vector normal = scale(ports[PORT_NORMAL], face == FACE_BACK ? -1 : 1);
    Incident incident = gather_light(&state->lighting, ports[PORT_CLIP_VERTEX], normal,
                                     material[MATERIAL_SHININESS].x);
    if (state->raster.color_index) {
        *primary = vector(light_index(incident, material[MATERIAL_INDEXES]) / 255, 0, 0, 1);
        return;
    }
    Vector matte = add(material[MATERIAL_EMISSION],
                       add(multiply(material[MATERIAL_AMBIENT], incident.ambient),
                           multiply(material[MATERIAL_DIFFUSE], incident.diffuse)));
    Vector highlight = multiply(material[MATERIAL_SPECULAR], incident.specular);
    *primary = state->lighting.separate_specular ? matte : add(matte, highlight);
    *secondary = state->lighting.separate_specular ? highlight : all(0);
    primary->a = material[MATERIAL_DIFFUSE].a;
    secondary->a = 1;
}

// WIN_phong_shading
bool lights_each_pixel(const RenderState *state) {
    return state->lighting.enabled && state->lighting.per_pixel && !state->raster.flat_shading &&
           !state->raster.color_index && !state->shaders[VERTEX_SHADER].shader;
}
