#include "render/scene.h"

const TopologyRule TOPOLOGY_RULES[] = {
    [TOPOLOGY_POINTS] = {1, 1, 1, POLYGON_POINTS},
    [TOPOLOGY_LINES] = {2, 2, 1, POLYGON_LINES},
    [TOPOLOGY_LINE_LOOP] = {2, 1, 1, POLYGON_LINES},
    [TOPOLOGY_LINE_STRIP] = {2, 1, 1, POLYGON_LINES},
    [TOPOLOGY_TRIANGLES] = {3, 3, 1, POLYGON_FILL},
    [TOPOLOGY_TRIANGLE_STRIP] = {3, 1, 1, POLYGON_FILL},
    [TOPOLOGY_TRIANGLE_FAN] = {3, 1, 1, POLYGON_FILL},
    [TOPOLOGY_QUADS] = {4, 4, 2, POLYGON_FILL},
    [TOPOLOGY_QUAD_STRIP] = {4, 2, 2, POLYGON_FILL},
    [TOPOLOGY_POLYGON] = {3, 1, 1, POLYGON_FILL},
};

uint32_t run_primitive_count(Run run) {
    TopologyRule rule = TOPOLOGY_RULES[run.topology];
    if (run.count < rule.vertices)
        return 0;
    return (run.count - rule.vertices) / rule.step + 1 + (run.topology == TOPOLOGY_LINE_LOOP);
}

void *worker_memory(Worker *worker, Storage **slot, size_t size) {
    if (LIKELY(*slot && (*slot)->size >= size))
        return (*slot)->bytes;
    storage_release(*slot);
    *slot = storage_create(size);
    worker->out_of_memory |= !*slot;
    return *slot ? (*slot)->bytes : NULL;
}
