#include "random_choices.h"

#include <math.h>

_Thread_local SceneKind scene_kind;
_Thread_local GLubyte noise[MAX_NOISE_SIZE * MAX_NOISE_SIZE * 4];

GLenum pick(const GLenum *choices, int count) {
    return choices[random_below(count)];
}

float number(float low, float high) {
    static const float HOSTILE[] = {NAN, INFINITY, -INFINITY, 3e38f, -1e20f, 1e9f, 1e-40f, 0};
    return scene_kind == SCENE_HOSTILE && one_in(60) ? HOSTILE[random_below(8)]
                                                     : random_between(low, high);
}

const float *numbers(float low, float high) {
    static _Thread_local float values[4];
    for (int i = 0; i < 4; i++)
        values[i] = number(low, high);
    return values;
}

void maybe_enable(GLenum capability, int chances) {
    (one_in(chances) ? glEnable : glDisable)(capability);
}

bool peculiar_one_in(int chances) {
    return one_in(chances) && scene_kind != SCENE_PORTABLE;
}

void make_noise(void) {
    for (size_t i = 0; i < sizeof noise; i++)
        noise[i] = random_bits() >> 24;
}
