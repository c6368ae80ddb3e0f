#include "render/vertex/lighting.h"

#include "base/simd_math.h"

ALWAYS_INLINE void accumulate(Vectors *sum, Vec4 color, Floats amount) {
    *sum = add3(*sum, scale3(splat_vec4(color), amount));
}

// Gives the unit vector toward the light, and returns how much of the light arrives.
ALWAYS_INLINE Floats reach(const Light *light, const Vectors *eye, Vectors *toward) {
    Floats strength = splat(1);
    *toward = splat_vec4(light->position);
    if (light->position[3] != 0) {
        *toward = subtract3(*toward, scale3(*eye, 1 / eye->w));
        Floats squared = dot3(*toward, *toward), inverse = inverse_length(squared);
        *toward = scale3(*toward, inverse);
        const float *terms = light->attenuation;
        strength /= terms[0] + terms[1] * (squared * inverse) + terms[2] * squared;
    }
    if (light->spot_cos_cutoff > -1) {
        Floats cosine = -dot3(*toward, splat_vec4(light->spot_direction));
        strength = choose(less_or_equal(splat(light->spot_cos_cutoff), cosine),
                          strength * power(cosine, splat(light->spot_exponent)), splat(0));
    }
    return strength;
}

void illuminate(const LightingState *lighting, const Vectors *eye, const Vectors *normal,
                const Floats *shininess, Illumination *out) {
    Vectors black = splat_vec4((Vec4){0});
    Illumination sum = {splat_vec4(lighting->scene_ambient), black, black};
    Vectors to_viewer = splat_vec4((Vec4){0, 0, 1, 0});
    if (shininess && lighting->local_viewer)
        to_viewer = normalize3(scale3(*eye, splat(-1)));

    for (const Light *light = lighting->lights; light < lighting->lights + lighting->light_count;
         light++) {
        Vectors toward;
        Floats strength = reach(light, eye, &toward);
        Floats cosine = maximum(dot3(*normal, toward), splat(0));
        accumulate(&sum.ambient, light->ambient, strength);
        accumulate(&sum.diffuse, light->diffuse, strength * cosine);
        Mask faces_light = less(splat(0), cosine);
        if (shininess && mask_bits(faces_light)) {
            Vectors halfway = add3(toward, to_viewer);
            Floats alignment = dot3(*normal, halfway) * inverse_length(dot3(halfway, halfway));
            // The lanes that face away add 0, and not 0 times the colour: that may be infinite, and
            // then their result would depend on whether any other lane faces the light.
            Vectors added =
                scale3(splat_vec4(light->specular), strength * power(alignment, *shininess));
#define FACING(channel) choose(faces_light, added.channel, splat(0))
            sum.specular = add3(sum.specular, (Vectors){FACING(x), FACING(y), FACING(z), added.w});
        }
    }
    // Kept finite, so that a material with no specular colour reflects none whether or not it is
    // known to have none.
#define FINITE(channel) clamp(sum.specular.channel, -1e30f, 1e30f)
    if (shininess)
        sum.specular = (Vectors){FINITE(x), FINITE(y), FINITE(z), sum.specular.w};
    *out = sum;
}
