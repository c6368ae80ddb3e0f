// KILNGL_SHOW_PIPELINES: says which stages a program's fragments pass through.
#include "base/log.h"
#include "render/pipeline.h"

#include <stdio.h>
#include <string.h>

#define FUNCTION_NAME(name, function, traits, condition) #function,
static const char FUNCTION_NAMES[][32] = {FRAGMENT_STAGES(FUNCTION_NAME)};

static const char SOURCE_NAMES[][24] = {
    "points",        "lines",        "triangles",      "bitmaps",
    "colour pixels", "depth pixels", "stencil pixels", "depth-stencil pixels"};

// Any thread may ask. Past the table's size, nothing counts as new.
static bool is_new(uint64_t key) {
    static _Atomic uint64_t seen[256];
    for (size_t i = 0; i < COUNT_OF(seen); i++) {
        uint64_t found = 0;
        if (atomic_compare_exchange_strong(&seen[i], &found, key))
            return true;
        if (found == key)
            break;
    }
    return false;
}

void pipeline_print_once(const Pipeline *pipeline, FragmentSource source) {
    unsigned details = (source + 1) << 2 | pipeline->tests_early << 1 | pipeline->opaque;
    if (!is_new((uint64_t)details << 32 | pipeline->stages))
        return;
    char line[sizeof FUNCTION_NAMES + 64];
    char *end = stpcpy(line, pipeline->tests_early ? " test_early" : "");
    for (StageSet stages = pipeline->stages; stages;)
        end = stpcpy(stpcpy(end, " "), FUNCTION_NAMES[take_lowest_bit(&stages)]);
    log_message("%s%s:%s", pipeline->opaque ? "opaque " : "", SOURCE_NAMES[source],
                end == line ? " no stage" : line);
}
