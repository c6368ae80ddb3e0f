// Finds scenes by name.
#include "bench.h"

#include <stdio.h>
#include <string.h>

#define EACH_ROW(Row, row, tables)                                                                 \
    for (const Row *const *table = (tables); *table; table++)                                      \
        for (const Row *row = *table; row->name; row++) // NOLINT(bugprone-macro-parentheses)

static const Scene *const SCENES[] = {fill_scenes,  geometry_scenes, effect_scenes,
                                      pixel_scenes, shape_habits,    flat_habits,
                                      data_habits,  shader_scenes,   NULL};
static const Variation *const VARIATIONS[] = {texture_variations, state_variations, call_variations,
                                              NULL};

void list_scenes(void) {
    EACH_ROW (Scene, scene, SCENES)
        printf("%s %s\n", scene->name, scene->group);
    EACH_ROW (Variation, variation, VARIATIONS)
        printf("%s variations\n", variation->name);
}

static Scene find_plain_scene(const char *name) {
    EACH_ROW (Scene, scene, SCENES)
        if (strcmp(scene->name, name) == 0)
            return *scene;
    fail("no such scene; see --list");
}

static const Variation *chosen;

static void set_up_variation(void) {
    find_plain_scene(chosen->base).set_up();
    chosen->change();
}

Scene choose_scene(const char *name) {
    EACH_ROW (Variation, variation, VARIATIONS) {
        if (strcmp(variation->name, name) == 0) {
            chosen = variation;
            return (Scene){name, "variations", set_up_variation,
                           variation->draw ? variation->draw
                                           : find_plain_scene(variation->base).draw};
        }
    }
    return find_plain_scene(name);
}
