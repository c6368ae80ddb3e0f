// Divisions, roots and powers make long chains in which each step waits for the last. So each part
// of the equation is a short loop over several vectors, whose chains the processor can overlap.
#include "render/vertex/lighting.h"

#include "base/simd_math.h"

// One light, as each surface sees it.
typedef struct {
    Vectors toward;  // a unit vector
    Floats strength; // how much of it arrives
    Floats cosine;   // of its angle to the normal; 0 from behind
} Ray;

ALWAYS_INLINE void accumulate(Vectors *sum, Vec4 color, Floats amount) {
    sum->x += color[0] * amount;
    sum->y += color[1] * amount;
    sum->z += color[2] * amount;
}

static void aim_at_position(const Light *light, const Surfaces *surfaces, Ray *rays) {
    Floats squared[LIT_AT_ONCE], inverse[LIT_AT_ONCE];
    const float *terms = light->attenuation;
    for (int i = 0; i < surfaces->count; i++) {
        Vectors eye = surfaces->eye[i];
        rays[i].toward = subtract3(splat_vec4(light->position), scale3(eye, 1 / eye.w));
        squared[i] = dot3(rays[i].toward, rays[i].toward);
    }
    for (int i = 0; i < surfaces->count; i++)
        inverse[i] = inverse_length(squared[i]);
    for (int i = 0; i < surfaces->count; i++) {
        rays[i].toward = scale3(rays[i].toward, inverse[i]);
        rays[i].strength =
            1 / (terms[0] + terms[1] * (squared[i] * inverse[i]) + terms[2] * squared[i]);
    }
}

static void narrow_to_spot(const Light *light, Ray *rays, int count) {
    for (int i = 0; i < count; i++) {
        Floats cosine = -dot3(rays[i].toward, splat_vec4(light->spot_direction));
        rays[i].strength =
            choose(less_or_equal(splat(light->spot_cos_cutoff), cosine),
                   rays[i].strength * power(cosine, splat(light->spot_exponent)), splat(0));
    }
}

static void trace_rays(const Light *light, const Surfaces *surfaces, Ray *rays) {
    if (light->position[3] != 0)
        aim_at_position(light, surfaces, rays);
    for (int i = 0; light->position[3] == 0 && i < surfaces->count; i++) {
        rays[i].toward = splat_vec4(light->position);
        rays[i].strength = splat(1);
    }
    if (light->spot_cos_cutoff > -1)
        narrow_to_spot(light, rays, surfaces->count);
}

// Returns a bit for each vector in which some surface faces the light.
static unsigned add_diffuse(const Light *light, const Surfaces *surfaces, Ray *rays,
                            Illumination *sums) {
    Vec4 ambient = light->ambient, diffuse = light->diffuse;
    unsigned facing = 0;
    for (int i = 0; i < surfaces->count; i++) {
        Floats cosine = maximum(dot3(surfaces->normal[i], rays[i].toward), splat(0));
        accumulate(&sums[i].ambient, ambient, rays[i].strength);
        accumulate(&sums[i].diffuse, diffuse, rays[i].strength * cosine);
        rays[i].cosine = cosine;
        facing |= (unsigned)(mask_bits(less(splat(0), cosine)) != 0) << i;
    }
    return facing;
}

#define EACH_FACING for (unsigned left = facing, i; left && (i = take_lowest_bit(&left), true);)

// `to_viewer` is NULL for a viewer who is infinitely far off along z.
static void add_specular(const Light *light, const Surfaces *surfaces, const Ray *rays,
                         const Vectors *to_viewer, unsigned facing, Illumination *sums) {
    Floats shine[LIT_AT_ONCE];
    EACH_FACING {
        Vectors halfway =
            add3(rays[i].toward, to_viewer ? to_viewer[i] : splat_vec4((Vec4){0, 0, 1, 0}));
        shine[i] = dot3(surfaces->normal[i], halfway) * inverse_length(dot3(halfway, halfway));
    }
    EACH_FACING {
        shine[i] = log_of_power(shine[i], surfaces->shininess[i]);
    }
    EACH_FACING {
        shine[i] = exp_base_2(shine[i]);
    }
    Vectors color = splat_vec4(light->specular);
    EACH_FACING {
        // The lanes that face away add 0, and not 0 times the colour: that may be infinite, and
        // then their result would depend on whether any other lane faces the light.
        Mask faces_light = less(splat(0), rays[i].cosine);
        Vectors added = scale3(color, rays[i].strength * shine[i]);
        sums[i].specular.x += choose(faces_light, added.x, splat(0));
        sums[i].specular.y += choose(faces_light, added.y, splat(0));
        sums[i].specular.z += choose(faces_light, added.z, splat(0));
    }
}

// So a material with no specular colour reflects none, whether or not it is known to have none.
ALWAYS_INLINE void keep_finite(Vectors *color) {
    color->x = clamp(color->x, -1e30f, 1e30f);
    color->y = clamp(color->y, -1e30f, 1e30f);
    color->z = clamp(color->z, -1e30f, 1e30f);
}

void illuminate(const LightingState *lighting, const Surfaces *surfaces, Illumination *out) {
    Vectors black = splat_vec4((Vec4){0}), to_viewer[LIT_AT_ONCE];
    for (int i = 0; i < surfaces->count; i++) {
        out[i].ambient = splat_vec4(lighting->scene_ambient);
        out[i].diffuse = out[i].specular = black;
        if (surfaces->shininess && lighting->local_viewer)
            to_viewer[i] = normalize3(scale3(surfaces->eye[i], splat(-1)));
    }
    for (const Light *light = lighting->lights; light < lighting->lights + lighting->light_count;
         light++) {
        Ray rays[LIT_AT_ONCE];
        trace_rays(light, surfaces, rays);
        unsigned facing = add_diffuse(light, surfaces, rays, out);
        if (surfaces->shininess && !is_black(light->specular))
            add_specular(light, surfaces, rays, lighting->local_viewer ? to_viewer : NULL, facing,
                         out);
    }
    for (int i = 0; surfaces->shininess && i < surfaces->count; i++)
        keep_finite(&out[i].specular);
}
